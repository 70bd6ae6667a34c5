/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/**
 * What two paths may not share besides links and LAN ports. A link and its reverse count as one.
 *
 * @param furthest whether they also share as few other nodes and SRLGs as they can
 */
public record Diversity(boolean nodes, boolean srlgs, boolean furthest) {
    public static final Diversity LINK = new Diversity(false, false);
    public static final Diversity NODE = new Diversity(true, false);
    public static final Diversity SRLG = new Diversity(false, true);

    public Diversity(boolean nodes, boolean srlgs) {
        this(nodes, srlgs, false);
    }

    public Diversity and(Diversity other) {
        return new Diversity(nodes || other.nodes, srlgs || other.srlgs, furthest || other.furthest);
    }

    public Diversity asFarAsPossible() {
        return new Diversity(nodes, srlgs, true);
    }

    /** Everything whose failure would cut both paths, but for their common ends. */
    public static List<Resource> allShared(TeTopology topology, List<LinkRef> one, List<LinkRef> other) {
        return NODE.and(SRLG).common(topology, one, other).toList();
    }

    /** The first thing that two paths share and must not. They may share a node where both start or end. */
    public Optional<Resource> shared(TeTopology topology, List<LinkRef> one, List<LinkRef> other) {
        return common(topology, one, other).findFirst();
    }

    private Stream<Resource> common(TeTopology topology, List<LinkRef> one, List<LinkRef> other) {
        var theirs = resources(topology, other, ends(one));
        return resources(topology, one, ends(other)).stream().filter(theirs::contains);
    }

    /** What a path takes from one that has these ends. */
    public Set<Resource> resources(TeTopology topology, List<LinkRef> path, Set<String> otherEnds) {
        var taken = Sets.<Resource>newLinkedHashSetWithExpectedSize(2 * path.size());
        var commonEnds = Sets.intersection(ends(path), otherEnds);
        for (LinkRef ref : path) {
            int link = topology.indexOf(ref);
            for (String node : nodes ? List.of(ref.source(), ref.destination()) : List.<String>of()) {
                if (!commonEnds.contains(node)) {
                    taken.add(new Resource(Resource.Kind.NODE, topology.names().node(node)));
                }
            }
            if (link != TeTopology.NONE && srlgs) {
                Resource.addGroups(topology, link, taken);
            }
            if (link == TeTopology.NONE) {
                taken.add(new Resource(Resource.Kind.LINK, topology.names().link(ref.id())));
            } else {
                Resource.addLink(topology, link, taken);
            }
        }
        return taken;
    }

    private static Set<String> ends(List<LinkRef> path) {
        return path.isEmpty() ? Set.of()
            : new HashSet<>(List.of(path.get(0).source(), path.get(path.size() - 1).destination()));
    }

    @Override
    public String toString() {
        return (nodes ? "node" : srlgs ? "SRLG" : "link") + (nodes && srlgs ? "- and SRLG" : "") + "-disjoint";
    }
}
