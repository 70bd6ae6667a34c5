/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.labels;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several segment lists in a report, and the path back in an update (RFC 10066, RFC 10067). */
class MultipathTest {
    private static final String OPEN = Wire.open(0, 0, tlv(16, u32(Wire.CIRCUIT_STYLE | Wire.INITIATE_CAPABILITY))
        + tlv(26, u32(10)) + tlv(35, "00060008") + tlv(60, "00080005"));

    private final Lab lab = Lab.diamond();
    private final WireLsp lsp = Lab.lsp(1, null).lspTlvs(tlv(60, "00080005"));

    private static String list(int flags, int id, String tlvs, List<Integer> sids) {
        return object(45, u32(flags) + u32(id) + tlvs) + object(7, labels(sids));
    }

    private static String pair(boolean coRouted) {
        return Wire.association(8, 1, "192.0.2.100", tlv(54, u32(coRouted ? 2 : 0)));
    }

    private String twoLists(Integer flags, long srpId) {
        return Wire.message(Wire.PCRPT, lsp.head(srpId, 0) + list(0, 5, "", Net.via(2))
            + list(0, 6, tlv(61, u32(3)), Net.via(3)) + Wire.lspa(0, 0, flags == null ? "" : tlv(72, u32(flags)))
            + Wire.bandwidth(8000));
    }

    private FakeRouter report(Integer flags) {
        return lab.connect(Lab.HEAD, OPEN).sync().say(twoLists(flags, 0));
    }

    @Test
    void everyListIsBookedUntilItGoes() {
        var router = report(null);
        router.expectSilence();
        assertThat(lab.pathFor(8000)).containsExactly("1-5", "5-4");
        assertThat(lab.state(1).furtherSegmentLists()).hasSize(1);
        router.say(lsp.bandwidth(8000).report());
        assertThat(lab.pathFor(8000)).containsExactly("1-3", "3-4");
    }

    static Stream<Arguments> faults() {
        return Stream.of(Arguments.of("link-down", (Consumer<Net>) net -> net.link(3, 4).up = false),
            Arguments.of("link-down", (Consumer<Net>) net -> net.remove(3, 4)),
            Arguments.of("node-down", (Consumer<Net>) net -> net.node(3).up = false),
            Arguments.of("bandwidth", (Consumer<Net>) net -> net.link(1, 3).bandwidth = 10));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void faultOfTheSecondListOfAPermanentLspIsBlockedAndNamed(String reason, Consumer<Net> fault) {
        var router = report(Wire.PERMANENT);
        lab.change(fault);
        router.say(twoLists(Wire.PERMANENT, 0)).expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [" + reason + "]");
        assertThat(lab.state(1).violations().get(0).detail()).contains("segment list 2");
    }

    @Test
    void alarmClearsWhenTheListIsSoundAgain() {
        report(Wire.FORCE);
        lab.setLink(3, 4, false);
        lab.setLink(3, 4, true);
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]", "lsp-1 cleared");
    }

    @Test
    void newSidsForTheFirstListOfAPermanentLspDoNotCostItTheSecond() {
        var router = report(Wire.PERMANENT);
        lab.change(net -> net.link(1, 2).sid = 30_000);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [sid-changed]");
    }

