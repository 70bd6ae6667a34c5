/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;

/**
 * LSPs between random nodes, some of which cross one link. Each of those has a way round.
 *
 * @param across every second one is permanent. Their routers have no other LSPs, so they can come and go alone
 */
record Crossing(String link, List<LspPlan> across, List<LspPlan> beside) {
    private static final int SAMPLE = 2000;
    private static final int MAX_TRIES_PER_LSP = 200;

    static Crossing on(Ground ground, int across, int beside, LspStyle movable) throws IOException {
        int nodes = ground.topology().nodes().size();
        var numbers = new Random(1).ints(0, nodes).iterator();
        IntFunction<Optional<PathResult.Found>> fromParity = parity ->
            ground.shortest(numbers.nextInt() % (nodes - nodes % 2) / 2 * 2 + parity, numbers.nextInt(), any -> true);
        var use = IntStream.range(0, SAMPLE).mapToObj(i -> fromParity.apply(0)).flatMap(Optional::stream)
            .flatMap(path -> path.links().stream()).collect(ImmutableMultiset.toImmutableMultiset());
        var busiest = Multisets.copyHighestCountFirst(use).elementSet().stream().filter(ref ->
            ground.shortest(ground.topology().nodeNamed(ref.source()), ground.topology().nodeNamed(ref.destination()),
                other -> !other.ref().equals(ref)).isPresent()).findFirst()
            .orElseThrow(() -> new IOException("no link of the network has a way round"));
        return new Crossing(busiest.id(),
            plans(ground, across, movable, () -> fromParity.apply(0).filter(path -> path.links().contains(busiest))),
            plans(ground, beside, movable, () -> fromParity.apply(1).filter(path -> !path.links().contains(busiest))));
    }

    /** All from one corner of a square to the opposite one. */
    static Crossing ofSquare(Ground square, int across) throws IOException {
        var path = square.shortest(square.topology().nodeNamed("n0"), square.topology().nodeNamed("n3"), any -> true);
        return new Crossing(path.orElseThrow().links().get(1).id(), plans(square, across, LspStyle.PLAIN, () -> path),
            List.of());
    }

    private static List<LspPlan> plans(Ground ground, int count, LspStyle movable,
            Supplier<Optional<PathResult.Found>> paths) throws IOException {
        var plans = new ArrayList<LspPlan>();
        Stream.generate(paths).limit((long) count * MAX_TRIES_PER_LSP).flatMap(Optional::stream).limit(count)
            .forEachOrdered(path -> plans.add(ground.plan(plans.size(), path,
                plans.size() % 2 == 0 ? LspStyle.PERMANENT : movable)));
        if (plans.size() < count) {
            throw new IOException("the network has too few paths that cross a link, or that do not");
        }
        return plans;
    }

    int permanent() {
        return (across.size() + 1) / 2;
    }

    int movable() {
        return across.size() / 2;
    }
}
