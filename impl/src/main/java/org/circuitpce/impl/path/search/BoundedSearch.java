/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Dataplane;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Packing;
import org.circuitpce.impl.path.ShortestPaths;
import org.circuitpce.impl.path.Srv6Plane;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Limit;

/**
 * The search for when the shortest path breaks a bound, the SID limit or a waypoint: A* over partial paths, dropping
 * each that another beats in every respect. The problem is NP-hard, so the effort is limited.
 */
final class BoundedSearch {

    private static final int CLOSED = -1;

    private final IgpRouting igp;
    private final TeTopology topology;
    private final int head;
    private final int tail;
    private final Constraints constraints;
    private final IntPredicate usable;
    private final Dataplane plane;
    /** Whether SIDs may share a container, so that the depth is not their number. */
    private final boolean packs;
    /** The constraints of the way back, where its depth must be counted in containers. */
    private final Optional<Constraints> packedBack;
    /** The MSD of each direction, where transit policies may take it further. */
    private final int transitMsd;
    private final int backTransitMsd;
    /** The objective first, then each bounded measure, with its limit and its least remainder from every node. */
    private final List<IntToLongFunction> measures = new ArrayList<>();
    private final List<Long> limits = new ArrayList<>();
    private final List<ShortestPaths> remainders = new ArrayList<>();
    private final Map<Long, List<Partial>> expanded = new HashMap<>();
    private final Queue<Partial> open = new PriorityQueue<>(Comparator.comparingLong(Partial::estimate)
        .thenComparingInt(Partial::length).thenComparingInt(Partial::serial));
    /** Partial paths made or compared in this pass. */
    private int effort;
    private boolean gaveUp;

    BoundedSearch(IgpRouting igp, Demand demand, IntPredicate usable) {
        this.igp = igp;
        head = demand.head();
        tail = demand.tail();
        constraints = demand.constraints();
        this.usable = usable;
        topology = igp.topology();
        plane = Dataplane.of(constraints.setupType()).orElseThrow();
        packs = packs(constraints);
        packedBack = demand.back().map(Demand::constraints).filter(back -> packs(back) && !back.allowsNodeSids());
        transitMsd = transitMsd(constraints);
        backTransitMsd = demand.back().map(back -> transitMsd(back.constraints())).orElse(LabelRoom.UNLIMITED);
        track(link -> constraints.objective().of(topology.link(link)), Long.MAX_VALUE);
        trackBounds(constraints, link -> link);
        // A link without a reverse is not usable, so what it weighs does not matter.
        demand.back().ifPresent(back -> trackBounds(back.constraints(), link -> Math.max(0, topology.reverse(link))));
    }

    private boolean packs(Constraints of) {
        return of.setupType() == SetupType.SRV6 && (topology.sids().compresses() || topology.sids()
            .limitsSegmentsLeft())
            && (of.maxSids() != Integer.MAX_VALUE || topology.sids().replaces());
    }

    private int transitMsd(Constraints of) {
        return igp.transitFor(of).isPresent() ? of.maxSids() : LabelRoom.UNLIMITED;
    }

    private void trackBounds(Constraints of, IntUnaryOperator direction) {
        of.bounds().forEach((measure, limit) ->
            track(link -> measure.of(topology.link(direction.applyAsInt(link))), limit));
        if (!of.allowsNodeSids() && of.maxSids() != transitMsd(of) && !packs(of)) {
            track(link -> 1, of.maxSids());
        }
    }

    private void track(IntToLongFunction measure, long limit) {
        measures.add(measure);
        limits.add(limit);
        remainders.add(ShortestPaths.towards(topology, tail, measure, usable));
    }

    Optional<int[]> run() {
        // Dropping beaten paths is exact only if loops are allowed. Waypoints and node SIDs can make a loop pay.
        var best = pass(true, false);
        if (best.isEmpty() || !hasLoop(best.orElseThrow())) {
            return best;
        }
        best = pass(false, true);
        if (gaveUp) {
            best = pass(true, true);
            gaveUp = best.isEmpty();
        }
        return best;
    }

    boolean gaveUp() {
        return gaveUp;
    }

    private boolean hasLoop(int[] path) {
        return Arrays.stream(path).map(topology::destination).filter(node -> node != head).distinct().count()
            < path.length;
    }

    private Optional<int[]> pass(boolean dropBeaten, boolean forbidLoops) {
        expanded.clear();
        open.clear();
        effort = 0;
        open.add(new Partial(null, TeTopology.NONE, head, 0, constraints.itinerary().passedAt(topology, head),
            Sids.NONE, LabelRoom.of(transitMsd), new long[measures.size()], 0, 0));
        int maxEffort = igp.limit(Limit.SEARCH_STEPS);
        while (!open.isEmpty() && effort < maxEffort) {
            var partial = open.remove();
            if (partial.node() == tail && partial.passed() == constraints.itinerary().waypoints().size()
                    && partial.sids().ended().isPresent() && partial.room().fitsBack(backTransitMsd)) {
                gaveUp = false;
                return Optional.of(partial.links());
            }
            if (!dropBeaten || !isBeaten(partial)) {
                for (int link : topology.outgoing(partial.node())) {
                    if (usable.test(link) && !(forbidLoops && visits(partial, topology.destination(link)))) {
                        extend(partial, link);
                    }
                }
            }
        }
        gaveUp = !open.isEmpty();
        return Optional.empty();
    }

    private boolean visits(Partial partial, int node) {
        effort += partial.length();
        return Stream.iterate(partial, Objects::nonNull, Partial::before).anyMatch(step -> step.node() == node);
    }

