/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Optional;

/** An address that a node shares with others, and its SIDs (RFC 8402, section 3.3). */
public record Anycast(InetAddress address, PrefixSid prefixSid, Optional<InetAddress> srv6Sid, SidFormat srv6) {
    public static Anycast of(InetAddress address) {
        return new Anycast(address, PrefixSid.NONE, Optional.empty(), SidFormat.NONE);
    }
}
