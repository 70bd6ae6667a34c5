/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.ip;
import static org.circuitpce.impl.wire.Wire.u32;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths in another algorithm, or with SIDs that the PCE never resolved, are left alone. */
class NotUnderstoodTest {
    /** The tail's SID in an algorithm that the topology does not have, with the tail as its NAI. */
    private static final String FOREIGN = "240c1001" + u32(21004L << 12) + ip(Lab.TAIL);
    private static final String ALGORITHM_128 = Wire.lspa(0, 0, Wire.tlv(66, "00000380"));

    private final Lab lab = Lab.diamond();

    static Stream<Arguments> foreignPaths() {
        return Stream.of(null, Wire.PLAIN, Wire.PERMANENT, Wire.FORCE).flatMap(flags -> Stream.of(FOREIGN,
                Wire.labels(List.of(21004)), "24101011" + u32(16004L << 12) + ip(Lab.TAIL) + u32(128))
            .map(ero -> Arguments.of(flags, ero)));
    }

    private static WireLsp lsp(Integer flags, String ero) {
        return Lab.lsp(1, flags).strict(false).ero(ero);
    }

    private static String request(int rpFlags) {
        return Wire.request(1, RequestParameters.LOOSE | rpFlags, 1, Lab.HEAD, Lab.TAIL);
    }

    private static String naming(String name) {
        return Wire.object(32, u32(1 << 12) + Wire.tlv(17, Wire.text(name)));
    }

    private static void assertNoPath(Seen reply) {
        assertThat(reply.classes()).contains(3).doesNotContain(7);
    }

    private static String report(int plspId, boolean up, String ero, String lspa) {
        return Wire.message(Wire.PCRPT,
            new WireLsp(plspId, Lab.HEAD, Lab.TAIL).ero(up ? ero : "").head(0, 0) + Wire.object(7, ero) + lspa);
    }

    @ParameterizedTest
    @MethodSource("foreignPaths")
    void staysThroughChangesRequestsAndARestart(Integer flags, String ero) {
        var lsp = lsp(flags, ero).bandwidth(1000);
        final var router = lab.sync(lsp);
        assertThat(lab.reasons(1)).containsExactly("unknown-sid");
        assertThat(lab.state(1).path().links()).isEmpty();
        lab.change(net -> net.join(1, 3, 1));
        lab.setLink(2, 4, false);
        lab.pass(Duration.ofHours(2));
        router.expectSilence();
        assertNoPath(router.ask(request(0) + naming("lsp-1")));
        assertNoPath(router.ask(request(RequestParameters.REOPTIMISE) + Wire.object(8, ero)));
        lab.restart();
        lab.sync(lsp).expectSilence();
        assertThat(lab.reasons(1)).containsExactly("unknown-sid");
    }

