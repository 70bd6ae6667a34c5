/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.PathFinder;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

/** The searches against JGraphT and against brute force, on seeded networks. */
class PathFinderOracleTest {
    @Test
    void shortestPathsCostWhatJgraphtFinds() {
        var random = new Random(1);
        for (int round = 0; round < 200; round++) {
            var net = RandomNets.connected(random, 60, 50);
            net.links().forEach(link -> link.up = random.nextInt(8) > 0);
            var topology = net.build();
            var graph = new DirectedWeightedPseudograph<Integer, LinkRef>(LinkRef.class);
            IntStream.range(0, 60).forEach(graph::addVertex);
            IntStream.range(0, topology.links().size()).filter(topology::inService).forEach(link -> {
                graph.addEdge(topology.source(link), topology.destination(link), topology.link(link).ref());
                graph.setEdgeWeight(topology.link(link).ref(), topology.link(link).teMetric());
            });
            var result = PathFinder.find(new IgpRouting(topology),
                new Demand(0, 59, Constraints.builder(SetupType.SR_MPLS).strict(true).build(), link -> true));
            assertThat(result instanceof PathResult.Found found ? found.cost() : Double.POSITIVE_INFINITY)
                .isEqualTo(new DijkstraShortestPath<>(graph).getPathWeight(0, 59));
        }
    }

    /** Delays may be 0, and links are down one way, so that some nodes cannot be reached or left. */
    @Test
    void landmarksChangeNoPath() {
        var random = new Random(3);
        for (int round = 0; round < 60; round++) {
            var net = RandomNets.connected(random, 40, 40);
            net.links().forEach(link -> link.up = random.nextInt(5) > 0);
            var topology = net.build();
            var used = new IgpRouting(topology);
            var wanted = Constraints.builder(SetupType.SR_MPLS).strict(true).bandwidth(1)
                .objective(Measure.values()[round % Measure.values().length]).build();
            for (int search = 0; search < 10 * Landmarks.COST; search++) {
                int salt = random.nextInt(10);
                var demand = new Demand(random.nextInt(40), random.nextInt(40), wanted,
                    link -> Math.floorMod(link.id().hashCode(), 10) != salt);
                assertThat(PathFinder.find(used, demand)).isEqualTo(PathFinder.find(new IgpRouting(topology), demand));
            }
        }
    }

    @Test
    void constrainedPathsCostWhatBruteForceFindsAndTheirHopsLeadOverThem() {
        var random = new Random(2);
        int found = 0;
        for (int round = 0; round < 3000; round++) {
            var net = RandomNets.connected(random, 8, 6);
            net.links().forEach(link -> link.sid = random.nextInt(12) == 0 ? 0 : link.sid);
            net.node(1 + random.nextInt(8)).sid = 0;
            var topology = net.build();
            var constraints = randomConstraints(random);
            var igp = new IgpRouting(topology);
            var best = RandomNets.allPaths(topology, 0, 7).stream().filter(path -> meets(topology, path, constraints))
                .map(path -> sum(topology, path, TeLink::teMetric)).min(Long::compare);
            var result = PathFinder.find(igp, new Demand(0, 7, constraints, link -> true));
            if (result instanceof PathResult.Found path) {
                found++;
                assertThat(best).as("round %d", round).hasValue(path.cost());
                var resolution = HopResolver.resolve(igp, HopResolver.Bindings.NONE, 1, 0, 7, path.hops());
                assertThat(resolution.links()).isEqualTo(path.links());
                assertThat(PathCheck.ofPath(igp, constraints, path.links(), path.hops(), resolution, link -> true))
                    .isEmpty();
                assertThat(path.hops()).hasSize(fewestSids(topology,
                    path.links().stream().map(topology::indexOf).toList(), constraints.strict()));
            } else {
                assertThat(best).as("round %d", round).isEmpty();
            }
        }
        assertThat(found).isBetween(1000, 2900);
    }

    private static Constraints randomConstraints(Random random) {
        var builder = Constraints.builder(SetupType.SR_MPLS).strict(random.nextBoolean());
        if (random.nextBoolean()) {
            builder.bound(Measure.DELAY, 5 + random.nextInt(20));
        }
        if (random.nextBoolean()) {
            builder.maxSids(1 + random.nextInt(3));
        }
        if (random.nextInt(3) == 0) {
            builder.itinerary(new Itinerary(List.of(new Itinerary.Waypoint(
                new Place.NamedNode(Integer.toString(2 + random.nextInt(6))), false)), List.of(), List.of()));
        }
        return builder.build();
    }

    private static boolean meets(TeTopology topology, List<Integer> path, Constraints constraints) {
        return sum(topology, path, TeLink::delay) <= constraints.bounds().getOrDefault(Measure.DELAY, Long.MAX_VALUE)
            && fewestSids(topology, path, constraints.strict()) <= Math.min(constraints.maxSids(), 99)
            && constraints.itinerary().waypoints().stream().allMatch(waypoint -> path.stream().anyMatch(
                link -> waypoint.place().equals(new Place.NamedNode(topology.link(link).ref().destination()))));
    }

    /** 100 or more if it cannot be written. */
    private static int fewestSids(TeTopology topology, List<Integer> path, boolean strict) {
        int fewest = path.isEmpty() ? 0 : 100;
        for (int length = 1; length <= path.size(); length++) {
            if (length == 1 && topology.link(path.get(0)).adjacencySid().isPresent()
                    || !strict && prefixSidFollows(topology, path.subList(0, length))) {
                fewest = Math.min(fewest, 1 + fewestSids(topology, path.subList(length, path.size()), strict));
            }
        }
        return fewest;
    }

    private static boolean prefixSidFollows(TeTopology topology, List<Integer> part) {
        int end = topology.destination(part.get(part.size() - 1));
        return topology.node(end).prefixSid().isPresent()
            && RandomNets.allPaths(topology, topology.source(part.get(0)), end).stream().allMatch(other ->
                other.equals(part) || sum(topology, other, TeLink::igpMetric) > sum(topology, part, TeLink::igpMetric));
    }

    private static long sum(TeTopology topology, List<Integer> path, ToLongFunction<TeLink> metric) {
        return path.stream().map(topology::link).mapToLong(metric).sum();
    }
}
