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

import com.google.common.collect.ImmutableTable;
import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingLabelsTest {
    private static final String HEAD = "192.0.2.1";
    private static final String TAIL = "192.0.2.9";
    private static final String ANY_LABEL = tlv(55, u32(0));
    private static final String IN_TLV_55 = tlv(55, u32(0) + "03a990");
    private static final String IN_TLV_65505 = tlv(65_505, "000003a99000");
    /** From a, over b, to c and back to a, and from there to z. */
    private static final Adjacencies NETWORK = new Adjacencies(Map.of(Bench.HEAD, "a", Bench.TAIL, "z"),
        Stream.of("a21b", "b22c", "c23a", "a24z").collect(ImmutableTable.toImmutableTable(link -> link.substring(0, 1),
            link -> Integer.valueOf(link.substring(1, 3)), link -> new LinkRef(link, link.substring(0, 1),
                link.substring(3)))));

    private static Bench connected(Vendor vendor) {
        var bench = new Bench(RouterProfile.of(vendor));
        bench.connect();
        return bench;
    }

    /** Returns the last answer. */
    private static Seen create(Bench bench, String name, String binding, Integer... labels) {
        bench.send(Wire.message(Wire.PCINITIATE, object(33, u32(0) + u32(1) + tlv(28, u32(1)))
            + object(32, u32(9) + tlv(17, Wire.text(name)) + binding) + object(4, Wire.ip(HEAD) + Wire.ip(TAIL))
            + object(7, Wire.labels(List.of(labels)))));
        return Iterables.getLast(bench.pass(Duration.ZERO));
    }

    private static void remove(Bench bench, Seen report) {
        bench.send(Wire.message(Wire.PCINITIATE, object(33, u32(1) + u32(2)) + object(32,
            u32(report.plspId() << 12 | 1))));
    }

    private static String bindingIn(Seen report) {
        return report.tlvIn(32, 4, 55).map(value -> "55:" + HexFormat.fromHexDigits(value, 8, 13))
            .or(() -> report.tlvIn(32, 4, 65_505).map(value -> "65505:" + HexFormat.fromHexDigits(value, 4, 9)))
            .orElse("none");
    }

    @ParameterizedTest
    @CsvSource({"DRAFT, none, 55:1000000, 55:15001, none", "JUNOS, none, 55:1000000, 55:15001, none",
        "IOS_XR, 65505:1000000, 65505:1000000, 65505:15001, 65505:15001",
        "OLD_IOS_XR, 65505:1000000, 65505:1000000, 65505:1000000, 65505:15001", "FRR, none, none, none, 65505:15001"})
    void eachMakeTakesAndReportsALabelInItsOwnWay(Vendor vendor, String unasked, String left, String named,
            String namedTheOldWay) {
        assertThat(Stream.of("", ANY_LABEL, IN_TLV_55, IN_TLV_65505).map(tlv -> bindingIn(create(connected(vendor),
            "one", tlv, 21))))
            .containsExactly(unasked, left, named, namedTheOldWay);
    }

    @Test
    void labelIsRefusedWhileAnotherPolicyHasIt() {
        var bench = connected(Vendor.DRAFT);
        var first = create(bench, "one", IN_TLV_55, 21);

        assertThat(create(bench, "two", IN_TLV_55, 21).error()).isEqualTo("32/2");
        assertThat(create(bench, "two", tlv(55, u32(0) + "000030"), 21).error()).isEqualTo("10/2");
        remove(bench, first);
        assertThat(bindingIn(create(bench, "two", IN_TLV_55, 21))).isEqualTo("55:15001");
    }

    @Test
    void frrKeepsNineHops() {
        assertThat(create(connected(Vendor.FRR), "one", "", IntStream.range(21, 31).boxed().toArray(Integer[]::new))
            .labels())
            .isEqualTo(IntStream.range(21, 30).boxed().toList());
    }

    @Test
    void packetFollowsABindingLabelAtItsRouterAloneAndOnlyWhileItsPolicyIsThere() {
        var bench = connected(Vendor.DRAFT);
        final var forwarding = Forwarding.of(NETWORK, List.of(bench.router));
        final var policy = create(bench, "transit", IN_TLV_55, 24);
        create(bench, "round", "", 21, 22, 23, 15_001);
        create(bench, "astray", "", 21, 15_001);
        create(bench, "loop", ANY_LABEL, 1_000_000);

        assertThat(forwarding.traces()).extracting(Trace::lsp, trace -> trace.links().size(), Trace::arrives)
            .containsExactly(tuple("transit", 1, true), tuple("round", 4, true), tuple("astray", 1, false),
            tuple("loop", 0, false));
        remove(bench, policy);
        assertThat(forwarding.traces()).noneMatch(Trace::arrives);
    }

    @Test
    void pathIsCalledDownForACutLinkBehindItsBindingLabel() {
        var bench = connected(Vendor.DRAFT);
        create(bench, "transit", IN_TLV_55, 24);
        var round = create(bench, "round", "", 21, 22, 23, 15_001);

        bench.selectPaths(NETWORK, Set.of(24));

        assertThat(bench.pass(Duration.ZERO)).extracting(Seen::plspId, report -> report.lspFlags() >> 4 & 7)
            .contains(tuple(round.plspId(), LspObject.DOWN));
    }
}
