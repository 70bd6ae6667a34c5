/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Dataplane;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.ShortestPaths;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Bits;
import org.circuitpce.impl.util.Limit;

/** Finds the cheapest path that meets a demand, or says which of its constraints cannot be met. */
public final class PathFinder {
    private final IgpRouting igp;
    private final TeTopology topology;
    private boolean gaveUp;

    PathFinder(IgpRouting igp) {
        this.igp = igp;
        topology = igp.topology();
    }

    public static PathResult find(IgpRouting igp, Demand wanted) {
        var demand = wanted.on(igp.topology());
        var finder = new PathFinder(igp);
        return hopeless(demand).or(() -> overPersistentSids(igp, demand)).or(() -> finder.best(demand, link -> true))
            .orElseGet(() -> finder.explain(demand));
    }

    private static Optional<PathResult.Found> overPersistentSids(IgpRouting igp, Demand demand) {
        return demand.prefersPersistentSids(igp.topology())
            ? new PathFinder(igp).best(demand, link -> demand.persists(igp.topology(), link)) : Optional.empty();
    }

    /** Why there is no need to search. */
    static Optional<PathResult> hopeless(Demand demand) {
        if (demand.head() == TeTopology.NONE) {
            return none(PathResult.Cause.UNKNOWN_SOURCE, "the source is not in the topology");
        }
        if (demand.tail() == TeTopology.NONE) {
            return none(PathResult.Cause.UNKNOWN_DESTINATION, "the destination is not in the topology");
        }
        if (demand.head() == demand.tail()) {
            return none(PathResult.Cause.UNREACHABLE, "the source is the destination");
        }
        return notComputed(demand.constraints())
            .or(() -> demand.back().flatMap(back -> notComputed(back.constraints())));
    }

    private static Optional<PathResult> notComputed(Constraints constraints) {
        if (constraints.algorithm() != 0) {
            return none(PathResult.Cause.SIDS, "paths of algorithm " + constraints.algorithm() + " are not computed");
        }
        return Dataplane.of(constraints.setupType()).isPresent() ? Optional.empty()
            : none(PathResult.Cause.SIDS, "paths of setup type " + constraints.setupType() + " are not computed");
    }

    private static Optional<PathResult> none(PathResult.Cause cause, String detail) {
        return Optional.of(new PathResult.NotFound(cause, detail));
    }

    /** The best path over the allowed links. */
    Optional<PathResult.Found> best(Demand demand, IntPredicate allowed) {
        var found = demand.constraints().itinerary().shunned().isEmpty() ? Optional.<PathResult.Found>empty()
            : search(demand.with(old -> old.toBuilder().itinerary(old.itinerary().shunning()).build()), allowed);
        return found.or(() -> search(demand, allowed));
    }

    /** Whether a search so far has stopped at its limit. */
    boolean gaveUp() {
        return gaveUp;
    }

    private Optional<PathResult.Found> search(Demand demand, IntPredicate allowed) {
        var usable = allowed.and(demand.usable(topology));
        var tree = ShortestPaths.between(igp, demand.head(), demand.tail(), demand.constraints().objective(), usable);
        if (tree.distance(demand.tail()) == ShortestPaths.UNREACHABLE) {
            return Optional.empty();
        }
        return accept(tree.pathTo(demand.tail()), demand).or(() -> demand.byMsd(topology).flatMap(each -> {
            var search = new BoundedSearch(igp, each, allowed.and(each.usable(topology)));
            var path = search.run();
            gaveUp |= search.gaveUp();
            return path.flatMap(links -> accept(links, demand)).stream();
        }).min(Comparator.comparingLong(PathResult.Found::cost)));
    }

    /** Checks what usable links must meet together, in each direction. */
    Optional<PathResult.Found> accept(int[] path, Demand demand) {
        var constraints = demand.constraints();
        boolean fits = constraints.bounds().entrySet().stream()
            .allMatch(bound -> sum(path, bound.getKey()) <= bound.getValue())
            && constraints.itinerary().isFollowedBy(topology, path)
            && demand.back().map(back -> accept(IntStream.range(0, path.length)
                .map(i -> topology.reverse(path[path.length - 1 - i])).toArray(), back).isPresent()).orElse(true);
        return fits ? HopEncoder.encode(igp, path, constraints.leavingBy(topology, path[0]))
            .map(hops -> new PathResult.Found(topology.refs(path), hops, sum(path, constraints.objective())))
            : Optional.empty();
    }

    private long sum(int[] path, Measure measure) {
        long total = 0;
        for (int link : path) {
            total += measure.of(topology.link(link));
        }
        return total;
    }

