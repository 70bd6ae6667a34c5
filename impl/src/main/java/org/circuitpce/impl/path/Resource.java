/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.TeTopology;

/** Something that can fail under a path. */
public record Resource(Kind kind, String id) {
    /** A link together with its reverse, by the lower of their ids. */
    static Resource cableOf(TeTopology topology, int link) {
        int reverse = topology.reverse(link);
        return new Resource(Kind.LINK, topology.link(reverse == TeTopology.NONE ? link : Math.min(link, reverse)).id());
    }

    /** The risk groups of a link and of its reverse, which fail together. */
    static Stream<Resource> groupsOf(TeTopology topology, int link) {
        return IntStream.of(link, topology.reverse(link)).filter(each -> each != TeTopology.NONE)
            .mapToObj(topology::link).flatMap(each -> each.srlgs().stream()).sorted()
            .map(group -> new Resource(Kind.SRLG, group.toString()));
    }

    /** Marks the links that use it. */
    public void markLinks(TeTopology topology, BitSet links) {
        int node = kind == Kind.NODE ? topology.nodeNamed(id) : TeTopology.NONE;
        IntStream direct;
        if (node != TeTopology.NONE) {
            direct = IntStream.concat(Arrays.stream(topology.outgoing(node)), Arrays.stream(topology.incoming(node)));
        } else if (kind == Kind.SRLG) {
            var group = Long.valueOf(id);
            direct = IntStream.range(0, topology.links().size()).filter(i -> topology.link(i).srlgs().contains(group));
        } else {
            direct = IntStream.of(topology.linkNamed(id)).filter(link -> kind == Kind.LINK && link != TeTopology.NONE);
        }
        direct.flatMap(link -> IntStream.of(link, topology.reverse(link))).filter(link -> link != TeTopology.NONE)
            .forEach(links::set);
    }

    @Override
    public String toString() {
        return (kind == Kind.SRLG ? "SRLG" : kind.name().toLowerCase(Locale.ROOT)) + " " + id;
    }

    public enum Kind {
        LINK, NODE, SRLG
    }
}