    @ParameterizedTest
    @ValueSource(ints = {Wire.PLAIN, Wire.PERMANENT})
    void heldLspThatLostSuchAPathGetsNoOther(int flags) {
        var lsp = lsp(flags, FOREIGN);
        lab.sync(lsp);
        lab.restart();
        var router = lab.sync();
        assertNoPath(router.ask(request(0)));
        router.say(lsp.ero("").report()).expectSilence();
        assertThat(lab.state(1).blocked()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0048 0004 00000000"})
    void secondSegmentListThatIsNotUnderstoodKeepsTheFirstToo(String flags) {
        var lists = Wire.object(45, u32(0) + u32(1)) + Wire.object(7, Wire.labels(Net.via(5)))
            + Wire.object(45, u32(0) + u32(2)) + Wire.object(7, FOREIGN);
        var router = lab.sync().say(Wire.message(Wire.PCRPT,
            lsp(null, FOREIGN).head(0, 0) + lists + Wire.lspa(0, 0, flags)));
        lab.pass(Duration.ofHours(2));
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("unknown-sid");
    }

    @Test
    void recordedRouteDoesNotMakeItUnderstood() {
        var router = lab.sync(lsp(null, FOREIGN).with(Wire.object(8, Wire.labels(Net.via(5)))));
        lab.setLink(5, 4, false);
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("unknown-sid");
    }

    @Test
    void isUnderstoodOnceTheTopologyHasItsSid() {
        var lsp = lsp(Wire.PLAIN, FOREIGN);
        var router = lab.sync(lsp);
        lab.change(net -> net.node(4).sid = 21004);
        router.expectSilence();
        assertThat(lab.reasons(1)).isEmpty();
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
    }

    @Test
    void sidThatWasResolvedBeforeARestartIsStillRewritten() {
        var lsp = lsp(Wire.PERMANENT, "240c1001" + u32(16004L << 12) + ip(Lab.TAIL));
        lab.sync(lsp);
        lab.restart();
        lab.change(net -> net.node(4).sid = 16044);
        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).containsExactly(16044);
    }

    @Test
    void operatorMayReplaceUnknownSids() {
        var lsp = lsp(Wire.PERMANENT, FOREIGN);
        var router = lab.sync(lsp);
        lab.command(operator -> operator.recompute(Lab.select(1)));
        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(16004);
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void onlyAnLspWithoutFlagsThatItsRouterCallsDownGetsAnotherPath() {
        var free = lsp(null, FOREIGN);
        var router = lab.sync().say(report(1, false, FOREIGN, "")
            + report(2, false, FOREIGN, Wire.lspa(0, 0, Wire.tlv(72, u32(Wire.PLAIN)))));
        router.expectSilence();
        lab.pass(Duration.ofSeconds(4));
        assertThat(router.acceptUpdate(free).labels()).containsExactly(16004);
        lab.pass(Duration.ofMinutes(5));
        router.expectSilence();
        assertThat(lab.state(2).outage()).isPresent();
    }

    @Test
    void lspThatNamesAnAlgorithmIsWatchedAndGetsNoPathFromAnyone() {
        var ero = Wire.labels(Net.via(5));
        final var router = lab.sync().say(report(1, true, ero, ALGORITHM_128) + report(2, false, "", ALGORITHM_128)
            + report(3, true, Wire.labels(List.of(16004)), ALGORITHM_128));
        assertThat(lab.state(3).violations()).map(Violation::detail)
            .containsExactly("paths of algorithm 128 cannot be followed");
        assertThat(lab.reasons(1)).isEmpty();
        assertThat(lab.state(2).violations()).map(Violation::detail)
            .containsExactly("paths of algorithm 128 are not computed");
        lab.setLink(5, 4, false);
        assertThat(lab.reasons(1)).containsExactly("link-down", "no-path");
        assertThat(Lab.failureOf(lab.command(operator -> operator.recompute(Lab.select(1)))))
            .hasMessageContaining("algorithm 128");
        assertNoPath(router.ask(request(0) + ALGORITHM_128));
        assertNoPath(router.ask(request(0) + naming("lsp-2")));
        router.say(report(1, false, ero, ALGORITHM_128));
        lab.pass(Duration.ofMinutes(1));
        router.expectSilence();
    }

    @Test
    void algorithm0IsComputedAndRepeated() {
        var router = lab.sync().say(report(1, false, "", Wire.lspa(0, 0, Wire.tlv(66, "00000100"))));
        assertThat(router.expect(Wire.PCUPD).tlvIn(9, 16, 66)).hasValue("00000100");
    }

    @Test
    void isNotMovedWithItsCoRoutedReverse() {
        var together = Wire.association(8, 1, Lab.HEAD, Wire.tlv(54, u32(2)));
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10, 8)).sync(lsp(null, FOREIGN).in(together));
        lab.connect(Lab.TAIL, Wire.fullOpen(10, 8))
            .sync(new WireLsp(1, Lab.TAIL, Lab.HEAD).on(Net.sids(4, 5, 1)).in(together));
        lab.setLink(4, 5, false);
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("unknown-sid");
    }

    @Test
    void hopsAreHandedBackAsTheyCame() {
        lab.sidStructure(new SidStructure(32, 16, 16, 0));
        var ero = Wire.srv6(48, "fcbb:bb08:4::");
        var router = lab.connect(Lab.HEAD, Wire.fullOpen(10)).sync(lsp(null, ero).setupType(3));
        lab.command(operator -> operator.returnDelegation(Lab.select(1)));
        assertThat(router.expect(Wire.PCUPD).body(7)).isEqualTo(ero);
    }
}
