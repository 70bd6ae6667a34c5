/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.path.search.Searches;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Bits;
import org.circuitpce.impl.util.EnumNames;

/** Says which terms of an order leave it no paths, how far they would have to be eased, and what is in the way. */
final class OrderDiagnosis {
    private static final long UNBOUNDED = Long.MAX_VALUE;

    private final Ted ted;
    private final TeTopology topology;
    private final CircuitDemands demands;
    private final GroupSearch search;
    private final CircuitSpec wanted;
    private final Optional<CircuitInstance> existing;

    OrderDiagnosis(Ted ted, CircuitDemands demands, GroupSearch search, CircuitSpec wanted,
        Optional<CircuitInstance> existing) {
        this.ted = ted;
        this.demands = demands;
        this.search = search;
        this.wanted = wanted;
        this.existing = existing;
        topology = ted.topology();
    }

    /** For an order that has just been searched for in vain. */
    String explain(PathResult.NotFound failure) {
        var terms = Stream.of(Term.values()).filter(this::isOrdered).toList();
        if (failure.cause() == PathResult.Cause.UNREACHABLE || failure.cause() == PathResult.Cause.GAVE_UP) {
            return failure.detail();
        }
        var eased = new EnumMap<>(Maps.toMap(Iterables.concat(terms, List.of(Term.PROTECTION)), Term::easiest));
        var bare = find(eased);
        if (bare.failure().isPresent()) {
            return bare.failure().orElseThrow().detail();
        }
        var each = terms.stream().flatMap(term -> describe(term, new EnumMap<>(Map.of(term, term.easiest()))).stream())
            .toList();
        if (!each.isEmpty()) {
            return "no paths meet its terms; ease " + String.join("; or ", each);
        }
        for (Term term : Lists.reverse(List.copyOf(eased.keySet()))) {
            eased.remove(term);
            if (find(eased).failure().isPresent()) {
                eased.put(term, term.easiest());
            }
        }
        return eased.isEmpty() ? failure.detail() : List.copyOf(eased.keySet()).stream().flatMap(term -> describe(term,
            eased).stream()).collect(Collectors.joining("; and ", "no paths meet its terms; ease ", ""));
    }

    private boolean isOrdered(Term term) {
        var route = wanted.route();
        return switch (term) {
            case BANDWIDTH -> wanted.bandwidth() > 0;
            case MAX_DELAY -> wanted.maxDelay().isPresent();
            case MSD -> leastMsd() != Integer.MAX_VALUE;
            case AFFINITIES -> !wanted.affinity().equals(Affinity.NONE);
            case EXCLUDE_NODE -> !route.excludedNodes().isEmpty();
            case EXCLUDE_LINK -> !route.excludedLinks().isEmpty();
            case EXCLUDE_SRLG -> !route.excludedSrlgs().isEmpty();
            case INCLUDE_NODE -> !route.includedNodes().isEmpty();
            case DIVERSE_FROM -> !demands.foreign(wanted).isEmpty();
            case WORKING_LINK -> wanted.protect() && !route.working().isEmpty();
            case PROTECT_LINK -> !route.protect().isEmpty();
            case DISJOINTNESS -> (wanted.protect() || isOrdered(Term.DIVERSE_FROM)) && !wanted.diversity()
                .equals(Diversity.LINK);
            case PROTECTION -> wanted.protect();
        };
    }

    /** Over any link of its head ends. */
    private int leastMsd() {
        return wanted.legs().stream().map(leg -> demands.oneWay(wanted, existing, leg)).flatMapToInt(demand ->
            demand.constraints().msd().at(topology, demand.head(), wanted.setupType())).min().orElseThrow();
    }

    /** Names the direction whose head end can impose the fewest SIDs on these paths. */
    private String msd(List<PathResult.Found> paths) {
        ToIntFunction<Map.Entry<Leg, List<LinkRef>>> limit = way ->
            demands.oneWay(wanted, existing, way.getKey()).constraints().along(topology, way.getValue()).maxSids();
        var way = ways(paths).min(Comparator.comparingInt(limit)).orElseThrow();
        var first = links(way.getValue()).findFirst().orElseThrow();
        return "it needs " + depth(paths) + " SIDs, and router " + ted.names().node(wanted.head(way.getKey()))
            + " takes " + limit.applyAsInt(way)
            + (first.sr().igp().msd(wanted.setupType()).isPresent() ? " over " + name(first) : "")
            + (wanted.extraLabels() > 0 ? " beside its extra-labels" : "")
            + Searches.whyNoTransit(ted.igp(), demands.oneWay(wanted, existing, way.getKey()).constraints(),
                ways(paths).map(Map.Entry::getValue).filter(links -> links.size() > limit.applyAsInt(way))
                .flatMap(List::stream).toList()).map(why -> " (" + why + ")").orElse("");
    }

