/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.ip;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u16;
import static org.circuitpce.impl.wire.Wire.u32;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups that routers configure. */
class AssociationTest {
    private static final String SOURCE = "192.0.2.9";
    private static final String CO_ROUTED = Wire.association(8, 1, SOURCE, tlv(54, u32(2)));
    private static final String APART = disjoint(0x11);

    private final Lab lab = Lab.diamond();

    private static String disjoint(int flags) {
        return Wire.association(2, 1, SOURCE, tlv(46, u32(flags)));
    }

    private static WireLsp fresh(int plspId, Integer flags, String groups) {
        return Lab.lsp(plspId, flags).ero("").in(groups);
    }

    private static WireLsp back(Integer flags, String groups) {
        return new WireLsp(1, Lab.TAIL, Lab.HEAD).strict(true).recomputation(flags).in(groups);
    }

    private FakeRouter sync(String address, WireLsp... lsps) {
        return lab.connect(address, Wire.fullOpen(10, 2, 8)).sync(lsps);
    }

    @Test
    void disjointLspsThatComeTogetherEscapeATrapAndAreToldTheStatus() {
        lab.change(net -> net.join(1, 2, 1).join(2, 3, 1).join(3, 4, 1).remove(5, 4));
        var one = fresh(1, Wire.FORCE, APART);
        var other = fresh(2, Wire.FORCE, APART);
        var router = sync(Lab.HEAD, one, other);
        var update = router.acceptUpdate(one);
        assertThat(update.classes()).containsExactly(33, 32, 40, 7, 9);
        assertThat(update.tlvIn(40, 12, 47)).hasValue(u32(1));
        assertThat(List.of(update.labels(), router.acceptUpdate(other).labels()))
            .containsExactly(Net.via(2), Net.via(3));
    }

