/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.path.search.DisjointSearch.Attempt;
import org.circuitpce.impl.path.search.DisjointSearch.Clash;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Limit;

/**
 * Takes paths that are as far apart as they must be further apart: to the fewest nodes and SRLGs in common, and then to
 * the least cost. What two share is given up by the one, by the other or by neither, and the attempts are taken best
 * first. That is exact unless it reaches its limit; a greedy pass before it leaves a good answer for that case.
 */
final class FewestShared {
    private static final Comparator<Attempt> BETTER = Comparator
        .<Attempt>comparingInt(attempt -> attempt.tolerated().size()).thenComparingLong(Attempt::cost);

    private final TeTopology topology;
    private final DisjointSearch search;
    private final List<DisjointSearch.Wanted> wanted;
    private final DisjointSearch.Rules rules;
    private final int maxSearches;

    FewestShared(IgpRouting igp, DisjointSearch search, List<DisjointSearch.Wanted> wanted,
        DisjointSearch.Rules rules) {
        this.search = search;
        this.wanted = wanted;
        this.rules = rules;
        topology = igp.topology();
        // A search may look at every link, and a mere wish must not hold up a large network.
        maxSearches = Math.min(igp.limit(Limit.DISJOINT_SEARCHES), igp.limit(Limit.SEARCH_STEPS) / Math.max(1,
            topology.links().size()));
    }

    /** The SRLGs, and then the nodes, that paths share and had better not. */
    List<Clash> shared(List<PathResult.Found> paths) {
        return shared(topology, wanted, rules, paths);
    }

    static List<Clash> shared(TeTopology topology, List<DisjointSearch.Wanted> wanted, DisjointSearch.Rules rules,
            List<PathResult.Found> paths) {
        var clashes = new ArrayList<Clash>();
        for (int one = 0; one < paths.size(); one++) {
            var links = paths.get(one).links();
            for (var fixed : wanted.get(one).avoid()) {
                add(topology, clashes, List.of(one), fixed.diversity(), links, fixed.links());
            }
            for (int other = one + 1; other < paths.size(); other++) {
                add(topology, clashes, List.of(one, other), rules.between(one, other).orElse(Diversity.LINK), links,
                    paths.get(other).links());
            }
        }
        clashes.sort(Comparator.comparing(clash -> clash.resource().kind() == Resource.Kind.NODE));
        return clashes;
    }

    private static void add(TeTopology topology, List<Clash> clashes, List<Integer> between, Diversity diversity,
        List<LinkRef> one,
            List<LinkRef> other) {
        if (diversity.furthest()) {
            Diversity.allShared(topology, one, other).stream().filter(resource -> resource.kind() == Resource.Kind.NODE
                && !diversity.nodes()
                || resource.kind() == Resource.Kind.SRLG && !diversity.srlgs()).forEach(resource ->
                clashes.add(new Clash(between, resource)));
        }
    }

    /** The root has each path's best by itself. */
    List<PathResult.Found> improve(Attempt root, List<PathResult.Found> apart) {
        int last = search.searches() + maxSearches;
        var best = Stream.concat(Stream.of(apart), IntStream.range(0, apart.size()).mapToObj(index -> greedily(index,
            apart, root))).map(this::asAttempt).min(BETTER).orElseThrow();
        var unavoidable = shared(best.paths()).stream()
            .filter(clash -> search.givingUp(root, clash, any -> true).isEmpty())
            .map(Clash::resource).collect(Collectors.toSet());
        var open = new PriorityQueue<>(BETTER.thenComparingInt(Attempt::serial));
        var seen = new HashSet<Object>();
        for (var attempt = tolerating(root, unavoidable); attempt != null && BETTER.compare(attempt, best) < 0
                && search.searches() < last; attempt = open.poll()) {
            var tolerated = attempt.tolerated();
            var wish = shared(attempt.paths()).stream()
                .filter(clash -> !tolerated.contains(clash.resource())).findFirst();
            var clash = wish.isPresent() ? wish : search.clash(attempt.paths());
            if (clash.isEmpty()) {
                return attempt.paths();
            }
            open.addAll(search.givingUp(attempt, clash.orElseThrow(), banned -> seen.add(List.of(banned, tolerated))));
            if (wish.isPresent()) {
                open.add(tolerating(attempt, Set.of(wish.orElseThrow().resource())));
            }
        }
        return best.paths();
    }

    /** One path gives up what it can, while the others stay. */
    private List<PathResult.Found> greedily(int index, List<PathResult.Found> apart, Attempt root) {
        var banned = new ArrayList<>(root.banned());
        banned.set(index, search.takenBeside(index, apart));
        var attempt = new Attempt(banned, apart, Set.of(), 0);
        var tried = new HashSet<Resource>();
        while (true) {
            var next = shared(attempt.paths()).stream().filter(clash -> clash.between().contains(index))
                .map(Clash::resource).filter(tried::add).findFirst();
            if (next.isEmpty()) {
                return attempt.paths();
            }
            attempt = Iterables.getFirst(search.givingUp(attempt, new Clash(List.of(index), next.orElseThrow()),
                any -> true), attempt);
        }
    }

    private Attempt asAttempt(List<PathResult.Found> paths) {
        return new Attempt(List.of(), paths, shared(paths).stream().map(Clash::resource).collect(Collectors.toSet()),
            0);
    }

    private static Attempt tolerating(Attempt attempt, Set<Resource> more) {
        return new Attempt(attempt.banned(), attempt.paths(), Sets.union(attempt.tolerated(), more).immutableCopy(),
            attempt.serial());
    }
}