    @Test
    void lspThatMayMoveIsRepairedWithOneListThoughThatIsItsFirst() {
        var router = report(Wire.PLAIN);
        lab.setLink(3, 4, false);
        var update = router.acceptUpdate(lsp.recomputation(Wire.PLAIN));
        assertThat(update.hexOf(45)).isEmpty();
        assertThat(update.labels()).isEqualTo(Net.via(2));
        router.expectSilence();
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void routerThatKeepsItsBrokenListIsNotFloodedAndTheFaultStaysListed() {
        var router = report(Wire.PLAIN);
        lab.setLink(3, 4, false);
        int updates = 0;
        for (int second = 0; second < 60; second++) {
            for (; !router.inbox.isEmpty(); updates++) {
                assertThat(updates).isLessThan(10);
                router.say(twoLists(Wire.PLAIN, router.expect(Wire.PCUPD).srpId()));
            }
            lab.pass(Duration.ofSeconds(1));
        }
        assertThat(updates).isGreaterThan(1);
        assertThat(lab.reasons(1)).contains("link-down");
    }

    @Test
    void returningTheDelegationRepeatsEveryList() {
        var router = report(Wire.FORCE);
        lab.command(operator -> operator.returnDelegation(Lab.select(1)));
        var update = router.expect(Wire.PCUPD);
        assertThat(update.bodies(45)).containsExactly(u32(0) + u32(5), u32(0) + u32(6) + tlv(61, u32(3)));
        assertThat(update.bodies(7)).containsExactly(labels(Net.via(2)), labels(Net.via(3)));
    }

    @Test
    void circuitsHeadEndIsToldThePathBackAsItsOpenAllows() {
        var ends = List.of(new CircuitEnd(lab, 1).connect(Wire.fullOpen(tlv(60, "00010004"), 10, 6, 8), true),
            new CircuitEnd(lab, 4).connect(Make.SR_OS.open(), true));
        lab.pass(Duration.ofSeconds(10));
        lab.order(new Order().spec());
        assertThat(ends).allMatch(CircuitEnd::answer).noneMatch(CircuitEnd::answer);
        var created = ends.get(0).lsps.last("c.working");
        assertThat(created.classes()).startsWith(33, 32, 4, 45, 7, 45, 7, 40);
        assertThat(created.bodies(45)).containsExactly(u32(0) + u32(1) + tlv(63, u32(3) + u32(2)),
            u32(8) + u32(2) + tlv(63, u32(3) + u32(1)));
        var other = ends.get(1).lsps.last("c.working-reverse");
        assertThat(created.tlvIn(32, 4, 60).orElseThrow()).endsWith("0005");
        assertThat(other.classes()).doesNotContain(45);
        assertThat(other.tlvIn(32, 4, 60)).isEmpty();
        assertThat(other.bodies(7)).containsExactly(created.bodies(7).get(1));

        lab.setLink(1, 2, false);
        assertThat(ends).allMatch(CircuitEnd::answer).noneMatch(CircuitEnd::answer);
        assertThat(ends.get(0).lsps.last("c.working").bodies(7))
            .hasSize(2).endsWith(ends.get(1).lsps.last("c.working-reverse").body(7))
            .isNotEqualTo(created.bodies(7));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void forcedLspKeepsItsHopsAndIsToldOnceWhenThePathBackComesOrChanges(boolean coRouted) {
        var head = lab.connect(Lab.HEAD, OPEN).sync(lsp.recomputation(Wire.FORCE).in(pair(coRouted)));
        head.expectSilence();
        var back = new WireLsp(1, Lab.TAIL, Lab.HEAD).delegated(false).in(pair(coRouted));
        var tail = lab.connect(Lab.TAIL, Wire.fullOpen(10, 8)).sync(back.on(Net.sids(4, 2, 1)));
        assertThat(head.acceptUpdate(lsp).bodies(7)).containsExactly(labels(Net.via(2)), labels(Net.sids(4, 2, 1)));
        head.expectSilence();
        tail.say(back.on(Net.sids(4, 3, 1)).report());
        if (!coRouted) {
            assertThat(head.acceptUpdate(lsp).bodies(45)).endsWith(u32(8) + u32(2) + tlv(63, u32(0) + u32(1)));
        }
        lab.pass(Duration.ofMinutes(5));
        head.expectSilence();
    }

    @Test
    void routerThatRefusesThePathBackOrReportsItIsNotToldAgain() {
        lab.connect(Lab.TAIL, Wire.fullOpen(10, 8))
            .sync(new WireLsp(1, Lab.TAIL, Lab.HEAD).on(Net.sids(4, 2, 1)).in(pair(true)));
        var head = lab.connect(Lab.HEAD, OPEN).sync(lsp.recomputation(Wire.PERMANENT).in(pair(true)));
        head.say(Wire.error(Wire.srp(head.expect(Wire.PCUPD).srpId()), 4, 1));
        lab.pass(Duration.ofMinutes(5));
        head.expectSilence();
        assertThat(lab.state(1).broken()).isFalse();

        head.disconnect();
        lab.connect(Lab.HEAD, OPEN).say(Wire.message(Wire.PCRPT, lsp.head(0, 2) + pair(true)
            + list(0, 1, "", Net.via(2)) + list(8, 2, "", Net.sids(4, 2, 1))) + Wire.END_OF_SYNC).expectSilence();
    }

    /** The flag of the LSP object decides, and that of the Open says whether TLV 63 is known. */
    @ParameterizedTest
    @CsvSource({"00080005, '', 1, false", "00080005, 00080001, 1, false", "00040001, 00100004, 2, false",
        "00010004, 00010004, 2, true"})
    void routersOwnLspIsToldThePathBackOnlyIfItAsks(String inOpen, String inLsp, int eros, boolean paired) {
        lab.connect(Lab.TAIL, Wire.fullOpen(10, 8))
            .sync(new WireLsp(1, Lab.TAIL, Lab.HEAD).on(Net.sids(4, 2, 1)).in(pair(true)));
        lsp.on(List.of()).lspTlvs(inLsp.isEmpty() ? "" : tlv(60, inLsp)).in(pair(true));
        var head = lab.connect(Lab.HEAD, Wire.fullOpen(tlv(60, inOpen), 10, 8)).sync(lsp);

        var update = head.acceptUpdate(lsp);
        assertThat(update.bodies(7)).hasSize(eros);
        assertThat(update.tlvIn(32, 4, 60).isPresent()).isEqualTo(eros == 2);
        assertThat(update.hexOf(45).contains("003f0008")).isEqualTo(paired);
        head.expectSilence();
    }
}
