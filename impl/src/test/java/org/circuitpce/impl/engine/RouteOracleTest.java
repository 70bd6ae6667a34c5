/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.RandomNets;
import org.circuitpce.impl.ted.Net;
import org.junit.jupiter.api.Test;

/** The paths that routers are sent for random routes, against every choice of paths that there is. */
class RouteOracleTest {
    private static final int NODES = 7;

    private final Random random = new Random(15);

    @Test
    void circuitsGetTheBestPathsThatMeetTheirRoutesOrFail() {
        int built = 0;
        int rounds = Integer.getInteger("rounds", 400);
        for (int round = 0; round < rounds; round++) {
            final var trial = new Trial();
            var other = new Order();
            other.name = "other";
            other.destination = NODES;
            other.bandwidth = 0;
            trial.order(other);
            var order = trial.anyOrder();
            var taken = trial.sent("other.working");
            var choices = trial.choices(order, taken);
            trial.order(other, order);
            var state = trial.lab.sink.circuits.get("c");
            assertThat(state.status()).as("round %d: %s %s", round, order.spec(), state.detail())
                .isEqualTo(choices.isEmpty() ? CircuitState.Status.FAILED : CircuitState.Status.UP);
            if (!choices.isEmpty()) {
                var sent = order.spec().paths().stream().map(leg -> trial.sent("c." + leg.label())).toList();
                assertThat(choices).as("round %d", round).contains(sent);
                var best = Collections.min(choices, Comparator.comparing(RouteOracleTest::shared)
                    .thenComparing(RouteOracleTest::cost));
                assertThat(List.of(shared(sent), cost(sent))).as("round %d: %s", round, order.spec())
                    .containsExactly(shared(best), cost(best));
                built++;
            }
        }
        assertThat(built).isBetween(rounds / 5, rounds * 4 / 5);
    }

        /** How many SRLGs and inner nodes both paths of a pair have. */
    private static long shared(List<List<Net.LinkSpec>> paths) {
        var risks = paths.stream().flatMap(path -> path.stream().flatMap(link -> Stream.concat(link.srlgs.stream()
            .map(srlg -> "SRLG " + srlg), Stream.of(link.to).filter(node -> node != NODES))).distinct()).toList();
        return risks.size() - risks.stream().distinct().count();
    }

    private static long cost(List<List<Net.LinkSpec>> paths) {
        return paths.stream().flatMap(List::stream).mapToLong(link -> link.te).sum();
    }

    /** One network, with a router at each end. */
    private final class Trial {
        final Net net = RandomNets.connected(random, NODES, 10);
        final Lab lab = new Lab(net);
        final List<CircuitEnd> ends;
        final List<List<Net.LinkSpec>> all;
        Set<String> closed = Set.of();

        Trial() {
            net.links().stream().filter(link -> link.from < link.to && random.nextInt(3) == 0).forEach(link ->
                link.srlgs = net.link(link.to, link.from).srlgs = Set.of((long) random.nextInt(5)));
            lab.load();
            ends = List.of(new CircuitEnd(lab, 1).connect(), new CircuitEnd(lab, NODES).connect());
            lab.pass(Duration.ofSeconds(1));
            var topology = net.build();
            all = RandomNets.allPaths(topology, 0, NODES - 1).stream().map(path -> path.stream()
                .map(link -> net.link(topology.source(link) + 1, topology.destination(link) + 1)).toList()).toList();
        }

        void order(Order... orders) {
            lab.order(Stream.of(orders).map(Order::spec).toArray(CircuitSpec[]::new));
            while (ends.get(0).answer() | ends.get(1).answer()) {
                lab.settle();
            }
        }

        List<Net.LinkSpec> sent(String name) {
            return ends.get(0).labels(name).stream().map(label -> net.link(label / 100 % 10, label % 100)).toList();
        }

        private <T> List<T> some(int oneIn, int most, Supplier<T> any) {
            return random.nextInt(oneIn) > 0 ? List.of()
                : Stream.generate(any).limit(1 + random.nextInt(most)).distinct().toList();
        }

        private List<String> anyPath() {
            return random.nextInt(6) > 0 ? List.of() : ids(all.get(random.nextInt(all.size())));
        }

        private static List<String> ids(List<Net.LinkSpec> path) {
            return path.stream().map(link -> link.id).toList();
        }

        Order anyOrder() {
            final Supplier<String> node = () -> Integer.toString(2 + random.nextInt(NODES - 2));
            final Supplier<String> link = () -> Iterables.get(net.links(), random.nextInt(net.links().size())).id;
            var order = new Order();
            order.destination = NODES;
            order.color = 7;
            order.bidirectional = random.nextBoolean();
            order.protect = random.nextBoolean();
            order.diversity = List.of(Diversity.LINK, Diversity.NODE, Diversity.SRLG).get(random.nextInt(3));
            order.working = anyPath();
            order.protectLinks = order.protect ? anyPath() : List.of();
            order.includedNodes = some(2, 2, node);
            order.excludedNodes = some(4, 1, node);
            order.excludedLinks = some(3, 2, link);
            order.excludedSrlgs = some(4, 1, () -> (long) random.nextInt(5));
            order.diverseFrom = some(4, 1, () -> "other");
            closed = Set.copyOf(some(4, 1, link));
            lab.maintain(new Maintenance("m", closed, Set.of()));
            return order;
        }

        /** Every working path, or pair of working and protect, that the order allows. */
        List<List<List<Net.LinkSpec>>> choices(Order order, List<Net.LinkSpec> taken) {
            var usable = all.stream().filter(path -> path.stream().noneMatch(link -> isBarred(order, link))
                && (order.diverseFrom.isEmpty() || areApart(order, path, taken))).toList();
            var working = usable.stream().filter(path -> (order.working.isEmpty() || order.working.equals(ids(path)))
                && path.stream().map(link -> Integer.toString(link.to)).filter(order.includedNodes::contains).toList()
                    .equals(order.includedNodes));
            return !order.protect ? working.map(List::of).toList() : working.flatMap(one -> usable.stream()
                .filter(other -> (order.protectLinks.isEmpty() || order.protectLinks.equals(ids(other)))
                    && areApart(order, one, other)).map(other -> List.of(one, other))).toList();
        }

        private boolean isBarred(Order order, Net.LinkSpec link) {
            return order.excludedNodes.contains(Integer.toString(link.to))
                || !Collections.disjoint(order.excludedSrlgs, link.srlgs)
                || Stream.of(link.id, link.to + "-" + link.from)
                    .anyMatch(id -> order.excludedLinks.contains(id) || closed.contains(id));
        }

        private static boolean areApart(Order order, List<Net.LinkSpec> one, List<Net.LinkSpec> other) {
            return one.stream().allMatch(mine -> other.stream().noneMatch(theirs ->
                Set.of(mine.from, mine.to).equals(Set.of(theirs.from, theirs.to))
                    || order.diversity.nodes() && mine.to == theirs.to && mine.to != NODES
                    || order.diversity.srlgs() && !Collections.disjoint(mine.srlgs, theirs.srlgs)));
        }
    }
}
