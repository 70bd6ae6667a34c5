/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Colours and groups, to and from each make of router. */
class VendorTest {
    private static final String SOURCE = "192.0.2.100";
    private static final String CO_ROUTED = tlv(54, u32(2));

    private final Lab lab = Lab.diamond();
    private final Order order = new Order();

    private static WireLsp lsp(int plspId) {
        return new WireLsp(plspId, Lab.HEAD, Lab.TAIL);
    }

    private static WireLsp colored(Make make, int plspId, long color) {
        return lsp(plspId).on(Net.via(3)).lspTlvs(make.colorTlvs(color))
            .with(make.colorObjects(Lab.HEAD, color, Lab.TAIL, plspId));
    }

    private static String protection(int flags) {
        return Wire.association(1, 9, Lab.HEAD, tlv(38, u32(flags)));
    }

    private void pin(long color) {
        lab.policies(new LspPolicy("pin", Optional.empty(), Optional.empty(), Optional.of(color),
            new Flags(true, Optional.of(new PathRecomputation(true, false)))));
    }

    private List<CircuitEnd> build(String headOpen, String tailOpen) {
        var ends = List.of(new CircuitEnd(lab, 1).connect(headOpen, true),
            new CircuitEnd(lab, 4).connect(tailOpen, true));
        lab.pass(Duration.ofSeconds(10));
        lab.order(order.spec());
        return answerAll(ends);
    }

    private static List<CircuitEnd> answerAll(List<CircuitEnd> ends) {
        for (int answers = 0; ends.stream().anyMatch(CircuitEnd::answer); answers++) {
            assertThat(answers).isLessThan(20);
        }
        return ends;
    }

    private static List<Integer> groupTypes(Seen message) {
        return message.bodies(40).stream().map(body -> Integer.parseInt(body.substring(8, 12), 16)).toList();
    }

    @ParameterizedTest
    @EnumSource(value = Make.class, names = "FRR", mode = EnumSource.Mode.EXCLUDE)
    void policyHoldsTheLspOfItsColourAndNoOtherAlsoWhenALaterReportLeavesTheColourOut(Make make) {
        pin(77);
        var other = colored(make, 2, 78);
        var router = lab.connect(Lab.HEAD, make.open()).sync(colored(make, 1, 77), other);
        router.acceptUpdate(other);
        router.say(lsp(1).on(Net.via(3)).report()).expectSilence();
        lab.setLink(3, 4, false);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
        assertThat(lab.state(1).color()).map(PolicyColor::color).contains(77L);
    }

    @Test
    void policyForAColourAppliesToARequestThatStatesIt() {
        pin(77);
        var router = lab.connect(Lab.HEAD, Make.OLD_IOS_XR.open()).sync();
        assertThat(Stream.of(77, 78).map(color -> router.ask(Wire.request(1, 0x20, 1, Lab.HEAD, Lab.TAIL)
            + Make.OLD_IOS_XR.colorObjects(Lab.HEAD, color, Lab.TAIL, 1)).labels()))
            .containsExactly(Net.via(2), List.of(16004));
    }