    private boolean isBeaten(Partial partial) {
        var rivals = expanded.computeIfAbsent((long) partial.passed() << Integer.SIZE | partial.node(),
            key -> new ArrayList<>());
        for (Partial rival : rivals) {
            effort++;
            if (beats(rival, partial)) {
                return true;
            }
        }
        rivals.add(partial);
        return false;
    }

    private boolean beats(Partial rival, Partial partial) {
        for (int i = 0; i < measures.size(); i++) {
            if (rival.sums()[i] > partial.sums()[i]) {
                return false;
            }
        }
        var theirs = rival.sids();
        var ours = partial.sids();
        // A rival that ends its segment here can start another, which reaches all that an open one does.
        return rival.room().isNoWorseThan(partial.room()) && theirs.back().isNoWorseThan(ours.back())
            && (theirs.anchor() == ours.anchor()
            ? theirs.before().isNoWorseThan(ours.before())
            : theirs.ended().isPresent() && (constraints.maxSids() == Integer.MAX_VALUE && !packs
                || theirs.ended().orElseThrow().isNoWorseThan(ours.before())));
    }

    private void extend(Partial partial, int link) {
        int next = topology.destination(link);
        int passed = constraints.itinerary().passedAfter(topology, link, partial.passed());
        if (passed < 0) {
            return;
        }
        var sums = new long[measures.size()];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = partial.sums()[i] + measures.get(i).applyAsLong(link);
            long rest = remainders.get(i).distance(next);
            if (rest == ShortestPaths.UNREACHABLE || sums[i] + rest > limits.get(i)) {
                return;
            }
        }
        var rooms = roomsAfter(partial, link);
        for (Sids sids : waysToWrite(partial, link)) {
            for (LabelRoom room : rooms) {
                // Weighs more than a comparison, since it takes memory.
                effort += 10;
                open.add(new Partial(partial, link, next, partial.length() + 1, passed, sids, room, sums,
                    sums[0] + remainders.get(0).distance(next), effort));
            }
        }
    }

    /** A head end holds no policy for its own path. */
    private List<LabelRoom> roomsAfter(Partial partial, int link) {
        if (transitMsd == LabelRoom.UNLIMITED && backTransitMsd == LabelRoom.UNLIMITED) {
            return List.of(partial.room());
        }
        var transit = igp.transit().orElseThrow();
        boolean backStarts = backTransitMsd == LabelRoom.UNLIMITED || topology.destination(link) == tail;
        return partial.room().forward(partial.node() == head ? 0 : transit.depth(link)).stream()
            .flatMap(room -> room.back(backStarts ? 0 : transit.depth(topology.reverse(link)), backTransitMsd))
            .toList();
    }

    /** The lists of SIDs that fit the limit and take a path one link further. */
    private List<Sids> waysToWrite(Partial partial, int link) {
        var sids = partial.sids();
        // Containers fill alike from either end.
        var back = packedBack.map(way -> sids.back().after(
            Srv6Plane.INSTANCE.adjacency(topology, topology.reverse(link), way), topology)).orElse(sids.back());
        if (packedBack.isPresent() && back.isDeeperThan(packedBack.orElseThrow().maxSids())) {
            return List.of();
        }
        var ways = new ArrayList<Sids>();
        if (!constraints.allowsNodeSids()) {
            // Unless SIDs are packed, their number is one of the measures.
            close(ways, packs ? withAdjacency(sids.before(), link) : sids.before(), back);
            return ways;
        }
        boolean named = plane.canName(topology, link, constraints);
        if (sids.anchor() != CLOSED && igp.isOnlyWay(sids.anchor(), link)) {
            keepOpen(ways, sids.before(), sids.anchor(), link, back);
        }
        if (sids.anchor() != CLOSED && named && plane.routesTo(topology, sids.anchor(), link)) {
            close(ways, withAdjacency(sids.before(), link), back);
        }
        sids.ended().filter(ended -> ended.leastDepthWithAnother() <= constraints.maxSids()).ifPresent(ended -> {
            if (igp.isOnlyWay(partial.node(), link)) {
                keepOpen(ways, ended, partial.node(), link, back);
            }
            if (named) {
                close(ways, withAdjacency(ended, link), back);
            }
        });
        return ways;
    }

    private Packing withAdjacency(Packing before, int link) {
        return packs ? before.then(plane.adjacency(topology, link, constraints), topology) : before.thenWhole();
    }

    private void close(List<Sids> ways, Packing all, Packing back) {
        if (all.fits(constraints.maxSids())) {
            ways.add(new Sids(all, CLOSED, Optional.of(all), back));
        }
    }

    private void keepOpen(List<Sids> ways, Packing before, int anchor, int link, Packing back) {
        ways.add(new Sids(before, anchor,
            plane.towards(igp, anchor, topology.destination(link), before.depth() == 0, constraints)
                .map(hop -> packs ? before.then(hop, topology) : before.thenWhole())
                .filter(all -> all.fits(constraints.maxSids())), back));
    }

    /**
     * How a partial path is written.
     *
     * @param before its SIDs, without that of an open segment
     * @param anchor where its last segment began, if that is open: a node SID that may yet reach further
     * @param ended all its SIDs, if the segment can end here
     * @param back the SIDs of the way back, if they are counted
     */
    private record Sids(Packing before, int anchor, Optional<Packing> ended, Packing back) {
        static final Sids NONE = new Sids(Packing.EMPTY, CLOSED, Optional.of(Packing.EMPTY), Packing.EMPTY);
    }

    /**
     * A path from the head.
     *
     * @param passed how many waypoints it has passed
     */
    private record Partial(Partial before, int link, int node, int length, int passed, Sids sids, LabelRoom room,
        long[] sums,
            long estimate, int serial) {
        int[] links() {
            var links = new int[length];
            for (var at = this; at.length > 0; at = at.before) {
                links[at.length - 1] = at.link;
            }
            return links;
        }
    }
}
