/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;
import java.util.function.Predicate;

/** The addresses that a circuit runs between. */
public record CircuitEnds(InetAddress source, InetAddress destination) {
    /**
     * Routers steer traffic onto a policy by its endpoint, which must be the address that they route to. That is the
     * router id; failing that, an address that PCEP does not come from is likelier to be it than one that it does.
     *
     * @param preferIpv6 the family to use, unless it is left with management addresses and the other has router ids
     * @return absent if the nodes have no addresses of one family
     */
    public static Optional<CircuitEnds> of(TeNode source, TeNode destination, boolean preferIpv6,
            Predicate<InetAddress> hasSession) {
        var preferred = inFamily(source, destination, preferIpv6, hasSession);
        var other = inFamily(source, destination, !preferIpv6, hasSession);
        boolean management = preferred.filter(ends -> destination.routerId(preferIpv6).isEmpty()
            && hasSession.test(ends.destination())).isPresent();
        return management && destination.routerId(!preferIpv6).isPresent() ? other.or(() -> preferred)
            : preferred.or(() -> other);
    }

    private static Optional<CircuitEnds> inFamily(TeNode source, TeNode destination, boolean ipv6,
            Predicate<InetAddress> hasSession) {
        return addressOf(source, ipv6, hasSession)
            .flatMap(from -> addressOf(destination, ipv6, hasSession).map(to -> new CircuitEnds(from, to)));
    }

    private static Optional<InetAddress> addressOf(TeNode node, boolean ipv6, Predicate<InetAddress> hasSession) {
        var ofFamily = node.addresses().stream().filter(address -> address instanceof Inet6Address == ipv6).toList();
        return node.routerId(ipv6).or(() -> ofFamily.stream().filter(hasSession.negate()).findFirst())
            .or(() -> ofFamily.stream().findFirst());
    }
}
