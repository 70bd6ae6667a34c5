/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.circuitpce.impl.topology.TeLink;
import org.circuitpce.impl.topology.TeTopology;

/** Finds the cheapest path that meets the constraints, or says which of them cannot be met. */
public final class PathFinder {
    private final IgpRouting igp;
    private final TeTopology topology;
    private final int head;
    private final int tail;
    private final Predicate<TeLink> hasRoom;
    private boolean gaveUp;

    private PathFinder(IgpRouting igp, int head, int tail, Predicate<TeLink> hasRoom) {
        this.igp = igp;
        this.head = head;
        this.tail = tail;
        this.hasRoom = hasRoom;
        topology = igp.topology();
    }

    /** Searches between two nodes, each of which may be {@link TeTopology#NONE}. */
    public static PathResult find(IgpRouting igp, int head, int tail, Constraints constraints,
            Predicate<TeLink> hasRoom) {
        if (head == TeTopology.NONE) {
            return new PathResult.NotFound(PathResult.Cause.UNKNOWN_SOURCE, "the source is not in the topology");
        }
        if (tail == TeTopology.NONE) {
            return new PathResult.NotFound(PathResult.Cause.UNKNOWN_DESTINATION,
                "the destination is not in the topology");
        }
        if (head == tail) {
            return new PathResult.NotFound(PathResult.Cause.UNREACHABLE, "the source is the destination");
        }
        if (Dataplane.of(constraints.setupType()).isEmpty()) {
            return new PathResult.NotFound(PathResult.Cause.SIDS,
                "paths of setup type " + constraints.setupType() + " are not computed");
        }
        var finder = new PathFinder(igp, head, tail, hasRoom);
        var found = constraints.itinerary().shunned().isEmpty() ? Optional.<PathResult>empty()
            : finder.search(constraints.toBuilder().itinerary(constraints.itinerary().shunning()).build());
        return found.or(() -> finder.search(constraints)).orElseGet(() -> finder.explain(constraints));
    }

    private Optional<PathResult> search(Constraints constraints) {
        gaveUp = false;
        var usable = new LinkFilter(topology, constraints, hasRoom);
        var tree = ShortestPaths.from(topology, head, tail, constraints.objective(), usable);
        if (tree.distance(tail) == ShortestPaths.UNREACHABLE) {
            return Optional.empty();
        }
        var shortest = constraints.itinerary().waypoints().isEmpty() ? accept(tree.pathTo(tail), constraints)
            : Optional.<PathResult>empty();
        return shortest.or(() -> {
            var search = new BoundedSearch(igp, head, tail, constraints, usable);
            var path = search.run();
            gaveUp = search.gaveUp();
            return path.flatMap(links -> accept(links, constraints));
        });
    }

    private Optional<PathResult> accept(int[] path, Constraints constraints) {
        if (constraints.bounds().entrySet().stream().anyMatch(bound -> sum(path, bound.getKey()) > bound.getValue())) {
            return Optional.empty();
        }
        return HopEncoder.encode(igp, path, constraints)
            .map(hops -> new PathResult.Found(topology.refs(path), hops, sum(path, constraints.objective())));
    }

    private long sum(int[] path, Measure measure) {
        long total = 0;
        for (int link : path) {
            total += measure.of(topology.link(link));
        }
        return total;
    }

    /** Adds the constraints back one by one until no path is left. */
    private PathResult explain(Constraints wanted) {
        var between = " from " + topology.node(head).id() + " to " + topology.node(tail).id();
        if (gaveUp) {
            return new PathResult.NotFound(PathResult.Cause.GAVE_UP, "the search for a path" + between
                + " gave up after " + BoundedSearch.MAX_EFFORT + " steps");
        }
        if (ShortestPaths.from(topology, head, tail, Measure.HOPS, topology::inService).distance(tail)
                == ShortestPaths.UNREACHABLE) {
            return new PathResult.NotFound(PathResult.Cause.UNREACHABLE, "no links in service lead" + between);
        }
        var relaxed = Constraints.builder(wanted.setupType()).objective(wanted.objective()).ipv6(wanted.ipv6());
        var stages = List.of(
            new Stage(PathResult.Cause.SIDS, "has the SIDs or addresses that are needed",
                relaxed.strict(wanted.strict()).protection(wanted.protection()).build()),
            new Stage(PathResult.Cause.UNREACHABLE, "has links in both directions",
                relaxed.bidirectional(wanted.bidirectional()).build()),
            new Stage(PathResult.Cause.AFFINITY, "meets the affinities", relaxed.affinity(wanted.affinity()).build()),
            new Stage(PathResult.Cause.ITINERARY, "meets the hops to include and exclude",
                relaxed.itinerary(wanted.itinerary()).build()),
            new Stage(PathResult.Cause.BANDWIDTH, "has " + wanted.bandwidth() + " bit/s free",
                relaxed.bandwidth(wanted.bandwidth()).build()),
            new Stage(PathResult.Cause.BOUND, "stays within " + describe(wanted.bounds()),
                withBounds(relaxed, wanted.bounds())));
        Constraints tried = null;
        for (Stage stage : stages) {
            if (!stage.constraints().equals(tried) && search(stage.constraints()).isEmpty()) {
                return new PathResult.NotFound(stage.cause(), "no path" + between + " " + stage.what());
            }
            tried = stage.constraints();
        }
        return new PathResult.NotFound(PathResult.Cause.SID_DEPTH,
            "no path" + between + " fits " + wanted.maxSids() + " SIDs");
    }

    private static Constraints withBounds(Constraints.Builder builder, Map<Measure, Long> bounds) {
        bounds.forEach(builder::bound);
        return builder.build();
    }

    private static String describe(Map<Measure, Long> bounds) {
        return bounds.entrySet().stream().map(bound -> bound.getKey().label() + " " + bound.getValue())
            .collect(Collectors.joining(" and "));
    }

    private record Stage(PathResult.Cause cause, String what, Constraints constraints) {
    }
}
