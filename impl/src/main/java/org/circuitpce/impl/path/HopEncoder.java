/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Writes links as the shallowest list of hops, and of those the shortest, that keeps packets on exactly them. */
public final class HopEncoder {
    private final IgpRouting igp;
    private final TeTopology topology;
    private final Constraints constraints;
    private final Dataplane plane;
    /** Transit policies may yet shorten a list that is deeper than the head end takes. */
    private final int maxDepth;
    /** For each number of links, the lists that cover them and that no other beats. Without containers that is one. */
    private final Prefix[] best;

    private HopEncoder(IgpRouting igp, Constraints constraints, Dataplane plane, int length) {
        this.igp = igp;
        this.constraints = constraints;
        this.plane = plane;
        topology = igp.topology();
        maxDepth = igp.transitFor(constraints).isPresent() ? Integer.MAX_VALUE : constraints.maxSids();
        best = new Prefix[length + 1];
    }

    /** Absent if the links are gone, fork other than as the IGP does, lack the SIDs, or need too many. */
    public static Optional<List<Hop>> encode(IgpRouting igp, List<LinkRef> links, Constraints constraints) {
        var topology = igp.topology();
        return indexes(topology, links)
            .flatMap(path -> encode(igp, path, constraints.along(topology, links)));
    }

    /**
     * Minds {@link Constraints#maxSids} alone. There may be more hops than that if transit policies can shorten them.
     */
    public static Optional<List<Hop>> encode(IgpRouting igp, int[] path, Constraints constraints) {
        return Dataplane.of(constraints.setupType()).filter(plane -> constraints.algorithm() == 0)
            .flatMap(plane -> new HopEncoder(igp, constraints, plane, path.length).shallowest(path))
            .filter(list -> list.packing.depth() <= constraints.maxSids() || igp.transitFor(constraints)
                .filter(transit -> transit.canShorten(igp.topology().refs(path), list.hops(), constraints.maxSids()))
                .isPresent()).map(Prefix::hops);
    }

    /** Whether the links could be written if the head end had no MSD. */
    static boolean fitsWithoutMsd(IgpRouting igp, List<LinkRef> links, Constraints constraints) {
        return indexes(igp.topology(), links).flatMap(path -> encode(igp, path, constraints)).isPresent();
    }

    private static Optional<int[]> indexes(TeTopology topology, List<LinkRef> links) {
        return Optional.of(links.stream().mapToInt(topology::indexOf).toArray())
            .filter(path -> path.length > 0 && !Ints.contains(path, TeTopology.NONE));
    }

    /** Whether the link at this place starts where the one before it ends. */
    private boolean leadsOn(int[] path, int place) {
        return place == 0 || place == path.length
            || topology.destination(path[place - 1]) == topology.source(path[place]);
    }

    private Optional<Prefix> shallowest(int[] path) {
        best[0] = new Prefix(null, null, 0, Packing.EMPTY);
        boolean forks = !IntStream.range(1, path.length).allMatch(place -> leadsOn(path, place));
        for (int start = 0; start < path.length; start++) {
            if (best[start] == null || !leadsOn(path, start)) {
                continue;
            }
            if (plane.canName(topology, path[start], constraints)) {
                offer(start, start + 1, plane.adjacency(topology, path[start], constraints));
            }
            if (forks) {
                offerEqualCostSegments(path, start);
            } else {
                offerRoutedSegments(path, start);
            }
        }
        var found = best[path.length];
        for (var list = found; list != null; list = list.rival) {
            if (list.packing.depth() != found.packing.depth() ? list.packing.depth() < found.packing.depth()
                    : list.count < found.count) {
                found = list;
            }
        }
        return Optional.ofNullable(found);
    }

    /** No search finds links that fork. They are those of a router's own loose hops, which it is to have again. */
    private void offerEqualCostSegments(int[] path, int start) {
        int root = topology.source(path[start]);
        for (int end = start + 1; constraints.allowsNodeSids() && end <= path.length; end++) {
            int far = topology.destination(path[end - 1]);
            if (leadsOn(path, end) && igp.links(root, far).equals(Ints.asList(path).subList(start, end))
                    && igp.knowsWay(root, far)) {
                var hop = plane.towards(igp, root, far, start == 0, constraints);
                if (hop.isPresent()) {
                    offer(start, end, hop.orElseThrow());
                }
            }
        }
    }

    private void offerRoutedSegments(int[] path, int start) {
        int root = topology.source(path[start]);
        for (int end = start; constraints.allowsNodeSids() && end < path.length && igp.isOnlyWay(root, path[end]);
                end++) {
            var hop = plane.towards(igp, root, topology.destination(path[end]), start == 0, constraints);
            if (hop.isPresent()) {
                offer(start, end + 1, hop.orElseThrow());
            }
            if (end + 1 < path.length && plane.routesTo(topology, root, path[end + 1])
                    && plane.canName(topology, path[end + 1], constraints)) {
                offer(start, end + 2, plane.adjacency(topology, path[end + 1], constraints));
            }
        }
    }

    private void offer(int start, int end, Subobject hop) {
        for (var before = best[start]; before != null; before = before.rival) {
            var packing = before.packing.then(hop, topology);
            if (packing.fits(maxDepth)) {
                keep(end, new Prefix(before, hop, before.count + 1, packing));
            }
        }
    }

    private void keep(int end, Prefix offered) {
        for (var list = best[end]; list != null; list = list.rival) {
            if (list.beats(offered)) {
                return;
            }
        }
        var last = offered;
        for (var list = best[end]; list != null; list = list.rival) {
            if (!offered.beats(list)) {
                last.rival = list;
                last = list;
            }
        }
        last.rival = null;
        best[end] = offered;
    }

    /** The start of a list of hops. */
    private static final class Prefix {
        final Prefix before;
        final Subobject last;
        final int count;
        final Packing packing;
        /** The next list that covers the same links. */
        Prefix rival;

        Prefix(Prefix before, Subobject last, int count, Packing packing) {
            this.before = before;
            this.last = last;
            this.count = count;
            this.packing = packing;
        }

        boolean beats(Prefix other) {
            return count <= other.count && packing.isNoWorseThan(other.packing);
        }

        List<Hop> hops() {
            var hops = new ArrayDeque<Hop>();
            for (var at = this; at.count > 0; at = at.before) {
                hops.addFirst(Hop.strict(at.last));
            }
            return List.copyOf(hops);
        }
    }
}
