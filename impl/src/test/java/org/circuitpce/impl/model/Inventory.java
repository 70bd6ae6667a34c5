/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.ted.graph.Configured;

/** The configured network: all of it, or leaves that are laid over the learned one, by their ids. */
record Inventory(Map<String, Configured<TeNode>> nodes, Map<String, Configured<TeLink>> links) {
    static final Inventory EMPTY = new Inventory(Map.of(), Map.of());
    private static final Set<String> LEAVES = Set.of("igp-metric", "adjacency-sid");

    static Inventory of(Network network) {
        var nodes = new TreeMap<String, Configured<TeNode>>();
        var links = new TreeMap<String, Configured<TeLink>>();
        if (network.configured) {
            network.nodes.forEach(node -> nodes.put(node.id, new Configured<>(node(node, network.learned || node.up),
                LEAVES, Optional.empty())));
            network.links.stream().filter(link -> network.learned || !link.absent).forEach(link -> links.put(link.id,
                new Configured<>(link(link, network.learned || link.port.up), LEAVES, Optional.empty())));
        }
        network.overrides.keySet().forEach(name -> links.put(name, new Configured<>(new TeLink(new LinkRef(name, "",
            ""), true, 10, Port.OVERRIDE, 0, TeLink.UNLIMITED, 0, Set.of(), Optional.empty(), Optional.empty(),
                OptionalInt.empty(),
            OptionalInt.empty(), Optional.empty()), Set.of("te-metric"), Optional.empty())));
        return new Inventory(nodes, links);
    }

    private static TeNode node(Node node, boolean up) {
        int sid = Hops.NODE_SIDS + node.number;
        return new TeNode(node.id, List.of(node.routerId, node.secondAddress()), up, OptionalInt.of(sid),
            Optional.of(InetAddresses.forString(Hops.srv6Sid(sid))), NodeSr.NONE.with(node.namedLabels
                ? TransitRole.configured(true, Optional.of(Binding.BLOCK)) : TransitRole.USUAL));
    }

    private static TeLink link(Link link, boolean up) {
        var port = link.port;
        Function<Node, Optional<InetAddress>> address = end -> port.unnumbered ? Optional.empty()
            : Optional.of(InetAddresses.forString(port.address(end)));
        return new TeLink(new LinkRef(link.id, link.from.id, link.to.id), up, port.igp, port.te, port.delay,
            port.capacity,
            port.groups, Set.of(), address.apply(link.from), address.apply(link.to), OptionalInt.of(link.label),
            OptionalInt.empty(), Optional.of(InetAddresses.forString(Hops.srv6Sid(link.label))),
            port.unnumbered ? new LinkSr(OptionalLong.of(port.interfaceId(link.from)),
                OptionalLong.of(port.interfaceId(link.to)),
                Optional.empty(), Optional.empty(), true, SidFormat.NONE) : LinkSr.NONE);
    }
}
