/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeTopology;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BhandariKDisjointShortestPaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pairs against brute force on small networks, and against JGraphT on larger and on real ones. */
class DisjointSearchOracleTest {
    private static final Path REAL = Path.of("../../shared/topologies");
    private static final long ONE_SHARED = 1_000_000;
    private static final Constraints STRICT = Constraints.builder(SetupType.SR_MPLS).strict(true).build();

    private static DisjointSearch.Outcome find(TeTopology topology, Diversity diversity, Demand... demands) {
        return DisjointSearch.find(new IgpRouting(topology),
            Stream.of(demands).map(demand -> new DisjointSearch.Wanted(demand, List.of())).toList(),
            (one, other) -> Optional.of(diversity));
    }

    private static Optional<Long> cost(DisjointSearch.Outcome outcome) {
        return outcome.paths().stream().map(PathResult.Found::cost).reduce(Long::sum);
    }

    @Test
    void pairsCostWhatBruteForceFinds() {
        var random = new Random(3);
        int found = 0;
        for (int round = 0; round < 3000; round++) {
            var net = RandomNets.connected(random, 7, 8);
            net.links().stream().filter(link -> link.from < link.to && random.nextInt(3) == 0).forEach(link -> {
                link.srlgs = Set.of((long) random.nextInt(4));
                net.link(link.to, link.from).srlgs = link.srlgs;
            });
            var topology = net.build();
            var diversity = List.of(Diversity.LINK, Diversity.NODE, Diversity.SRLG).get(round % 3);
            long bound = random.nextBoolean() ? 999 : 8 + random.nextInt(12);
            var constraints = STRICT.toBuilder().bound(Measure.DELAY, bound).build();
            int otherHead = random.nextInt(4) == 0 ? 1 : 0;
            var best = within(topology, 0, bound).flatMap(one -> within(topology, otherHead, bound)
                .filter(other -> Collections.disjoint(used(topology, one, diversity, otherHead),
                    used(topology, other, diversity, otherHead)))
                .map(other -> Stream.concat(one.stream(), other.stream())
                    .mapToLong(link -> topology.link(link).teMetric()).sum())).min(Long::compare);
            var outcome = find(topology, diversity, new Demand(0, 6, constraints, link -> true).bothWays(),
                new Demand(otherHead, 6, constraints, link -> true).bothWays());
            assertThat(cost(outcome)).as("round %d", round).isEqualTo(best);
            found += outcome.paths().size() / 2;
        }
        assertThat(found).isBetween(1000, 2800);
    }

    @Test
    void furthestPairsShareAndCostWhatBruteForceFinds() {
        var random = new Random(6);
        int sharing = 0;
        for (int round = 0; round < 1500; round++) {
            var net = RandomNets.connected(random, 7, 6);
            net.links().stream().filter(link -> link.from < link.to && random.nextBoolean()).forEach(link ->
                link.srlgs = net.link(link.to, link.from).srlgs = ImmutableSet.of((long) random.nextInt(5),
                    (long) random.nextInt(5)));
            var topology = net.build();
            var least = List.of(Diversity.LINK, Diversity.LINK, Diversity.NODE, Diversity.SRLG).get(round % 4);
            long bound = random.nextBoolean() ? 999 : 8 + random.nextInt(12);
            var demand = new Demand(0, 6, STRICT.toBuilder().bound(Measure.DELAY, bound).build(), link -> true)
                .bothWays();
            var best = within(topology, 0, bound).flatMap(one -> within(topology, 0, bound)
                .filter(other -> Collections.disjoint(used(topology, one, least, 0), used(topology, other, least, 0)))
                .map(other -> score(topology, one, other))).min(Long::compare);
            var found = find(topology, least.asFarAsPossible(), demand, demand).paths().stream()
                .map(path -> Lists.transform(path.links(), topology::indexOf)).toList();
            assertThat(found.stream().findFirst().map(first -> score(topology, first, found.get(1)))).as("round %d",
                round).isEqualTo(best);
            sharing += best.orElse(0L) > ONE_SHARED ? 1 : 0;
        }
        assertThat(sharing).isGreaterThan(100);
    }

    private static long score(TeTopology topology, List<Integer> one, List<Integer> other) {
        var all = Diversity.NODE.and(Diversity.SRLG);
        return ONE_SHARED * Sets.intersection(used(topology, one, all, 0), used(topology, other, all, 0)).size()
            + Stream.concat(one.stream(), other.stream()).mapToLong(link -> topology.link(link).teMetric()).sum();
    }

