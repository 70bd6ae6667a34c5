/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.Net;
import org.junit.jupiter.api.Test;

/** Brute force over all paths and all ways to write them, on seeded networks where few routers can hold a policy. */
class TransitOracleTest {
    private static final int NODES = 14;
    private static final int TAIL = 8;

    @Test
    void circuitGetsTheCheapestPathThatFitsOrElseTheCheapestThatCanBeShortened() {
        var outcomes = HashMultiset.<String>create();
        for (int seed = 0; seed < 150; seed++) {
            var random = new Random(seed);
            var net = TransitBench.ring(NODES);
            IntStream.range(0, 3).forEach(any -> {
                int one = 1 + random.nextInt(NODES - 4);
                net.join(one, one + 2 + random.nextInt(3), 10);
            });
            net.links().stream().filter(link -> link.from < link.to).forEach(link ->
                link.igp = net.link(link.to, link.from).igp = 1 + random.nextInt(1000));
            net.nodes().forEach(node -> node.msd = 2 + random.nextInt(3));
            var bench = new TransitBench(net, 10, IntStream.rangeClosed(2, NODES)
                .filter(node -> node != TAIL && random.nextInt(5) < 3).boxed().toArray(Integer[]::new));
            boolean bothWays = random.nextBoolean();
            bench.order("c", 1, TAIL, order -> order.bidirectional = bothWays);

            var paths = paths(net, List.of(1)).sorted(Comparator.comparingLong(path -> cost(net, path))).toList();
            var direct = best(paths, bothWays, path -> path.size() - 1 <= net.node(path.get(0)).msd);
            var expected = direct.or(() -> best(paths, bothWays, path ->
                reaches(bench, path, 1, net.node(path.get(0)).msd - 1)));
            assertThat(Optional.ofNullable(bench.services().get("c.working")).map(path -> cost(net, path)))
                .as("seed %d", seed).isEqualTo(expected.map(path -> cost(net, path)));
            assertThat(bench.holders().isEmpty()).as("seed %d", seed).isEqualTo(direct.equals(expected));
            outcomes.add(direct.isPresent() ? "direct" : expected.isEmpty() ? "none"
                : expected.orElseThrow().equals(paths.get(0)) ? "shortest" : "detour");
        }
        assertThat(outcomes.entrySet()).hasSize(4).allMatch(outcome -> outcome.getCount() >= 5);
    }

    private static Optional<List<Integer>> best(List<List<Integer>> paths, boolean bothWays,
            Predicate<List<Integer>> fits) {
        return paths.stream().filter(path -> fits.test(path) && (!bothWays || fits.test(Lists.reverse(path))))
            .findFirst();
    }

    /** Whether so many more labels of the head end lead from this place to the end. */
    private static boolean reaches(TransitBench bench, List<Integer> path, int at, int labels) {
        return at == path.size() - 1 || labels > 0
            && (reaches(bench, path, at + 1, labels - 1) || reachesByPolicy(bench, path, at, labels - 1));
    }

    private static boolean reachesByPolicy(TransitBench bench, List<Integer> path, int at, int labels) {
        int msd = bench.routers.containsKey(path.get(at)) ? bench.lab.net.node(path.get(at)).msd : 0;
        return IntStream.rangeClosed(1, Math.min(msd, path.size() - 1 - at)).anyMatch(links ->
            reaches(bench, path, at + links, labels) || links < msd && reachesByPolicy(bench, path, at + links,
                labels));
    }

    private static Stream<List<Integer>> paths(Net net, List<Integer> begun) {
        int at = Iterables.getLast(begun);
        return at == TAIL ? Stream.of(begun) : net.links().stream().filter(link -> link.from == at
            && !begun.contains(link.to))
            .flatMap(link -> paths(net, Stream.concat(begun.stream(), Stream.of(link.to)).toList()));
    }

    private static long cost(Net net, List<Integer> path) {
        return IntStream.range(1, path.size()).mapToLong(i -> net.link(path.get(i - 1), path.get(i)).igp).sum();
    }
}
