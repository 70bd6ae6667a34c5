/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.net.InetAddress;

/**
 * SRPOLICY-CPATH-ID (RFC 9862, section 4.5.2).
 *
 * @param originator IPv4 if the upper 96 bits on the wire are zero
 */
public record CandidatePathId(int origin, long asn, InetAddress originator, long discriminator) implements Tlv {
    public static final int TYPE = 57;
    public static final int BY_PCEP = 10;

    @Override
    public int type() {
        return TYPE;
    }
}
