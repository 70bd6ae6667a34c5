/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The LSP behind a binding SID is held, booked and judged with the paths that use it. */
class BindingSidTest {
    private static final int BINDING = 100_000;

    private final Net net = Net.diamond();
    private final Lab lab = new Lab(net);

    private FakeRouter connect(int node) {
        return lab.connect(Net.address(node), Wire.open(Wire.CIRCUIT_STYLE, 10));
    }

    private static String binding(int label) {
        return Wire.tlv(55, Wire.u32(0) + Bgp.number((long) label << 4, 3));
    }

    /** From node 5 to node 4. It would go through node 3 if the direct link were dear. */
    private WireLsp transit() {
        lab.change(edited -> edited.join(5, 3, 20));
        return new WireLsp(1, Net.address(5), Lab.TAIL).strict(true).on(Net.sids(5, 4)).lspTlvs(binding(BINDING));
    }

    private static WireLsp user(int flags) {
        return Lab.lsp(1, flags).strict(false).on(List.of(Net.sids(1, 5).get(0), BINDING));
    }

    @ParameterizedTest
    @ValueSource(ints = {Wire.PLAIN, Wire.PERMANENT, Wire.FORCE})
    void pathOverABindingSidWaitsForTheTransitRouterAfterACrash(int flags) {
        var inner = transit();
        connect(5).sync(inner);
        lab.sync(user(flags)).expectSilence();
        lab.restart();

        lab.sync(user(flags)).expectSilence();

        assertThat(Told.by(lab)).isEmpty();
    }

    @Test
    void everyCandidatePathWithABindingSidIsHeldByItsUser() {
        var first = transit();
        var second = new WireLsp(2, Net.address(5), Lab.TAIL).strict(true).on(Net.sids(5, 4)).lspTlvs(binding(BINDING));
        var router = connect(5).say(Told.report(first, CircuitBench.UP, 0, 2)
            + Told.report(second, CircuitBench.ACTIVE, 0, 2) + Wire.END_OF_SYNC);
        lab.sync(user(Wire.FORCE));

        lab.change(edited -> edited.link(5, 4).te = 1000);

        router.expectSilence();
    }

    @Test
    void bindingSidStandsForTheActiveCandidatePath() {
        var standby = transit().on(Net.sids(5, 3, 4)).recomputation(Wire.PERMANENT);
        var active = new WireLsp(2, Net.address(5), Lab.TAIL).strict(true).recomputation(Wire.PERMANENT)
            .on(Net.sids(5, 4)).lspTlvs(binding(BINDING));
        connect(5).say(Told.report(standby, CircuitBench.UP, 0, 2) + Told.report(active, CircuitBench.ACTIVE, 0, 2)
            + Wire.END_OF_SYNC);

        lab.sync(user(Wire.FORCE).bandwidth(8000));

        assertThat(lab.engine.bookings()).containsEntry("5-4", 8000L);
    }

    @Test
    void lspBehindTwoBindingSidsIsHeldByTheirUser() {
        var innermost = transit();
        final var router = connect(5).sync(innermost);
        lab.change(edited -> edited.join(2, 5, 50));
        connect(2).sync(new WireLsp(1, Net.address(2), Lab.TAIL).delegated(false)
            .on(List.of(Net.sids(2, 5).get(0), BINDING)).lspTlvs(binding(BINDING + 1)));
        lab.sync(user(Wire.FORCE).on(List.of(Net.sids(1, 2).get(0), BINDING + 1)));
        router.expectSilence();

        lab.change(edited -> edited.link(5, 4).te = edited.link(2, 4).te = 1000);

        router.expectSilence();
    }

    @Test
    void bindingSidBeforeAnUnknownLabelIsHeldByItsUser() {
        var inner = transit();
        var router = connect(5).sync(inner);
        lab.sync(user(Wire.FORCE).on(List.of(Net.sids(1, 5).get(0), BINDING, 900_000)));

        lab.change(edited -> edited.link(5, 4).te = 1000);

        router.expectSilence();
    }

    @Test
    void bindingSidInASecondSegmentListIsHeldByItsUser() {
        var inner = transit();
        final var router = connect(5).sync(inner);
        lab.connect().say(Wire.message(Wire.PCRPT, user(Wire.FORCE).head(0, 2)
            + Wire.object(45, Wire.u32(0) + Wire.u32(1)) + Wire.object(7, Wire.labels(Net.via(2)))
            + Wire.object(45, Wire.u32(0) + Wire.u32(2))
            + Wire.object(7, Wire.labels(List.of(Net.sids(1, 5).get(0), BINDING)))
            + Wire.lspa(0, 7, 0, Wire.tlv(72, Wire.u32(Wire.FORCE))) + Wire.bandwidth(1000)) + Wire.END_OF_SYNC);
        assertThat(lab.engine.bookings()).containsEntry("5-4", 1000L);

        lab.change(edited -> edited.link(5, 4).te = 1000);

        router.expectSilence();
    }

    @Test
    void firstReportWithoutItsBindingSidStaysHeldByItsUser() {
        var inner = transit();
        var before = connect(5).sync(inner);
        lab.sync(user(Wire.FORCE));
        lab.change(edited -> edited.link(5, 4).te = 1000);
        before.expectSilence();
        before.disconnect();

        connect(5).sync(inner.lspTlvs("")).expectSilence();
    }

    @Test
    void pathOverABindingSidIsListedWhenTheLspBehindItIsDown() {
        var inner = transit().delegated(false);
        var router = connect(5).sync(inner);
        lab.sync(user(Wire.FORCE));

        router.say(Told.report(inner, CircuitBench.DOWN));
        lab.pass(Duration.ofSeconds(10));

        assertThat(lab.state(1).broken()).isTrue();
    }
}
