/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.engine.TransitBench.from;
import static org.circuitpce.impl.engine.TransitBench.line;
import static org.circuitpce.impl.engine.TransitBench.ring;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transit routers that refuse, lag, reboot, leave and change labels, and a PCE that crashes. */
class TransitRouterTest {
    private static final List<Integer> ALL = from(1, 15);

    private final TransitBench bench = new TransitBench(line(14), 5);

    private List<String> outages() {
        return bench.lab.sink.events.stream().filter(PceEvent.Broken.class::isInstance).map(PceEvent.Broken.class::cast)
            .flatMap(broken -> broken.outage().stream()).map(outage -> outage.cause() + ": " + outage.detail())
            .toList();
    }

    private TransitBench.Forwarder build(int flags) {
        bench.build("c", 1, 15, flags);
        return bench.firstHolderOf(1, "c.working");
    }

    @Test
    void routersThatRefuseArePassedOverAndNamedWhenNoOtherIsLeft() {
        IntStream.of(2, 5, 6, 10, 11, 14).forEach(node -> bench.routers.get(node).refuses = true);
        bench.order("c", 1, 15, any -> { });
        bench.expectOn("c.working", ALL);
        bench.delete("c");
        bench.pass(5);

        bench.routers.values().forEach(router -> router.refuses = true);
        bench.order("d", 1, 15, any -> { });
        bench.pass(10);
        bench.expect("d", CircuitState.Status.FAILED, "(it refused one: PCErr");
        bench.expectNothingLeft();

        bench.routers.values().forEach(router -> router.refuses = false);
        bench.pass(70);
        bench.expectOn("d.working", ALL);
    }

    @Test
    void routerThatDoesNotAnswerIsPassedOverAndWhatItMakesLateIsRemoved() {
        bench.place("c", 1, 15, any -> { });
        var slow = bench.routers.values().stream().filter(router -> !router.end.session.inbox.isEmpty()).findFirst()
            .orElseThrow();
        slow.silent = true;
        bench.pass(35);
        bench.expectOn("c.working", ALL);

        slow.silent = false;
        bench.pass(1);
        assertThat(bench.holders()).doesNotContain(slow.end.node);
    }

    @Test
    void creationThatIsNeverAnsweredKeepsNothingForEver() {
        var line = new TransitBench(line(4), 2);
        line.routers.get(2).silent = true;
        line.order("c", 1, 5, order -> order.bidirectional = false);
        assertThat(line.holders()).containsExactly(3);

        line.delete("c");
        line.pass(10);
        assertThat(line.holders()).isEmpty();
        line.pass(600);
        line.expectNothingLeft();

        line.routers.get(2).silent = false;
        line.pass(610);
        line.expectNothingLeft();
    }

    @Test
    void noPathIsSentOverAPolicyThatStaysDown() {
        bench.routers.values().forEach(router -> router.end.lsps.state(router.end.node % 2 == 0 ? 0 : 1));
        bench.order("c", 1, 15, any -> { });
        bench.pass(40);

        bench.expectOn("c.working", ALL);
        assertThat(bench.holders()).allMatch(node -> node % 2 != 0);
    }

