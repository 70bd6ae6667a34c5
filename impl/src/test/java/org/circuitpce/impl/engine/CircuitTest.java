/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.f32;
import static org.circuitpce.impl.wire.Wire.ip;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CircuitTest {
    private final Lab lab = Lab.diamond();
    private final CircuitEnd west = new CircuitEnd(lab, 1).connect();
    private final CircuitEnd east = new CircuitEnd(lab, 4).connect();
    private final Order order = new Order();

    private void put(Consumer<Order> edit) {
        edit.accept(order);
        lab.order(order.spec());
    }

    /** Lets time pass while both routers do as they are told, and counts the messages. */
    private int run() {
        int answered = 0;
        for (int second = 0; second < 3; second++) {
            while (west.answer() || east.answer()) {
                assertThat(++answered).isLessThan(50);
            }
            lab.pass(Duration.ofSeconds(1));
        }
        return answered;
    }

    private void build(Consumer<Order> edit) {
        put(edit);
        run();
        assertThat(state().status()).as("%s", state()).isEqualTo(CircuitState.Status.UP);
        lab.sink.events.clear();
    }

    private CircuitState state() {
        return lab.sink.circuits.get(order.name);
    }

    private void expect(CircuitState.Status status, String detail) {
        assertThat(state().status()).as("%s", state()).isEqualTo(status);
        assertThat(state().detail().orElse("")).contains(detail);
    }

    private void expectOn(String role, int middle) {
        assertThat(west.labels("c." + role)).isEqualTo(Net.via(middle));
        assertThat(east.labels("c." + role + "-reverse")).isEqualTo(Net.sids(4, middle, 1));
    }

    private List<CircuitState.Status> announced() {
        return lab.sink.events.stream().filter(PceEvent.CircuitChanged.class::isInstance)
            .map(event -> ((PceEvent.CircuitChanged) event).circuit().status()).toList();
    }

    @Test
    void creationIsByteForByteWhatTheRfcsSay() {
        put(it -> {
            it.protect = true;
            it.flags = Wire.PERMANENT;
            it.maxDelay = 5000L;
        });
        lab.pass(Duration.ofSeconds(1));
        assertThat(west.session.expect(Wire.PCINITIATE).hex()).isEqualTo(message(Wire.PCINITIATE,
            "21100014 00000000 00000001 001c0004 00000001"
            + "20100028 00000009 00110009 632e776f 726b696e 67000000 00400004 08000000 00460004 00010000"
            + "0410000c 7f000101 7f000104"
            + "07100024 24103001 05e26000 0a010201 0a010202 24103001 05e8c000 0a020401 0a020402"
            + "28100058 00000000 00060001 7f000101 001f0008 00000064 7f000104 00380001 63000000"
            + "0039001c 0a000000 00000000 00000000 00000000 00000000 7f000001 00000001"
            + "003a0007 776f726b 696e6700 003b0004 000000c8"
            + "28100020 00000000 00020001 7f000001 002e0004 00000011 002f0004 00000001"
            + "28100018 00000000 00080001 7f000001 00360004 00000002"
            + "0910001c 00000000 00000000 00000000 07070200 00480004 00000002"
            + "05100008 43fa0000 0610000c 0000010c 459c4000").replace(" ", ""));
    }

    @Test
    void protectedCircuitIsCoRoutedDisjointAndBookedFourTimes() {
        put(it -> it.protect = true);
        assertThat(run()).isEqualTo(4);
        expectOn("working", 2);
        expectOn("protect", 3);
        assertThat(announced()).containsExactly(CircuitState.Status.PENDING, CircuitState.Status.UP);
        assertThat(state().detail()).isEmpty();
        assertThat(lab.pathFor(6001)).containsExactly("1-5", "5-4");
    }

    @Test
    void srv6CircuitUsesEndXSids() {
        build(it -> it.setupType = SetupType.SRV6);
        assertThat(east.lsps.last("c.working-reverse").sids()).containsExactly("fc00:4::e:2", "fc00:2::e:1");
        assertThat(east.lsps.last("c.working-reverse").body(4)).isEqualTo(ip("2001:db8::4") + ip("2001:db8::1"));
    }

    @Test
    void pairIsFoundWhereTheShortestPathIsATrap() {
        lab.change(net -> {
            net.join(1, 2, 1).join(2, 3, 1).join(3, 4, 1);
            net.link(5, 4).up = false;
        });
        build(it -> it.protect = true);
        expectOn("working", 2);
        expectOn("protect", 3);
    }

    @Test
    void constraintsHoldInBothDirections() {
        lab.change(net -> {
            net.link(4, 2).bandwidth = 3999;
            net.link(3, 1).delay = 9000;
        });
        build(it -> it.maxDelay = 5000L);
        expectOn("working", 5);
    }

    static Stream<Arguments> impossible() {
        return Stream.<Map.Entry<String, Consumer<Order>>>of(
            Map.entry("ease bandwidth: the most that can be had is 10 kbit/s", it -> it.bandwidth = 10_001),
            Map.entry("ease max-delay: the least that can be had is 2000 microseconds", it -> it.maxDelay = 1999L),
            Map.entry("ease affinities: it needs link 1-2", it -> it.excludeAny = 1),
            Map.entry("ease disjointness: at best its paths share SRLG 7", it -> it.diversity = Diversity.SRLG),
            Map.entry("the topology has no node 9", it -> it.destination = 9),
            Map.entry("the source is the destination", it -> it.destination = 1))
            .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("impossible")
    void circuitThatCannotBeHadFailsWithTheConstraintAndBooksNothing(String detail, Consumer<Order> edit) {
        lab.change(net -> net.links().forEach(link -> {
            link.groups = 1;
            link.srlgs = link.to == 4 ? Set.of(7L) : Set.of();
        }));
        put(edit.andThen(it -> it.protect = true));
        assertThat(run()).isZero();
        expect(CircuitState.Status.FAILED, detail);
        assertThat(lab.pathFor(10_000)).containsExactly("1-2", "2-4");
    }

    @Test
    void failedCircuitIsBuiltOnceThereIsRoom() {
        var blocker = new Order();
        blocker.name = "blocker";
        blocker.color = 7;
        blocker.protect = true;
        blocker.bandwidth = 10_000;
        order.protect = true;
        lab.order(blocker.spec());
        run();
        lab.order(blocker.spec(), order.spec());
        expect(CircuitState.Status.FAILED, "ease bandwidth");
        lab.order(order.spec());
        run();
        expect(CircuitState.Status.UP, "");
    }

    @Test
    void refusalAtOneEndLeavesNothingAndIsRetriedWithBackOff() {
        put(it -> it.bandwidth = 10_000);
        lab.pass(Duration.ofSeconds(1));
        for (int pause : List.of(2, 4)) {
            west.answer();
            east.refuse(24, 1);
            assertThat(west.session.inbox.getFirst().isRemoval()).isTrue();
            assertThat(west.session.inbox.getFirst().lspFlags() & 1).isOne();
            west.answer();
            assertThat(west.lsps.names()).isEmpty();
            assertThat(lab.pathFor(10_000)).containsExactly("1-2", "2-4");
            expect(CircuitState.Status.FAILED, "24/1 unacceptable-parameters");
            lab.pass(Duration.ofSeconds(pause).minusMillis(1));
            west.session.expectSilence();
            lab.pass(Duration.ofMillis(1));
        }
        run();
        expect(CircuitState.Status.UP, "");
    }

    @Test
    void nothingIsBuiltWhileOneEndIsAway() {
        east.disconnect();
        put(it -> it.bandwidth = 10_000);
        assertThat(run()).isZero();
        expect(CircuitState.Status.PENDING, "router 4 has no synchronised session");
        assertThat(lab.pathFor(10_000)).containsExactly("1-2", "2-4");
        east.connect();
        assertThat(run()).isEqualTo(2);
    }

    @Test
    void endThatGoesAwayOrSilentHalfWayTakesTheOtherBack() {
        put(it -> it.protect = false);
        lab.pass(Duration.ofSeconds(1));
        west.answer();
        east.disconnect();
        run();
        assertThat(west.lsps.names()).isEmpty();
        east.connect();
        lab.pass(Duration.ofSeconds(1));
        west.answer();
        lab.pass(Duration.ofSeconds(30));
        west.answer();
        assertThat(west.lsps.names()).isEmpty();
        expect(CircuitState.Status.FAILED, "no answer within 30 s");
        lab.order();
        run();
        assertThat(east.lsps.names()).as("what was created late").isEmpty();
    }

    @Test
    void routerThatNegotiatedNothingIsToldNothingAndTheStateSaysSo() {
        east.disconnect();
        east.connect(Wire.open(Wire.UPDATE_CAPABILITY | Wire.INITIATE_CAPABILITY, 10), true);
        build(it -> {
            it.protect = true;
            it.flags = Wire.FORCE;
        });
        var told = east.lsps.last("c.protect-reverse");
        assertThat(told.classes()).doesNotContain(40);
        assertThat(told.tlvIn(32, 4, 64)).isEmpty();
        assertThat(told.tlvIn(9, 16, 72)).isEmpty();
        expect(CircuitState.Status.UP,
            "not signalled to 127.0.1.4: strict-path, path-recomputation, color, disjointness, bidirectional, "
            + "drop-upon-invalid");
        lab.setLink(4, 2, false);
        assertThat(run()).isZero();
        assertThat(lab.alarms()).containsExactly("c.working-reverse blocked [link-down]");
    }

    @Test
    void routerThatCannotTakeTheCircuitIsNotAsked() {
        east.disconnect();
        east.connect(Wire.open(Wire.CIRCUIT_STYLE | Wire.INITIATE_CAPABILITY, 10), true);
        put(it -> it.setupType = SetupType.SRV6);
        assertThat(run()).isZero();
        expect(CircuitState.Status.FAILED, "router 4 has not negotiated SRv6");
    }

    @Test
    void acceptedIsNotUp() {
        west.lsps.state(4);
        put(it -> it.bidirectional = false);
        run();
        expect(CircuitState.Status.PENDING, "accepted, but not up");
        assertThat(state().legs()).map(CircuitState.LegState::status).containsExactly(CircuitState.LegStatus.ACCEPTED);
    }

    @Test
    void afterARestartWhatExistsIsAdoptedAndWhatIsMissingComesBackOnItsLinks() {
        build(it -> it.protect = true);
        lab.restart();
        lab.change(net -> net.join(1, 5, 1).join(5, 4, 1));
        east.lsps.reboot();
        west.connect(Wire.fullOpen(10, 2, 6, 8), false);
        east.connect();
        lab.pass(Duration.ofSeconds(1));
        assertThat(west.session.inbox).map(Seen::classes).containsExactly(List.of(33, 32), List.of(33, 32));
        assertThat(run()).isEqualTo(4);
        expect(CircuitState.Status.UP, "");
        expectOn("working", 2);
        expectOn("protect", 3);
    }

    @Test
    void reportsAfterTheEndOfSyncAreWaitedFor() {
        build(it -> it.bidirectional = false);
        west.disconnect();
        west.session = lab.connect(Lab.HEAD, Wire.fullOpen(10, 2, 6, 8)).say(Wire.END_OF_SYNC);
        west.connected = true;
        lab.pass(Duration.ofMillis(900));
        west.session.say(west.lsps.sync(true));
        assertThat(run()).isZero();
    }

    @Test
    void lspThatTheRouterDropsIsCreatedAgainAndKeepsItsBandwidthMeanwhile() {
        build(it -> it.bandwidth = 10_000);
        west.session.say(west.lsps.remove(west.lsps.plspId("c.working"), 0));
        expect(CircuitState.Status.DOWN, "missing at its router");
        west.disconnect();
        lab.pass(Duration.ofDays(1));
        assertThat(lab.pathFor(1)).containsExactly("1-3", "3-4");
        west.connect();
        assertThat(run()).isOne();
        expectOn("working", 2);
    }

    @Test
    void deletionReachesARouterThatComesBackLaterAndSparesOtherLsps() {
        build(it -> it.protect = true);
        west.session.say(message(Wire.PCRPT, Lab.lsp(99, null).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1))
            .objects(0, 0x80)));
        east.disconnect();
        lab.order();
        assertThat(run()).isEqualTo(2);
        assertThat(lab.sink.circuits).isEmpty();
        assertThat(lab.state(99).name()).hasValue("lsp-99");
        lab.restart();
        lab.pass(Duration.ofDays(40));
        west.connect();
        east.connect();
        run();
        assertThat(east.lsps.names()).isEmpty();
        assertThat(lab.store.circuits).isEmpty();
        assertThat(lab.store.durable).isEmpty();
    }

    @Test
    void routersOwnLspOfTheSameNameIsLeftAlone() {
        west.session.say(Lab.lsp(5, null).named("c.working").in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1)).report());
        put(it -> it.protect = false);
        assertThat(run()).isZero();
        expect(CircuitState.Status.FAILED, "has an LSP of its own named c.working");
        lab.order();
        assertThat(run()).isZero();
    }

    @Test
    void repairMovesBothDirectionsAndStaysOffTheOtherPath() {
        build(it -> it.protect = true);
        lab.setLink(4, 2, false);
        assertThat(run()).isEqualTo(2);
        expectOn("working", 5);
        assertThat(announced()).containsExactly(CircuitState.Status.DEGRADED, CircuitState.Status.UP);
        lab.setLink(4, 2, true);
        assertThat(run()).isZero();
    }

    @Test
    void repairWaitsForBothRouters() {
        build(it -> it.protect = false);
        east.disconnect();
        lab.setLink(2, 4, false);
        assertThat(run()).isZero();
        east.connect();
        run();
        expectOn("working", 3);
    }

    @Test
    void withBothPathsBrokenAndOneWayLeftTheWorkingPathGetsIt() {
        build(it -> it.protect = true);
        lab.change(net -> Stream.of(net.link(2, 4), net.link(3, 4)).forEach(link -> link.up = false));
        run();
        expectOn("working", 5);
        expect(CircuitState.Status.DEGRADED, "no link-disjoint paths");
    }

    @Test
    void permanentCircuitDegradesThenGoesDownAndTheOperatorMovesBothDirections() {
        build(it -> {
            it.protect = true;
            it.flags = Wire.PERMANENT;
        });
        lab.setLink(2, 4, false);
        expect(CircuitState.Status.DEGRADED, "link 2-4 is down, and its repair is blocked");
        lab.setLink(3, 1, false);
        assertThat(run()).isZero();
        expect(CircuitState.Status.DOWN, "");
        var answer = lab.command(operator -> operator.recompute(Lab.select(west.lsps.plspId("c.working"))));
        run();
        assertThat(answer.getNow(null).newPath().links()).containsExactly("1-5", "5-4");
        expectOn("working", 5);
    }

    @Test
    void operatorsMoveThatOneEndRefusesIsTakenBack() {
        build(it -> it.flags = Wire.PERMANENT);
        lab.change(net -> net.link(1, 2).te = 500);
        var answer = lab.command(operator -> operator.recompute(Lab.select(west.lsps.plspId("c.working"))));
        west.answer();
        east.refuse(24, 2);
        run();
        assertThat(Lab.failureOf(answer)).hasMessageContaining("24/2");
        expectOn("working", 2);
        expect(CircuitState.Status.UP, "");
    }

    @Test
    void editThatFitsIsSentWithThePathUnchanged() {
        build(it -> it.flags = Wire.FORCE);
        put(it -> it.bandwidth = 8000);
        assertThat(run()).isEqualTo(2);
        expectOn("working", 2);
        assertThat(west.lsps.last("c.working").body(5)).isEqualTo(f32(1000));
        assertThat(lab.pathFor(2001)).containsExactly("1-3", "3-4");
    }

    static Stream<Consumer<Order>> editsThatNeedAMove() {
        return Stream.of(it -> it.bandwidth = 10_000, it -> it.excludeAny = 1, it -> it.color = 101,
            it -> it.setupType = SetupType.SRV6, it -> it.maxDelay = 2000L);
    }

    @ParameterizedTest
    @MethodSource("editsThatNeedAMove")
    void editThatNeedsAForbiddenMoveIsBlockedUntilTheFlagsAreEdited(Consumer<Order> edit) {
        lab.change(net -> {
            net.link(4, 2).bandwidth = 9000;
            net.link(4, 2).groups = 1;
            net.link(4, 2).delay = 1001;
        });
        build(it -> it.flags = Wire.PERMANENT);
        put(edit);
        lab.restart();
        west.connect();
        east.connect();
        assertThat(run()).isZero();
        assertThat(state().editBlocked()).isTrue();
        expect(CircuitState.Status.UP, "the edit is blocked and not applied");
        assertThat(lab.alarms()).isEmpty();

        put(it -> it.flags = Wire.PLAIN);
        var flagsOnly = west.session.inbox.getFirst();
        assertThat(flagsOnly.labels()).isEqualTo(Net.via(2));
        assertThat(flagsOnly.tlvIn(9, 16, 72)).hasValue(u32(0));
        assertThat(flagsOnly.body(5)).isEqualTo(f32(500));
        run();
        assertThat(state().detail()).isEmpty();
        assertThat(lab.store.circuits.values()).map(CircuitRecord::spec).containsExactly(order.spec());
        assertThat(west.lsps.names()).containsExactly("c.working");
    }

    @Test
    void protectionAndTheReverseCanBeAddedToAForcedCircuitAndTakenAway() {
        build(it -> {
            it.bidirectional = false;
            it.flags = Wire.FORCE;
        });
        build(it -> {
            it.bidirectional = true;
            it.protect = true;
        });
        expectOn("working", 2);
        expectOn("protect", 3);
        build(it -> it.protect = false);
        assertThat(east.lsps.names()).containsExactly("c.working-reverse");
        assertThat(lab.state(west.lsps.plspId("c.working")).associations()).map(Association::type)
            .containsExactly(6, 8);
    }

    @Test
    void editThatCannotBeMetLeavesTheCircuitAsItIs() {
        build(it -> it.protect = false);
        put(it -> it.bandwidth = 10_001);
        assertThat(run()).isZero();
        expect(CircuitState.Status.UP, "not yet as configured: no path");
    }

    @Test
    void simulatedFailureMovesBothDirectionsOrDegradesTheCircuit() {
        build(it -> it.protect = true);
        Supplier<FailureImpact> forecast = () -> lab.command(operator -> CompletableFuture.completedFuture(
            lab.engine.simulator(new ElementFailure(Set.of("2-4"), Set.of(), Set.of(), false)).run())).join();
        assertThat(forecast.get().lsps()).map(fate -> fate.outcome() + " " + fate.lsp().path().links())
            .containsExactly("MOVED [1-5, 5-4]", "MOVED [4-5, 5-1]");
        assertThat(forecast.get().circuits()).map(CircuitState::status).containsExactly(CircuitState.Status.UP);

        build(it -> it.flags = Wire.PERMANENT);
        assertThat(forecast.get().lsps()).map(FailureImpact.Fate::outcome)
            .containsExactly(FailureImpact.Outcome.BLOCKED);
        assertThat(forecast.get().circuits()).map(CircuitState::status).containsExactly(CircuitState.Status.DEGRADED);
        assertThat(run()).isZero();
        assertThat(announced()).isEmpty();
        expectOn("working", 2);
    }
}
