/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Limit;

/**
 * Finds paths for several demands that stay apart, at the least cost together. Two with the same ends go to
 * Suurballe's algorithm first. Where that is not enough (risk groups, bounds, other ends) the problem is NP-hard: each
 * clash is then tried both ways, one path or the other giving the resource up, cheapest first and within a limit.
 * {@link FewestShared} then takes those further apart that are to be.
 */
public final class DisjointSearch {
    private final IgpRouting igp;
    private final TeTopology topology;
    private final PathFinder finder;
    private final List<Wanted> wanted;
    private final Rules rules;
    private final boolean persistentOnly;
    private int searches;

    private DisjointSearch(IgpRouting igp, List<Wanted> wanted, Rules rules, boolean persistentOnly) {
        this.igp = igp;
        this.wanted = wanted.stream().map(each -> new Wanted(each.demand().on(igp.topology()), each.avoid())).toList();
        this.persistentOnly = persistentOnly;
        this.rules = rules;
        topology = igp.topology();
        finder = new PathFinder(igp);
    }

    public static Outcome find(IgpRouting igp, List<Wanted> wanted, Rules rules) {
        return wanted.stream().flatMap(each -> PathFinder.hopeless(each.demand()).stream()).findFirst()
            .map(Outcome::none).or(() -> overPersistentSids(igp, wanted, rules))
            .orElseGet(() -> new DisjointSearch(igp, wanted, rules, false).search());
    }

    private static Optional<Outcome> overPersistentSids(IgpRouting igp, List<Wanted> wanted, Rules rules) {
        return wanted.stream().noneMatch(each -> each.demand().prefersPersistentSids(igp.topology())) ? Optional.empty()
            : Optional.of(new DisjointSearch(igp, wanted, rules, true).search())
                .filter(outcome -> outcome.failure().isEmpty());
    }

    private Outcome search() {
        var root = new Attempt(wanted.stream().map(this::taken).toList(), new ArrayList<>(), Set.of(), 0);
        for (int i = 0; i < wanted.size(); i++) {
            var alone = best(i, root.banned().get(i));
            if (alone.isEmpty()) {
                return explainAlone(wanted.get(i));
            }
            root.paths().add(alone.orElseThrow());
        }
        boolean apart = clash(root.paths()).isEmpty();
        var further = new FewestShared(igp, this, wanted, rules);
        if (apart && further.shared(root.paths()).isEmpty()) {
            return Outcome.found(root.paths());
        }
        var byFlow = bySuurballe(root);
        var outcome = byFlow.orElseGet(() -> apart ? Outcome.found(root.paths()) : byClashes(root));
        // The flow has the fewest nodes in common, and knows nothing of risk groups.
        return outcome.failure().isPresent() || further.shared(outcome.paths()).stream()
            .allMatch(clash -> byFlow.isPresent() && clash.resource().kind() == Resource.Kind.NODE) ? outcome
            : Outcome.found(further.improve(root, outcome.paths()));
    }

    /** The links that the paths which stay where they are rule out. */
    private BitSet taken(Wanted each) {
        var ends = Set.of(topology.node(each.demand().head()).id(), topology.node(each.demand().tail()).id());
        var links = new BitSet();
        each.avoid().forEach(fixed -> fixed.diversity().resources(topology, fixed.links(), ends)
            .forEach(resource -> resource.markLinks(topology, links)));
        if (persistentOnly && each.demand().prefersPersistentSids(topology)) {
            IntStream.range(0, topology.links().size()).filter(link -> !each.demand().persists(topology, link))
                .forEach(links::set);
        }
        return links;
    }

    Optional<PathResult.Found> best(int index, BitSet banned) {
        searches++;
        return finder.best(wanted.get(index).demand(), link -> !banned.get(link));
    }

    /** Absent if its answer does not settle the matter. */
    private Optional<Outcome> bySuurballe(Attempt root) {
        var one = wanted.get(0).demand();
        var other = Iterables.getLast(wanted).demand();
        if (wanted.size() != 2 || rules.between(0, 1).isEmpty() || one.head() != other.head()
            || one.tail() != other.tail()
                || one.constraints().objective() != other.constraints().objective()) {
            return Optional.empty();
        }
        var usable = IntStream.range(0, 2).mapToObj(i -> wanted.get(i).demand().usable(topology)
            .and(link -> !root.banned().get(i).get(link))).toList();
        var pair = Suurballe.pair(topology, one.head(), one.tail(), one.constraints().objective(),
            usable.get(0).or(usable.get(1)), rules.between(0, 1).orElseThrow());
        if (pair.isEmpty()) {
            return Optional.of(notDisjoint());
        }
        return Stream.of(pair, Lists.reverse(pair)).map(paths -> IntStream.range(0, 2)
                .filter(i -> Arrays.stream(paths.get(i)).allMatch(usable.get(i)))
                .mapToObj(i -> finder.accept(paths.get(i), wanted.get(i).demand())).flatMap(Optional::stream).toList())
            .filter(paths -> paths.size() == 2 && clash(paths).isEmpty())
            .min(Comparator.comparingLong(paths -> paths.get(0).cost())).map(Outcome::found);
    }

