/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.topology;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A router. */
public record TeNode(String id, List<InetAddress> addresses, boolean up, OptionalInt prefixSid,
        Optional<InetAddress> srv6Sid) {
    public TeNode {
        addresses = addresses.stream().distinct().sorted(Comparator.comparing(InetAddress::getAddress,
            Arrays::compareUnsigned)).toList();
    }

    /** One of its addresses, of the given family if it has one. */
    public Optional<InetAddress> address(boolean ipv6) {
        return addresses.stream().filter(address -> address instanceof Inet6Address == ipv6).findFirst()
            .or(() -> addresses.stream().findFirst());
    }

    TeNode down() {
        return new TeNode(id, addresses, false, prefixSid, srv6Sid);
    }
}
