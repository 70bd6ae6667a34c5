/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The distances to and from a few remote nodes. By the triangle inequality they bound every other distance from below,
 * which steers a search towards its target (Goldberg and Harrelson's ALT).
 */
final class Landmarks {
    private static final int COUNT = 6;
    /** What making them costs, in searches. */
    static final int COST = 2 * COUNT + 1;
    /** Stands for unreachable, with room to add to it. */
    private static final long FAR = Long.MAX_VALUE / 4;
    private static final int WIDTH = 2 * COUNT;

    /** For each node: its distance to each landmark, and the negated distance from it. */
    private final long[] levels;

    Landmarks(TeTopology topology, Measure measure) {
        int size = topology.nodes().size();
        levels = new long[size * WIDTH];
        var nearest = new long[size];
        Arrays.setAll(nearest,
            ShortestPaths.from(topology, 0, TeTopology.NONE, measure, topology::inService)::distance);
        for (int mark = 0; mark < COUNT; mark++) {
            int root = remotest(nearest);
            var from = ShortestPaths.from(topology, root, TeTopology.NONE, measure, topology::inService);
            var to = ShortestPaths.towards(topology, root, measure, topology::inService);
            for (int node = 0; node < size; node++) {
                levels[node * WIDTH + mark] = Math.min(to.distance(node), FAR);
                levels[node * WIDTH + COUNT + mark] = -Math.min(from.distance(node), FAR);
                nearest[node] = mark == 0 ? from.distance(node) : Math.min(nearest[node], from.distance(node));
            }
        }
    }

    private static int remotest(long[] distances) {
        int found = 0;
        for (int node = 1; node < distances.length; node++) {
            if (distances[node] != ShortestPaths.UNREACHABLE && distances[node] > distances[found]) {
                found = node;
            }
        }
        return found;
    }

    /** By node, a distance that no way over links in service to the target is shorter than. */
    IntToLongFunction boundsTo(int target) {
        return node -> {
            long bound = 0;
            for (int i = 0; i < WIDTH; i++) {
                bound = Math.max(bound, levels[node * WIDTH + i] - levels[target * WIDTH + i]);
            }
            return bound;
        };
    }
}