    private Outcome byClashes(Attempt root) {
        var open = new PriorityQueue<>(Comparator.comparingLong(Attempt::cost).thenComparingInt(Attempt::serial));
        var seen = new HashSet<List<BitSet>>();
        for (var attempt = root; attempt != null; attempt = open.poll()) {
            var clash = clash(attempt.paths());
            if (clash.isEmpty()) {
                return Outcome.found(attempt.paths());
            }
            if (searches >= igp.limit(Limit.DISJOINT_SEARCHES)) {
                return makeDo(open, root);
            }
            open.addAll(givingUp(attempt, clash.orElseThrow(), seen::add));
        }
        return finder.gaveUp() ? gaveUp() : notDisjoint();
    }

    /** The attempts in which one of the paths that clash does without the resource. */
    List<Attempt> givingUp(Attempt attempt, Clash clash, Predicate<List<BitSet>> isNew) {
        var attempts = new ArrayList<Attempt>();
        for (int index : clash.between()) {
            var banned = new ArrayList<>(attempt.banned());
            banned.set(index, (BitSet) banned.get(index).clone());
            clash.resource().markLinks(topology, banned.get(index));
            var paths = new ArrayList<>(attempt.paths());
            if (isNew.test(banned)) {
                best(index, banned.get(index)).ifPresent(path -> {
                    paths.set(index, path);
                    attempts.add(new Attempt(banned, paths, attempt.tolerated(), searches));
                });
            }
        }
        return attempts;
    }

    int searches() {
        return searches;
    }

    /** At the limit, paths that are apart will do though they may not be the cheapest. */
    private Outcome makeDo(Collection<Attempt> open, Attempt root) {
        return open.stream().filter(attempt -> clash(attempt.paths()).isEmpty())
            .min(Comparator.comparingLong(Attempt::cost)).map(Attempt::paths).or(() -> oneAfterAnother(root))
            .map(Outcome::found).orElseGet(this::gaveUp);
    }

    private Optional<List<PathResult.Found>> oneAfterAnother(Attempt root) {
        var paths = new ArrayList<PathResult.Found>();
        for (int i = 0; i < wanted.size() && paths.size() == i; i++) {
            best(i, takenBeside(i, paths)).ifPresent(paths::add);
        }
        return paths.size() == root.paths().size() ? Optional.of(paths) : Optional.empty();
    }

    /** What is ruled out for one path if the others, as far as they are found, stay where they are. */
    BitSet takenBeside(int index, List<PathResult.Found> paths) {
        var avoid = new ArrayList<>(wanted.get(index).avoid());
        IntStream.range(0, paths.size()).filter(other -> other != index).forEach(other -> rules.between(Math.min(index,
            other), Math.max(index, other))
            .ifPresent(diversity -> avoid.add(new Fixed(paths.get(other).links(), diversity))));
        return taken(new Wanted(wanted.get(index).demand(), avoid));
    }

    Optional<Clash> clash(List<PathResult.Found> paths) {
        for (int one = 0; one < paths.size(); one++) {
            for (int other = one + 1; other < paths.size(); other++) {
                var between = List.of(one, other);
                var shared = rules.between(one, other).flatMap(diversity ->
                    diversity.shared(topology, paths.get(between.get(0)).links(), paths.get(between.get(1)).links()));
                if (shared.isPresent()) {
                    return shared.map(resource -> new Clash(between, resource));
                }
            }
        }
        return Optional.empty();
    }

    private Outcome explainAlone(Wanted each) {
        var alone = PathFinder.find(igp, each.demand());
        return alone instanceof PathResult.NotFound ? Outcome.none(alone) : notDisjoint();
    }

    private Outcome notDisjoint() {
        return Outcome.none(new PathResult.NotFound(PathResult.Cause.NOT_DISJOINT,
            "no " + strictest() + " paths meet the constraints"));
    }

    private Outcome gaveUp() {
        return Outcome.none(new PathResult.NotFound(PathResult.Cause.GAVE_UP,
            "the search for " + strictest() + " paths gave up after " + searches + " tries; some may exist"));
    }

    private Diversity strictest() {
        var amongWanted = IntStream.range(0, wanted.size()).boxed().flatMap(one -> IntStream.range(0, one)
            .mapToObj(other -> rules.between(other, one)).flatMap(Optional::stream));
        return Stream.concat(amongWanted, wanted.stream().flatMap(each -> each.avoid().stream()).map(Fixed::diversity))
            .reduce(Diversity.LINK, Diversity::and);
    }

    /** A demand, and the paths that it must keep away from and that stay where they are. */
    public record Wanted(Demand demand, List<Fixed> avoid) {
    }

    public record Fixed(List<LinkRef> links, Diversity diversity) {
    }

    /** How far apart two of the wanted paths must be, by their indexes, the lower first. */
    @FunctionalInterface
    public interface Rules {
        Optional<Diversity> between(int one, int other);
    }

    /** A path for each demand, or why there are none. */
    public record Outcome(List<PathResult.Found> paths, Optional<PathResult.NotFound> failure) {
        static Outcome found(List<PathResult.Found> paths) {
            return new Outcome(List.copyOf(paths), Optional.empty());
        }

        static Outcome none(PathResult failure) {
            return new Outcome(List.of(), Optional.of((PathResult.NotFound) failure));
        }
    }

    /** The best paths that keep off some links each, and what they are allowed to share. */
    record Attempt(List<BitSet> banned, List<PathResult.Found> paths, Set<Resource> tolerated, int serial) {
        long cost() {
            return paths.stream().mapToLong(PathResult.Found::cost).sum();
        }
    }

    /** A resource, and which of the wanted paths could give it up. */
    record Clash(List<Integer> between, Resource resource) {
    }
}