    /** Searches with these values in the place of the ordered ones. A term that is no number is dropped. */
    private DisjointSearch.Outcome find(Map<Term, Long> eased) {
        var all = wanted.route();
        boolean nearer = eased.containsKey(Term.DISJOINTNESS);
        var route = new CircuitRoute(unless(eased, Term.WORKING_LINK, all.working()),
            unless(eased, Term.PROTECT_LINK, all.protect()), unless(eased, Term.INCLUDE_NODE,
            all.includedNodes()),
            unless(eased, Term.EXCLUDE_NODE, all.excludedNodes()), unless(eased, Term.EXCLUDE_LINK,
                all.excludedLinks()),
            unless(eased, Term.EXCLUDE_SRLG, all.excludedSrlgs()), all.diverseFrom());
        var spec = new CircuitSpec(wanted.name(), wanted.source(), wanted.destination(), wanted.color(),
            wanted.setupType(),
            eased.getOrDefault(Term.BANDWIDTH, wanted.bandwidth()), wanted.bidirectional(), wanted.protect()
                && !eased.containsKey(Term.PROTECTION), nearer ? Diversity.LINK : wanted.diversity(),
                Optional.ofNullable(eased.get(Term.MAX_DELAY)).or(wanted::maxDelay)
                .filter(limit -> limit != UNBOUNDED),
            eased.containsKey(Term.AFFINITIES) ? Affinity.NONE : wanted.affinity(), wanted.recomputation(), route,
                wanted.restoration(), wanted.extraLabels());
        var avoid = unless(eased, Term.DIVERSE_FROM, demands.foreign(spec).values().stream().flatMap(List::stream)
            .map(path -> nearer ? new DisjointSearch.Fixed(path.links(), path.diversity().asFarAsPossible()) : path)
            .toList());
        return search.find(spec.paths().stream().map(leg -> new DisjointSearch.Wanted(demands.of(spec, existing, leg)
            .with(old -> !eased.containsKey(Term.MSD) ? old
            : old.toBuilder().msd(Msd.IGNORED).maxSids(Ints.saturatedCast(eased.get(Term.MSD))).build()),
            avoid)).toList(), (one, other) -> Optional.of(nearer ? Diversity.LINK.asFarAsPossible()
                : wanted.diversity()));
    }

    private static <T> List<T> unless(Map<Term, Long> eased, Term term, List<T> values) {
        return eased.containsKey(term) ? List.of() : values;
    }

    /** Absent if there are no paths even so. A number is left at the best that can be had. */
    private Optional<String> describe(Term term, Map<Term, Long> eased) {
        var found = find(eased).paths();
        var route = wanted.route();
        return found.isEmpty() ? Optional.empty() : Optional.of(EnumNames.of(term) + ": " + switch (term) {
            case BANDWIDTH -> bandwidth(nearest(term, eased, found, wanted.bandwidth(), this::room));
            case MAX_DELAY -> delay(nearest(term, eased, found, wanted.maxDelay().orElseThrow(), this::delayOf));
            case MSD -> msd(nearest(term, eased, found, leastMsd(), this::depth));
            case AFFINITIES -> ways(found).flatMap(way -> links(way.getValue())).filter(link -> !wanted.affinity()
                .admits(link)).limit(1).map(link -> "it needs " + name(link) + ", with the groups 0x"
                + Integer.toHexString(link.adminGroups())).collect(Collectors.joining());
            case EXCLUDE_NODE -> needed(found, route.excludedNodes(), Place.NamedNode::new, id -> "node " + ted.names()
                .node(id));
            case EXCLUDE_LINK -> needed(found, route.excludedLinks(), Place.Cable::new, id -> "link " + ted.names()
                .link(id));
            case EXCLUDE_SRLG -> needed(found, route.excludedSrlgs(), Place.RiskGroup::new, id -> "SRLG " + id);
            case INCLUDE_NODE -> "the working path cannot pass " + String.join(", then ",
                Lists.transform(route.includedNodes(), ted.names()::node));
            case WORKING_LINK, PROTECT_LINK -> "these links leave no way for the other path";
            case DIVERSE_FROM -> "without that, " + clash(found).orElse("it meets another circuit");
            case DISJOINTNESS -> "at best " + clash(found).orElseGet(() -> "its paths share " + Joiner.on(" and ")
                .join(Diversity.allShared(topology, found.get(0).links(), Iterables.getLast(found).links())));
            case PROTECTION -> "one path can be had, but no second one apart from it" + Hops.missing(topology,
                IntStream.range(0, topology.links().size()).filter(topology::inService),
                demands.oneWay(wanted, existing, Leg.WORKING).constraints()).map(words -> " (" + words + ")")
                    .orElse("");
        });
    }

