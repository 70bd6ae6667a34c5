/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Where the shortest path over the whole graph is also the IGP's. Between levels or areas it is not: there packets
 * follow summaries and default routes, which no peer tells.
 */
final class AreaMap {
    private static final AreaMap FLAT = new AreaMap(List.of());

    /** By node: the areas of the links that leave it. Empty if all links are in the same areas. */
    private final List<Set<String>> ofNodes;

    private AreaMap(List<Set<String>> ofNodes) {
        this.ofNodes = ofNodes;
    }

    static AreaMap of(List<TeLink> links, int[][] outgoing) {
        return links.stream().map(link -> link.sr().igp().areas()).distinct().limit(2).count() < 2 ? FLAT
            : new AreaMap(Arrays.stream(outgoing).map(own -> areasOf(own, links)).toList());
    }

    /** The same after links from these nodes have changed their areas, as when one level tells of a failure first. */
    AreaMap reviewing(List<Integer> nodes, List<TeLink> links, int[][] outgoing) {
        if (nodes.isEmpty()) {
            return this;
        }
        if (isFlat()) {
            return of(links, outgoing);
        }
        var next = new ArrayList<>(ofNodes);
        nodes.forEach(node -> next.set(node, areasOf(outgoing[node], links)));
        return new AreaMap(next);
    }

    private static Set<String> areasOf(int[] own, List<TeLink> links) {
        return Arrays.stream(own).mapToObj(links::get).flatMap(link -> link.sr().igp().areas().stream())
            .filter(area -> !area.equals(LinkIgp.NO_AREA)).collect(Collectors.toUnmodifiableSet());
    }

    private static Set<String> areasOf(TeTopology topology, String domain, int node) {
        return Arrays.stream(topology.outgoing(node)).mapToObj(topology::link)
            .flatMap(link -> link.areasIn(domain).stream()).collect(Collectors.toSet());
    }

    boolean isFlat() {
        return ofNodes.isEmpty();
    }

    /** The link must be in every area that its source shares with the target, so it is whichever the source prefers. */
    boolean leadsWithinArea(TeLink link, int source, int target) {
        if (isFlat() || ofNodes.get(source).isEmpty() || ofNodes.get(target).isEmpty()) {
            return true;
        }
        return isInAll(link.sr().igp().areas(), Sets.intersection(ofNodes.get(source), ofNodes.get(target)));
    }

    /** The same among the areas of one of several domains. */
    static boolean leadsWithinArea(TeTopology topology, String domain, int link, int target) {
        var near = areasOf(topology, domain, topology.source(link));
        var far = areasOf(topology, domain, target);
        return near.isEmpty() || far.isEmpty() || isInAll(topology.link(link).areasIn(domain), Sets.intersection(near,
            far));
    }

    private static boolean isInAll(Set<String> own, Set<String> shared) {
        return !shared.isEmpty() && own.containsAll(shared);
    }
}