    @Test
    void lspsWithOtherEndsAreKeptApartToo() {
        var one = fresh(1, null, disjoint(0x12));
        var other = new WireLsp(1, Net.address(3), Net.address(2)).strict(true).in(disjoint(0x12));
        lab.change(net -> net.join(3, 6, 90).join(6, 2, 90));
        var first = sync(Lab.HEAD, one);
        assertThat(first.acceptUpdate(one).labels()).isEqualTo(Net.via(2));
        assertThat(sync(Net.address(3), other).acceptUpdate(other).labels()).isEqualTo(Net.sids(3, 6, 2));
        assertThat(first.acceptUpdate(one).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void ofTwoThatClashTheMovableOneGivesWayWithoutAnAlarm() {
        var movable = Lab.lsp(1, Wire.PLAIN).in(APART);
        var router = sync(Lab.HEAD, movable, Lab.lsp(2, Wire.PERMANENT).in(APART));
        assertThat(router.acceptUpdate(movable).labels()).isEqualTo(Net.via(3));
        router.expectSilence();
        assertThat(lab.alarms()).isEmpty();
    }

    @Test
    void ofTwoPlainOnesThatClashOnlyOneMoves() {
        var second = Lab.lsp(2, Wire.PLAIN).on(Net.via(5)).in(APART);
        var router = sync(Lab.HEAD, Lab.lsp(1, Wire.PLAIN).on(Net.via(5)).in(APART), second);
        assertThat(router.acceptUpdate(second).labels()).isEqualTo(Net.via(2));
        router.expectSilence();
    }

    @Test
    void pinnedOnesThatComeToShareARiskAreBlocked() {
        var router = sync(Lab.HEAD, Lab.lsp(1, Wire.PERMANENT).in(disjoint(0x14)),
            Lab.lsp(2, Wire.PERMANENT).on(Net.via(3)).in(disjoint(0x14)));
        lab.change(net -> Stream.of(net.link(2, 4), net.link(1, 3)).forEach(link -> link.srlgs = Set.of(7L)));
        router.expectSilence();
        assertThat(lab.alarms())
            .containsExactlyInAnyOrder("lsp-1 blocked [not-disjoint]", "lsp-2 blocked [not-disjoint]");
        router.say(Lab.lsp(2, Wire.PERMANENT).on(Net.via(3))
            .in(object(40, "00000001 00020001" + ip(SOURCE))).report());
        assertThat(lab.alarms()).containsExactlyInAnyOrder("lsp-1 cleared", "lsp-2 cleared");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withoutASecondWayAStrictGroupGetsAnErrorAndAnotherShares(boolean strict) {
        lab.change(net -> Stream.of(net.link(3, 4), net.link(5, 4)).forEach(link -> link.up = false));
        var groups = disjoint(strict ? 0x11 : 0x01);
        var second = fresh(2, null, groups);
        var router = sync(Lab.HEAD, Lab.lsp(1, null).in(groups), second);
        if (strict) {
            assertThat(router.expect(Wire.PCERR).error()).isEqualTo("26/7");
            assertThat(lab.reasons(2)).containsExactly("no-path");
        } else {
            assertThat(router.acceptUpdate(second).tlvIn(40, 12, 47)).hasValue(u32(0));
            assertThat(lab.reasons(2)).isEmpty();
        }
        router.expectSilence();
        lab.setLink(3, 4, true);
        assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void memberWithThePFlagGetsTheShortestPath() {
        lab.change(net -> net.join(1, 2, 1).join(2, 3, 1).join(3, 4, 1));
        var favoured = fresh(2, Wire.PLAIN, disjoint(0x19));
        var other = fresh(1, Wire.PLAIN, APART);
        var router = sync(Lab.HEAD, other, favoured);
        var updates = Stream.generate(() -> router.expect(Wire.PCUPD)).limit(2)
            .collect(Collectors.toMap(Seen::plspId, Seen::labels));
        assertThat(updates).isEqualTo(Map.of(2, Net.sids(1, 2, 3, 4), 1, Net.via(5)));
    }

    @Test
    void coRoutedPairTakesOneSetOfLinksAndIsRepairedTogether() {
        lab.change(net -> {
            net.link(4, 2).te = 900;
            net.link(1, 2).te = 30;
            net.link(1, 3).te = 25;
        });
        var there = fresh(1, Wire.PLAIN, CO_ROUTED);
        var back = back(Wire.PLAIN, CO_ROUTED);
        var west = sync(Lab.HEAD, there);
        assertThat(west.acceptUpdate(there).labels()).isEqualTo(Net.via(2));
        var east = sync(Lab.TAIL, back);
        assertThat(east.acceptUpdate(back).labels()).isEqualTo(Net.sids(4, 2, 1));
        lab.setLink(2, 1, false);
        assertThat(west.acceptUpdate(there).labels()).isEqualTo(Net.via(3));
        assertThat(east.acceptUpdate(back).labels()).isEqualTo(Net.sids(4, 3, 1));
    }

    @Test
    void plainLspDoesNotLeaveItsPinnedReverse() {
        var west = sync(Lab.HEAD, Lab.lsp(1, Wire.PLAIN).in(CO_ROUTED));
        sync(Lab.TAIL, back(Wire.PERMANENT, CO_ROUTED).on(Net.sids(4, 2, 1)));
        lab.setLink(1, 2, false);
        west.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("link-down", "no-path");
    }

    @Test
    void pinnedPairOnDifferentLinksIsBlocked() {
        sync(Lab.HEAD, Lab.lsp(1, Wire.FORCE).in(CO_ROUTED));
        sync(Lab.TAIL, back(Wire.FORCE, CO_ROUTED).named("back").on(Net.sids(4, 3, 1)));
        assertThat(lab.alarms())
            .containsExactlyInAnyOrder("lsp-1 blocked [not-co-routed]", "back blocked [not-co-routed]");
    }

    static Stream<Arguments> refusals() {
        var policy = Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 2);
        var second = Wire.association(8, 2, SOURCE, tlv(54, u32(2)));
        return Stream.of(Arguments.of("26/1", policy + Wire.association(3, 1, SOURCE, "")),
            Arguments.of("26/4", policy + object(40, "00000001 00020009" + ip(SOURCE))),
            Arguments.of("6/15", policy + Wire.association(2, 5, SOURCE, "")),
            Arguments.of("26/6", policy + disjoint(0x12)),
            Arguments.of("26/7", policy + APART + Wire.association(2, 2, SOURCE, tlv(46, u32(1)))),
            Arguments.of("26/14", policy + second + Wire.association(8, 3, SOURCE, "")),
            Arguments.of("26/17", policy + CO_ROUTED),
            Arguments.of("26/14", policy + second + Wire.association(5, 3, SOURCE, "")),
            Arguments.of("6/21", Wire.association(6, 1, Lab.HEAD, tlv(31, u32(7) + ip(Lab.TAIL)))),
            Arguments.of("26/20", Wire.srPolicy(Lab.HEAD, 0, Lab.TAIL, 2)),
            Arguments.of("26/21", Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1)),
            Arguments.of("26/7", policy + Wire.srPolicy(Lab.HEAD, 8, Lab.TAIL, 2)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("refusals")
    void badAssociationIsRefusedByItselfAndTheLspIsKept(String error, String groups) {
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10, 2, 6, 8))
            .sync(Lab.lsp(1, null).delegated(false).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1) + APART + CO_ROUTED))
            .say(Lab.lsp(2, null).delegated(false).in(groups).report());
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo(error);
        router.expectSilence();
        assertThat(lab.state(2).path().links()).isNotEmpty();
    }

    @Test
    void otherEndOfABidirectionalGroupMustMatch() {
        sync(Lab.HEAD, Lab.lsp(1, null).delegated(false).in(CO_ROUTED));
        var router = sync(Lab.TAIL);
        Map.of("26/16", back(null, CO_ROUTED).setupType(0), "26/18", back(null, Wire.association(8, 1, SOURCE, "")),
            "26/19", new WireLsp(1, Lab.TAIL, Net.address(2)).in(CO_ROUTED)).forEach((error, lsp) ->
                assertThat(router.say(lsp.delegated(false).report()).expect(Wire.PCERR).error()).isEqualTo(error));
    }

    @Test
    void policyAndCandidatePathOfAnLspCannotChangeAndNeedNotBeRepeated() {
        var lsp = Lab.lsp(1, null).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1));
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10, 6)).sync(lsp).say(lsp.in("").report());
        router.expectSilence();
        router.say(lsp.in(Wire.srPolicy(Lab.HEAD, 8, Lab.TAIL, 1)).report()
            + lsp.in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 2)).report());
        assertThat(router.inbox).map(Seen::error).containsExactly("26/20", "26/21");
    }

    @Test
    void policyAssociationNeedsNoCapabilityTlvAndAnSrLspNoPolicy() {
        var router = lab.connect(Lab.HEAD, Wire.open(0, 0, tlv(16, u32(1)) + tlv(26, u32(9)) + tlv(35, u16(6))))
            .sync(Lab.lsp(1, null).strict(false).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1)),
                Lab.lsp(2, null).strict(false));
        router.expectSilence();
        assertThat(lab.state(1).associations()).hasSize(1);
        assertThat(lab.state(2).associations()).isEmpty();
    }

    @Test
    void localPolicyCanMatchTheColour() {
        lab.policies(new LspPolicy("red", Optional.empty(), Optional.empty(), Optional.of(7L), new Flags(true,
            Optional.empty())));
        lab.connect(Lab.HEAD, Wire.fullOpen(10, 6)).sync(Lab.lsp(1, null).in(Wire.srPolicy(Lab.HEAD, 7, Lab.TAIL, 1)),
            Lab.lsp(2, null).in(Wire.srPolicy(Lab.HEAD, 8, Lab.TAIL, 1)));
        assertThat(Stream.of(1, 2).map(id -> lab.state(id).policy()))
            .containsExactly(Optional.of("red"), Optional.empty());
    }

    @Test
    void restoreGivesNoFirstPathThatBreaksItsGroup() {
        lab.change(net -> List.of(3, 5).forEach(node -> net.remove(1, node)));
        var router = sync(Lab.HEAD, Lab.lsp(1, Wire.FORCE).in(APART), fresh(2, Wire.FORCE, APART));
        assertThat(Lab.failureOf(lab.command(operator -> operator.restore(Lab.select(2), false))))
            .hasMessageContaining("disjoint");
        assertThat(router.inbox).noneMatch(message -> message.type() == Wire.PCUPD);
    }
}
