/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A circuit is torn down and restored as a whole. */
class TearDownTest {
    private static final MoveCommand TEAR_DOWN = new MoveCommand.TearDownCircuit("c");
    private static final MoveCommand RESTORE = new MoveCommand.RestoreCircuit("c");
    private static final LspSelector WORKING = new LspSelector.ByName(InetAddresses.forString(Lab.HEAD), "c.working");

    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private void tearDown(Consumer<Order> terms) {
        bench.build("c", terms);
        assertThat(bench.run(TEAR_DOWN)).isNotEmpty().allMatch(outcome -> outcome.endsWith(" moved"));
        bench.expect("c", CircuitState.Status.DOWN, "torn down");
        assertThat(lab.engine.bookings()).isEmpty();
    }

    private void reboot(CircuitEnd end) {
        end.disconnect();
        end.lsps.reboot();
        end.connect();
        bench.pass(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {Wire.PLAIN, Wire.FORCE})
    void itComesBackOnItsLinksAfterARebootAndACrash(int flags) {
        tearDown(it -> {
            it.flags = flags;
            it.protect = true;
        });
        reboot(bench.west);
        bench.crash();
        assertThat(bench.west.lsps.names()).isEmpty();
        assertThat(bench.dryRun(RESTORE)).hasSize(4).isEqualTo(bench.run(RESTORE));
        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", 2);
        bench.expectOn("c.protect", 3);
    }

    @Test
    void routerThatWasAwayHasItsPathTornDownWhenItReturns() {
        bench.build("c", it -> { });
        bench.east.disconnect();
        assertThat(bench.run(TEAR_DOWN)).containsExactly("c.working moved", "c.working-reverse not-controlled");
        assertThat(bench.booked("4-2")).isEqualTo(4000);
        bench.crash();
        assertThat(bench.east.labels("c.working-reverse")).isEmpty();
        assertThat(CircuitBench.refusal(lab.command(operator -> operator.restore(WORKING, false))))
            .contains("use restore-circuit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut", "full", "maintenance"})
    void itGetsOtherLinksIfTheOldOnesWillNotDo(String why) {
        tearDown(it -> it.flags = Wire.PERMANENT);
        reboot(bench.east);
        switch (why) {
            case "cut" -> bench.cut(2, 4);
            case "full" -> bench.build("other", it -> it.bandwidth = 8000);
            default -> bench.maintain("m", "2-4");
        }
        bench.run(RESTORE);
        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", 3);
    }

    @Test
    void forcedOneGetsNoOthers() {
        tearDown(it -> it.flags = Wire.FORCE);
        bench.cut(2, 4);
        assertThat(CircuitBench.refusal(bench.start(RESTORE))).startsWith("path-modification-blocked")
            .contains("link 2-4 is down");
        assertThat(bench.state("c").service().tornDown()).isTrue();
    }

    @Test
    void protectedOneGetsOnePathIfItCannotHaveTwo() {
        tearDown(it -> it.protect = true);
        IntStream.of(2, 3, 5).forEach(middle -> bench.cut(1, middle));
        assertThat(bench.run(RESTORE)).containsExactly("c.working moved", "c.working-reverse moved",
            "c.protect no-path", "c.protect-reverse no-path");
        bench.expect("c", CircuitState.Status.DEGRADED, "protect: torn down");
    }

    @Test
    void editTakesEffectAtOnceAndIsWhatARestoreAsksFor() {
        tearDown(it -> it.bandwidth = 8000);
        bench.build("other", it -> it.bandwidth = 8000);
        bench.put("c", it -> {
            it.bandwidth = 2000;
            it.protect = true;
        });
        assertThat(bench.state("c").service().inForce()).isEmpty();
        assertThat(bench.carriedOut).isEmpty();
        assertThat(bench.run(RESTORE)).containsExactly("c.working moved", "c.working-reverse moved");
        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", 2);
        assertThat(Stream.of("1-2", "1-3").map(bench::booked)).containsExactly(10_000L, 2000L);
    }

    @Test
    void oneThatWasTornDownLspByLspIsRestoredToo() {
        bench.build("c", it -> it.bidirectional = false);
        lab.command(operator -> operator.tearDown(WORKING));
        bench.answer();
        reboot(bench.west);
        assertThat(bench.run(RESTORE)).containsExactly("c.working moved");
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void circuitWhoseRoutersHaveAnotherColourIsNotUp() {
        bench.build("c", it -> { });
        final var older = Map.copyOf(lab.store.circuits);
        bench.put("c", it -> it.color = 7);
        bench.pass(5);
        bench.expect("c", CircuitState.Status.UP, "");
        lab.storeKeepsUp = false;
        bench.put("c", it -> it.color = 101);
        lab.store.circuits.clear();
        lab.store.circuits.putAll(older);
        bench.crash();
        bench.expect("c", CircuitState.Status.DEGRADED, "its router has it with the colour 7");
    }
}
