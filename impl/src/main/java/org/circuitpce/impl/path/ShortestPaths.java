/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.circuitpce.impl.ted.TeTopology;

/** Dijkstra's tree from one node, or towards one. Of equal paths it keeps the one with fewer links. */
public final class ShortestPaths {
    public static final long UNREACHABLE = Long.MAX_VALUE;

    private final TeTopology topology;
    private final long[] distance;
    /** The distance, and the least that is still to come. It orders the heap. */
    private final long[] estimate;
    private final IntToLongFunction toCome;
    private final int[] linkCount;
    private final int[] parentLink;
    /** The nodes reached so far and not yet settled, as a binary heap, and each node's slot in it, from 1. */
    private final int[] heap;
    private final int[] slot;
    private int heapSize;

    private ShortestPaths(TeTopology topology) {
        this(topology, node -> 0);
    }

    private ShortestPaths(TeTopology topology, IntToLongFunction toCome) {
        this.topology = topology;
        this.toCome = toCome;
        int size = topology.nodes().size();
        distance = new long[size];
        estimate = new long[size];
        linkCount = new int[size];
        parentLink = new int[size];
        heap = new int[size + 1];
        slot = new int[size];
        Arrays.fill(distance, UNREACHABLE);
    }

    /** Grows the tree from the root until the target, which may be {@link TeTopology#NONE}, is settled. */
    public static ShortestPaths from(TeTopology topology, int root, int target, Measure measure, IntPredicate usable) {
        return new ShortestPaths(topology).grow(root, target, link -> measure.of(topology.link(link)), usable, true);
    }

    /** Has the same path to the target as {@link #from}, and less else. Only links in service may be usable. */
    public static ShortestPaths between(IgpRouting igp, int root, int target, Measure measure, IntPredicate usable) {
        var topology = igp.topology();
        return new ShortestPaths(topology, igp.boundsTo(target, measure))
            .grow(root, target, link -> measure.of(topology.link(link)), usable, true);
    }

    /** The distances from every node to the root. */
    public static ShortestPaths towards(TeTopology topology, int root, Measure measure, IntPredicate usable) {
        return towards(topology, root, link -> measure.of(topology.link(link)), usable);
    }

    public static ShortestPaths towards(TeTopology topology, int root, IntToLongFunction weight, IntPredicate usable) {
        return new ShortestPaths(topology).grow(root, TeTopology.NONE, weight, usable, false);
    }

    /** The distances from the root, of which it works out no more than it is asked for. */
    static IntToLongFunction onDemand(TeTopology topology, int root, IntToLongFunction weight, IntPredicate usable) {
        var tree = new ShortestPaths(topology).grow(root, root, weight, usable, true);
        return node -> {
            if (tree.heapSize > 0 && tree.distance[node] > tree.distance[tree.heap[1]]) {
                tree.growTo(node, weight, usable, true);
            }
            return tree.distance[node];
        };
    }

    /** The same, all at once, which leaves less to be kept. */
    static IntToLongFunction allAtOnce(TeTopology topology, int root, IntToLongFunction weight, IntPredicate usable) {
        var distances = new ShortestPaths(topology).grow(root, TeTopology.NONE, weight, usable, true).distance;
        return node -> distances[node];
    }

    public long distance(int node) {
        return distance[node];
    }

    /** The links from the root to a node that it reaches. */
    public int[] pathTo(int node) {
        var path = new int[linkCount[node]];
        int at = node;
        for (int i = path.length - 1; i >= 0; i--) {
            path[i] = parentLink[at];
            at = topology.source(path[i]);
        }
        return path;
    }

    private ShortestPaths grow(int root, int target, IntToLongFunction weight, IntPredicate usable, boolean forward) {
        distance[root] = 0;
        raise(root);
        return growTo(target, weight, usable, forward);
    }

    private ShortestPaths growTo(int target, IntToLongFunction weight, IntPredicate usable, boolean forward) {
        while (heapSize > 0 && heap[1] != target) {
            int node = removeNearest();
            for (int link : forward ? topology.outgoing(node) : topology.incoming(node)) {
                int next = forward ? topology.destination(link) : topology.source(link);
                long reached = distance[node] + weight.applyAsLong(link);
                if ((reached < distance[next] || reached == distance[next] && winsTie(node, next, forward))
                        && usable.test(link)) {
                    estimate[next] = reached + (slot[next] == 0 ? toCome.applyAsLong(next)
                        : estimate[next] - distance[next]);
                    distance[next] = reached;
                    linkCount[next] = linkCount[node] + 1;
                    parentLink[next] = link;
                    raise(next);
                }
            }
        }
        return this;
    }

    /** The order in which nodes are settled depends on the bounds, and the path must not. */
    private boolean winsTie(int node, int next, boolean forward) {
        if (linkCount[node] + 1 != linkCount[next]) {
            return linkCount[node] + 1 < linkCount[next];
        }
        int rival = forward ? topology.source(parentLink[next]) : topology.destination(parentLink[next]);
        return distance[node] != distance[rival] ? distance[node] < distance[rival] : node < rival;
    }

    private boolean nearer(int one, int other) {
        if (estimate[one] != estimate[other]) {
            return estimate[one] < estimate[other];
        }
        return linkCount[one] != linkCount[other] ? linkCount[one] < linkCount[other] : one < other;
    }

    private void raise(int node) {
        int at = slot[node] == 0 ? ++heapSize : slot[node];
        for (; at > 1 && nearer(node, heap[at / 2]); at /= 2) {
            place(heap[at / 2], at);
        }
        place(node, at);
    }

    private int removeNearest() {
        final int nearest = heap[1];
        int last = heap[heapSize--];
        int at = 1;
        for (int child = 2; child <= heapSize; child = 2 * at) {
            int better = child < heapSize && nearer(heap[child + 1], heap[child]) ? child + 1 : child;
            if (!nearer(heap[better], last)) {
                break;
            }
            place(heap[better], at);
            at = better;
        }
        place(last, at);
        return nearest;
    }

    private void place(int node, int at) {
        heap[at] = node;
        slot[node] = at;
    }
}
