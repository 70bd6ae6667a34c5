/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;

/** Where the IGP sends packets in one snapshot, equal-cost branches included. Not thread-safe. */
public final class IgpRouting {
    /** Bounds the cached distances to 32 MB. */
    private static final int MAX_CACHED_DISTANCES = 4 << 20;
    /** The first roots keep their whole search, so that a small repair explores only its surroundings. */
    private static final int ROOTS_ON_DEMAND = 16;

    private final TeTopology topology;
    private final Limits limits;
    private final Optional<Transit> transit;
    private final Map<Integer, IntToLongFunction> distancesByRoot = new HashMap<>();
    private final Map<Measure, Integer> searches = new EnumMap<>(Measure.class);
    private final Map<Measure, Landmarks> landmarks = new EnumMap<>(Measure.class);

    public IgpRouting(TeTopology topology) {
        this(topology, Limits.DEFAULT);
    }

    public IgpRouting(TeTopology topology, Limits limits) {
        this(topology, limits, Optional.empty());
    }

    public IgpRouting(TeTopology topology, Limits limits, Optional<Transit> transit) {
        this.transit = transit;
        this.topology = topology;
        this.limits = limits;
    }

    /** The bounds on searches over this snapshot. */
    public int limit(Limit limit) {
        return limits.of(limit);
    }

    public TeTopology topology() {
        return topology;
    }

    /** Absent outside an engine. Unlike the snapshot, it changes with the routers' sessions. */
    public Optional<Transit> transit() {
        return transit;
    }

    /** The same, if a path with these constraints may use it. */
    public Optional<Transit> transitFor(Constraints constraints) {
        return constraints.allowsTransit() ? transit : Optional.empty();
    }

    /** Lower bounds for one search. They are all 0 until the snapshot has had enough searches to pay for better. */
    IntToLongFunction boundsTo(int target, Measure measure) {
        if (!landmarks.containsKey(measure) && searches.merge(measure, 1, Integer::sum) <= Landmarks.COST) {
            return node -> 0;
        }
        return landmarks.computeIfAbsent(measure, key -> new Landmarks(topology, measure)).boundsTo(target);
    }

    /** Whether packets from the root that have reached this link's source have no other way to its destination. */
    public boolean isOnlyWay(int root, int link) {
        var distances = distancesFrom(root);
        for (int other : topology.incoming(topology.destination(link))) {
            if (isShortest(distances, other) != (other == link)) {
                return false;
            }
        }
        return knowsWay(root, topology.destination(link));
    }

    /** Whether the shortest paths between two nodes are the IGP's, which they need not be across levels or areas. */
    boolean knowsWay(int from, int to) {
        return topology.isOneArea() || links(from, to).stream().allMatch(link -> topology.leadsWithinArea(link, to));
    }

    /** Every link that packets may take between two nodes, nearer links first; empty if there is no way. */
    List<Integer> links(int from, int to) {
        var distances = distancesFrom(from);
        var found = new ArrayList<Integer>();
        var seen = new BitSet();
        var open = new ArrayDeque<>(List.of(to));
        while (!open.isEmpty()) {
            for (int link : topology.incoming(open.remove())) {
                if (isShortest(distances, link)) {
                    found.add(link);
                    if (!seen.get(topology.source(link))) {
                        seen.set(topology.source(link));
                        open.add(topology.source(link));
                    }
                }
            }
        }
        found.sort(Comparator.<Integer>comparingLong(link -> distances.applyAsLong(topology.destination(link)))
            .thenComparing(Comparator.naturalOrder()));
        return found;
    }

    /** Those of some nodes that packets from the root go to; if it reaches none, the first. */
    List<Integer> nearest(int root, List<Integer> nodes) {
        if (nodes.size() == 1) {
            return nodes;
        }
        var distances = distancesFrom(root);
        long least = nodes.stream().mapToLong(distances::applyAsLong).min().orElseThrow();
        return least == ShortestPaths.UNREACHABLE ? nodes.subList(0, 1)
            : nodes.stream().filter(node -> distances.applyAsLong(node) == least).toList();
    }

    /**
     * The node to compute a path to, or {@link TeTopology#NONE}. Of an anycast set it is the one where the path ends
     * now, for as long as that can be reached, and otherwise the nearest.
     */
    public int tailAmong(List<Integer> nodes, int head, List<LinkRef> path) {
        if (nodes.size() < 2 || head == TeTopology.NONE) {
            return nodes.isEmpty() ? TeTopology.NONE : nodes.get(0);
        }
        int end = path.isEmpty() ? TeTopology.NONE : topology.nodeNamed(path.get(path.size() - 1).destination());
        return nodes.contains(end) && distancesFrom(head).applyAsLong(end) != ShortestPaths.UNREACHABLE ? end
            : nearest(head, nodes.stream().filter(node -> node != head).toList()).get(0);
    }

    private boolean isShortest(IntToLongFunction distances, int link) {
        long before = topology.inService(link) ? distances.applyAsLong(topology.source(link))
            : ShortestPaths.UNREACHABLE;
        return before != ShortestPaths.UNREACHABLE
            && before + topology.link(link).igpMetric() == distances.applyAsLong(topology.destination(link))
            && (before == 0 || topology.mayLeave(topology.source(link), TeTopology.NONE));
    }

    private IntToLongFunction distancesFrom(int root) {
        if (!distancesByRoot.containsKey(root)) {
            if ((long) distancesByRoot.size() * topology.nodes().size() >= MAX_CACHED_DISTANCES) {
                distancesByRoot.clear();
            }
            IntPredicate usable = link -> topology.inService(link) && topology.mayLeave(topology.source(link), root);
            distancesByRoot.put(root, distancesByRoot.size() < ROOTS_ON_DEMAND
                ? ShortestPaths.onDemand(topology, root, Measure.IGP, usable) : allDistances(root, usable));
        }
        return distancesByRoot.get(root);
    }

    private IntToLongFunction allDistances(int root, IntPredicate usable) {
        var tree = ShortestPaths.from(topology, root, TeTopology.NONE, Measure.IGP, usable);
        var distances = IntStream.range(0, topology.nodes().size()).mapToLong(tree::distance).toArray();
        return node -> distances[node];
    }
}
