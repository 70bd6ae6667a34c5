/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** SRPOLICY-CPATH-PREFERENCE (RFC 9862, section 4.5.4). */
public record CandidatePathPreference(long preference) implements Tlv {
    public static final int TYPE = 59;

    @Override
    public int type() {
        return TYPE;
    }
}
