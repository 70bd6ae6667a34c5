/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.spi.ActivePath;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestorationTest {
    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private void build(boolean protect, int flags) {
        bench.build("c", it -> {
            it.protect = protect;
            it.flags = flags;
            it.waitToRevert = 60;
        });
    }

    private void expectNoTrace() {
        assertThat(Iterables.concat(bench.west.lsps.names(), bench.east.lsps.names(),
            Iterables.transform(lab.store.durable.keySet(), HeldKey::name))).noneMatch(name -> name.contains("restor"));
        assertThat(bench.state("c").restoration()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {Wire.PLAIN, Wire.PERMANENT, Wire.FORCE})
    void doubleFailureIsRestoredRepairedAndReverted(int flags) {
        build(true, flags);
        bench.cut(1, 2);
        bench.pass(10);
        assertThat(bench.carriedOut).isEmpty();
        bench.cut(3, 4);
        bench.expectOn("c.restoration", 5);
        bench.expect("c", CircuitState.Status.DEGRADED, "it has a restoration path");
        bench.cut(5, 4);
        bench.expectOn("c.restoration", 6);
        assertThat(Stream.of("1-2", "4-3", "1-5", "6-1").map(bench::booked)).containsExactly(4000L, 4000L, 0L, 4000L);

        bench.setLink(3, 4, true);
        assertThat(bench.state("c").revertsAt()).contains(lab.now().plusSeconds(60));
        bench.pass(59);
        assertThat(bench.west.lsps.names()).contains("c.restoration");
        bench.pass(1);
        expectNoTrace();
        assertThat(bench.booked("1-6")).isZero();
        assertThat(bench.carriedOut).hasSize(6).allMatch(request -> request.startsWith("c.restoration"));
    }

    @Test
    void workingPathStaysAgainOnceAnEditNoLongerNeedsToMoveIt() {
        build(false, Wire.PLAIN);
        lab.change(net -> net.remove(1, 2));
        bench.answer();
        lab.order(bench.draft("c", it -> it.excludedNodes = List.of("6")).spec());
        bench.west.refuse(24, 2);
        bench.east.refuse(24, 2);
        lab.change(net -> net.join(1, 2, 10));
        bench.pass(100);
        bench.cut(1, 2);
        bench.expectOn("c.working", 2);
    }

    @Test
    void itIsTheLeastPreferredPathAndMayBeRepairedWhateverHoldsTheOthers() {
        lab.policies(new LspPolicy("all", Optional.empty(), Optional.empty(), Optional.empty(),
            new Flags(false, Optional.of(new PathRecomputation(true, true)))));
        build(true, Wire.FORCE);
        List.of(2, 3).forEach(node -> bench.cut(1, node));
        var created = bench.west.lsps.last("c.restoration");
        assertThat(created.tlvIn(9, 16, 72)).contains("00000000");
        // Its policy with the preference 50, and a bidirectional association with an id of its own.
        assertThat(created.bodies(40)).map(body -> body.substring(8, 16)).containsExactly("00060001", "00080003");
        assertThat(created.bodies(40).get(0)).endsWith("003b000400000032");
        bench.cut(1, 5);
        bench.expectOn("c.restoration", 6);
    }

    @Test
    void itSharesItsCircuitsBandwidthAndKeepsItWhenTheOtherLetsGo() {
        lab.change(net -> net.join(2, 5, 1).join(5, 4, 20));
        bench.build("c", it -> {
            it.bandwidth = 9000;
            it.waitToRevert = 60;
        });
        bench.cut(2, 4);
        bench.expectOn("c.restoration", 2, 5);
        assertThat(Stream.of("1-2", "2-1", "2-5", "2-4").map(bench::booked)).containsOnly(9000L);
        bench.crash();
        assertThat(bench.booked("1-2")).isEqualTo(9000);

        // The working path may take what the restoration path has, too.
        assertThat(bench.run(new MoveCommand.MoveLsp(new LspSelector.ByName(bench.west.session.address(), "c.working"),
            List.of("1-5", "5-4")))).hasSize(2);
        assertThat(Stream.of("1-2", "5-4", "2-4").map(bench::booked)).containsExactly(9000L, 9000L, 0L);
    }

    @Test
    void failureThatOnlyTheRoutersSeeIsRestoredOverOtherLinks() {
        build(false, Wire.PLAIN);
        bench.call("c.working", CircuitBench.DOWN);
        lab.pass(Duration.ofSeconds(3));
        while (bench.west.session.inbox.getFirst().type() == Wire.PCUPD) {
            bench.west.session.inbox.removeFirst();
            bench.east.session.inbox.removeFirst();
        }
        bench.answer();
        bench.expectOn("c.restoration", 3);
        bench.expect("c", CircuitState.Status.DEGRADED, "its router calls it down");
        assertThat(bench.state("c").activePath()).isEqualTo(ActivePath.RESTORATION);
    }

    @Test
    void waitToRevertBeginsAnewAfterABreakAndAfterACrash() {
        build(false, Wire.PLAIN);
        bench.cut(1, 2);
        bench.setLink(1, 2, true);
        bench.pass(50);
        bench.call("c.working", CircuitBench.DOWN);
        bench.call("c.working", CircuitBench.UP);
        bench.pass(50);
        bench.crash();
        bench.pass(50);
        bench.expect("c", CircuitState.Status.UP, "waits to revert");
        bench.pass(10);
        expectNoTrace();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void crashAtAnyStepLeavesNoDuplicateAndNoOrphan(int steps) {
        build(false, Wire.PLAIN);
        lab.storeKeepsUp = false;
        bench.setLink(1, 2, false);
        bench.take(steps);
        bench.crash();
        bench.expectOn("c.restoration", 3);
        assertThat(bench.carriedOut).containsExactlyInAnyOrder("c.restoration created",
            "c.restoration-reverse created");

        bench.setLink(1, 2, true);
        bench.pass(59);
        lab.storeKeepsUp = false;
        lab.pass(Duration.ofSeconds(1));
        bench.take(steps);
        bench.crash();
        bench.pass(61);
        expectNoTrace();
        assertThat(lab.engine.bookings()).containsOnlyKeys("1-2", "2-4", "4-2", "2-1");
    }

    @Test
    void halfThatARouterRefusesIsTakenBackAndTriedAgain() {
        build(false, Wire.PLAIN);
        bench.setLink(1, 2, false);
        bench.answer(bench.west);
        bench.east.refuse(24, 2);
        bench.answer();
        bench.expect("c", CircuitState.Status.DOWN, "no restoration path: 127.0.1.4 did not create");
        expectNoTrace();
        bench.pass(2);
        bench.expect("c", CircuitState.Status.DEGRADED, "it has a restoration path");
    }

    @Test
    void lackOfAPathIsSaidAndEndsWithTheNextChange() {
        build(false, Wire.PLAIN);
        List.of(3, 5, 6, 2).forEach(node -> bench.cut(1, node));
        bench.expect("c", CircuitState.Status.DOWN, "no restoration path: no links in service lead from 1 to 4");
        bench.setLink(1, 6, true);
        bench.answer();
        bench.expectOn("c.restoration", 6);
    }

    @Test
    void neitherARebootNorATearDownIsAFailure() {
        build(false, Wire.PLAIN);
        bench.west.disconnect();
        bench.west.lsps.reboot();
        bench.west.connect();
        bench.pass(10);
        lab.command(operator -> operator.tearDown(new LspSelector.ByName(bench.west.session.address(), "c.working")));
        bench.pass(10);
        assertThat(bench.carriedOut).containsExactly("c.working created", "c.working updated");
    }

    @Test
    void editMovesAPathOnceAndThenItStaysAgain() {
        build(false, Wire.PLAIN);
        bench.put("c", it -> it.excludedNodes = List.of("2"));
        bench.expectOn("c.working", 3);
        bench.cut(1, 3);
        bench.expectOn("c.working", 3);
        bench.expectOn("c.restoration", 5);
    }

    @Test
    void itGoesWithItsLeafAndWithItsCircuit() {
        build(false, Wire.PLAIN);
        bench.cut(1, 2);
        bench.put("c", it -> it.waitToRevert = null);
        expectNoTrace();
        bench.expectOn("c.working", 3);
        bench.put("c", it -> it.waitToRevert = 5);
        bench.cut(1, 3);
        bench.expectOn("c.restoration", 5);
        bench.delete("c");
        assertThat(bench.west.lsps.names()).isEmpty();
        assertThat(lab.store.circuits).isEmpty();
    }

    @Test
    void simulationForeseesIt() throws PceException {
        build(false, Wire.PLAIN);
        var circuit = lab.engine.simulator(new ElementFailure(Set.of("1-2"), Set.of(), Set.of(), true)).run().circuits()
            .get(0);
        assertThat(circuit.status()).isEqualTo(CircuitState.Status.DEGRADED);
        assertThat(circuit.restoration().get(0).links()).map(LinkRef::id).containsExactly("1-3", "3-4");
        bench.west.session.expectSilence();
    }

    @Test
    void activePathIsWhatTheRoutersSay() {
        build(true, Wire.PLAIN);
        assertThat(bench.state("c").activePath()).isEqualTo(ActivePath.UNKNOWN);
        bench.call("c.working", CircuitBench.ACTIVE);
        bench.cut(1, 2);
        assertThat(bench.state("c").activePath()).isEqualTo(ActivePath.WORKING);
        bench.call(bench.west, "c.working", CircuitBench.DOWN);
        assertThat(bench.state("c").activePaths()).containsExactly(ActivePath.PROTECT, ActivePath.WORKING);
        assertThat(bench.state("c").activePath()).isEqualTo(ActivePath.UNKNOWN);
        bench.call(bench.west, "c.protect", CircuitBench.DOWN);
        assertThat(bench.state("c").activePath()).isEqualTo(ActivePath.NONE);
        bench.west.disconnect();
        assertThat(bench.state("c").activePaths()).containsExactly(ActivePath.UNKNOWN, ActivePath.WORKING);
    }

    @Test
    void editThatARouterRefusesIsTriedAgainAlsoAfterARename() {
        bench.build("c", it -> {
            it.bidirectional = false;
            it.waitToRevert = 60;
        });
        lab.order(bench.draft("c", it -> it.excludedNodes = List.of("2")).spec());
        bench.west.refuse(24, 2);

        lab.change(net -> net.link(1, 2).id = "new");
        bench.pass(5);

        assertThat(bench.west.labels("c.working")).isEqualTo(Net.via(3));
    }

    @Test
    void editThatACrashInterruptsIsCompleted() {
        build(false, Wire.PLAIN);
        lab.order(bench.draft("c", it -> it.excludedNodes = List.of("2")).spec());

        bench.crash();

        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", 3);
    }

    @Test
    void editThatTheRestorationPathHasNoRoomForIsNotApplied() {
        lab.change(net -> {
            net.link(1, 3).bandwidth = 5000;
            net.link(1, 5).up = net.link(1, 6).up = false;
        });
        build(false, Wire.PLAIN);
        bench.cut(2, 4);
        bench.pass(5);
        bench.expectOn("c.restoration", 3);

        bench.put("c", it -> it.bandwidth = 8000);

        bench.expect("c", CircuitState.Status.DEGRADED, "its restoration path cannot follow");
        assertThat(bench.booked("1-3")).isEqualTo(4000);

        bench.setLink(1, 5, true);
        bench.pass(5);
        bench.expectOn("c.restoration", 5);
        assertThat(List.of(bench.booked("1-3"), bench.booked("1-5"))).containsExactly(0L, 8000L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void failureDoesNotOvertakeTheEditThatHoldsThePath(boolean restoration) {
        bench.build("c", it -> { });

        lab.orderAndChange(bench.draft("c", it -> {
            it.waitToRevert = restoration ? 60 : null;
            it.flags = restoration ? Wire.PLAIN : Wire.PERMANENT;
        }).spec(), net -> net.link(1, 2).up = false);
        bench.pass(5);

        bench.expectOn("c.working", 2);
        bench.expect("c", restoration ? CircuitState.Status.DEGRADED : CircuitState.Status.DOWN, "is blocked");
    }

    @Test
    void orderedWhileARouterIsAwayItHoldsTheWorkingPathWhenThatReturns() {
        bench.build("c", it -> { });
        bench.east.disconnect();
        bench.put("c", it -> it.waitToRevert = 60);
        bench.cut(1, 2);
        bench.east.connect();
        bench.pass(2);
        bench.expectOn("c.working", 2);
        bench.expectOn("c.restoration", 3);
    }

    @Test
    void itKeepsOffTheLinksOfADiverseCircuitThatIsBeingRebuilt() {
        bench.build("c", it -> it.waitToRevert = 60);
        bench.build("d", it -> it.diverseFrom = List.of("c"));
        bench.expectOn("d.working", 3);
        lab.order(bench.draft("c", it -> { }).spec(), bench.draft("d", it -> it.color = 200).spec());
        bench.cut(1, 2);
        bench.pass(2);
        bench.expectOn("c.restoration", 5);
        bench.expectOn("d.working", 3);
    }
}