    private Optional<String> clash(List<PathResult.Found> paths) {
        return paths.stream().flatMap(path -> demands.clash(wanted, path.links(), any -> true).stream()).findFirst();
    }

    /** The paths that come nearest to the ordered value. Most steps find them at once, and every second one halves. */
    private List<PathResult.Found> nearest(Term term, Map<Term, Long> eased, List<PathResult.Found> found, long ordered,
            ToLongFunction<List<PathResult.Found>> value) {
        var best = found;
        long had = value.applyAsLong(best);
        long refused = ordered;
        int towards = term == Term.BANDWIDTH ? 1 : -1;
        for (boolean halving = false; (refused - had) * towards > 1; halving = !halving) {
            eased.put(term, halving ? (had + refused) / 2 : had + towards);
            var better = find(eased).paths();
            refused = better.isEmpty() ? eased.get(term) : refused;
            best = better.isEmpty() ? best : better;
            had = value.applyAsLong(best);
        }
        eased.put(term, term == Term.MAX_DELAY && had >= TeLink.UNKNOWN_DELAY ? UNBOUNDED : had);
        return best;
    }

    /** The links of each leg, in its own direction. */
    private Stream<Map.Entry<Leg, List<LinkRef>>> ways(List<PathResult.Found> paths) {
        return Streams.zip(wanted.paths().stream(), paths.stream().map(PathResult.Found::links), Map::entry)
            .flatMap(way -> !wanted.bidirectional() ? Stream.of(way)
            : Stream.of(way, Map.entry(way.getKey().opposite(), topology.mirror(way.getValue()).orElseThrow())));
    }

    private Stream<TeLink> links(List<LinkRef> path) {
        return path.stream().mapToInt(topology::indexOf).mapToObj(topology::link);
    }

    private String name(TeLink link) {
        return "link " + ted.names().link(link.id());
    }

    private Optional<TeLink> firstTooFull(List<PathResult.Found> paths, long bandwidth) {
        return ways(paths).flatMap(way -> links(way.getValue())
            .filter(demands.room(existing, way.getKey(), bandwidth).negate())).findFirst();
    }

    private long room(List<PathResult.Found> paths) {
        long most = 0;
        for (long step = Long.highestOneBit(wanted.bandwidth()); step > 0; step /= 2) {
            most += firstTooFull(paths, most + step).isEmpty() ? step : 0;
        }
        return most;
    }

    private String bandwidth(List<PathResult.Found> paths) {
        long most = room(paths);
        return "the most that can be had is " + Bits.text(most) + firstTooFull(paths, most + 1)
            .map(link -> link.statesCapacity() ? ", which is what " + name(link) + " has left"
            : ", as " + name(link) + " states no capacity (set its bandwidth, or default-link-bandwidth)").orElse("");
    }

    private long delayOf(List<PathResult.Found> paths) {
        return Measure.DELAY.along(slowest(paths), topology).orElseThrow();
    }

    private List<LinkRef> slowest(List<PathResult.Found> paths) {
        return ways(paths).map(Map.Entry::getValue).max(Comparator.comparingLong(links -> Measure.DELAY.along(links,
            topology).orElseThrow())).orElseThrow();
    }

    private String delay(List<PathResult.Found> paths) {
        var worst = links(slowest(paths)).max(Comparator.comparingLong(TeLink::delay)).orElseThrow();
        return !worst.statesDelay() ? "it needs " + name(worst) + ", which states no delay"
            : "the least that can be had is " + Measure.DELAY.text(delayOf(paths)) + ", of which " + name(worst)
            + " takes " + worst.delay();
    }

    private long depth(List<PathResult.Found> paths) {
        return paths.stream().mapToInt(path -> Hops.depth(path.hops(), topology)).max().orElseThrow();
    }

    private <T> String needed(List<PathResult.Found> paths, List<T> excluded, Function<T, Place> place, Function<T,
            String> words) {
        var links = ways(paths).flatMap(way -> way.getValue().stream()).map(topology::indexOf).toList();
        return excluded.stream().filter(id -> links.stream().anyMatch(link -> place.apply(id).isOn(topology, link)))
            .map(words).collect(Collectors.joining(" and ", "it needs ", ""));
    }

    /** What an order or its routers ask of the paths, in the order in which it is named. */
    private enum Term {
        BANDWIDTH, MAX_DELAY, MSD, AFFINITIES, EXCLUDE_NODE, EXCLUDE_LINK, EXCLUDE_SRLG, INCLUDE_NODE, WORKING_LINK,
            PROTECT_LINK, DIVERSE_FROM, DISJOINTNESS, PROTECTION;

        long easiest() {
            return this == BANDWIDTH ? 0 : UNBOUNDED;
        }
    }
}
