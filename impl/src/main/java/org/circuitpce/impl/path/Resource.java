/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/** Something that can fail under a path, by what it is called in one snapshot. */
public record Resource(Kind kind, String name) {
    /**
     * Adds a link together with its reverse, by the lower of their keys; on a LAN also the ports at its ends. This runs
     * for each link whenever a protected path is judged, so it does without streams.
     */
    static void addLink(TeTopology topology, int link, Set<Resource> taken) {
        int reverse = topology.reverse(link) == TeTopology.NONE ? link : topology.reverse(link);
        taken.add(named(topology, Kind.LINK, Math.min(link, reverse)));
        for (TeLink each : List.of(topology.link(link), topology.link(reverse))) {
            if (each.sr().igp().lanPort().isPresent()) {
                taken.add(named(topology, Kind.PORT,
                    topology.linkNamed(topology.sharingPortWith(each).findFirst().orElseThrow().id())));
            }
        }
    }

    private static Resource named(TeTopology topology, Kind kind, int link) {
        return new Resource(kind, topology.names().link(topology.link(link).id()));
    }

    /** Adds the risk groups of a link and of its reverse, which fail together. */
    static void addGroups(TeTopology topology, int link, Set<Resource> taken) {
        var groups = new TreeSet<>(topology.link(link).srlgs());
        if (topology.reverse(link) != TeTopology.NONE) {
            groups.addAll(topology.link(topology.reverse(link)).srlgs());
        }
        groups.forEach(group -> taken.add(new Resource(Kind.SRLG, group.toString())));
    }

    /** Marks the links that use it. */
    public void markLinks(TeTopology topology, BitSet links) {
        var direct = switch (kind) {
            case NODE -> known(topology.nodeNamed(topology.nodeKey(name))).flatMap(node ->
                IntStream.concat(Arrays.stream(topology.outgoing(node)), Arrays.stream(topology.incoming(node))));
            case SRLG -> {
                var group = Long.valueOf(name);
                yield IntStream.range(0, topology.links().size()).filter(i -> topology.link(i).srlgs().contains(group));
            }
            case LINK -> link(topology);
            case PORT -> link(topology).flatMap(link -> topology.sharingPortWith(topology.link(link))
                .mapToInt(each -> topology.linkNamed(each.id())));
        };
        direct.flatMap(topology::bothWays).forEach(links::set);
    }

    private IntStream link(TeTopology topology) {
        return known(topology.linkNamed(topology.names().links().key(name)));
    }

    private static IntStream known(int index) {
        return index == TeTopology.NONE ? IntStream.empty() : IntStream.of(index);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case LINK -> "link ";
            case NODE -> "node ";
            case SRLG -> "SRLG ";
            case PORT -> "the LAN port of link ";
        } + name;
    }

    public enum Kind {
        LINK, NODE, SRLG, PORT
    }
}