    @Test
    void rebootedRouterGetsItsLabelsBackAndNothingElseHappens() {
        var holder = build(Wire.FORCE);
        final var labels = Set.copyOf(holder.bound.keySet());

        holder.reboot();
        bench.pass(10);

        bench.expectOn("c.working", ALL);
        assertThat(holder.bound.keySet()).isEqualTo(labels);
        assertThat(bench.routers.values()).allMatch(router -> router.updates == 0);
        assertThat(outages()).isEmpty();
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void missingPolicyIsAnOutageOfAForcedPathUntilItIsBack() {
        var holder = build(Wire.FORCE);
        holder.refuses = true;
        holder.reboot();
        bench.pass(5);
        bench.expect("c", CircuitState.Status.DOWN, "its transit policy at " + holder.end.node + " is missing or down");
        assertThat(outages()).isNotEmpty().allMatch(outage -> outage.startsWith("MISSING"));

        holder.end.disconnect();
        bench.pass(5);
        bench.expect("c", CircuitState.Status.DOWN, "");

        holder.refuses = false;
        holder.connect();
        bench.pass(2);
        bench.expectOn("c.working", ALL);
        bench.expect("c", CircuitState.Status.UP, "");
        assertThat(bench.routers.values()).allMatch(router -> router.updates == 0);
        assertThat(bench.lab.sink.events).hasAtLeastOneElementOfType(PceEvent.Recovered.class);
    }

    @Test
    void permanentPathKeepsItsLinksOverOtherRouters() {
        var holder = build(Wire.PERMANENT);
        holder.refuses = true;
        holder.reboot();
        bench.pass(10);

        bench.expectOn("c.working", ALL);
        bench.expect("c", CircuitState.Status.UP, "");
        assertThat(bench.lab.sink.transit.values()).allMatch(policy -> policy.status() == TransitState.Status.UP);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, Wire.PERMANENT, Wire.FORCE})
    void anotherLabelIsOtherSidsForTheSameLinks(int flags) {
        var holder = build(flags);
        holder.takesNamedLabels = false;
        holder.reboot();
        bench.pass(10);

        if (flags == Wire.FORCE) {
            assertThat(bench.lab.alarms()).contains("c.working blocked [sid-changed]");
            assertThat(bench.routers.values()).allMatch(router -> router.updates == 0);
        } else {
            bench.expectOn("c.working", ALL);
            bench.expect("c", CircuitState.Status.UP, "");
        }
    }

