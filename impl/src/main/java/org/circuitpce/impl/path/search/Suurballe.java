/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.ShortestPaths;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The cheapest two paths between two nodes that share no link, and no or the fewest nodes: a minimum-cost flow of two
 * units.
 */
final class Suurballe {
    private final TeTopology topology;
    private final List<List<Arc>> arcs = new ArrayList<>();
    private final long[] potential;
    private final int source;
    private final int sink;

    /** Node n is split into an entry 2n and an exit 2n + 1, with an arc between them for each path that may pass. */
    private Suurballe(TeTopology topology, int head, int tail, Measure measure, IntPredicate usable,
            Diversity diversity) {
        this.topology = topology;
        int nodes = topology.nodes().size();
        potential = new long[2 * nodes];
        source = 2 * head + 1;
        sink = 2 * tail;
        IntStream.range(0, 2 * nodes).forEach(i -> arcs.add(new ArrayList<>()));
        // No link is free, so the flow has no loop and never uses a link together with its reverse.
        long all = 0;
        for (int link : IntStream.range(0, topology.links().size()).filter(usable).toArray()) {
            long cost = measure.of(topology.link(link)) * Math.min(2 * nodes, 4096) + 1;
            connect(2 * topology.source(link) + 1, 2 * topology.destination(link), cost, link);
            all = Math.min(all + cost, Long.MAX_VALUE / 4 / nodes);
        }
        for (int node = 0; node < nodes; node++) {
            connect(2 * node, 2 * node + 1, 0, TeTopology.NONE);
            if (!diversity.nodes()) {
                // A second path through a node costs more than any way around it.
                connect(2 * node, 2 * node + 1, diversity.furthest() ? all : 0, TeTopology.NONE);
            }
        }
    }

    /** Both paths as links, or none. */
    static List<int[]> pair(TeTopology topology, int head, int tail, Measure measure, IntPredicate usable,
            Diversity diversity) {
        var flow = new Suurballe(topology, head, tail, measure, usable, diversity);
        for (int unit = 0; unit < 2; unit++) {
            if (!flow.augment()) {
                return List.of();
            }
        }
        return List.of(flow.takePath(), flow.takePath());
    }

    private void connect(int from, int to, long cost, int link) {
        var forward = new Arc(to, cost, 1, link);
        var backward = new Arc(from, -cost, 0, TeTopology.NONE);
        forward.opposite = backward;
        backward.opposite = forward;
        arcs.get(from).add(forward);
        arcs.get(to).add(backward);
    }

    /** Sends one more unit along the cheapest way that is left. The potentials keep every cost from being negative. */
    private boolean augment() {
        var distance = new long[potential.length];
        Arrays.fill(distance, ShortestPaths.UNREACHABLE);
        distance[source] = 0;
        var reachedBy = new Arc[potential.length];
        var open = new PriorityQueue<long[]>(Arrays::compare);
        for (var next = new long[] {0, source}; next != null; next = open.poll()) {
            int at = (int) next[1];
            for (Arc arc : next[0] == distance[at] ? arcs.get(at) : List.<Arc>of()) {
                long reached = distance[at] + arc.cost + potential[at] - potential[arc.to];
                if (arc.capacity > 0 && reached < distance[arc.to]) {
                    distance[arc.to] = reached;
                    reachedBy[arc.to] = arc;
                    open.add(new long[] {reached, arc.to});
                }
            }
        }
        if (distance[sink] == ShortestPaths.UNREACHABLE) {
            return false;
        }
        Arrays.setAll(potential, at -> potential[at] + Math.min(distance[at], distance[sink]));
        for (int at = sink; at != source; at = reachedBy[at].opposite.to) {
            reachedBy[at].capacity--;
            reachedBy[at].opposite.capacity++;
        }
        return true;
    }

    private int[] takePath() {
        var path = IntStream.builder();
        for (int exit = source; exit != sink + 1; ) {
            var used = arcs.get(exit).stream()
                .filter(arc -> arc.link != TeTopology.NONE && arc.capacity == 0).findFirst().orElseThrow();
            used.capacity++;
            path.add(used.link);
            exit = 2 * topology.destination(used.link) + 1;
        }
        return path.build().toArray();
    }

    private static final class Arc {
        final int to;
        final long cost;
        final int link;
        int capacity;
        Arc opposite;

        Arc(int to, long cost, int capacity, int link) {
            this.to = to;
            this.cost = cost;
            this.capacity = capacity;
            this.link = link;
        }
    }
}
