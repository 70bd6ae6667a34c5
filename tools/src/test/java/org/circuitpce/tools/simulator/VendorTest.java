/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VendorTest {
    private static final String HEAD = "192.0.2.1";
    private static final String TAIL = "192.0.2.9";

    private static String initiate(String name, int label, String color) {
        return Wire.message(Wire.PCINITIATE, object(33, u32(0) + u32(1) + tlv(28, u32(1)))
            + object(32, u32(9) + tlv(17, Wire.text(name))) + object(4, Wire.ip(HEAD) + Wire.ip(TAIL))
            + object(7, Wire.labels(List.of(label))) + color);
    }

    @ParameterizedTest
    @CsvSource({"IOS_XR, IOS_XR, OLD_IOS_XR", "JUNOS, JUNOS, OLD_JUNOS", "SR_OS, SR_OS, OLD_IOS_XR",
        "FRR, OLD_IOS_XR, IOS_XR", "OLD_IOS_XR, OLD_IOS_XR, IOS_XR", "OLD_JUNOS, OLD_JUNOS, JUNOS"})
    void takesAColourOnlyInItsOwnFormAndReportsItSo(Vendor vendor, Make own, Make foreign) {
        var bench = new Bench(RouterProfile.of(vendor));
        assertThat(bench.connect().get(0).statefulFlags()).isEqualTo(5);
        bench.send(initiate("one", 16, own.colorObjects(HEAD, 77, TAIL, 1)));
        assertThat(own.colorIn(Iterables.getLast(bench.pass(Duration.ZERO))))
            .isEqualTo(vendor == Vendor.FRR ? Optional.empty() : Optional.of(77L));
        bench.send(initiate("two", 16, foreign.colorObjects(HEAD, 78, TAIL, 2)));
        assertThat(bench.events.toString()).contains("one is created with colour 77", "two is created with no colour");
    }

    @ParameterizedTest
    @EnumSource(value = Vendor.class, names = {"DRAFT", "FRR"}, mode = EnumSource.Mode.EXCLUDE)
    void reportsItsOwnPolicyWithItsColourAndWithoutFlags(Vendor vendor) {
        var report = new Bench(RouterProfile.of(vendor), "one").connect().get(1);
        assertThat(Make.valueOf(vendor.name()).colorIn(report)).contains((long) report.plspId());
        assertThat(report.tlvIn(9, 16, 72)).isEmpty();
        assertThat(report.bodies(9)).hasSize(vendor == Vendor.SR_OS ? 2 : 1);
    }

    @Test
    void frrAsksForItsFirstPathAndStaysGoingUp() {
        var bench = new Bench(RouterProfile.of(Vendor.FRR), "one");
        assertThat(bench.connect()).map(Seen::type).containsExactly(Wire.OPEN, Wire.PCRPT, Wire.PCREQ);
        bench.send(Wire.message(Wire.PCREP, Wire.required(2, u32(0) + u32(1)) + object(7, Wire.labels(List.of(16)))));
        bench.update(1, 17);
        assertThat(bench.pass(Duration.ZERO)).extracting(Seen::labels, Seen::lspFlags)
            .containsExactly(tuple(List.of(16), 0xC9), tuple(List.of(17), 0x89), tuple(List.of(17), 0xC9));
    }

    @Test
    void frrReadsNoMoreAfterAnErrorInTheOrderOfTheRfc() {
        var bench = new Bench(RouterProfile.of(Vendor.FRR), "one");
        bench.connect();
        bench.send(Wire.message(Wire.PCERR, object(13, "00000404") + Wire.srp(1)));
        bench.update(1, 16);
        assertThat(bench.pass(Duration.ZERO)).isNotEmpty();
        bench.send(Wire.error(Wire.srp(1), 4, 4));
        bench.update(1, 17);
        assertThat(bench.pass(Duration.ZERO)).isEmpty();
    }

    @Test
    void frrTakesASecondCandidatePathForTheFirst() {
        var bench = new Bench(RouterProfile.of(Vendor.FRR));
        bench.connect();
        var color = Make.OLD_IOS_XR.colorObjects(HEAD, 77, TAIL, 1);
        bench.send(initiate("one", 16, color) + initiate("two", 17, color));
        assertThat(bench.pass(Duration.ZERO)).map(Seen::name).containsOnly("one");
    }

    @Test
    void frrKeepsNineHops() {
        var bench = new Bench(RouterProfile.of(Vendor.FRR), "one");
        bench.connect();
        bench.send(Wire.message(Wire.PCREP, Wire.required(2, u32(0) + u32(1))
            + object(7, Wire.labels(IntStream.range(16, 26).boxed().toList()))));

        assertThat(Iterables.getLast(bench.pass(Duration.ZERO)).labels()).hasSize(9);
    }
}
