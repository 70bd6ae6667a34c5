/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.Sets;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A router.
 *
 * @param addresses in a snapshot, all that it shares with no other node, its router ids among them
 */
public record TeNode(String id, List<InetAddress> addresses, boolean up, OptionalInt prefixSid,
        Optional<InetAddress> srv6Sid, NodeSr sr) {
    public TeNode {
        addresses = addresses.stream().distinct().sorted(Comparator.comparing(InetAddress::getAddress,
            Arrays::compareUnsigned)).toList();
    }

    public TeNode(String id, List<InetAddress> addresses, boolean up, OptionalInt prefixSid,
            Optional<InetAddress> srv6Sid) {
        this(id, addresses, up, prefixSid, srv6Sid, NodeSr.NONE);
    }

    /** Its router id or else one of its addresses, of the given family if it has one. */
    public Optional<InetAddress> address(boolean ipv6) {
        return routerId(ipv6).or(() -> first(addresses, ipv6)).or(() -> routerId(!ipv6))
            .or(() -> first(addresses, !ipv6));
    }

    public Optional<InetAddress> routerId(boolean ipv6) {
        return first(sr.routerIds(), ipv6);
    }

    private static Optional<InetAddress> first(List<InetAddress> addresses, boolean ipv6) {
        for (InetAddress address : addresses) {
            if (address instanceof Inet6Address == ipv6) {
                return Optional.of(address);
            }
        }
        return Optional.empty();
    }

    /** Its own addresses and those that it shares. */
    public Stream<InetAddress> allAddresses() {
        return Stream.concat(addresses.stream(), sr.anycast().stream().map(Anycast::address));
    }

    public PrefixSid nodeSid() {
        return new PrefixSid(prefixSid, sr.sidIndex());
    }

    /** Its node SID in one domain, like the next three. */
    public PrefixSid nodeSidIn(String domain) {
        return role(domain).map(role -> new PrefixSid(prefixSid, role.index())).orElseGet(this::nodeSid);
    }

    public Srgb srgbIn(String domain) {
        return role(domain).map(NodeIgp.Role::srgb).orElse(sr.srgb());
    }

    public Optional<InetAddress> endSidIn(String domain) {
        return role(domain).map(NodeIgp.Role::endSid).orElse(srv6Sid);
    }

    public boolean isOverloadedIn(String domain) {
        return role(domain).map(NodeIgp.Role::overload).orElse(sr.overload());
    }

    private Optional<NodeIgp.Role> role(String domain) {
        return Optional.ofNullable(sr.igp().roles().get(domain));
    }

    /** The domains in which its node SID has this index. */
    Set<String> domainsWith(OptionalInt index) {
        return Sets.filter(sr.igp().domains(), domain -> nodeSidIn(domain).index().equals(index));
    }

    public TeNode named(String newId) {
        return newId.equals(id) ? this : new TeNode(newId, addresses, up, prefixSid, srv6Sid, sr);
    }

    TeNode with(List<InetAddress> newAddresses, NodeSr newSr) {
        return new TeNode(id, newAddresses, up, prefixSid, srv6Sid, newSr);
    }

    /** This node with the other's state, which is what no index of a snapshot holds. */
    public TeNode inStateOf(TeNode other) {
        return new TeNode(id, addresses, other.up, prefixSid, srv6Sid, new NodeSr(sr.routerIds(), sr.srgb(),
            sr.sidIndex(), sr.swapsFirstLabel(), sr.anycast(), other.sr.overload(), other.sr.mplsMsd(),
            other.sr.srv6Msd(), sr.srv6(), other.sr.transit(), sr.igp()));
    }

    public TeNode down() {
        return new TeNode(id, addresses, false, prefixSid, srv6Sid, sr);
    }
}
