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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;

/**
 * Where the IGP sends packets in one snapshot, equal-cost branches included. Each domain has its own shortest paths,
 * which take no link of another. Not thread-safe.
 */
public final class IgpRouting {
    /** Bounds the cached distances to 32 MB. */
    private static final int MAX_CACHED_DISTANCES = 4 << 20;
    /** The first roots keep their whole search, so that a small repair explores only its surroundings. */
    private static final int ROOTS_ON_DEMAND = 16;

    private final TeTopology topology;
    private final Limits limits;
    private final Optional<Transit> transit;
    private final boolean firstLabelsAtNextHop;
    private final Map<Root, IntToLongFunction> distancesByRoot;
    private final Map<Measure, Integer> searches = new EnumMap<>(Measure.class);
    private final Map<Measure, Landmarks> landmarks = new EnumMap<>(Measure.class);

    public IgpRouting(TeTopology topology) {
        this(topology, Limits.DEFAULT);
    }

    public IgpRouting(TeTopology topology, Limits limits) {
        this(topology, limits, Optional.empty());
    }

    public IgpRouting(TeTopology topology, Limits limits, Optional<Transit> transit) {
        this(topology, limits, transit, false, new HashMap<>());
    }

    private IgpRouting(TeTopology topology, Limits limits, Optional<Transit> transit, boolean firstLabelsAtNextHop,
            Map<Root, IntToLongFunction> distancesByRoot) {
        this.topology = topology;
        this.limits = limits;
        this.transit = transit;
        this.firstLabelsAtNextHop = firstLabelsAtNextHop;
        this.distancesByRoot = distancesByRoot;
    }

    /** The same routes, for a path whose first label was written in the SRGB of the head end's next hop. */
    public IgpRouting withFirstLabelsAtNextHop() {
        return new IgpRouting(topology, limits, transit, true, distancesByRoot);
    }

    boolean swapsFirstLabel(int head) {
        return !firstLabelsAtNextHop && topology.node(head).sr().swapsFirstLabel();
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
        int far = topology.destination(link);
        var domain = domainBetween(root, far);
        var distances = distancesFrom(domain, root);
        for (int other : topology.incoming(far)) {
            if (isShortest(domain, distances, other) != (other == link)) {
                return false;
            }
        }
        return knowsWay(root, far);
    }

    /**
     * Whether the shortest paths between two nodes are the IGP's. They need not be across levels or areas, nor where a
     * router on them has another way in another domain, since nobody advertises which domain it prefers.
     */
    boolean knowsWay(int from, int to) {
        if (topology.isOneDomain() && topology.isOneArea()) {
            return true;
        }
        var domain = domainBetween(from, to);
        var way = links(domain, from, to);
        return way.isEmpty() || !topology.domainsOf(from, to).isEmpty() && staysInArea(domain, way, to)
            && (topology.isOneDomain() || hasNoRival(domain, way, to));
    }

    private boolean staysInArea(String domain, List<Integer> way, int to) {
        return way.stream().allMatch(link -> topology.leadsWithinArea(domain, link, to));
    }

    private boolean hasNoRival(String domain, List<Integer> way, int to) {
        // A domain that agrees from the start agrees all along.
        var agreeing = new HashSet<>(Set.of(domain));
        int start = topology.source(way.get(0));
        for (int node : way.stream().mapToInt(topology::source).distinct().toArray()) {
            for (String other : topology.domainsOf(node, to)) {
                if (!agreeing.contains(other) && reaches(other, node, to)) {
                    if (!Set.copyOf(links(other, node, to)).equals(Set.copyOf(links(domain, node, to)))) {
                        return false;
                    }
                    if (node == start) {
                        agreeing.add(other);
                    }
                }
            }
        }
        return true;
    }

