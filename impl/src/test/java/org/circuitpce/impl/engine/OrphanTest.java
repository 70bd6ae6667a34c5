/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LSPs that have lost their circuit are held until they are taken over or removed. */
class OrphanTest {
    private static final LspSelector WORKING = new LspSelector.ByName(InetAddresses.forString(Lab.HEAD), "c.working");

    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    private CircuitEnd router(int node) {
        var end = new CircuitEnd(lab, node).connect();
        bench.pass(1);
        return end;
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

    private void loseCircuit() {
        lab.storeKeepsUp = false;
        bench.delete("c");
        lab.store.circuits.clear();
        lab.store.durable.clear();
        bench.crash();
        bench.carriedOut.clear();
    }

    /** Orders, with routers that note each PCErr and go on. */
    private void putOverOrphans(Consumer<Order> terms, CircuitEnd... more) {
        lab.order(bench.draft("c", terms).spec());
        passWithErrors(more);
    }

    private void passWithErrors(CircuitEnd... more) {
        var ends = Stream.concat(Stream.of(bench.west, bench.east), Stream.of(more)).toList();
        for (int tenth = 0; tenth < 1200; tenth++) {
            for (var end : ends) {
                var next = end.session.inbox.peek();
                if (next != null && next.type() != Wire.PCUPD && next.type() != Wire.PCINITIATE) {
                    end.session.inbox.poll();
                    bench.carriedOut.add("PCErr");
                } else {
                    bench.answer(end);
                }
            }
            lab.pass(Duration.ofMillis(100));
        }
    }

    /** As when a backup from before the order is restored. */
    private void buildAndLoseCircuit() {
        bench.build("c", it -> { });
        loseCircuit();
        assertThat(lab.sink.orphans).map(HeldKey::name).containsExactlyInAnyOrder("c.working", "c.working-reverse");
    }

    @Test
    void orphanIsHeldBookedAndAnnounced() {
        buildAndLoseCircuit();
        bench.cut(1, 2);
        assertThat(bench.carriedOut).isEmpty();
        assertThat(bench.booked("2-4")).isEqualTo(4000);
        assertThat(lab.alarms()).contains("c.working blocked [link-down]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void orphanCanBeRemoved(boolean delegated) {
        buildAndLoseCircuit();
        bench.west.disconnect();
        bench.west.connect(Wire.fullOpen(10, 2, 6, 8), delegated);
        var answer = lab.command(operator -> operator.removeOrphan(WORKING));
        bench.answer();
        assertThat(answer).isCompleted();
        assertThat(bench.west.lsps.names()).isEmpty();
        assertThat(lab.sink.orphans).hasSize(1);
        assertThat(bench.booked("1-2")).isZero();
    }

    @Test
    void orphansAreTakenOverWhereTheyAreWhenTheirCircuitIsOrderedAgain() {
        buildAndLoseCircuit();
        lab.change(net -> net.link(1, 2).te = 1000);
        bench.put("c", it -> { });
        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", 2);
        assertThat(lab.sink.orphans).isEmpty();
        assertThat(CircuitBench.refusal(lab.command(operator -> operator.removeOrphan(WORKING))))
            .startsWith("lsp-in-use");
    }

    @Test
    void associationsOfOrphansAreLeftToTheirOwnCircuit() {
        buildAndLoseCircuit();
        bench.build("other", it -> it.color = 7);
        bench.put("c", it -> it.color = 101);
        assertThat(lab.store.circuits.values()).extracting(circuit -> circuit.spec().name() + circuit.id())
            .containsExactlyInAnyOrder("c1", "other2");
    }

    @Test
    void failedOrderLeavesItsOrphansAlone() {
        bench.build("c", it -> it.flags = Wire.FORCE);
        loseCircuit();
        IntStream.of(3, 5, 6).forEach(middle -> bench.cut(1, middle));
        bench.put("c", it -> {
            it.flags = Wire.FORCE;
            it.protect = true;
        });
        bench.pass(60);
        assertThat(bench.west.lsps.names()).as(told("c")).contains("c.working");
    }

    @Test
    void orphanTowardsAnotherNodeIsNotTakenForTheCircuits() {
        bench.build("c", it -> { });
        loseCircuit();
        var other = router(5);
        putOverOrphans(it -> it.destination = 5, other);
        assertThat(bench.carriedOut).as(told("c")).doesNotContain("c.working updated", "PCErr");
    }

    @Test
    void orphanOfAnotherDataPlaneIsNotTakenForTheCircuits() {
        bench.build("c", it -> { });
        loseCircuit();
        putOverOrphans(it -> it.setupType = 3);
        assertThat(bench.carriedOut).as(told("c")).doesNotContain("c.working updated", "PCErr");
    }

    @Test
    void orphanedRestorationPathThatCarriesTheTrafficStays() {
        bench.build("c", it -> it.waitToRevert = 300);
        bench.cut(1, 2);
        bench.pass(5);
        loseCircuit();
        putOverOrphans(it -> it.waitToRevert = 300);
        assertThat(bench.carriedOut).as(told("c")).doesNotContain("c.restoration removed", "PCErr");
        bench.expectOn("c.working", 2);
    }

    @Test
    void orphansDoNotLetAMistypedPartnerThrough() {
        bench.build("c", it -> { });
        loseCircuit();
        putOverOrphans(it -> it.diverseFrom = List.of("Bank-A"));
        expectNotUpOrEditFailed();
    }

    @Test
    void orphansOfAnyButTheFirstCircuitAreTakenOver() {
        bench.build("first", it -> { });
        bench.build("c", it -> it.color = 7);
        bench.delete("first");
        loseCircuit();
        putOverOrphans(it -> it.color = 7);
        assertThat(lab.store.circuits.keySet()).as(told("c")).containsExactly(2);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void orphansOfTheFirstCircuitKeepTheirIdBesideOthers() {
        bench.build("c", it -> { });
        bench.build("second", it -> { });
        lab.storeKeepsUp = false;
        bench.delete("second");
        loseCircuit();
        putOverOrphans(it -> { });
        assertThat(lab.store.circuits.keySet()).as(told("c")).containsExactly(1);
    }

    @Test
    void restorationPathThatWasAnOrphanIsRepaired() {
        bench.build("c", it -> it.waitToRevert = 300);
        bench.cut(1, 2);
        bench.pass(5);
        loseCircuit();
        putOverOrphans(it -> it.waitToRevert = 300);
        bench.setLink(1, 3, false);
        passWithErrors();
        assertThat(bench.west.labels("c.restoration")).as(told("c")).isEqualTo(Net.via(5));
    }

    @Test
    void orphanOnALinkWithoutDelayMeetsNoBound() {
        lab.change(net -> net.links().forEach(link -> link.delay = TeLink.UNKNOWN_DELAY));
        bench.build("c", it -> { });
        loseCircuit();
        putOverOrphans(it -> it.maxDelay = 1L);
        expectNotUpOrEditFailed();
    }

    @Test
    void forcedOrphanIsNotMovedByAnOrderThatItDoesNotFit() {
        bench.build("c", it -> it.flags = Wire.FORCE);
        loseCircuit();
        putOverOrphans(it -> {
            it.flags = Wire.FORCE;
            it.excludedNodes = List.of("2");
        });
        bench.expectOn("c.working", 2);
    }
}