    @Test
    void forcedPathKeepsItsOtherPoliciesAndGetsItsOldLabelInALaterSession() {
        var holder = build(Wire.FORCE);
        holder.takesNamedLabels = false;
        holder.reboot();
        bench.pass(100);
        assertThat(bench.services()).containsEntry("c.working", List.of());
        assertThat(holder.bound).isEmpty();

        holder.takesNamedLabels = true;
        holder.end.disconnect();
        holder.connect();
        bench.pass(5);
        bench.expectOn("c.working", ALL);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void pathWithoutFlagsIsRepairedAlthoughItsLabelChangedWhileNothingKnewItsLinks() {
        bench.routers.remove(1).end.disconnect();
        var plain = new WireLsp(1, Net.address(1), Net.address(15)).strict(true);
        var head = bench.lab.connect(Net.address(1), Wire.open(Wire.CIRCUIT_STYLE, 5)).sync(plain);
        bench.pass(2);
        final var labels = head.acceptUpdate(plain).labels();

        bench.crash();
        bench.routers.values().forEach(router -> {
            router.takesNamedLabels = false;
            router.reboot();
        });
        bench.pass(100);
        head = bench.lab.connect(Net.address(1), Wire.open(Wire.CIRCUIT_STYLE, 5)).sync(plain.on(labels));
        bench.pass(2);

        assertThat(bench.follow(1, head.acceptUpdate(plain).labels())).isEqualTo(ALL);
    }

    @Test
    void labelOfALostPolicyIsNotLeftWithAnother() {
        var line = new TransitBench(line(3), 2);
        line.order("c", 1, 4, order -> {
            order.bidirectional = false;
            order.flags = Wire.FORCE;
        });
        var holder = line.routers.get(2);
        line.lab.change(net -> net.join(3, 5, 10));
        holder.refuses = true;
        holder.reboot();
        line.pass(20);

        holder.refuses = false;
        holder.nextLabel = 30_000;
        line.routers.put(5, line.new Forwarder(5, Wire.fullOpen(2, 2, 6, 8)));
        line.order("d", 1, 5, order -> order.bidirectional = false);
        assertThat(holder.nextLabel).isEqualTo(30_001);
        line.pass(100);

        assertThat(line.services()).containsEntry("c.working", from(1, 4)).containsEntry("d.working", List.of(1, 2, 3,
            5));
    }

    @Test
    void routerThatKeepsNoPolicyUpIsPassedOver() {
        var holder = build(Wire.PERMANENT);

        for (int second = 0; second < 30; second++) {
            holder.end.lsps.state(0);
            holder.bound.values().stream().toList()
                .forEach(name -> holder.end.session.say(holder.end.lsps.report(name)));
            holder.end.lsps.state(1);
            bench.pass(1);
        }

        assertThat(bench.routers.get(1).updates).isEqualTo(2);
        assertThat(bench.holders()).doesNotContain(holder.end.node);
        bench.expectOn("c.working", ALL);
    }

    @Test
    void changedAdjacencyLabelInAPolicyGivesANewPolicy() {
        build(Wire.PERMANENT);
        bench.lab.change(net -> net.link(8, 9).sid = 29_999);
        bench.pass(10);

        bench.expectOn("c.working", ALL);
        assertThat(bench.lab.sink.transit.values()).noneMatch(policy -> policy.stack().containsAll(Net.sids(8, 9)));
    }

    @Test
    void loweredMsdOfATransitRouterCounts() {
        var holder = build(Wire.PERMANENT);
        bench.lab.change(net -> net.node(holder.end.node).msd = 1);
        bench.pass(10);

        bench.expectOn("c.working", ALL);
        assertThat(bench.holders()).doesNotContain(holder.end.node);
    }

    @ParameterizedTest
    @ValueSource(ints = {Wire.PERMANENT, Wire.FORCE})
    void routerThatStaysAwayIsAnnouncedAndCleanedWhenItReturns(int flags) {
        var holder = build(flags);
        holder.end.disconnect();
        bench.pass(50);
        assertThat(outages()).isEmpty();

        bench.pass(20);
        assertThat(outages()).isNotEmpty().allMatch(outage -> outage.startsWith("ROUTER_AWAY"));
        assertThat(bench.routers.get(1).updates).isEqualTo(flags == Wire.FORCE ? 0 : 1);
        bench.expectOn("c.working", ALL);
        bench.expect("c", CircuitState.Status.UP, flags == Wire.FORCE ? "cannot be seen" : "");

        bench.delete("c");
        bench.pass(700);
        bench.crash(holder.end.node);
        bench.pass(700);
        holder.connect();
        bench.pass(10);
        bench.expectNothingLeft();
    }

    @Test
    void policiesOfAHeadEndThatIsAwayOutlastItsStateAndACrash() {
        bench.routers.remove(1).end.disconnect();
        var plain = new WireLsp(1, Net.address(1), Net.address(15)).strict(true);
        var head = bench.lab.connect(Net.address(1), Wire.open(Wire.CIRCUIT_STYLE, 5)).sync(plain);
        bench.pass(2);
        final var labels = head.acceptUpdate(plain).labels();

        head.disconnect();
        bench.pass(700);
        bench.crash();
        bench.pass(700);
        assertThat(bench.follow(1, labels)).isEqualTo(ALL);

        bench.lab.connect(Net.address(1), Wire.open(Wire.CIRCUIT_STYLE, 5)).sync();
        bench.pass(10);
        bench.expectNothingLeft();
    }

    @Test
    void crashAtAnyStepOfBuildingRepairingAndRemovingChangesNothing() {
        var roundTheOtherWay = Stream.concat(Stream.of(1), from(20, 10).stream()).toList();
        for (int steps = 0; steps < 32; steps++) {
            var ring = new TransitBench(ring(20), 3);
            int before = steps;
            Runnable crash = () -> {
                ring.lab.storeKeepsUp = false;
                for (int step = 0; step < before; step++) {
                    if (!ring.step()) {
                        ring.lab.store.flush();
                        ring.lab.pass(Duration.ofMillis(500));
                    }
                }
                ring.crash();
                ring.pass(40);
            };
            ring.lab.storeKeepsUp = false;
            ring.place("c", 1, 10, any -> { });
            crash.run();
            ring.expectOn("c.working", from(1, 10));

            ring.lab.storeKeepsUp = false;
            ring.setLink(5, 6, false);
            crash.run();
            ring.expectOn("c.working", roundTheOtherWay);
            assertThat(ring.lab.sink.transit.values()).hasSameSizeAs(ring.holders())
                .allMatch(policy -> policy.paths() == 1);

            ring.delete("c");
            crash.run();
            ring.expectNothingLeft();
        }
    }

    @Test
    void policiesThatNoRecordNamesAreTakenOver() {
        build(Wire.FORCE);
        bench.lab.store.transit.clear();
        bench.crash();
        bench.pass(700);

        bench.expectOn("c.working", ALL);
        bench.expect("c", CircuitState.Status.UP, "");
        assertThat(bench.lab.sink.lsps).hasSize(2);
        bench.delete("c");
        bench.pass(10);
        bench.expectNothingLeft();
    }

    @Test
    void olderBackupWhoseNamesHavePassedToOtherPoliciesCutsNothing() {
        bench.build("old", 1, 15, 0);
        final var backup = Map.copyOf(Maps.transformValues(bench.lab.store.transit, policy -> policy.usedBy(Set.of())));
        bench.delete("old");
        bench.pass(10);
        bench.build("c", 1, 15, Wire.FORCE);
        assertThat(bench.lab.store.transit.keySet()).containsAnyElementsOf(backup.keySet());

        bench.lab.store.transit.clear();
        bench.lab.store.transit.putAll(backup);
        bench.crash(1);
        bench.pass(300);
        bench.expectOn("c.working", ALL);

        bench.routers.get(1).connect();
        bench.pass(400);
        bench.expectOn("c.working", ALL);
        bench.expect("c", CircuitState.Status.UP, "");
        bench.delete("c");
        bench.pass(10);
        bench.expectNothingLeft();
    }

    @Test
    void frrIsGivenLabelsFromTheTopOfItsSrlbInItsOwnTlvAndNineHopsAtMost() {
        var net = line(20);
        net.node(10).transit = TransitRole.learned(new Srgb(List.of(new Srgb.Range(15_000, 1000))));
        net.node(18).transit = TransitRole.configured(true, Optional.of(new Srgb.Range(5000, 10)));
        var frr = new TransitBench(net, 16);
        frr.routers.values().forEach(router -> {
            router.open = Wire.open(0, 0, Wire.tlv(16, "00000005") + Wire.tlv(34, "00000001 01000000" + Wire.tlv(26,
                "00000010")));
            router.choosesLabels = false;
            router.reboot();
        });
        frr.pass(2);
        frr.order("c", 2, 21, order -> order.bidirectional = false);

        assertThat(frr.services()).containsEntry("c.working", from(2, 21));
        assertThat(frr.routers.get(18).bound).containsOnlyKeys(5009);
        var holder = frr.routers.get(10);
        assertThat(holder.end.lsps.last(holder.bound.get(15_999)).tlvIn(32, 4, 65505)).contains("000003e7f000");

        frr.order("d", 11, 1, order -> order.extraLabels = 15);
        frr.expect("d", CircuitState.Status.FAILED, "neither binding-labels nor an SRLB is known");
    }

    @Test
    void routerThatTurnsOutToChooseNoLabelIsGivenOne() {
        bench.lab.change(net -> net.nodes().forEach(node ->
            node.transit = TransitRole.learned(new Srgb(List.of(new Srgb.Range(15_000, 1000))))));
        bench.routers.values().forEach(router -> router.choosesLabels = false);
        bench.order("c", 1, 15, any -> { });
        bench.pass(30);

        bench.expectOn("c.working", ALL);
    }

    @Test
    void circuitSaysWhileItsLspsAreNotDelegatedAgain() {
        build(0);
        bench.crash();
        bench.lab.pass(Duration.ofMillis(500));
        bench.expect("c", CircuitState.Status.UP, "not delegated");

        bench.pass(2);
        assertThat(bench.lab.sink.circuits.get("c").detail().orElse("")).doesNotContain("not delegated");
    }
}