    @Test
    void lesserCandidatePathThatIsDownIsAStandbyInAPrivateDialectToo() {
        pin(77);
        var standby = Wire.message(Wire.PCRPT, lsp(2).head(0, 0) + Wire.object(7, Wire.labels(Net.via(5)))
            + Wire.object(34, u32(9) + tlv(1, u32(77)) + tlv(3, u32(10))));
        var router = lab.connect(Lab.HEAD, Make.OLD_IOS_XR.open()).sync(colored(Make.OLD_IOS_XR, 1, 77)).say(standby);
        lab.pass(Duration.ofMinutes(1));
        router.expectSilence();
        assertThat(lab.state(2).outage()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Make.class)
    void circuitReachesEveryMakeWithItsColour(Make make) {
        order.color = 77;
        var ends = build(make.open(), make.open());
        assertThat(make.colorIn(ends.get(0).lsps.last("c.working"))).contains(77L);
        assertThat(make.colorIn(ends.get(1).lsps.last("c.working-reverse"))).contains(77L);
        var state = lab.sink.circuits.get("c");
        assertThat(state.status()).isEqualTo(CircuitState.Status.UP);
        assertThat(state.legs()).noneMatch(leg -> leg.notSignalled().contains(CircuitState.Feature.COLOR));
    }

    @Test
    void circuitIsToldInTheGroupsThatEachRouterHas() {
        order.protect = true;
        var ends = build(Make.IOS_XR.open(), Make.JUNOS.open());
        assertThat(groupTypes(ends.get(0).lsps.last("c.protect"))).containsExactly(6, 2, 5);
        var working = ends.get(1).lsps.last("c.working-reverse");
        var protect = ends.get(1).lsps.last("c.protect-reverse");
        assertThat(groupTypes(protect)).containsExactly(6, 1);
        assertThat(Stream.of(working, protect).map(message -> message.bodies(40).get(1)))
            .containsExactly("00000000000100027f0000010026000410000000", "00000000000100027f0000010026000410000001");
        assertThat(lab.sink.circuits.get("c").status()).isEqualTo(CircuitState.Status.UP);

        order.protect = false;
        lab.order(order.spec());
        assertThat(answerAll(ends).get(1).lsps.last("c.working-reverse").bodies(40).get(1)).startsWith("000000010001");
    }

    @Test
    void singleSidedTypeIsTheLastChoice() {
        var ends = build(Wire.fullOpen(10, 4), Wire.fullOpen(10, 4, 5, 8));
        assertThat(groupTypes(ends.get(0).lsps.last("c.working"))).containsExactly(4);
        assertThat(groupTypes(ends.get(1).lsps.last("c.working-reverse"))).containsExactly(8);
    }

    @Test
    void frrIsNotSentASecondCandidatePathOfOnePolicy() {
        order.protect = true;
        var ends = build(Make.IOS_XR.open(), Make.FRR.open());
        assertThat(ends).allMatch(end -> end.lsps.names().isEmpty());
        assertThat(lab.sink.circuits.get("c").detail().orElseThrow()).contains("router 4", "protection needs two");

        order.protect = false;
        var first = order.spec();
        lab.order(first);
        order.name = "d";
        lab.order(first, order.spec());
        assertThat(answerAll(ends).get(1).lsps.names()).containsExactly("c.working-reverse");
        assertThat(lab.sink.circuits.get("d").detail().orElseThrow()).contains("has the circuit c");

        lab.order(order.spec());
        answerAll(ends);
        lab.pass(Duration.ofSeconds(10));
        assertThat(answerAll(ends).get(1).lsps.names()).containsExactly("d.working-reverse");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void coRoutedPairOfAnOlderTypeStaysTogether(int type) {
        lab.change(net -> net.link(2, 1).bandwidth = 1);
        var group = Wire.association(type, 1, SOURCE, CO_ROUTED);
        var forward = lsp(1).bandwidth(800).in(group);
        var back = new WireLsp(1, Lab.TAIL, Lab.HEAD).bandwidth(800).in(group);
        lab.connect(Lab.HEAD, Make.IOS_XR.open()).sync(forward).acceptUpdate(forward);
        lab.connect(Lab.TAIL, Make.IOS_XR.open()).sync(back).acceptUpdate(back);
        assertThat(lab.state(1).path().links()).containsExactly("1-3", "3-4");
        assertThat(lab.state(Lab.TAIL, 1).path().links()).containsExactly("4-3", "3-1");
    }

    @Test
    void singleSidedPairIsMovedAtItsOriginThoughTheFarEndReportsTheReverseToo() {
        var forward = lsp(1).on(Net.via(2)).in(Wire.association(4, 1, SOURCE, CO_ROUTED));
        var back = new WireLsp(2, Lab.TAIL, Lab.HEAD).on(Net.sids(4, 2, 1))
            .in(Wire.association(4, 1, SOURCE, tlv(54, u32(3))));
        var origin = lab.connect(Lab.HEAD, Wire.fullOpen(10, 4)).sync(forward, back);
        final var far = lab.connect(Lab.TAIL, Wire.fullOpen(10, 4)).sync(new WireLsp(7, Lab.TAIL, Lab.HEAD)
            .delegated(false).on(Net.sids(4, 2, 1)).in(Wire.association(4, 1, SOURCE, CO_ROUTED)));
        lab.setLink(1, 2, false);
        origin.acceptUpdate(forward);
        origin.acceptUpdate(back);
        assertThat(lab.state(1).path().links()).containsExactly("1-3", "3-4");
        assertThat(lab.state(2).path().links()).containsExactly("4-3", "3-1");
        far.expectSilence();
    }

    @Test
    void directionThatBothRoutersReportIsBookedOnce() {
        var back = new WireLsp(2, Lab.TAIL, Lab.HEAD).bandwidth(6000).on(Net.sids(4, 2, 1));
        lab.connect(Lab.HEAD, Wire.fullOpen(10, 4)).sync(back.in(Wire.association(4, 1, SOURCE, tlv(54, u32(3)))));
        var far = lab.connect(Lab.TAIL, Wire.fullOpen(10, 4)).sync(back.in(Wire.association(4, 1, SOURCE, CO_ROUTED)));
        assertThat(lab.engine.bookings()).containsEntry("4-2", 6000L);

        far.say(back.removal(0));
        assertThat(lab.engine.bookings()).containsEntry("4-2", 6000L);
    }

    @Test
    void protectingLspKeepsOffTheWorkingOneWhereItCanAndTheyMoveInTurn() {
        var working = lsp(1).in(protection(0x10000000));
        var protect = lsp(2).in(protection(0x10000001));
        var router = lab.connect(Lab.HEAD, Make.JUNOS.open()).sync(working.on(Net.via(3)), protect.on(Net.via(5)));
        assertThat(router.inbox).hasSize(1);
        router.acceptUpdate(protect);
        while (!router.inbox.isEmpty()) {
            assertThat(router.inbox).hasSize(1);
            router.acceptUpdate(router.inbox.element().plspId() == 1 ? working : protect);
        }
        assertThat(Stream.of(1, 2).map(id -> lab.state(id).path().links().get(0)))
            .containsExactlyInAnyOrder("1-2", "1-3");

        lab.change(net -> Stream.of(3, 5).forEach(middle -> net.link(1, middle).up = false));
        router.acceptUpdate(router.inbox.element().plspId() == 1 ? working : protect);
        assertThat(Stream.of(1, 2).map(id -> lab.state(id).path().links().get(0))).containsOnly("1-2");
    }

    @Test
    void workingLspWaitsForASlowProtectingOneButNotForEver() {
        var working = lsp(1).on(Net.via(2)).bandwidth(800).in(protection(0x10000000));
        var router = lab.connect(Lab.HEAD, Make.JUNOS.open())
            .sync(working, lsp(2).on(Net.via(3)).bandwidth(800).in(protection(0x10000001)));
        lab.change(net -> {
            net.join(1, 6, 40).join(6, 4, 40);
            Stream.of(2, 3).forEach(middle -> net.link(1, middle).bandwidth = 1);
        });
        assertThat(router.expect(Wire.PCUPD).plspId()).isEqualTo(2);
        lab.pass(Duration.ofSeconds(20));
        router.expectSilence();
        lab.pass(Duration.ofMinutes(1));
        assertThat(router.inbox).map(Seen::plspId).contains(1);
    }

    @Test
    void bidirectionalPathThatIsDeadOneWayMovesBeforeItsProtection() {
        var routers = new ArrayList<FakeRouter>();
        for (int head : List.of(1, 4)) {
            routers.add(lab.connect(Net.address(head), Wire.fullOpen(10, 1, 5)).sync(Stream.of(2, 3).map(middle ->
                new WireLsp(middle, Net.address(head), Net.address(5 - head)).strict(true).recomputation(Wire.PLAIN)
                    .bandwidth(800).on(Net.sids(head, middle, 5 - head))
                    .in(Wire.association(5, middle, SOURCE, CO_ROUTED)
                        + Wire.association(1, head, SOURCE, tlv(38, u32(middle - 2))))).toArray(WireLsp[]::new)));
        }
        lab.change(net -> {
            net.join(1, 6, 40).join(6, 4, 40).link(1, 2).up = false;
            net.link(1, 3).bandwidth = 1;
        });
        assertThat(routers).allSatisfy(router -> assertThat(router.inbox).map(Seen::plspId).containsExactly(2));
    }

    @Test
    void secondaryPathThatIsNotSetUpIsNoOutage() {
        lab.policies(new LspPolicy("all", Optional.empty(), Optional.empty(), Optional.empty(),
            new Flags(false, Optional.of(new PathRecomputation(true, false)))));
        var router = lab.connect(Lab.HEAD, Make.JUNOS.open()).sync(lsp(1).on(Net.via(2)).in(protection(0x10000000)))
            .say(Wire.message(Wire.PCRPT, lsp(2).head(0, 0) + protection(0x10000003)
                + Wire.object(7, Wire.labels(Net.via(3)))));
        lab.pass(Duration.ofMinutes(1));
        router.expectSilence();
        assertThat(lab.state(2).outage()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"26/9, 0x20000001, 2", "26/6, 0x10000001, 4", "26/10, 0x20000000, 4"})
    void protectionGroupIsCheckedAndTheLspKept(String error, int flags, int tail) {
        var router = lab.connect(Lab.HEAD, Make.JUNOS.open()).sync(lsp(1).delegated(false).in(protection(0x20000000)),
            new WireLsp(2, Lab.HEAD, Net.address(tail)).delegated(false).in(protection(flags)));
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo(error);
        router.expectSilence();
        assertThat(lab.state(2).associations()).isEmpty();
    }

    @Test
    void groupCountsThoughTheOpenListsNone() {
        var group = Wire.association(2, 1, SOURCE, tlv(46, u32(0x11)));
        var second = lsp(2).in(group);
        lab.connect(Lab.HEAD, Make.OLD_IOS_XR.open()).sync(lsp(1).on(Net.via(2)).in(group), second)
            .acceptUpdate(second);
        assertThat(lab.state(2).path().links()).containsExactly("1-3", "3-4");
    }
}
