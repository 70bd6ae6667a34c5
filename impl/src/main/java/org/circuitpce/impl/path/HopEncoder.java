/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.topology.LinkRef;
import org.circuitpce.impl.topology.TeTopology;

/** Writes links as the fewest hops that keep packets on exactly those links. */
public final class HopEncoder {
    private HopEncoder() {
    }

    /** Absent if the links fork or are gone, lack the SIDs, or need more of them than allowed. */
    public static Optional<List<Hop>> encode(IgpRouting igp, List<LinkRef> links, Constraints constraints) {
        var topology = igp.topology();
        var path = links.stream().mapToInt(topology::indexOf).toArray();
        for (int i = 0; i < path.length; i++) {
            if (path[i] == TeTopology.NONE || i > 0 && topology.destination(path[i - 1]) != topology.source(path[i])) {
                return Optional.empty();
            }
        }
        return path.length == 0 ? Optional.empty() : encode(igp, path, constraints);
    }

    static Optional<List<Hop>> encode(IgpRouting igp, int[] path, Constraints constraints) {
        return Dataplane.of(constraints.setupType()).flatMap(plane -> fewest(igp, path, constraints, plane))
            .filter(hops -> hops.size() <= constraints.maxSids());
    }

    private static Optional<List<Hop>> fewest(IgpRouting igp, int[] path, Constraints constraints, Dataplane plane) {
        var topology = igp.topology();
        // best[i] covers the first i links.
        var best = new Prefix[path.length + 1];
        best[0] = new Prefix(null, null, 0);
        for (int start = 0; start < path.length; start++) {
            if (best[start] == null) {
                continue;
            }
            if (plane.canName(topology, path[start], constraints)) {
                offer(best, start, start + 1, plane.adjacency(topology, path[start], constraints));
            }
            int root = topology.source(path[start]);
            for (int end = start; constraints.allowsNodeSids() && end < path.length && igp.isOnlyWay(root, path[end]);
                    end++) {
                var hop = plane.towards(topology.node(topology.destination(path[end])), constraints);
                if (hop.isPresent()) {
                    offer(best, start, end + 1, hop.orElseThrow());
                }
                if (plane.routesToAdjacencies() && end + 1 < path.length
                        && plane.canName(topology, path[end + 1], constraints)) {
                    offer(best, start, end + 2, plane.adjacency(topology, path[end + 1], constraints));
                }
            }
        }
        return Optional.ofNullable(best[path.length]).map(Prefix::hops);
    }

    private static void offer(Prefix[] best, int start, int end, Subobject hop) {
        if (best[end] == null || best[start].count() + 1 < best[end].count()) {
            best[end] = new Prefix(best[start], hop, best[start].count() + 1);
        }
    }

    private record Prefix(Prefix before, Subobject last, int count) {
        List<Hop> hops() {
            var hops = new ArrayDeque<Hop>();
            for (var at = this; at.count > 0; at = at.before) {
                hops.addFirst(Hop.strict(at.last));
            }
            return List.copyOf(hops);
        }
    }
}
