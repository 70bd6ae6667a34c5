/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Elements that fail together.
 *
 * @param bothDirections whether the reverse of each link fails with it
 */
public record ElementFailure(Set<String> links, Set<String> nodes, Set<Long> srlgs, boolean bothDirections) {
    /** With keys in the place of names. */
    public ElementFailure boundTo(TeTopology topology) {
        return new ElementFailure(links.stream().map(topology::linkKey).collect(Collectors.toSet()),
            nodes.stream().map(topology::nodeKey).collect(Collectors.toSet()), srlgs, bothDirections);
    }

    /** A typing error would otherwise look like a failure that does no harm. */
    public Optional<String> unknownIn(TeTopology topology) {
        var known = topology.links().stream().flatMap(link -> link.srlgs().stream()).collect(Collectors.toSet());
        return Stream.of(
            links.stream().filter(id -> topology.linkNamed(id) == TeTopology.NONE).map(id -> "link " + topology.names()
                .link(id)),
            nodes.stream().filter(id -> topology.nodeNamed(id) == TeTopology.NONE).map(id -> "node " + topology.names()
                .node(id)),
            srlgs.stream().filter(srlg -> !known.contains(srlg)).map(srlg -> "link in SRLG " + srlg))
            .flatMap(Function.identity()).findFirst();
    }

    /** The ids of the links that it takes out of service, those of its nodes included. */
    public Set<String> linksOut(TeTopology topology) {
        return IntStream.range(0, topology.links().size()).filter(link -> cuts(topology, link)
            || nodes.contains(topology.link(link).ref().source())
            || nodes.contains(topology.link(link).ref().destination()))
            .mapToObj(link -> topology.link(link).id()).collect(Collectors.toSet());
    }

    public TeTopology applyTo(TeTopology topology) {
        return new TeTopology(topology.nodes().stream().map(node -> nodes.contains(node.id()) ? node.down() : node)
            .toList(), IntStream.range(0, topology.links().size())
            .mapToObj(link -> cuts(topology, link) ? topology.link(link).down() : topology.link(link)).toList(),
            List.of()).knowing(topology.names(), topology.coverage(), topology.staleness());
    }

    private boolean cuts(TeTopology topology, int link) {
        return bothDirections ? topology.sharingFateWith(link).mapToObj(topology::link).anyMatch(this::names)
            : names(topology.link(link));
    }

    private boolean names(TeLink link) {
        return links.contains(link.id()) || link.srlgs().stream().anyMatch(srlgs::contains);
    }
}
