/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The difference between two snapshots.
 *
 * @param touched ids of links that came, went or changed, or whose end did
 * @param improved those of them, by index in the new snapshot, over which a better path may now lead
 * @param renamed the links that have another name, or whose end has
 */
public record TopologyChange(Set<String> touched, List<Integer> improved, Routing routing, Set<String> renamed) {
    public static TopologyChange between(TeTopology before, TeTopology after) {
        var touched = new LinkedHashSet<String>();
        var improved = new ArrayList<Integer>();
        boolean patched = after.sharesIndexesWith(before);
        boolean nodesChanged = patched ? after.nodesChangedSince(before).findAny().isPresent()
            : !before.nodes().equals(after.nodes());
        for (int index : (patched ? after.linksChangedSince(before) : IntStream.range(0, after.links().size()))
                .toArray()) {
            var link = after.link(index);
            int old = before.indexOf(link.ref());
            boolean anew = old == TeTopology.NONE || nodesChanged && !sameEnds(before, old, after, index);
            if (anew || !before.link(old).equals(link)) {
                touched.add(link.id());
                if (after.inService(index) && (anew || !isNoBetter(link, before.link(old)))) {
                    improved.add(index);
                }
            }
        }
        if (!patched) {
            before.links().stream().filter(link -> after.indexOf(link.ref()) == TeTopology.NONE)
                .forEach(link -> touched.add(link.id()));
        }
        if (!nodesChanged && touched.stream().allMatch(id -> routing(before, id).equals(routing(after, id)))) {
            return new TopologyChange(touched, improved, Routing.SAME, renamed(before, after));
        }
        return new TopologyChange(touched, improved,
            patched && hasOnlyLosses(before, after) ? Routing.NARROWED : Routing.CHANGED, renamed(before, after));
    }

    private static boolean hasOnlyLosses(TeTopology before, TeTopology after) {
        return after.nodesChangedSince(before).allMatch(node -> after.node(node).equals(before.node(node).down()))
            && after.linksChangedSince(before).allMatch(link ->
                after.link(link).sr().igp().domains().equals(before.link(link).sr().igp().domains())
                && (!after.inService(link) || before.inService(link)
                    && after.link(link).igpMetric() >= before.link(link).igpMetric()));
    }

    private static Set<String> renamed(TeTopology before, TeTopology after) {
        return before.names() == after.names() ? Set.of() : after.links().stream()
            .filter(link -> !before.names().of(link).ref().equals(after.names().of(link).ref())).map(TeLink::id)
            .collect(Collectors.toSet());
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
                topology.link(index).sr().igp().domains(), topology.link(index).sr().igp().attribute());
    }

    /** Which prefix SIDs and loose hops may now take other links. */
    public enum Routing {
        SAME,
        /** Those that took a touched link: nothing has become shorter. */
        NARROWED,
        CHANGED
    }
}
