/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders, edits and tear-downs at a bad moment, or together with another feature. */
class UntimelyOrderTest {
    private static final MoveCommand TEAR_DOWN = new MoveCommand.TearDownCircuit("c");
    private static final MoveCommand RESTORE = new MoveCommand.RestoreCircuit("c");

    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private void tearDown(Consumer<Order> terms) {
        bench.build("c", terms);
        bench.run(TEAR_DOWN);
    }

    private CircuitEnd router(int node) {
        var end = new CircuitEnd(lab, node).connect();
        bench.pass(1);
        return end;
    }

    private void pass(int seconds, CircuitEnd third) {
        for (int second = 0; second < seconds; second++) {
            while (bench.answer(third)) {
                bench.answer();
            }
            bench.pass(1);
        }
    }

    private String told(String name) {
        var state = bench.state(name);
        return state.status() + " " + state.detail() + " " + state.service().editFailed() + " " + bench.carriedOut;
    }

    private void expectNotUpOrEditFailed() {
        var state = bench.state("c");
        assertThat(state.status() != CircuitState.Status.UP || state.service().inForce().isPresent())
            .as(told("c")).isTrue();
    }

    @Test
    void colourOfARebuildIsNotGivenToALaterOrder() {
        bench.build("a", it -> { });
        lab.order(bench.draft("a", it -> it.color = 7).spec());
        bench.put("b", it -> it.color = 7);
        bench.pass(120);
        assertThat(bench.state("a").status()).as(told("a")).isEqualTo(CircuitState.Status.UP);
    }

