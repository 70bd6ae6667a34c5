/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeTopology;

/** Seeded networks with small metrics, so that ties and equal-cost branches are common. */
public final class RandomNets {
    private RandomNets() {
    }

    public static Net connected(Random random, int nodes, int extraLinks) {
        var net = new Net();
        for (int node = 2; node <= nodes; node++) {
            net.join(node, 1 + random.nextInt(node - 1), 1 + random.nextInt(4));
        }
        for (int i = 0; i < extraLinks; i++) {
            int one = 1 + random.nextInt(nodes);
            net.join(one, 1 + (one + random.nextInt(nodes - 1)) % nodes, 1 + random.nextInt(4));
        }
        for (Net.LinkSpec link : net.links()) {
            link.te = 1 + random.nextInt(9);
            link.delay = random.nextInt(10);
        }
        return net;
    }

    /** Every path without a loop, as link indexes. */
    public static List<List<Integer>> allPaths(TeTopology topology, int head, int tail) {
        var paths = new ArrayList<List<Integer>>();
        extend(topology, List.of(), Set.of(head), head, tail, paths);
        return paths;
    }

    private static void extend(TeTopology topology, List<Integer> path, Set<Integer> seen, int at, int tail,
            List<List<Integer>> paths) {
        if (at == tail) {
            paths.add(path);
            return;
        }
        for (int link : topology.outgoing(at)) {
            int next = topology.destination(link);
            if (!seen.contains(next) && topology.inService(link)) {
                extend(topology, Stream.concat(path.stream(), Stream.of(link)).toList(), Sets.union(seen, Set.of(next)),
                    next, tail, paths);
            }
        }
    }
}
