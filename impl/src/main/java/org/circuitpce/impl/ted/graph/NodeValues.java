/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.LearnedNode;
import org.circuitpce.impl.ted.Anycast;
import org.circuitpce.impl.ted.NodeIgp;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.PrefixSid;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TransitRole;

/** Sorts a learned router's addresses and SIDs into those that are its own and those that it shares. */
final class NodeValues {
    private final LearnedNode node;
    private final LearnedNode.Identity identity;
    private final Predicate<InetAddress> shared;

    private NodeValues(LearnedNode node, Predicate<InetAddress> shared) {
        this.node = node;
        this.shared = shared;
        identity = node.identity();
    }

    static TeNode of(String id, LearnedNode node, Predicate<InetAddress> shared, List<InetAddress> bare) {
        return new NodeValues(node, shared).build(id, bare);
    }

    private TeNode build(String id, List<InetAddress> bare) {
        var own = Stream.concat(identity.routerIds().stream(), identity.loopbacks().stream()
            .filter(LearnedNode.Loopback::namesNode).map(LearnedNode.Loopback::address)).distinct()
            .filter(shared.negate()).toList();
        var routerIds = Stream.of(false, true).flatMap(ipv6 -> routerId(own, ipv6).stream()).toList();
        var nodeSid = Stream.concat(routerIds.stream(), own.stream()).filter(own::contains).map(this::loopback)
            .flatMap(Optional::stream).filter(each -> each.namesNode() && each.index().isPresent()).findFirst();
        var endSid = identity.endSids().stream().filter(each -> !shared.test(each.sid())).findFirst();
        // A further SID of its own is kept like one that is shared: it is read in paths, and never written.
        var anycast = Stream.concat(
            identity.loopbacks().stream().filter(each -> each.index().isPresent() && !nodeSid.equals(Optional.of(each))
                && !(own.contains(each.address()) && isNodeSidOfADomain(each.index())))
                .map(each -> new Anycast(each.address(), new PrefixSid(OptionalInt.empty(), each.index()),
                    Optional.empty(), SidFormat.NONE)),
            identity.endSids().stream().filter(each -> !endSid.equals(Optional.of(each))
                && loopback(each.sid()).isEmpty())
                .map(each -> new Anycast(each.sid(), PrefixSid.NONE, Optional.of(each.sid()), each.format())))
            .filter(each -> !routerIds.contains(each.address())).limit(NodeSr.MAX_ANYCAST).toList();
        return new TeNode(id, Stream.concat(own.stream(), bare.stream()).toList(), node.isUp(), OptionalInt.empty(),
            endSid.map(LearnedNode.EndSid::sid),
            new NodeSr(routerIds, identity.srgb(), nodeSid.map(LearnedNode.Loopback::index).orElse(OptionalInt.empty()),
                true, anycast, node.overload(), node.depths().mpls(), node.depths().srv6(),
                endSid.map(LearnedNode.EndSid::format).orElse(SidFormat.NONE), TransitRole.learned(identity.srlb()),
                identity.igp().withRoles(this::withoutShared)));
    }

    private boolean isNodeSidOfADomain(OptionalInt index) {
        return identity.igp().roles().values().stream().anyMatch(role -> role.index().equals(index));
    }

    private NodeIgp.Role withoutShared(NodeIgp.Role role) {
        boolean anycast = identity.loopbacks().stream()
            .anyMatch(each -> each.index().equals(role.index()) && shared.test(each.address()));
        return new NodeIgp.Role(role.srgb(), anycast ? OptionalInt.empty() : role.index(),
            role.endSid().filter(shared.negate()), role.overload());
    }

    /**
     * Some routers list every interface as a router id, so one with a node SID goes first. A router that has only
     * a shared one claims that, and the clash is listed.
     */
    private Optional<InetAddress> routerId(List<InetAddress> own, boolean ipv6) {
        Predicate<InetAddress> ofFamily = address -> address instanceof Inet6Address == ipv6;
        return own.stream().filter(ofFamily).min(Comparator.<InetAddress, Boolean>comparing(
            address -> !identity.routerIds().contains(address))
            .thenComparing(address -> loopback(address).filter(LearnedNode.Loopback::namesNode).isEmpty()))
            .or(() -> identity.routerIds().stream().filter(ofFamily).findFirst());
    }

    private Optional<LearnedNode.Loopback> loopback(InetAddress address) {
        return identity.loopbacks().stream().filter(each -> each.address().equals(address)).findFirst();
    }
}
