/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multisets;
import com.google.gson.Gson;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.tools.simulator.Trace;

/** Protected, bidirectional circuits between random nodes that have two disjoint paths, the same on every run. */
record ProtectedCircuits(Ground ground, List<List<String>> ends) {
    private static final int LSPS_EACH = 4;
    private static final int MAX_TRIES_EACH = 200;

    static ProtectedCircuits on(Ground ground, int count) throws IOException {
        var bridges = ground.file().links().stream()
            .filter(link -> !connects(ground, link.source(), link.destination(), Set.of(link)))
            .collect(Collectors.toSet());
        var nodes = List.copyOf(ground.file().addresses().keySet());
        var numbers = new Random(1).ints(0, nodes.size()).iterator();
        var ends = Stream.generate(() -> List.of(nodes.get(numbers.nextInt()), nodes.get(numbers.nextInt())))
            .limit((long) count * MAX_TRIES_EACH).filter(pair -> connects(ground, pair.get(0), pair.get(1), bridges))
            .limit(count).toList();
        Scenario.require(ends.size() == count, "too few nodes of the network have two disjoint paths between them");
        return new ProtectedCircuits(ground, ends);
    }

    private static boolean connects(Ground ground, String head, String tail, Set<LinkRef> without) {
        return ground.shortest(ground.topology().nodeNamed(head), ground.topology().nodeNamed(tail),
            link -> !without.contains(link.ref())).isPresent();
    }

    int lsps() {
        return LSPS_EACH * ends.size();
    }

    String orders() {
        return new Gson().toJson(Map.of("circuit-pce:pce", Map.of("circuit", IntStream.range(0, ends.size())
            .mapToObj(i -> Map.of("name", "c" + i, "source", ends.get(i).get(0), "destination", ends.get(i).get(1),
                "color", i + 1, "bandwidth", "1000000", "protection", "one-to-one")).toList())));
    }

    /** The one with the most paths, of those where most can be repaired. */
    LinkRef busiestLink(List<Trace> paths) throws IOException {
        var use = paths.stream().flatMap(path -> path.links().stream()).sorted(Comparator.comparing(LinkRef::id))
            .collect(ImmutableMultiset.toImmutableMultiset());
        return Multisets.copyHighestCountFirst(use).elementSet().stream()
            .filter(link -> 2 * repairable(paths, link).size() > crossing(paths, link).size()).findFirst()
            .orElseThrow(() -> new IOException("no link of the network has a way round for most of its paths"));
    }

    /** In either direction. */
    List<Trace> crossing(List<Trace> paths, LinkRef link) {
        var both = bothWays(List.of(link));
        return paths.stream().filter(path -> !Collections.disjoint(both, path.links())).toList();
    }

    /** Those that cross the link, and have a way round it that stays off their circuit's other path. */
    List<Trace> repairable(List<Trace> paths, LinkRef link) {
        var byEnd = Multimaps.index(paths, ProtectedCircuits::circuitEnd);
        return crossing(paths, link).stream().filter(path -> connects(ground, path.head(),
            Iterables.getLast(path.links()).destination(), bothWays(Stream.concat(Stream.of(link),
                byEnd.get(circuitEnd(path)).stream().filter(other -> !other.equals(path))
                    .flatMap(other -> other.links().stream())).toList()))).toList();
    }

    private static List<String> circuitEnd(Trace path) {
        return List.of(path.head(), path.lsp().substring(0, path.lsp().indexOf('.')));
    }

    private Set<LinkRef> bothWays(List<LinkRef> links) {
        return links.stream().flatMap(link -> Stream.concat(Stream.of(link),
            ground.topology().mirror(List.of(link)).stream().flatMap(List::stream))).collect(Collectors.toSet());
    }
}
