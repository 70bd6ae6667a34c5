/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The difference between two snapshots.
 *
 * @param touched ids of links that came, went or changed, or whose end did
 * @param improved those of them, by index in the new snapshot, over which a better path may now lead
 * @param routingChanged whether a prefix SID or loose hop may now take other links
 */
public record TopologyChange(Set<String> touched, List<Integer> improved, boolean routingChanged) {
    public static TopologyChange between(TeTopology before, TeTopology after) {
        var touched = new LinkedHashSet<String>();
        var improved = new ArrayList<Integer>();
        boolean routingChanged = !before.nodes().equals(after.nodes());
        var suspects = after.linksChangedSince(before);
        for (int index : suspects.map(BitSet::stream).orElseGet(() -> IntStream.range(0, after.links().size()))
                .toArray()) {
            var link = after.link(index);
            int old = before.indexOf(link.ref());
            boolean anew = old == TeTopology.NONE || routingChanged && !sameEnds(before, old, after, index);
            if (anew || !before.link(old).equals(link)) {
                touched.add(link.id());
                if (after.inService(index) && (anew || !isNoBetter(link, before.link(old)))) {
                    improved.add(index);
                }
            }
        }
        if (suspects.isEmpty()) {
            before.links().stream().filter(link -> after.indexOf(link.ref()) == TeTopology.NONE)
                .forEach(link -> touched.add(link.id()));
        }
        return new TopologyChange(touched, improved,
            routingChanged || touched.stream().anyMatch(id -> !routing(before, id).equals(routing(after, id))));
    }

    private static boolean sameEnds(TeTopology before, int old, TeTopology after, int link) {
        return before.node(before.source(old)).equals(after.node(after.source(link)))
            && before.node(before.destination(old)).equals(after.node(after.destination(link)));
    }

    private static boolean isNoBetter(TeLink now, TeLink old) {
        return old.up() && now.igpMetric() >= old.igpMetric() && now.teMetric() >= old.teMetric()
            && now.delay() >= old.delay() && now.bandwidth() <= old.bandwidth()
            && eligibility(now).equals(eligibility(old));
    }

    private static List<Object> eligibility(TeLink link) {
        return List.of(link.adminGroups(), link.srlgs(), link.localAddress(), link.remoteAddress(),
            link.adjacencySid().isPresent(), link.protectedAdjacencySid().isPresent(), link.srv6Sid().isPresent(),
            link.sr());
    }

    private static List<Object> routing(TeTopology topology, String id) {
        int index = topology.linkNamed(id);
        return index == TeTopology.NONE || !topology.inService(index) ? List.of()
            : List.of(topology.link(index).ref(), topology.link(index).igpMetric(),
                topology.link(index).sr().igp().areas());
    }
}
