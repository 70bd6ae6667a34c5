/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.ShortestPaths;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.PathFinder;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyAssembler;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.operator.input.JsonFile;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.input.NetworkReader;
import org.circuitpce.tools.input.SetupKind;

/** A network to measure on, and LSPs that lie on its shortest paths. */
public record Ground(NetworkFile file, TeTopology topology) {
    private static final int BANDWIDTHS = 10;
    private static final long MEGABIT = 1_000_000;
    /** For links that state none. It has room for all the LSPs of any scenario. */
    private static final String CAPACITY = "10T";

    public static Ground read(Path path) throws IOException {
        return read(path, new NetworkReader());
    }

    static Ground read(Path path, NetworkReader reader) throws IOException {
        var imported = reader.read(path).withBandwidth(ImportOptions.BANDWIDTH, CAPACITY);
        var file = NetworkFile.of(imported);
        var nodes = file.addresses().entrySet().stream().map(node -> new TeNode(node.getKey(), List.of(node.getValue()),
            true, OptionalInt.empty(), Optional.empty())).toList();
        var links = new ArrayList<TeLink>();
        for (JsonFile link : imported.network().items(ImportedNetwork.LINKS)) {
            var te = link.member("circuit-pce-topology:te");
            long metric = te.member("igp-metric").count();
            links.add(new TeLink(file.links().get(links.size()), true, metric, metric, 0, TeLink.UNLIMITED, 0, Set.of(),
                Addresses.parse(te.member("local-address").text()), Addresses.parse(te.member("remote-address").text()),
                OptionalInt.of((int) te.member("adjacency-sid").count()), OptionalInt.empty(), Optional.empty()));
        }
        return new Ground(file, TopologyAssembler.build(nodes, links, TeTopology.EMPTY, Limits.DEFAULT));
    }

    /** A square mesh with metrics from 10 to 99, the same on every run. */
    public static Ground generate(int nodes) throws IOException {
        int width = (int) Math.ceil(Math.sqrt(nodes));
        var metrics = new Random(nodes).ints(10, 100).iterator();
        var csv = new StringBuilder("source,target,metric\n");
        for (int node = 0; node < nodes; node++) {
            for (int next : node % width == width - 1 ? List.of(node + width) : List.of(node + 1, node + width)) {
                if (next < nodes) {
                    csv.append('n').append(node).append(",n").append(next).append(',').append(metrics.nextInt())
                        .append('\n');
                }
            }
        }
        var file = Files.createTempFile("mesh", ".csv");
        try {
            return read(Files.writeString(file, csv));
        } finally {
            Files.delete(file);
        }
    }

    public Optional<PathResult.Found> shortest(int head, int tail, Predicate<TeLink> usable) {
        return Optional.of(PathFinder.find(new IgpRouting(topology), new Demand(head, tail,
            Constraints.builder(SetupType.SR_MPLS).strict(true).bandwidth(1).build(), usable)))
            .filter(PathResult.Found.class::isInstance).map(PathResult.Found.class::cast);
    }

    /** Routers spread evenly over the nodes, each with LSPs of five hops. */
    List<LspPlan> fiveHopLsps(int routers, int each, LspStyle style) throws IOException {
        var plans = new ArrayList<LspPlan>();
        for (int router = 0; router < routers; router++) {
            int head = (int) ((long) router * topology.nodes().size() / routers);
            var near = ShortestPaths.from(topology, head, TeTopology.NONE, Measure.HOPS, link -> true);
            var paths = IntStream.range(0, topology.nodes().size()).filter(tail -> near.distance(tail) <= 5)
                .mapToObj(tail -> shortest(head, tail, link -> true)).flatMap(Optional::stream)
                .filter(path -> path.links().size() == 5).toList();
            if (paths.isEmpty()) {
                throw new IOException("no shortest path from " + topology.node(head).id() + " has five hops");
            }
            for (int number = 1; number <= each; number++) {
                plans.add(plan(number, paths.get(number % paths.size()), style));
            }
        }
        return plans;
    }

    LspPlan plan(int number, PathResult.Found path, LspStyle style) {
        var head = path.links().get(0).source();
        return new LspPlan(head + "-" + number, file.addresses().get(head),
            file.addresses().get(Iterables.getLast(path.links()).destination()), style,
            MEGABIT * (1 + number % BANDWIDTHS), SetupKind.SR_MPLS, LspGroups.NONE, path.hops());
    }
}
