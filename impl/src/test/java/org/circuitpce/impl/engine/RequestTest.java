/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.f32;
import static org.circuitpce.impl.wire.Wire.ip;
import static org.circuitpce.impl.wire.Wire.labels;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.required;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.signal.RequestQueue;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RequestTest {
    private static final String STRICT = Wire.request(7, 0, 1, Lab.HEAD, Lab.TAIL);
    private static final String NAMED = object(32, "00001000" + tlv(17, Wire.text("lsp-1")));

    private final Lab lab = Lab.diamond();

    @Test
    void clearOBitAsksForAStrictPathAndSetOneAllowsALooseOne() {
        var router = lab.sync();
        var strict = router.ask(STRICT);
        assertThat(strict.labels()).isEqualTo(Net.via(2));
        assertThat(strict.body(2)).isEqualTo("0000000000000007001c000400000001");
        var loose = router.ask(Wire.request(8, 0x20, 1, Lab.HEAD, Lab.TAIL));
        assertThat(loose.labels()).containsExactly(16004);
        assertThat(loose.body(2)).startsWith("0000002000000008");
    }

    static Stream<Arguments> constraints() {
        return Stream.of(Arguments.of(Wire.objective(12), 5), Arguments.of(Wire.bound(12, 1999), 3),
            Arguments.of(Wire.lspa(1, 0, ""), 3), Arguments.of(object(10, Wire.hop("127.0.1.5", true)), 5),
            Arguments.of(object(10, Wire.hop("10.3.4.2", true)), 3),
            Arguments.of(object(17, u32(0) + "0108" + ip("127.0.1.2") + "2001"), 3),
            Arguments.of(object(17, u32(0) + "0108" + ip("10.2.0.0") + "1000"), 3),
            Arguments.of(object(17, u32(0) + "0108" + ip("10.1.2.1") + "2002"), 5),
            Arguments.of(object(17, u32(0) + "8108" + ip("127.0.1.2") + "2001"), 3),
            Arguments.of(object(17, u32(0) + "8108" + ip("127.0.1.4") + "2001"), 2),
            Arguments.of(object(200, u32(0)) + Wire.bound(14, 0), 2));
    }

    @ParameterizedTest
    @MethodSource("constraints")
    void constraintsSteerThePath(String objects, int middle) {
        lab.change(net -> {
            net.link(1, 3).delay = 900;
            net.link(1, 5).delay = 100;
            net.link(1, 2).groups = 1;
            net.link(1, 2).srlgs = Set.of(7L);
            net.link(3, 4).srlgs = Set.of(7L);
        });
        assertThat(lab.sync().ask(STRICT + objects).labels()).isEqualTo(Net.via(middle));
    }

    @Test
    void replyHoldsTheComputedMetrics() {
        assertThat(lab.sync().ask(STRICT + Wire.objective(1) + Wire.objective(12)).bodies(6))
            .containsExactly("00000201" + f32(20), "0000020c" + f32(2000));
    }

    @Test
    void firstBoundOfATypeCountsAndComesBackAsThePathsOwnValue() {
        assertThat(lab.sync().ask(STRICT + object(6, "00000303" + f32(255)) + Wire.bound(3, 1)).bodies(6))
            .containsExactly("00000303" + f32(2), "00000203" + f32(2));
    }

    static Stream<Arguments> impossible() {
        return Stream.of(Arguments.of(Wire.bandwidth(10_001) + Wire.bound(2, 99), 5),
            Arguments.of(Wire.bandwidth(1) + Wire.bound(2, 19), 6), Arguments.of(Wire.bound(11, 1), 6),
            Arguments.of(Wire.lspa(0, 3, ""), 9), Arguments.of(object(10, Wire.hop("127.0.1.4", false)), 10));
    }

    @ParameterizedTest
    @MethodSource("impossible")
    void noPathRepeatsTheConstraintThatCannotBeMet(String objects, int objectClass) {
        var reply = lab.sync().ask(STRICT + objects);
        assertThat(reply.classes()).containsExactly(2, 3, objectClass);
        assertThat(reply.body(3)).isEqualTo("00800000");
    }

    @Test
    void noPathNamesUnknownEnds() {
        assertThat(lab.sync().ask(Wire.request(1, 0, 1, "192.0.2.1", "192.0.2.2")).tlvIn(3, 4, 1)).hasValue(u32(6));
    }

    static Stream<Arguments> badRequests() {
        var ends = required(4, ip(Lab.HEAD) + ip(Lab.TAIL));
        return Stream.of(Arguments.of("6/1", ends), Arguments.of("6/3", required(2, u32(0) + u32(1))),
            Arguments.of("10/1", object(2, u32(0) + u32(1)) + ends),
            Arguments.of("8/0", Wire.request(0, 0, 1, Lab.HEAD, Lab.TAIL)),
            Arguments.of("3/1", STRICT + required(200, u32(0))), Arguments.of("3/2", STRICT + object(5, 0x62, u32(0))),
            Arguments.of("4/1", STRICT + required(14, u32(2) + u32(0))),
            Arguments.of("4/4", STRICT + required(6, "0000010e" + f32(1))),
            Arguments.of("6/2", Wire.request(1, 0x08, 1, Lab.HEAD, Lab.TAIL) + Wire.bandwidth(8)),
            Arguments.of("10/9", STRICT + Wire.bound(11, 11)), Arguments.of("10/11", STRICT + object(5, "")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badRequests")
    void badRequestGetsItsError(String error, String objects) {
        var router = lab.sync();
        assertThat(router.ask(objects).error()).isEqualTo(error);
        assertThat(router.unknownRequests).isEqualTo(error.equals("8/0") ? 1 : 0);
        router.expectSilence();
    }

    @Test
    void requestsBookNothingWhetherOrNotTheyNameAnLsp() {
        var router = lab.sync().say(message(Wire.PCREQ, STRICT + NAMED + Wire.bandwidth(10_000)
            + Wire.request(8, 0, 1, Lab.HEAD, Lab.TAIL) + Wire.bandwidth(10_000)));
        assertThat(router.expect(Wire.PCREP).classes()).containsExactly(2, 32, 7, 5);
        assertThat(router.expect(Wire.PCREP).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void reoptimisationMayReuseTheBandwidthOfItsRro() {
        var router = lab.sync(Lab.lsp(1, null).bandwidth(10_000));
        assertThat(router.ask(Wire.request(1, 0x08, 1, Lab.HEAD, Lab.TAIL) + Wire.bandwidth(10_000)
            + object(8, labels(Net.via(2)))).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void bidirectionalRequestNeedsTheReverseLinks() {
        lab.setLink(4, 2, false);
        assertThat(lab.sync().ask(Wire.request(1, 0x10, 1, Lab.HEAD, Lab.TAIL)).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void requestIsNoWayAroundTheGate() {
        var router = lab.sync(Lab.lsp(1, Wire.FORCE).on(Net.via(5)));
        assertThat(router.ask(STRICT + NAMED).labels()).isEqualTo(Net.via(5));
        lab.change(net -> net.link(5, 4).sid = 30000);
        assertThat(router.ask(STRICT + NAMED).classes()).containsExactly(2, 32, 3);
        lab.setLink(5, 4, false);
        assertThat(router.ask(STRICT + NAMED).classes()).containsExactly(2, 32, 3);
    }

    @Test
    void requestWithoutANameGetsTheHeldPathThatItFitsOrAnAlarm() {
        lab.policies(CapabilityAndPolicyTest.policy("gold", Lab.HEAD, "lsp-*", true, false));
        lab.sync(Lab.lsp(1, null).on(Net.via(5)).bandwidth(10_000)).disconnect();
        var router = lab.sync();
        assertThat(router.ask(STRICT).labels()).isEqualTo(Net.via(2));
        assertThat(router.ask(STRICT + Wire.bandwidth(10_000)).labels()).isEqualTo(Net.via(5));
        lab.setLink(5, 4, false);
        assertThat(router.ask(STRICT + Wire.bandwidth(10_000)).classes()).containsExactly(2, 3);
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
    }

    @Test
    void replyWaitsBrieflyForATopology() {
        var early = new Lab(Net.diamond());
        var router = early.sync().say(message(Wire.PCREQ, STRICT));
        early.pass(RequestQueue.MAX_WAIT);
        assertThat(router.expect(Wire.PCREP).tlvIn(3, 4, 1)).hasValue(u32(1));
        router.say(message(Wire.PCREQ, STRICT + Wire.request(8, 0, 1, Lab.HEAD, Lab.TAIL))
            + message(Wire.PCNTF, object(2, u32(0) + u32(8)) + object(12, "00000101"))).expectSilence();
        early.load();
        assertThat(router.expect(Wire.PCREP).labels()).isEqualTo(Net.via(2));
        router.expectSilence();
    }

    @Test
    void tooManyWaitingRequestsAreAnOverload() {
        var early = new Lab(Net.diamond());
        var router = early.sync().say(IntStream.rangeClosed(1, Limits.DEFAULT.of(Limit.PENDING_REQUESTS) + 1)
            .mapToObj(id -> message(Wire.PCREQ, Wire.request(id, 0, 1, Lab.HEAD, Lab.TAIL)))
            .collect(Collectors.joining()));
        early.load();
        assertThat(router.inbox).filteredOn(seen -> seen.type() == Wire.PCNTF).map(seen -> seen.body(12))
            .containsExactly("00000201", "00000102", "00000202");
        assertThat(router.inbox).filteredOn(seen -> seen.type() == Wire.PCREP).hasSize(5000);
    }

    /** RFC 9933, section 4.4. */
    @ParameterizedTest
    @CsvSource({"00000080, 7", "00000180, 3"})
    void algorithmThatIsNotComputedIsGivenUpUnlessItIsStrict(String value, int answer) {
        assertThat(lab.sync().ask(Wire.request(1, 0x20, 1, Lab.HEAD, Lab.TAIL) + Wire.lspa(0, 0, Wire.tlv(66, value)))
            .classes().get(1)).isEqualTo(answer);
    }

    /** RFC 9933, section 4.5.1.1. */
    @Test
    void minimumDelayIsBoundedAndReturnedByTheLinksOwnMinimum() {
        lab.change(net -> net.link(1, 3).sr = LinkSr.NONE.with(
            new LinkIgp(Set.of(), Map.of(), LinkIgp.Attribute.PRESENT, Optional.empty(), Map.of(), Map.of(), Map.of(),
                400)));
        var router = lab.sync();
        var request = Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL);

        var reply = router.ask(request + Wire.required(6, "00000116" + Wire.f32(1500)));
        assertThat(reply.labels()).isEqualTo(Net.via(3));
        assertThat(reply.body(6)).isEqualTo("00000116" + Wire.f32(1400));
        assertThat(router.ask(request + Wire.objective(22)).labels()).isEqualTo(Net.via(3));
        assertThat(router.ask(request + Wire.bound(22, 1399)).classes()).contains(3);
        assertThat(router.ask(request + Wire.bound(12, 1500)).classes()).contains(3);
    }
}