    /** The paths to node 6 whose delay is within the bound both ways. */
    private static Stream<List<Integer>> within(TeTopology topology, int head, long bound) {
        return RandomNets.allPaths(topology, head, 6).stream().filter(path ->
            path.stream().mapToLong(link -> topology.link(link).delay()).sum() <= bound
                && path.stream().map(link -> topology.link(link).ref()).mapToLong(ref ->
                    topology.link(topology.linkNamed(ref.destination() + "-" + ref.source())).delay()).sum() <= bound);
    }

    private static Set<Object> used(TeTopology topology, List<Integer> path, Diversity diversity, int otherHead) {
        var used = new HashSet<Object>();
        for (int link : path) {
            used.add(Set.of(topology.source(link), topology.destination(link)));
            used.addAll(diversity.srlgs() ? topology.link(link).srlgs() : Set.of());
            used.addAll(diversity.nodes() ? Set.of(topology.source(link)) : Set.of());
        }
        if (otherHead == 0) {
            used.remove(0);
        }
        return used;
    }

    @Test
    void pairsCostWhatJgraphtFinds() {
        var random = new Random(4);
        for (int round = 0; round < 50; round++) {
            compare(RandomNets.connected(random, 80, 60).build(), random, 6);
        }
    }

    @ParameterizedTest
    @CsvSource({"abilene.json, 15", "germany50.json, 88", "Kdl.gml, 899"})
    void pathsAndPairsOnRealNetworksCostWhatJgraphtFinds(String file, int edges) throws IOException {
        assumeTrue(Files.isDirectory(REAL), "No topologies in " + REAL);
        var random = new Random(5);
        var net = new Net();
        var edge = Pattern.compile("source\"?:? (\\d+),?\\s+\"?target\"?:? (\\d+)")
            .matcher(Files.readString(REAL.resolve(file)));
        assertThat(edge.results().peek(ends -> net.join(1 + Integer.parseInt(ends.group(1)),
            1 + Integer.parseInt(ends.group(2)), 1 + random.nextInt(100)))).hasSize(edges);
        net.links().forEach(link -> link.sid = 100_000 + link.to);
        var topology = net.build();
        assertThat(topology.rejections()).isEmpty();
        compare(topology, random, 60);
    }

    private static void compare(TeTopology topology, Random random, int pairs) {
        int nodes = topology.nodes().size();
        for (Diversity diversity : List.of(Diversity.LINK, Diversity.NODE)) {
            // Splitting each node into an entry and an exit turns node-disjoint into link-disjoint.
            int exit = diversity.nodes() ? nodes : 0;
            var graph = new DefaultDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            IntStream.range(0, nodes + exit).forEach(graph::addVertex);
            IntStream.range(0, exit).forEach(node -> graph.setEdgeWeight(graph.addEdge(node, node + exit), 0));
            for (int link = 0; link < topology.links().size(); link++) {
                // JGraphT turns edges round, so one that has an opposite needs a vertex of its own.
                int middle = -1 - link;
                graph.addVertex(middle);
                graph.setEdgeWeight(graph.addEdge(topology.source(link) + exit, middle), 0);
                graph.setEdgeWeight(graph.addEdge(middle, topology.destination(link)), topology.link(link).teMetric());
            }
            for (int i = 0; i < pairs; i++) {
                int head = random.nextInt(nodes);
                int tail = (head + 1 + random.nextInt(nodes - 1)) % nodes;
                var demand = new Demand(head, tail, STRICT, link -> true);
                assertThat(cost(find(topology, diversity, demand)))
                    .hasValue((long) new DijkstraShortestPath<>(graph).getPathWeight(head + exit, tail));
                var pair = new BhandariKDisjointShortestPaths<>(graph).getPaths(head + exit, tail, 2);
                assertThat(cost(find(topology, diversity, demand, demand))).isEqualTo(pair.size() < 2 ? Optional.empty()
                    : Optional.of((long) pair.stream().mapToDouble(GraphPath::getWeight).sum()));
            }
        }
    }

    @Test
    void searchThatReachesItsLimitSaysSo() {
        // Each of many parallel ways shares a risk with each other, which only trying them shows.
        var net = new Net();
        for (int way = 3; way < 30; way++) {
            final long mine = way;
            net.join(1, way, 1).join(way, 2, 1).link(1, way).srlgs = LongStream.range(3, 30)
                .mapToObj(other -> 100 * Math.min(mine, other) + Math.max(mine, other)).collect(Collectors.toSet());
        }
        var topology = net.build();
        var demand = new Demand(topology.nodeNamed("1"), topology.nodeNamed("2"), STRICT, link -> true);
        assertThat(find(topology, Diversity.SRLG, demand, demand).failure().orElseThrow().detail()).contains("gave up");
    }
}
