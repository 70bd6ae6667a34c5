/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.ip;
import static org.circuitpce.impl.wire.Wire.labels;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class Srv6Test {
    private static final String VIA_2 = Wire.srv6(5, "fc00:1::e:2", "fc00:2::e:4");

    private final Lab lab = Lab.diamond();

    private static WireLsp lsp(int plspId, Integer flags) {
        return Lab.lsp(plspId, flags).setupType(3).ero(VIA_2);
    }

    private FakeRouter sync(int msd, WireLsp... lsps) {
        return lab.connect(Lab.HEAD, Wire.fullOpen(msd)).sync(lsps);
    }

    @Test
    void strictPathIsEndXSidsWithTheConfiguredStructure() {
        var lsp = lsp(1, Wire.FORCE).ero("");
        var router = sync(10, lsp);
        var update = router.acceptUpdate(lsp);
        assertThat(update.body(7)).isEqualTo(VIA_2);
        assertThat(update.tlvIn(33, 8, 28)).hasValue(u32(3));
        lab.sidStructure(new SidStructure(32, 16, 16, 0));
        lab.pass(EngineSettings.DEFAULT.requestTimeout());
        assertThat(router.say(lsp.ero("").report()).acceptUpdate(lsp).subobjects().get(0))
            .isEqualTo("2820000600000005" + ip("fc00:1::e:2") + "2010100000000000");
    }

    @Test
    void gateHoldsAsForMpls() {
        var plain = lsp(1, Wire.PLAIN);
        var router = sync(10, plain, lsp(2, Wire.PERMANENT), lsp(3, Wire.FORCE).ero(Wire.srv6(1, "fc00:4::1")));
        lab.change(net -> net.link(1, 2).te = 500);
        router.expectSilence();
        lab.setLink(2, 4, false);
        assertThat(router.acceptUpdate(plain).sids()).containsExactly("fc00:1::e:3", "fc00:3::e:4");
        router.expectSilence();
        assertThat(lab.alarms()).containsExactlyInAnyOrder("lsp-3 blocked [not-strict]", "lsp-2 blocked [link-down]",
            "lsp-3 blocked [link-down, not-strict]");
    }

    @Test
    void loosePathReachesAFarEndXSidByTheIgpAndFitsTheMsd() {
        lab.change(net -> net.link(2, 4).te = 500);
        var lsp = lsp(1, null).strict(false).ero("");
        var router = sync(1, lsp, lsp(2, null).ero(""));
        assertThat(router.acceptUpdate(lsp).sids()).containsExactly("fc00:3::e:4");
        assertThat(lab.state(1).path().links()).containsExactly("1-3", "3-4");
        assertThat(lab.state(2).violations()).map(Violation::detail)
            .containsExactly("no path from 1 to 4 fits 1 SIDs; SRv6 paths get no transit policies");
    }

    static Stream<Arguments> badReports() {
        var empty = "28080003 00000001";
        return Stream.of(Arguments.of("19/19", lsp(1, null).setupType(1)),
            Arguments.of("10/42", lsp(1, null).ero(empty)),
            Arguments.of("10/43", lsp(1, null).ero(VIA_2 + labels(List.of(16004)))),
            Arguments.of("10/41", lsp(1, null).ero("280c1001 00000001 7f000104")),
            Arguments.of("10/37", lsp(1, null).ero("28200006 00000005" + ip("fc00::1") + "40400100 00000000")),
            Arguments.of("10/35", lsp(1, null).with(object(8, empty))),
            Arguments.of("10/36", lsp(1, null).with(object(8, VIA_2 + Wire.hop("10.2.4.2", false)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badReports")
    void badSegmentsGetTheirError(String error, WireLsp lsp) {
        var router = sync(10, lsp);
        assertThat(router.expect(Wire.PCERR).error()).isEqualTo(error);
        assertThat(router.expect(Wire.PCERR).error()).as("in a sync").isEqualTo("20/1");
        router.expectSilence();
    }

    @Test
    void bindingSidIsShown() {
        sync(10, lsp(1, null).lspTlvs(tlv(55, "02000000" + ip("fc00:1::b"))));
        assertThat(lab.state(1).bindingSrv6Sid()).hasValue(InetAddresses.forString("fc00:1::b"));
    }
}