    @Test
    void twoEditsToOneColourStopNeitherService() {
        bench.build("a", it -> { });
        bench.build("b", it -> { });
        bench.draft("a", it -> it.color = 7);
        bench.put("b", it -> it.color = 7);
        bench.pass(120);
        assertThat(bench.west.lsps.names()).as(told("a") + told("b")).containsExactly("a.working", "b.working");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void editOfTornDownCircuitWhoseRouterIsAwayMovesNoOther(boolean crash) {
        final var middle = router(2);
        bench.build("c", it -> { });
        bench.put("d", it -> {
            it.source = 2;
            it.bidirectional = false;
        });
        pass(2, middle);
        assertThat(middle.labels("d.working")).isEqualTo(Net.sids(2, 4));
        bench.west.disconnect();
        bench.run(TEAR_DOWN);
        bench.put("c", it -> it.bandwidth = 9000);
        if (crash) {
            lab.restart();
            bench.east.connect();
            middle.connect();
        }
        pass(4000, middle);
        assertThat(middle.labels("d.working")).as(told("d") + lab.engine.bookings()).isEqualTo(Net.sids(2, 4));
        assertThat(bench.booked("2-4")).isLessThanOrEqualTo(10_000);
        bench.expect("d", CircuitState.Status.UP, "");
    }

    @Test
    void editOfCircuitWhoseTearDownIsRefusedMovesNoPartner() {
        bench.build("other", it -> it.bidirectional = false);
        bench.build("c", it -> it.bidirectional = false);
        bench.start(TEAR_DOWN);
        bench.west.refuse(24, 2);
        bench.put("c", it -> it.diverseFrom = List.of("other"));
        bench.pass(60);
        assertThat(bench.west.labels("other.working")).as(told("other")).isEqualTo(Net.via(2));
    }

    @Test
    void protectionAddedWhileTornDownThatCannotBeHadIsNotInForce() {
        tearDown(it -> { });
        IntStream.of(3, 5, 6).forEach(middle -> bench.cut(1, middle));
        bench.put("c", it -> it.protect = true);
        bench.run(RESTORE);
        bench.pass(120);
        expectNotUpOrEditFailed();
    }

    @Test
    void wayBackAddedWhileTornDownThatCannotBeHadIsNotInForce() {
        bench.build("other", it -> {
            it.color = 7;
            it.source = 4;
            it.destination = 1;
            it.bidirectional = false;
        });
        tearDown(it -> {
            it.color = 7;
            it.bidirectional = false;
        });
        bench.put("c", it -> it.bidirectional = true);
        bench.run(RESTORE);
        bench.pass(120);
        expectNotUpOrEditFailed();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void legsThatARouterRefusesAreNotInForce(boolean protect) {
        bench.build("c", it -> it.bidirectional = protect);
        lab.order(bench.draft("c", it -> {
            it.protect = protect;
            it.bidirectional = true;
        }).spec());
        for (int second = 0; second < 300; second++) {
            while (!bench.east.session.inbox.isEmpty() && bench.east.session.inbox.peek().plspId() == 0) {
                bench.east.refuse(24, 2);
            }
            bench.answer(bench.west);
            if (!bench.east.session.inbox.isEmpty() && bench.east.session.inbox.peek().plspId() != 0) {
                bench.answer(bench.east);
            }
            lab.pass(Duration.ofSeconds(1));
        }
        expectNotUpOrEditFailed();
    }

    @Test
    void boundAddedWhileTornDownIsNotMetOverLinksWithoutDelay() {
        lab.change(net -> net.links().forEach(link -> link.delay = TeLink.UNKNOWN_DELAY));
        tearDown(it -> { });
        bench.put("c", it -> it.maxDelay = 1L);
        bench.start(RESTORE);
        bench.pass(5);
        expectNotUpOrEditFailed();
    }

    @Test
    void secondTearDownDoesNotCallAPathGoneThatIsStillUp() {
        bench.build("c", it -> it.bidirectional = false);
        bench.start(TEAR_DOWN);
        bench.west.session.inbox.clear();
        bench.pass(600);
        var answer = bench.run(TEAR_DOWN);
        assertThat(bench.west.labels("c.working")).as(answer + told("c")).isEmpty();
    }

    @Test
    void tearDownDuringARestoreDoesNotAnswerUnchanged() {
        tearDown(it -> it.bidirectional = false);
        bench.start(RESTORE);
        var answer = bench.start(TEAR_DOWN);
        var early = answer.isDone() ? CircuitBench.words(answer.join()) : List.<String>of();
        bench.pass(5);
        assertThat(bench.west.labels("c.working")).isEmpty();
        assertThat(early).as(told("c")).doesNotContain("c.working unchanged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"colour", "crash", "end"})
    void rebuildOnLinksWithoutCapacityDoesNotStrandTheCircuit(String how) {
        final var middle = router(2);
        bench.build("c", it -> { });
        lab.change(net -> net.links().forEach(link -> link.bandwidth = TeLink.UNLIMITED));
        lab.order(bench.draft("c", it -> {
            it.color = 7;
            it.destination = how.equals("end") ? 2 : 4;
        }).spec());
        if (how.equals("crash")) {
            bench.take(1);
            bench.crash();
        }
        pass(120, middle);
        assertThat(bench.state("c").status()).as(told("c")).isEqualTo(CircuitState.Status.UP);
    }

    @Test
    void failureNamesTheDisjointnessFromAPartner() {
        lab.change(net -> IntStream.of(2, 3, 5, 6).forEach(middle -> net.link(middle, 4).srlgs = Set.of(7L)));
        bench.build("a", it -> { });
        bench.put("c", it -> {
            it.diverseFrom = List.of("a");
            it.diversity = Diversity.SRLG;
        });
        bench.expect("c", CircuitState.Status.FAILED, "SRLG 7");
    }

    @Test
    void failureNamesTheGivenRouteThatIsATrap() {
        lab.change(net -> net.join(2, 3, 10));
        IntStream.of(5, 6).forEach(middle -> bench.cut(1, middle));
        bench.put("c", it -> {
            it.protect = true;
            it.working = List.of("1-2", "2-3", "3-4");
        });
        bench.expect("c", CircuitState.Status.FAILED, "working-link");
    }

    @Test
    void mostBandwidthThatIsNamedCanBeOrdered() {
        lab.change(net -> net.links().forEach(link -> link.bandwidth = 2_399_999_000L));
        bench.put("c", it -> it.bandwidth = 5_000_000_000L);
        assertThat(bench.state("c").detail().orElseThrow()).doesNotContain("2.4 Gbit/s");
    }

    @Test
    void restoreNamesWhyAPathStaysDown() {
        tearDown(it -> it.protect = true);
        lab.change(net -> IntStream.of(3, 5, 6).forEach(middle -> net.link(1, middle).bandwidth = 1000));
        var answer = bench.start(RESTORE);
        bench.answer();
        assertThat(answer.join().get(2).detail().orElseThrow()).containsAnyOf("bandwidth", "no room");
    }

    @Test
    void previewOfProtectionForATornDownCircuitHasLinks() {
        tearDown(it -> { });
        assertThat(bench.preview("c", it -> it.protect = true).legs()).map(leg -> leg.path().links())
            .doesNotContain(List.of());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void crashAtAnyStepOfATearDownAndARestore(int steps) {
        bench.build("c", it -> {
            it.protect = true;
            it.flags = Wire.PERMANENT;
            it.waitToRevert = 5;
        });
        lab.storeKeepsUp = false;
        bench.start(TEAR_DOWN);
        bench.take(1 + steps);
        bench.crash();
        bench.pass(30);
        assertThat(lab.engine.bookings()).as(told("c")).isEmpty();
        bench.cut(1, 2);
        lab.change(net -> net.links().forEach(link -> link.id = "fibre-" + link.id));
        bench.east.disconnect();
        bench.east.lsps.reboot();
        bench.east.connect();
        bench.pass(5);
        lab.storeKeepsUp = false;
        bench.start(RESTORE);
        bench.take(1 + steps);
        bench.crash();
        bench.pass(30);
        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", 5);
        bench.expectOn("c.protect", 3);
    }

    @Test
    void editOfCircuitWhoseRoutersAreAwayMovesNoPartnerOnceTheyAreBack() {
        bench.build("other", it -> { });
        bench.build("c", it -> { });
        bench.west.disconnect();
        bench.east.disconnect();
        bench.run(TEAR_DOWN);
        bench.put("c", it -> it.diverseFrom = List.of("other"));
        bench.west.connect();
        bench.east.connect();
        bench.pass(60);
        bench.expectOn("other.working", 2);
    }

    @Test
    void tearDownTakesTheRestorationPathToo() {
        bench.build("c", it -> it.waitToRevert = 300);
        bench.cut(1, 2);
        bench.pass(5);
        bench.east.disconnect();
        bench.run(TEAR_DOWN);
        bench.east.connect();
        bench.pass(10);
        assertThat(lab.engine.bookings()).as(told("c")).isEmpty();
        bench.run(RESTORE);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void tornDownCircuitCanLeaveAnEndThatIsGone() {
        final var other = router(5);
        tearDown(it -> { });
        bench.east.disconnect();
        bench.put("c", it -> it.destination = 5);
        pass(4000, other);
        var answer = bench.start(RESTORE);
        pass(30, other);
        assertThat(bench.state("c").status()).as(answer + told("c")).isEqualTo(CircuitState.Status.UP);
    }
}
