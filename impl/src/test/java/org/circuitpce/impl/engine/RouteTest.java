/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTest {
    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    @Test
    void givenLinksAreTakenInEitherDirectionAndTheRestIsComputed() {
        bench.build("c", it -> {
            it.protect = true;
            it.working = List.of("1-5", "4-5");
        });
        bench.expectOn("c.working", 5);
        bench.expectOn("c.protect", 2);
    }

    @Test
    void givenRouteThatBreaksIsAnnouncedAndNeverReplaced() {
        bench.build("c", it -> it.working = List.of("1-3", "3-4"));
        bench.cut(3, 4);
        bench.pass(10);
        bench.expect("c", CircuitState.Status.DOWN, "link 3-4 is down");
        assertThat(Told.by(lab)).contains("c.working broken [link-down, no-path]");
        assertThat(CircuitBench.refusal(bench.start(new MoveCommand.RecomputeCircuit("c", Optional.empty()))))
            .startsWith("given-route");
        bench.setLink(3, 4, true);
        bench.expect("c", CircuitState.Status.UP, "");
        assertThat(bench.carriedOut).isEmpty();
    }

    @Test
    void renamedLinkStaysGivenAlsoAfterACrash() {
        bench.build("c", it -> it.working = List.of("1-3", "3-4"));
        lab.change(net -> net.link(1, 3).id = "new");
        bench.crash();
        bench.expect("c", CircuitState.Status.UP, "");
        bench.cut(3, 4);
        assertThat(bench.carriedOut).isEmpty();
    }

    @Test
    void excludedLinkIsFollowedThroughARenameAndACrashAndItsLossIsSaid() {
        bench.build("c", it -> it.excludedLinks = List.of("1-3"));
        lab.change(net -> net.link(1, 3).id = "new");
        bench.crash();
        bench.cut(1, 2);
        bench.expectOn("c.working", 5);
        lab.change(net -> net.remove(1, 3));
        bench.crash();
        bench.expect("c", CircuitState.Status.UP, "no longer has the excluded link new");
    }

    @Test
    void editOfTheRouteMovesUnlessAFlagForbidsIt() {
        bench.build("c", it -> it.flags = Wire.PERMANENT);
        bench.put("c", it -> it.working = List.of("1-2", "2-4"));
        bench.put("c", it -> it.working = List.of("1-5", "5-4"));
        assertThat(bench.state("c").editBlocked()).isTrue();
        assertThat(bench.carriedOut).isEmpty();
        bench.put("c", it -> it.flags = Wire.PLAIN);
        bench.expectOn("c.working", 5);
    }

    @Test
    void workingPassesTheIncludedNodeAndNoPathTouchesWhatIsExcluded() {
        lab.change(net -> net.link(4, 3).srlgs = Set.of(7L));
        bench.build("c", it -> {
            it.protect = true;
            it.includedNodes = List.of("6");
            it.excludedLinks = List.of("4-2");
            it.excludedSrlgs = List.of(7L);
        });
        bench.expectOn("c.working", 6);
        bench.expectOn("c.protect", 5);
        bench.cut(1, 5);
        bench.expect("c", CircuitState.Status.DEGRADED, "link 1-5 is down");
        assertThat(bench.carriedOut).isEmpty();
    }

    static Stream<Arguments> unmet() {
        return Stream.of(
            unmet("working-link: the topology has no link 1-9", it -> it.working = List.of("1-9")),
            unmet("working-link: link 3-4 does not lead on from node 2", it -> it.working = List.of("1-2", "3-4")),
            unmet("the links end at node 2, and not at 4", it -> it.working = List.of("1-2")),
            unmet("link 2-1 leads back to node 1", it -> it.working = List.of("1-2", "2-1")),
            unmet("working-link: link-down (link 4-6 is down)", it -> it.working = List.of("1-6", "6-4")),
            unmet("link 5-4 has no room", it -> it.working = List.of("1-5", "5-4")),
            unmet("protect-link needs protection", it -> it.protectLinks = List.of("1-3", "3-4")),
            unmet("protect-link: it shares link 1-2 with the working path", it -> {
                it.protect = true;
                it.working = it.protectLinks = List.of("1-2", "2-4");
            }),
            unmet("exclude-node: 4 is an end", it -> it.excludedNodes = List.of("4")),
            unmet("the topology has no node 9", it -> it.includedNodes = List.of("9")),
            unmet("the topology has no link 9-9", it -> it.excludedLinks = List.of("9-9")),
            unmet("include-node: the working path cannot pass 2, then 3", it -> it.includedNodes = List.of("2", "3")),
            unmet("exclude-link: it needs link 3-4", it -> {
                it.excludedNodes = List.of("2");
                it.excludedLinks = List.of("1-5", "3-4");
            }),
            unmet("diverse-from names the circuit itself", it -> it.diverseFrom = List.of("c")));
    }

    private static Arguments unmet(String why, Consumer<Order> edit) {
        return Arguments.of(why, edit);
    }

    @ParameterizedTest
    @MethodSource("unmet")
    void whatCannotBeMetIsRefusedWithItsCause(String why, Consumer<Order> edit) {
        lab.change(net -> {
            net.link(4, 6).up = false;
            net.link(5, 4).bandwidth = 1;
        });
        assertThat(CircuitBench.refusal(preview(bench.draft("c", edit)))).startsWith("no-path").contains(why);
        bench.put("c", edit);
        bench.expect("c", CircuitState.Status.FAILED, why);
        assertThat(bench.carriedOut).isEmpty();
        assertThat(lab.engine.bookings()).isEmpty();
    }

    @Test
    void diverseFromBindsBothCircuitsForAsLongAsBothLive() {
        bench.build("a", it -> it.bandwidth = 0);
        bench.build("b", it -> {
            it.bandwidth = 0;
            it.diverseFrom = List.of("a");
        });
        bench.expectOn("b.working", 3);
        bench.cut(1, 2);
        bench.expectOn("a.working", 5);
        bench.cut(1, 6);
        bench.crash();
        bench.cut(1, 5);
        bench.expect("a", CircuitState.Status.DOWN, "no link-disjoint paths");
        bench.delete("b");
        bench.expectOn("a.working", 3);
    }

    @Test
    void linksOfADeadCircuitAreStillItsOwn() {
        lab.change(net -> net.join(2, 3, 1));
        bench.build("a", it -> {
            it.flags = Wire.FORCE;
            it.working = List.of("1-2", "2-4");
        });
        bench.build("b", it -> it.diverseFrom = List.of("a"));
        List.of(2, 5, 6).forEach(node -> bench.cut(1, node));
        bench.cut(3, 4);
        bench.expect("b", CircuitState.Status.DOWN, "no link-disjoint paths");
    }

    @Test
    void refusalNamesTheOtherCircuit() {
        bench.build("a", it -> it.bandwidth = 0);
        bench.put("b", it -> {
            it.diverseFrom = List.of("a");
            it.includedNodes = List.of("2");
        });
        bench.expect("b", CircuitState.Status.FAILED,
            "diverse-from: without that, it shares link 1-2 with the circuit a");
        bench.delete("a");
        bench.expect("b", CircuitState.Status.FAILED, "diverse-from: there is no circuit a");
        bench.build("b", it -> it.diverseFrom = List.of());
    }

    @Test
    void circuitsOrderedTogetherAvoidTheTrap() {
        lab.change(net -> net.join(1, 2, 1).join(2, 3, 1).join(3, 4, 1));
        List.of(5, 6).forEach(node -> bench.cut(1, node));
        bench.draft("a", it -> it.diverseFrom = List.of("b"));
        bench.build("b", it -> { });
        assertThat(List.of(bench.west.labels("a.working"), bench.west.labels("b.working")))
            .containsExactlyInAnyOrder(Net.via(2), Net.via(3));
    }

    @Test
    void riskThatComesToBeSharedMovesTheCircuitThatMayMove() {
        bench.build("a", it -> it.diversity = Diversity.SRLG);
        bench.build("b", it -> {
            it.flags = Wire.PERMANENT;
            it.diversity = Diversity.SRLG;
            it.diverseFrom = List.of("a");
        });
        lab.change(net -> net.link(1, 2).srlgs = net.link(3, 4).srlgs = Set.of(1L));
        bench.answer();
        bench.expectOn("a.working", 5);
        bench.expectOn("b.working", 3);
    }

    @Test
    void noMoreThanSixteenCircuitsHangTogether() {
        for (int number = 10; number <= 26; number++) {
            var before = number == 10 ? List.<String>of() : List.of("c" + (number - 1));
            bench.put("c" + number, it -> {
                it.bandwidth = 0;
                it.diverseFrom = before;
            });
        }
        bench.expect("c25", CircuitState.Status.UP, "");
        bench.expect("c26", CircuitState.Status.FAILED, "more than 16 circuits");
    }

    private CompletableFuture<CircuitPreview> preview(Order order) {
        return lab.command(operator -> lab.engine.preview(order.spec()).run());
    }

    @Test
    void previewShowsWhatAnEditWouldMoveAndChangesNothing() {
        bench.build("c", it -> it.protect = true);
        final var booked = lab.engine.bookings();
        var order = bench.draft("c", it -> it.excludedNodes = List.of("3"));
        var preview = preview(order).join();
        assertThat(preview.legs()).map(leg -> leg.leg().label() + " " + leg.change() + " " + leg.path().links())
            .containsExactly("working KEPT [1-2, 2-4]", "working-reverse KEPT [4-2, 2-1]", "protect MOVED [1-5, 5-4]",
                "protect-reverse MOVED [4-5, 5-1]");
        assertThat(Hops.text(preview.legs().get(2).path().hops())).contains("24105", "24504");
        assertThat(preview.legs().get(2).path().metrics().orElseThrow().delay()).isEqualTo(2000);
        assertThat(preview.blocked()).isFalse();
        order.flags = Wire.PERMANENT;
        assertThat(preview(order).join().blocked()).isTrue();
        order.protect = false;
        order.color++;
        assertThat(preview(order).join().legs()).map(leg -> leg.change().name())
            .containsExactly("REPLACED", "REPLACED", "REMOVED", "REMOVED");
        assertThat(lab.engine.bookings()).isEqualTo(booked);
        bench.west.session.expectSilence();
    }

    @Test
    void largeOrderLetsARepairGoFirst() {
        bench.build("urgent", it -> it.bandwidth = 0);
        IntStream.range(0, 300).forEach(number -> bench.draft("c" + number, it -> it.bandwidth = 0));
        lab.storeKeepsUp = false;
        bench.put("c0", it -> { });
        bench.setLink(1, 2, false);
        lab.storeKeepsUp = true;
        bench.pass(3);
        assertThat(bench.carriedOut.indexOf("urgent.working updated")).isBetween(0, 140);
        assertThat(lab.sink.circuits.values()).hasSize(301).allMatch(each -> each.status() == CircuitState.Status.UP);
    }

    @Test
    void slowRouterIsSentABoundedPartOfALargeOrderOrDeletionAndHoldsUpNoOther() {
        final var north = new CircuitEnd(lab, 2).connect();
        lab.pass(Duration.ofSeconds(1));
        lab.order(IntStream.rangeClosed(0, 200).mapToObj(number -> bench.draft("c" + number, it -> {
            it.bandwidth = 0;
            it.bidirectional = false;
            it.source = number < 200 ? 1 : 2;
        }).spec()).toArray(CircuitSpec[]::new));

        assertThat(bench.west.session.inbox).hasSize(64);
        assertThat(north.session.inbox).hasSize(1);
        bench.west.refuse(24, 2);
        assertThat(bench.west.session.inbox).hasSize(64);
        bench.pass(3);
        assertThat(bench.west.lsps.names()).hasSize(200);

        lab.order();
        assertThat(bench.west.session.inbox).hasSize(64);
        bench.answer();
        assertThat(bench.west.lsps.names()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "z"})
    void circuitThatCannotGiveWayIsNotAnnouncedIfTheOtherDoes(String name) {
        bench.build(name, it -> it.working = List.of("1-2", "2-4"));
        bench.build("m", it -> {
            it.diversity = Diversity.SRLG;
            it.diverseFrom = List.of(name);
        });

        lab.change(net -> net.link(1, 2).srlgs = net.link(3, 4).srlgs = Set.of(1L));
        bench.answer();

        bench.expectOn("m.working", 5);
        assertThat(Told.by(lab)).noneMatch(told -> told.startsWith(name + ".working"));
    }

    @Test
    void largeOrderWaitsForWhatIsToBeShownOfIt() {
        var waiting = new ArrayDeque<Runnable>();
        lab.sink.shower = waiting::add;
        IntStream.range(0, 200).forEach(number -> bench.draft("c" + number, it -> it.bandwidth = 0));

        bench.put("c0", it -> { });
        assertThat(bench.west.lsps.names()).hasSizeBetween(64, 128);
        while (!waiting.isEmpty()) {
            waiting.remove().run();
            bench.pass(1);
        }

        assertThat(bench.west.lsps.names()).hasSize(200);
    }
}
