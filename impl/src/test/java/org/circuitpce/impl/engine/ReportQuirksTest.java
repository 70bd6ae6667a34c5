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
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.codec.Captures;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real routers put in reports. */
class ReportQuirksTest {
    private static final String ERO = object(7, labels(Net.via(2)));
    private static final String RRO = object(8, labels(Net.via(2)));

    private final Lab lab = Lab.diamond();
    private final WireLsp lsp = Lab.lsp(1, null).delegated(false);

    @ParameterizedTest
    @ValueSource(strings = {
        "20100008 00000000", "2012001c 00000000 00120010 00000000 00000000 00000000 00000000 07120004",
    })
    void endOfSyncNeedsNeitherEroNorIdentifiers(String objects) {
        var fresh = Lab.lsp(1, null).ero("");
        assertThat(lab.connect().say(fresh.syncReport() + message(Wire.PCRPT, objects)).acceptUpdate(fresh).labels())
            .isEqualTo(Net.via(2));
    }

    static Stream<Arguments> badReports() {
        var head = Lab.lsp(2, null).head(0, 0);
        return Stream.of(Arguments.of("6/8", Wire.srp(0) + ERO), Arguments.of("6/9", head),
            Arguments.of("10/11", head + ERO + Wire.lspa(0, 0, tlv(72, "0002"))),
            Arguments.of("10/11", Lab.lsp(0xFFFFF, null).objects(0, 0)),
            Arguments.of("10/5", head + object(7, labels(List.of(24102)) + Wire.hop("10.2.4.2", false))),
            Arguments.of("10/6", head + object(7, "2404000c")),
            Arguments.of("10/7", head + ERO + object(8, "2404000c")),
            Arguments.of("10/10", head + ERO + object(8, labels(List.of(24102)) + Wire.hop("10.2.4.2", false))),
            Arguments.of("10/13", head + object(7, "24087001 00010000")),
            Arguments.of("10/20", head + ERO + object(8, labels(List.of(24102)) + "24080008 00000005")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badReports")
    void oneBadReportCostsThatReportAndAnError(String error, String bad) {
        var router = lab.sync()
            .say(message(Wire.PCRPT, lsp.objects(0, 0) + bad + lsp.plspId(3).named("c").objects(0, 0)));
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo(error);
        router.expectSilence();
        assertThat(lab.sink.lsps.keySet()).map(LspInstanceId::plspId).containsExactly(1, 3);
    }

    @Test
    void lspWhoseReportWasRefusedIsNotMovedOnOldKnowledge() {
        var movable = Lab.lsp(1, null);
        var router = lab.sync(movable)
            .say(message(Wire.PCRPT, movable.head(0, 0) + ERO + Wire.lspa(0, 0, tlv(72, "02"))));
        router.expect(Wire.PCERR);
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("link-down");
        assertThat(router.say(movable.report()).acceptUpdate(movable).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void sessionEndsOnlyWhereAnRfcSaysSoAndNoShippingRouterWouldMeetIt() {
        var bareRsvp = message(Wire.PCRPT, object(32, "00001009") + object(7, Wire.hop(Lab.TAIL, true)));
        Map.of("6/11", bareRsvp, "21/1", lsp.setupType(9).report()).forEach((error, report) -> {
            var router = lab.sync().say(report);
            assertThat(router.expect(Wire.PCERR).error()).isEqualTo(error);
            assertThat(router.closed).isEqualTo(error.equals("6/11"));
            router.disconnect();
        });
        var stateless = lab.connect(Lab.HEAD, Wire.open(0, 0, "")).say(Wire.END_OF_SYNC);
        assertThat(stateless.expect(Wire.PCERR).error()).isEqualTo("19/5");
        assertThat(stateless.closed).isTrue();
    }

    @Test
    void intendedValuesFollowTheRroAndWinOverActualOnes() {
        lab.sync().say(message(Wire.PCRPT, lsp.head(0, 0) + ERO + Wire.bandwidth(1000) + RRO + Wire.bandwidth(2000)));
        assertThat(lab.state(1).bandwidth()).isEqualTo(2000);
    }

    @Test
    void attributesMayAllPrecedeTheRroInAnyOrder() {
        lab.sync().say(message(Wire.PCRPT, lsp.head(0, 0) + Wire.bound(2, 19) + Wire.bandwidth(1000) + ERO
            + Wire.lspa(0, 0, tlv(72, u32(1))) + RRO));
        assertThat(lab.state(1).bandwidth()).isEqualTo(1000);
        assertThat(lab.state(1).recomputation()).hasValue(new PathRecomputation(false, true));
        assertThat(lab.reasons(1)).containsExactly("metric-bound");
    }

    @Test
    void lspThatIsUpWithOnlyAnRroHasAPath() {
        lab.sync().say(message(Wire.PCRPT, Lab.lsp(1, null).head(0, 0) + object(7, "") + object(8, labels(Net.via(5)))
            + Wire.lspa(0, 0, tlv(72, u32(2))))).expectSilence();
        assertThat(lab.state(1).path().links()).containsExactly("1-5", "5-4");
    }

    @Test
    void downAsLspIdZeroDropsTheInstancesAndKeepsTheTunnel() {
        lab.sync(lsp.bandwidth(10_000)).say(lsp.lspId(2).report())
            .say(message(Wire.PCRPT, lsp.lspId(0).ero("").head(0, 0) + object(7, "") + object(8, ""))).expectSilence();
        assertThat(lab.sink.lsps.keySet()).map(LspInstanceId::lspId).containsExactly(0);
        assertThat(lab.pathFor(1)).containsExactly("1-2", "2-4");
    }

    @Test
    void unsupportedAssociationIsRefusedByItself() {
        var association = object(40, "00000000 00140001" + ip(Lab.HEAD));
        var router = lab.sync().say(message(Wire.PCRPT, lsp.head(0, 0) + association + ERO));
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo("26/1");
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
    }

    @ParameterizedTest
    @ValueSource(strings = {
        "240c3004 0a010201 0a010202 24080009 05e8c000",
        "24103000 00000007 0a010201 0a010202 24081004 7f000104",
        "24145004 7f000101 00000001 7f000102 00000002 24080009 03e84000",
        "24080009 03e81000 24080009 03e84000",
    })
    void hopsResolveByLabelOrNai(String ero) {
        lab.sync(lsp.strict(false).ero(ero));
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void hopsThatStopShortOfTheDestinationAreListed() {
        lab.sync(lsp.on(Net.sids(1, 2)));
        assertThat(lab.state(1).violations()).map(Violation::detail)
            .containsExactly("the hops end at 2, which is not the destination");
    }

    @Test
    void ciscoNameIdBandwidthAndMetricAreKept() {
        lab.sync(lsp.plspId(0x8000f).named("cfg_R6\0").with(object(5, 0x52, f32(1e9)) + Wire.bound(4, 16)))
            .expectSilence();
        assertThat(lab.state(0x8000f).name()).hasValue("cfg_R6");
        assertThat(lab.state(0x8000f).bandwidth()).isZero();
        assertThat(lab.reasons(0x8000f)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"00370007 00000000 00457000", "00370008 01000000 004571ff", "ffe10006 00000045 70000000"})
    void bindingSidIsShownAndOtherPathsAreFollowedThroughIt(String binding) {
        var outer = lsp.strict(false).on(List.of(24102, 1111));
        lab.sync(outer);
        assertThat(lab.reasons(1)).containsExactly("unknown-sid");
        lab.connect(Net.address(2), Wire.open(1, 10))
            .sync(new WireLsp(1, Net.address(2), Lab.TAIL).on(Net.sids(2, 4)).lspTlvs(binding));
        assertThat(lab.state(Net.address(2), 1).bindingLabel()).hasValue(1111);
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void standardBindingLastsUntilItIsWithdrawn() {
        var router = lab.sync(lsp.lspTlvs("00370007 00000000 00457000")).say(lsp.lspTlvs("").report());
        assertThat(lab.state(1).bindingLabel()).hasValue(1111);
        router.say(lsp.lspTlvs("00370007 00800000 00457000").report());
        assertThat(lab.state(1).bindingLabel()).isEmpty();
    }

    @Test
    void acceptedAndUpAreDifferentStates() {
        var fresh = Lab.lsp(1, null).ero("");
        var router = lab.sync(fresh);
        var update = router.expect(Wire.PCUPD);
        router.say(message(Wire.PCRPT, fresh.head(update.srpId(), 0) + object(7, update.body(7)))).expectSilence();
        assertThat(lab.state(1).srpId()).isEqualTo(update.srpId());
        assertThat(lab.state(1).lsp().state()).isEqualTo(LspObject.DOWN);
    }

    @Test
    void reportAfterTheEndOfSyncStillFindsItsHeldPath() {
        var pinned = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        lab.sync(pinned).disconnect();
        assertThat(lab.sync().say(pinned.plspId(7).ero("").syncReport()).acceptUpdate(pinned).labels())
            .isEqualTo(Net.via(5));
    }

    @Test
    void capturedReportsAreRecorded() throws IOException {
        var cisco = lab.connect("127.0.9.1", Captures.of("open-assoc-type-20").get(0)).sync()
            .say(Captures.of("cisco-pcc-report").get(0));
        cisco.expectSilence();
        assertThat(lab.state("127.0.9.1", 0x8000f).name()).hasValue("cfg_R6-to-R1");
        assertThat(lab.state("127.0.9.1", 0x8000f).bindingLabel()).hasValue(24023);

        lab.connect("127.0.9.2", Captures.of("junos-17.2-pcc-open").get(0))
            .say(String.join("", Captures.of("frr-10.4-pcc-sync"))).expectSilence();
        assertThat(Hops.text(lab.state("127.0.9.2", 1).path().hops())).isEqualTo("16010");

        var esnet = Captures.of("esnet-pcc-session");
        lab.connect("127.0.9.3", esnet.get(0)).say(esnet.get(2) + esnet.get(3)).expectSilence();
        assertThat(lab.sink.peers.get(InetAddresses.forString("127.0.9.3")).session().orElseThrow().peerOverloaded())
            .isTrue();

        var frr = Captures.of("frr-8.4-session");
        var router = lab.connect(Lab.HEAD, frr.get(0)).say(String.join("", frr.subList(2, frr.size())));
        assertThat(router.expect(Wire.PCREP).classes()).containsExactly(2, 3);
        assertThat(lab.state(1).bandwidth()).isEqualTo(8_000_000);
    }
}