    /**
     * The links between two nodes, or none if there is no way; absent if the way is not known.
     *
     * @param known the links that a path has had. Where domains differ, the one that has those is believed
     */
    Optional<List<Integer>> way(int from, int to, List<LinkRef> known) {
        if (knowsWay(from, to)) {
            return Optional.of(links(from, to));
        }
        return topology.domainsOf(from, to).stream().flatMap(domain -> Stream.of(links(domain, from, to))
            .filter(way -> !way.isEmpty() && staysInArea(domain, way, to)
                && way.stream().allMatch(link -> known.contains(topology.link(link).ref())))).findFirst();
    }

    /** The first domain of both that has a way. Without one that both are in, it is the whole graph. */
    String domainBetween(int from, int to) {
        if (topology.isOneDomain()) {
            return TeTopology.WHOLE_GRAPH;
        }
        var shared = topology.domainsOf(from, to);
        return shared.stream().filter(domain -> reaches(domain, from, to)).findFirst()
            .orElse(shared.isEmpty() ? TeTopology.WHOLE_GRAPH : shared.get(0));
    }

    private boolean reaches(String domain, int from, int to) {
        return distancesFrom(domain, from).applyAsLong(to) != ShortestPaths.UNREACHABLE;
    }

    private long distance(int from, int to) {
        return distancesFrom(domainBetween(from, to), from).applyAsLong(to);
    }

    /** Every link that packets may take between two nodes, nearer links first; empty if there is no way. */
    List<Integer> links(int from, int to) {
        return links(domainBetween(from, to), from, to);
    }

    List<Integer> links(String domain, int from, int to) {
        var distances = distancesFrom(domain, from);
        var found = new ArrayList<Integer>();
        var seen = new BitSet();
        var open = new ArrayDeque<>(List.of(to));
        while (!open.isEmpty()) {
            for (int link : topology.incoming(open.remove())) {
                if (isShortest(domain, distances, link)) {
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
        var inReach = nodes.stream().filter(node -> !topology.domainsOf(root, node).isEmpty()).toList();
        var candidates = inReach.isEmpty() ? nodes : inReach;
        long least = candidates.stream().mapToLong(node -> distance(root, node)).min().orElseThrow();
        return least == ShortestPaths.UNREACHABLE ? candidates.subList(0, 1)
            : candidates.stream().filter(node -> distance(root, node) == least).toList();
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
        return nodes.contains(end) && reaches(TeTopology.WHOLE_GRAPH, head, end) ? end
            : nearest(head, nodes.stream().filter(node -> node != head).toList()).get(0);
    }

    private boolean isShortest(String domain, IntToLongFunction distances, int link) {
        long before = isIn(domain, link) ? distances.applyAsLong(topology.source(link)) : ShortestPaths.UNREACHABLE;
        return before != ShortestPaths.UNREACHABLE
            && before + topology.link(link).igpMetricIn(domain) == distances.applyAsLong(topology.destination(link))
            && (before == 0 || isTransit(domain, topology.source(link)));
    }

    private boolean isIn(String domain, int link) {
        return topology.inService(link) && (domain.equals(TeTopology.WHOLE_GRAPH) || topology.link(link).isIn(domain));
    }

    private boolean isTransit(String domain, int node) {
        return topology.mayLeave(node, TeTopology.NONE) || !topology.node(node).isOverloadedIn(domain);
    }

    private IntToLongFunction distancesFrom(String domain, int root) {
        var key = new Root(domain, root);
        var distances = distancesByRoot.get(key);
        if (distances == null) {
            if ((long) distancesByRoot.size() * topology.nodes().size() >= MAX_CACHED_DISTANCES) {
                distancesByRoot.clear();
            }
            IntToLongFunction metric = link -> topology.link(link).igpMetricIn(domain);
            IntPredicate usable = link -> isIn(domain, link)
                && (topology.source(link) == root || isTransit(domain, topology.source(link)));
            distances = distancesByRoot.size() < ROOTS_ON_DEMAND ? ShortestPaths.onDemand(topology, root, metric,
                usable)
                : ShortestPaths.allAtOnce(topology, root, metric, usable);
            distancesByRoot.put(key, distances);
        }
        return distances;
    }

    private record Root(String domain, int node) {
    }
}