    /** Adds the constraints back one by one until no path is left. */
    private PathResult explain(Demand wanted) {
        var between = " from " + topology.nodeName(wanted.head()) + " to " + topology.nodeName(wanted.tail())
            + (wanted.back().isPresent() ? " and back" : "");
        if (gaveUp) {
            return new PathResult.NotFound(PathResult.Cause.GAVE_UP, "the search for a path" + between
                + " gave up after " + igp.limit(Limit.SEARCH_STEPS) + " steps");
        }
        IntPredicate connects = link -> topology.inService(link) && (wanted.back().isEmpty()
            || topology.reverse(link) != TeTopology.NONE && topology.inService(topology.reverse(link)));
        if (!reaches(wanted, connects)) {
            return new PathResult.NotFound(PathResult.Cause.UNREACHABLE, "no links in service lead" + between);
        }
        if (!reaches(wanted, connects.and(link -> topology.mayLeave(topology.source(link), wanted.head())))) {
            return new PathResult.NotFound(PathResult.Cause.UNREACHABLE, "every path" + between
                + " passes through an overloaded node");
        }
        var ways = wanted.ways().toList();
        var stages = List.of(PathResult.Cause.SIDS, PathResult.Cause.AFFINITY, PathResult.Cause.ITINERARY,
            PathResult.Cause.BANDWIDTH, PathResult.Cause.BOUND);
        List<Constraints> tried = List.of();
        for (PathResult.Cause stage : stages) {
            var relaxed = ways.stream().map(way -> upTo(stage, way)).toList();
            if (!relaxed.equals(tried) && search(wanted.with(way -> upTo(stage, way)), link -> true).isEmpty()) {
                return new PathResult.NotFound(stage, "no path" + between + " " + describe(stage, ways)
                    + (stage == PathResult.Cause.SIDS ? missingSids(wanted, connects) : ""));
            }
            tried = relaxed;
        }
        return new PathResult.NotFound(PathResult.Cause.SID_DEPTH, "no path" + between + " fits "
            + (wanted.byMsd(topology).count() > 1 ? "the MSD of its first link"
            : ways.stream().mapToInt(Constraints::maxSids).min().orElseThrow() + " SIDs")
            + (wanted.constraints().setupType() == SetupType.SRV6 && topology.sids().limitsSegmentsLeft()
            ? " and the Segments Left that its routers take" : "")
            + best(wanted.with(way -> upTo(PathResult.Cause.BOUND, way)), link -> true)
            .flatMap(path -> Searches.whyNoTransit(igp, wanted.constraints(), path.links())).map(why -> "; " + why)
            .orElse(""));
    }

    private boolean reaches(Demand wanted, IntPredicate usable) {
        return ShortestPaths.from(topology, wanted.head(), wanted.tail(), Measure.HOPS, usable).distance(wanted.tail())
            != ShortestPaths.UNREACHABLE;
    }

    /** On the path that would be the best if all links had theirs. */
    private String missingSids(Demand wanted, IntPredicate connects) {
        var path = ShortestPaths.from(topology, wanted.head(), wanted.tail(), wanted.constraints().objective(),
            connects.and(link -> topology.mayLeave(topology.source(link), wanted.head()))).pathTo(wanted.tail());
        return Hops.missing(topology, Arrays.stream(path)
            .flatMap(link -> wanted.back().isPresent() ? topology.bothWays(link) : IntStream.of(link)),
            wanted.constraints()).map(words -> ": " + words).orElse("");
    }

    /** The constraints of this stage and of those before it. */
    private static Constraints upTo(PathResult.Cause stage, Constraints all) {
        var kept = Constraints.builder(all.setupType()).objective(all.objective()).ipv6(all.ipv6()).strict(all.strict())
            .protection(all.protection()).msd(Msd.IGNORED);
        if (stage.compareTo(PathResult.Cause.AFFINITY) >= 0) {
            kept.affinity(all.affinity());
        }
        if (stage.compareTo(PathResult.Cause.ITINERARY) >= 0) {
            kept.itinerary(all.itinerary());
        }
        if (stage.compareTo(PathResult.Cause.BANDWIDTH) >= 0) {
            kept.bandwidth(all.bandwidth());
        }
        if (stage == PathResult.Cause.BOUND) {
            all.bounds().forEach(kept::bound);
        }
        return kept.build();
    }

    private static String describe(PathResult.Cause stage, List<Constraints> ways) {
        return switch (stage) {
            case SIDS -> "has the SIDs or addresses that are needed";
            case AFFINITY -> "meets the affinities";
            case ITINERARY -> "meets the hops to include and exclude";
            case BANDWIDTH -> "has " + Bits.text(ways.stream().mapToLong(Constraints::bandwidth).max().orElseThrow())
                + " of bandwidth free";
            default -> ways.stream().flatMap(way -> way.bounds().entrySet().stream())
                .map(bound -> bound.getKey().label() + " " + bound.getKey().text(bound.getValue())).distinct()
                .collect(Collectors.joining(" and ", "stays within ", ""));
        };
    }
}
