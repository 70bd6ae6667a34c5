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
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaintenanceTest {
    private static final MoveCommand EVACUATE = evacuate("m");
    private static final MoveCommand MOVE_BACK = moveBack("m");

    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private static MoveCommand evacuate(String name) {
        return new MoveCommand.ForMaintenance(name, MaintenanceState.Command.EVACUATE);
    }

    private static MoveCommand moveBack(String name) {
        return new MoveCommand.ForMaintenance(name, MaintenanceState.Command.MOVE_BACK);
    }

    private void buildOneWay(String name, Consumer<Order> edit) {
        bench.build(name, edit.andThen(it -> {
            it.bidirectional = false;
            it.bandwidth = 100;
        }));
    }

    @Test
    void itBreaksNoPathAndTakesNoNewOneUntilItIsDeleted() {
        buildOneWay("old", it -> { });
        bench.maintain("m", "4-2");
        bench.pass(10);
        assertThat(lab.sink.events).isEmpty();
        assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
        bench.build("new", it -> { });
        bench.expectOn("new.working", 3);
        bench.put("given", it -> it.working = List.of("1-2", "2-4"));
        bench.expect("given", CircuitState.Status.FAILED, "link 2-4 is under the maintenance m");
        List.of(5, 6, 3).forEach(node -> bench.cut(1, node));
        bench.expect("new", CircuitState.Status.DOWN, "is under the maintenance m");
        lab.maintain();
        bench.answer();
        bench.expectOn("new.working", 2);
        bench.expect("given", CircuitState.Status.UP, "");
        assertThat(lab.sink.maintenance).isEmpty();
    }

    @Test
    void evacuationMovesWhatItMayAndNamesTheRest() {
        buildOneWay("plain", it -> { });
        buildOneWay("permanent", it -> it.flags = Wire.PERMANENT);
        buildOneWay("forced", it -> it.flags = Wire.FORCE);
        buildOneWay("given", it -> it.working = List.of("1-2", "2-4"));
        buildOneWay("stuck", it -> it.includedNodes = List.of("2"));
        bench.maintain("m", "1-2");
        var left = List.of("forced.working forced", "given.working given-route", "stuck.working no-path");
        var foreseen = bench.dryRun(EVACUATE);
        bench.west.session.expectSilence();
        assertThat(lab.store.displacements).isEmpty();
        assertThat(bench.run(EVACUATE)).isEqualTo(foreseen).hasSize(5).containsAll(left)
            .contains("plain.working moved", "permanent.working moved");
        var state = lab.sink.maintenance.get("m");
        assertThat(state.displaced()).isEqualTo(2);
        assertThat(CircuitBench.words(state.progress().orElseThrow().left())).isEqualTo(left);
        assertThat(bench.run(EVACUATE)).isEqualTo(left);
        assertThat(bench.carriedOut).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"c.working, c.protect", "c.protect, c.working"})
    void pathsOfOneCircuitMoveInTurnAndTheIdleOneFirst(String active, String idle) {
        bench.build("c", it -> it.protect = true);
        bench.call(active, CircuitBench.ACTIVE);
        lab.maintain(new Maintenance("m", Set.of("1-2"), Set.of("3")));
        final var answer = bench.start(EVACUATE);
        bench.answer(bench.west);
        bench.west.session.expectSilence();
        assertThat(lab.sink.maintenance.get("m").progress())
            .contains(new MaintenanceState.Progress(MaintenanceState.Command.EVACUATE, true, 4, 0, 0, List.of()));
        assertThat(bench.start(EVACUATE)).isSameAs(answer);
        assertThat(CircuitBench.refusal(bench.start(MOVE_BACK))).startsWith("busy");
        bench.answer();
        assertThat(bench.carriedOut).map(request -> request.split("[- ]")[0])
            .containsExactly(idle, idle, active, active);
        bench.expectOn("c.working", 5);
        bench.expectOn("c.protect", 6);
        assertThat(answer.join()).hasSize(4);
    }

    @Test
    void eachReturnsToItsOwnLinksAfterACrashAndARename() {
        bench.cut(1, 2);
        bench.build("c", it -> it.flags = Wire.PERMANENT);
        bench.setLink(1, 2, true);
        bench.maintain("m", "3-4");
        bench.run(EVACUATE);
        bench.expectOn("c.working", 2);
        lab.change(net -> net.link(1, 3).id = "new");
        bench.crash();
        bench.cut(3, 4);
        assertThat(bench.run(MOVE_BACK)).containsExactly("c.working no-path", "c.working-reverse no-path");
        bench.setLink(3, 4, true);
        assertThat(bench.dryRun(MOVE_BACK)).containsExactly("c.working moved", "c.working-reverse moved");
        assertThat(bench.run(MOVE_BACK)).containsExactly("c.working moved", "c.working-reverse moved");
        bench.expectOn("c.working", 3);
        assertThat(lab.store.displacements).isEmpty();
        assertThat(bench.run(MOVE_BACK)).isEmpty();
    }

    @Test
    void whereItWasIsStoredBeforeItIsMoved() {
        bench.build("c", it -> { });
        bench.maintain("m", "1-2");
        lab.observer = (router, message) -> assertThat(lab.store.displacements).hasSize(2);
        bench.start(EVACUATE);
        bench.answer(bench.west);
        lab.rethrowObserverFailure();
        bench.crash();
        bench.run(EVACUATE);
        bench.expectOn("c.working", 3);
        bench.run(MOVE_BACK);
        bench.expectOn("c.working", 2);
    }

    @Test
    void lspWithoutFlagsOfARouterThatIsAwayIsNamedAndReturnsLater() {
        var lsp = Lab.lsp(1, null);
        bench.west.disconnect();
        var router = lab.sync(lsp);
        bench.maintain("m", "1-2");
        bench.start(EVACUATE);
        router.acceptUpdate(lsp);
        lab.restart();
        assertThat(CircuitBench.words(bench.start(MOVE_BACK).join())).containsExactly("lsp-1 not-controlled");
        router = lab.sync(lsp);
        bench.start(MOVE_BACK);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
        lab.pass(Duration.ofHours(1));
        router.expectSilence();
    }

    @Test
    void refusedMoveIsNamedAndLeavesNoRecord() {
        buildOneWay("c", it -> { });
        bench.maintain("m", "1-2");
        var answer = bench.start(EVACUATE);
        bench.west.refuse(24, 2);
        assertThat(CircuitBench.words(answer.join())).containsExactly("c.working failed");
        assertThat(lab.store.displacements).isEmpty();
        assertThat(bench.run(EVACUATE)).containsExactly("c.working moved");
    }

    @Test
    void deletingTheEntryEndsItsCommandAndItsRecords() {
        bench.build("c", it -> it.protect = true);
        bench.maintain("m", "1-2", "1-3");
        var answer = bench.start(EVACUATE);
        lab.maintain();
        bench.answer();
        assertThat(CircuitBench.refusal(answer)).startsWith("superseded");
        bench.expectOn("c.working", 2);
        assertThat(lab.store.displacements).isEmpty();
        assertThat(CircuitBench.refusal(bench.start(MOVE_BACK))).startsWith("unknown-maintenance");
    }

    @Test
    void returnFromTheFirstOfTwoMaintenancesEndsBoth() {
        buildOneWay("c", it -> { });
        lab.maintain(new Maintenance("m", Set.of("1-2"), Set.of()));
        bench.run(EVACUATE);
        lab.maintain(new Maintenance("m", Set.of("1-2"), Set.of()), new Maintenance("n", Set.of("1-3"), Set.of()));
        bench.run(evacuate("n"));
        assertThat(bench.run(MOVE_BACK)).containsExactly("c.working moved");
        assertThat(bench.run(moveBack("n"))).isEmpty();
        assertThat(bench.west.labels("c.working")).isEqualTo(Net.via(2));
    }

    @Test
    void nodeTakesNoNewCircuitButThoseThatEndThereAreStillRepaired() {
        buildOneWay("c", it -> { });
        lab.maintain(new Maintenance("m", Set.of(), Set.of("4")));
        assertThat(bench.run(EVACUATE)).containsExactly("c.working no-path");
        bench.put("new", it -> { });
        bench.expect("new", CircuitState.Status.FAILED, "node 4 is under the maintenance m");
        bench.cut(1, 2);
        assertThat(bench.west.labels("c.working")).isEqualTo(Net.via(3));
    }

    @Test
    void typingErrorDoesNotLookLikeAnEmptyLink() {
        bench.maintain("m", "1-9");
        assertThat(lab.sink.maintenance.get("m").unknown()).containsExactly("link 1-9");
        assertThat(CircuitBench.refusal(bench.start(EVACUATE))).endsWith("has no link 1-9");
    }

    @Test
    void manyAreMovedABoundedNumberAtATimeAndOverbookNothing() {
        IntStream.range(0, 300).forEach(number -> bench.draft("c" + number, it -> it.bandwidth = 32));
        bench.build("c0", it -> { });
        lab.change(net -> net.link(1, 3).bandwidth = 3200);
        bench.maintain("m", "1-2");
        var answer = bench.start(EVACUATE);
        assertThat(bench.west.session.inbox).hasSize(128);
        bench.answer();
        assertThat(answer.join()).hasSize(600).noneMatch(MoveResult::isLeft);
        assertThat(Stream.of("1-2", "1-3", "1-5").map(bench::booked)).containsExactly(0L, 3200L, 6400L);
    }

    @Test
    void routerThatHasNotToldItsLspsSinceARestartIsNamed() {
        var lsp = Lab.lsp(1, null).bandwidth(1000);
        bench.west.disconnect();
        lab.sync(lsp);
        lab.pass(Duration.ofSeconds(2));
        lab.restart();
        lab.maintain(new Maintenance("m", Set.of("1-2"), Set.of()), new Maintenance("n", Set.of("1-3"), Set.of()));

        assertThat(bench.start(evacuate("n")).join()).isEmpty();
        assertThat(bench.dryRun(EVACUATE)).containsExactly(" not-controlled");
        assertThat(bench.start(EVACUATE).join()).singleElement()
            .satisfies(result -> assertThat(result.lsp().pcc()).isEqualTo(bench.west.session.address()));
        assertThat(lab.sink.maintenance.get("m").progress().orElseThrow().notMoved()).isOne();

        var router = lab.sync(lsp);
        var answer = bench.start(EVACUATE);
        router.acceptUpdate(lsp);
        assertThat(CircuitBench.words(answer.join())).containsExactly("lsp-1 moved");
    }

    @Test
    void laterCircuitOfTheSameNameIsNotMovedToLinksThatItNeverHad() {
        bench.build("c", it -> it.flags = Wire.PERMANENT);
        bench.maintain("m", "1-2");
        bench.run(EVACUATE);

        bench.delete("c");
        assertThat(lab.sink.maintenance.get("m").displaced()).isZero();
        assertThat(lab.store.displacements).isEmpty();
        bench.build("c", it -> it.flags = Wire.PERMANENT);

        assertThat(bench.run(MOVE_BACK)).isEmpty();
        bench.expectOn("c.working", 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
    void crashAtAnyStepOfEitherCommandIsMendedByGivingItAgain(int steps) {
        bench.build("c", it -> {
            it.protect = true;
            it.flags = Wire.PERMANENT;
        });
        bench.maintain("m", "1-2", "1-3");

        for (MoveCommand command : List.of(EVACUATE, MOVE_BACK)) {
            lab.storeKeepsUp = false;
            bench.start(command);
            bench.take(steps);
            bench.crash();
            assertThat(bench.run(command)).allMatch(result -> result.matches(".* (moved|unchanged)"));
            bench.expectOn("c.working", command.equals(EVACUATE) ? 5 : 2);
            bench.expectOn("c.protect", command.equals(EVACUATE) ? 6 : 3);
            bench.expect("c", CircuitState.Status.UP, "");
        }

        assertThat(lab.store.displacements).isEmpty();
        assertThat(lab.engine.bookings()).hasSize(8);
    }

    @Test
    void restorationPathIsEvacuatedAndItsRecordGoesWithIt() {
        bench.build("c", it -> it.waitToRevert = 5);
        bench.cut(1, 2);
        bench.maintain("m", "1-3");

        assertThat(bench.run(EVACUATE)).containsExactly("c.restoration moved", "c.restoration-reverse moved");
        bench.expectOn("c.working", 2);
        bench.expectOn("c.restoration", 5);
        bench.setLink(1, 2, true);
        bench.pass(6);

        assertThat(lab.store.displacements).isEmpty();
    }

    @Test
    void directionThatAnEditAddsIsANewPathToo() {
        buildOneWay("c", it -> it.flags = Wire.PERMANENT);
        bench.maintain("m", "1-2");

        bench.put("c", it -> it.bidirectional = true);
        bench.expect("c", CircuitState.Status.UP, "the flags forbid: link 2-1 is under the maintenance m");
        bench.put("c", it -> it.flags = Wire.PLAIN);

        bench.expectOn("c.working", 3);
    }

    @Test
    void looseLspThatSpreadsOverTheLinkLeavesItAndGetsItsHopsBack() {
        lab.change(net -> net.join(1, 3, 10).join(3, 4, 10).join(1, 2, 10).join(2, 4, 10));
        var lsp = new WireLsp(1, Lab.HEAD, Lab.TAIL).recomputation(Wire.PERMANENT).on(List.of(16004));
        bench.west.disconnect();
        final var router = lab.sync(lsp);
        assertThat(lab.state(1).path().links()).hasSize(4);
        bench.maintain("m", "3-4");

        bench.start(EVACUATE);
        router.acceptUpdate(lsp);
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
        var answer = bench.start(MOVE_BACK);

        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(16004);
        assertThat(CircuitBench.words(answer.join())).containsExactly("lsp-1 moved");
    }

    @Test
    void lspThatIsTornDownIsNamedForAsLongAsItsRouterHasItUp() {
        buildOneWay("c", it -> { });
        lab.command(operator -> operator.tearDown(new LspSelector.ByName(bench.west.session.address(), "c.working")));
        lab.pass(Duration.ofMinutes(1));
        bench.maintain("m", "1-2");

        assertThat(CircuitBench.words(bench.start(EVACUATE).join())).containsExactly("c.working not-controlled");
        bench.answer();
        assertThat(bench.run(EVACUATE)).isEmpty();
    }
}
