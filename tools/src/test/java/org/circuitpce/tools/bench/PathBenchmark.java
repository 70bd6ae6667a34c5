/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.PathFinder;
import org.circuitpce.impl.ted.TeLink;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedMultigraph;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One path between random nodes, with one link in twenty too full for it. JGraphT gets a graph from which those were
 * taken out beforehand; ours tests each link as it goes, and writes the SIDs as well.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class PathBenchmark {
    private static final Constraints WANTED = Constraints.builder(SetupType.SR_MPLS).strict(true).bandwidth(1).build();
    private static final Predicate<TeLink> HAS_ROOM = link -> link.adjacencySid().orElseThrow() % 20 != 0;

    /** A file, or the number of nodes of a generated mesh. */
    @Param("10000")
    public String network;

    private final Graph<Integer, DefaultWeightedEdge> graph = new DirectedWeightedMultigraph<>(
        DefaultWeightedEdge.class);
    private final List<Demand> demands = new ArrayList<>();
    private IgpRouting igp;
    private int next;

    @Setup
    public void prepare() throws IOException {
        var topology = (network.matches("\\d+") ? Ground.generate(Integer.parseInt(network))
            : Ground.read(Path.of(network))).topology();
        igp = new IgpRouting(topology);
        IntStream.range(0, topology.nodes().size()).forEach(graph::addVertex);
        IntStream.range(0, topology.links().size()).filter(link -> HAS_ROOM.test(topology.link(link)))
            .forEach(link -> graph.setEdgeWeight(graph.addEdge(topology.source(link), topology.destination(link)),
                topology.link(link).teMetric()));
        var nodes = new Random(2).ints(0, topology.nodes().size()).iterator();
        while (demands.size() < 256) {
            var demand = new Demand(nodes.nextInt(), nodes.nextInt(), WANTED, HAS_ROOM);
            if (PathFinder.find(igp, demand) instanceof PathResult.Found found) {
                assertThat((double) found.cost())
                    .isEqualTo(new DijkstraShortestPath<>(graph).getPathWeight(demand.head(), demand.tail()));
                demands.add(demand);
            }
        }
    }

    @Benchmark
    public PathResult ours() {
        return PathFinder.find(igp, demands.get(next++ % demands.size()));
    }

    /** As the first few searches after a change of the topology, which have no landmarks. */
    @Benchmark
    public PathResult oursAfterAChange() {
        return PathFinder.find(new IgpRouting(igp.topology()), demands.get(next++ % demands.size()));
    }

    @Benchmark
    public GraphPath<Integer, DefaultWeightedEdge> jgrapht() {
        var demand = demands.get(next++ % demands.size());
        return new DijkstraShortestPath<>(graph).getPath(demand.head(), demand.tail());
    }
}
