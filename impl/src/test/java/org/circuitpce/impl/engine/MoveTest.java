/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoveTest {
    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private MoveCommand move(String name, String... links) {
        return new MoveCommand.MoveLsp(new LspSelector.ByName(bench.west.session.address(), name), List.of(links));
    }

    private static MoveCommand recompute(CircuitPath... path) {
        return new MoveCommand.RecomputeCircuit("c", Stream.of(path).findFirst());
    }

    @Test
    void permanentLspMovesWithItsReverseAndADryRunOnlySaysSo() {
        bench.build("c", it -> it.flags = Wire.PERMANENT);
        var move = move("c.working", "1-5", "5-4");
        assertThat(bench.dryRun(move)).containsExactly("c.working moved", "c.working-reverse moved");
        assertThat(lab.sink.events).isEmpty();
        assertThat(bench.booked("1-5")).isZero();
        assertThat(bench.run(move)).containsExactly("c.working moved", "c.working-reverse moved");
        bench.expectOn("c.working", 5);
        assertThat(Told.by(lab)).contains("c.working moved by operator to [1-5, 5-4]");
        assertThat(bench.run(move)).containsExactly("c.working unchanged");
        assertThat(bench.carriedOut).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1-9     | unknown-element: The topology has no link 1-9
        1-5     | invalid-route: That is no path for LSP c.working
        1-3 3-4 | it would share link 1-3 with LSP c.protect
        1-5 5-4 | link 4-5 has no room
        1-6 6-4 | link 6-4 is under the maintenance m
        """)
    void linksThatWillNotDoAreNamed(String links, String why) {
        bench.build("c", it -> it.protect = true);
        lab.change(net -> net.link(4, 5).bandwidth = 1);
        bench.maintain("m", "4-6");
        var move = move("c.working", links.split(" "));
        assertThat(CircuitBench.refusal(lab.command(operator -> lab.engine.dryRun(move).run()))).contains(why);
        assertThat(CircuitBench.refusal(bench.start(move))).contains(why);
        bench.west.session.expectSilence();
    }

    @Test
    void forcedAndGivenPathsAreRefused() {
        bench.build("c", it -> it.flags = Wire.FORCE);
        bench.build("g", it -> it.working = List.of("1-3", "3-4"));
        assertThat(Stream.of(move("c.working", "1-5", "5-4"), recompute(), move("g.working", "1-5", "5-4"),
            new MoveCommand.RecomputeCircuit("x", Optional.empty())))
            .map(command -> CircuitBench.refusal(bench.start(command)).split(":")[0])
            .containsExactly("path-modification-blocked", "path-modification-blocked", "given-route",
                "unknown-circuit");
    }

    @Test
    void directionThatMovedIsTakenBackIfTheOtherIsRefused() {
        bench.build("c", it -> it.flags = Wire.PERMANENT);
        var answer = bench.start(move("c.working", "1-5", "5-4"));
        bench.answer(bench.west);
        bench.east.refuse(24, 2);
        bench.answer();
        assertThat(CircuitBench.refusal(answer)).startsWith("router-rejected");
        bench.expectOn("c.working", 2);
    }

    @Test
    void recomputationFindsTheBestPairAndMovesTheIdlePathFirst() {
        List.of(2, 3).forEach(node -> bench.cut(1, node));
        bench.build("c", it -> {
            it.protect = true;
            it.flags = Wire.PERMANENT;
        });
        List.of(2, 3).forEach(node -> bench.setLink(1, node, true));
        bench.call("c.protect", CircuitBench.ACTIVE);
        assertThat(bench.run(recompute())).hasSize(4).allMatch(result -> result.endsWith(" moved"));
        assertThat(bench.carriedOut).containsExactly("c.working updated", "c.working-reverse updated",
            "c.protect updated", "c.protect-reverse updated");
        bench.expectOn("c.working", 2);
        bench.expectOn("c.protect", 3);
        assertThat(bench.run(recompute())).hasSize(4).allMatch(result -> result.endsWith(" unchanged"));
    }

    @Test
    void recomputationLeavesThePathThatIsAmongTheBest() {
        bench.build("c", it -> {
            it.protect = true;
            it.flags = Wire.PERMANENT;
        });
        bench.cut(1, 2);
        assertThat(bench.run(recompute(CircuitPath.PROTECT))).allMatch(result -> result.endsWith(" unchanged"));
        bench.run(recompute());
        bench.expectOn("c.working", 5);
        bench.expectOn("c.protect", 3);
    }

    @Test
    void circuitThatARebootLeftWithoutItsLspsCanBeRecomputed() {
        bench.build("c", it -> it.flags = Wire.PERMANENT);
        bench.cut(1, 2);
        bench.west.disconnect();
        bench.west.lsps.reboot();
        bench.west.connect();
        bench.pass(5);
        bench.run(recompute());
        bench.expectOn("c.working", 3);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void pathBackThatRoutersDoNotReportHindersNoDryRunAndNeedsNoUpdateOfItsOwn() {
        var open = Wire.fullOpen(Wire.tlv(60, "00010004"), 10, 2, 6, 8);
        List.of(bench.west, bench.east).forEach(end -> {
            end.disconnect();
            end.connect(open, true).lsps.reportsPathBack(false);
        });
        bench.pass(10);
        bench.build("other", it -> { });
        bench.build("c", it -> it.diverseFrom = List.of("other"));
        bench.put("c", it -> it.diverseFrom = List.of());
        assertThat(bench.dryRun(recompute())).containsExactly("c.working moved", "c.working-reverse moved")
            .isEqualTo(bench.run(recompute()));
        bench.pass(10);
        assertThat(bench.carriedOut).containsExactly("c.working updated", "c.working-reverse updated");
    }
}
