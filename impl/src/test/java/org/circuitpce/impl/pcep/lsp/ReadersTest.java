/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.circuitpce.impl.wire.Wire.bandwidth;
import static org.circuitpce.impl.wire.Wire.f32;
import static org.circuitpce.impl.wire.Wire.labels;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.required;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.Svec;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Offer;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What particular makes of router put into reports and requests. */
class ReadersTest {
    private static final String HEAD = "192.0.2.1";
    private static final String TAIL = "192.0.2.9";
    private static final String LSP = object(33, u32(0) + u32(0) + tlv(28, u32(1))) + object(32, u32(0x1019));
    private static final String REQUEST = Wire.request(1, 0, 1, HEAD, TAIL);

    private static Negotiated session(Make make) {
        var registry = Codecs.BUILT_IN.get();
        return Negotiated.of(new Open(1, 0, 0, 0, Offer.EVERYTHING.tlvs(registry)),
            Codecs.decode(make.open()).first(Open.class).orElseThrow(), registry);
    }

    private static ReportReader.Item item(Make make, String objects) {
        return Iterables.getOnlyElement(ReportReader.read(Codecs.decode(Wire.message(Wire.PCRPT, objects)),
            session(make)));
    }

    private static StateReport report(String objects) {
        return (StateReport) item(Make.SR_OS, LSP + objects);
    }

    private static List<RequestReader.Item> requests(Make make, String objects) {
        return RequestReader.read(Codecs.decode(Wire.message(Wire.PCREQ, objects)), session(make));
    }

    private static String ero(int label) {
        return object(7, labels(List.of(label)));
    }

    private static String pathAttributes(int flags, int id, String tlvs) {
        return object(45, u32(flags) + u32(id) + tlvs);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2})
    void ofTwoSetsThatWithThePFlagHasTheConstraintsWhereverTheRroIs(int rroAt) {
        var parts = new ArrayList<>(List.of(Wire.lspa(1, 0, "") + bandwidth(8e9) + Wire.objective(1) + Wire.bound(3, 2),
            required(9, u32(2) + u32(0) + u32(0) + "07070000") + required(5, f32(1e9 / 8))
                + required(6, "00000202" + f32(0))));
        if (rroAt >= 0) {
            parts.add(rroAt, object(8, labels(List.of(16))));
        }
        var report = report(ero(16) + String.join("", parts));
        assertThat(report.attributes().lspa().orElseThrow().excludeAny()).isEqualTo(2);
        assertThat(report.attributes().bandwidth()).isEqualTo(1_000_000_000L);
        assertThat(report.attributes().all(Metric.class)).containsExactly(new Metric(2, false, true, 0));
        assertThat(report.actual().bandwidth()).isEqualTo(8_000_000_000L);
    }

    @Test
    void oneSetCountsWholeThoughOnlyPartOfItHasThePFlag() {
        var attributes = report(ero(16) + Wire.lspa(1, 0, "") + required(5, f32(1)) + Wire.objective(2)
            + required(6, "00000102" + f32(30)) + Wire.bound(3, 4)).attributes();
        assertThat(attributes.objects()).hasSize(5);
    }

    @Test
    void onlyTheKindThatIsDoubledIsChosenByItsPFlag() {
        var attributes = report(ero(16) + Wire.lspa(1, 0, "") + bandwidth(0) + Wire.bound(3, 4) + required(5, f32(1)))
            .attributes();
        assertThat(attributes.bandwidth()).isEqualTo(8);
        assertThat(attributes.objects()).hasSize(3);
    }

    @Test
    void everyForwardListIsKeptAndThePathBackIsNone() {
        var report = report(pathAttributes(8, 9, "") + ero(99) + pathAttributes(1, 1, "") + ero(16)
            + pathAttributes(0, 3, "") + object(7, "") + pathAttributes(1, 2, tlv(61, u32(3))) + ero(17));
        assertThat(Hops.text(report.hops())).isEqualTo("16");
        assertThat(report.furtherLists()).extracting(list -> Hops.text(list.hops()), SegmentList::pathId,
            SegmentList::weight).containsExactly(tuple("17", 2L, 3L));
    }

    @Test
    void secondEroWithoutPathAttributesIsNoSecondList() {
        assertThat(report(ero(16) + ero(17)).furtherLists()).isEmpty();
    }

    @Test
    void faultOfAnyListAndTooManyListsCostTheReport() {
        var first = LSP + pathAttributes(0, 1, "") + ero(16);
        assertThat(((Refusal) item(Make.JUNOS, first + pathAttributes(0, 2, "")
            + object(7, labels(List.of(16)) + Wire.hop(TAIL, false)))).error()).isEqualTo(PcepError.SR_ERO_MIXED);
        assertThat(item(Make.JUNOS, first + (pathAttributes(0, 2, "") + ero(17)).repeat(127)))
            .isInstanceOf(StateReport.class);
        assertThat(((Refusal) item(Make.JUNOS, first + (pathAttributes(0, 2, "") + ero(17)).repeat(128))).reason())
            .contains("128 segment lists");
    }

    @Test
    void pathlessLspOfARouterOlderThanSetupTypesKeepsItsSession() {
        assertThat(((StateReport) item(Make.OLD_JUNOS, object(32, u32(0x1009)) + object(7, ""))).setupType())
            .isEqualTo(SetupType.SR_MPLS);
    }

    @Test
    void setupTypeThatWasNotAgreedCostsOnlyItsReportOrRequest() {
        assertThat(List.of(item(Make.FRR, LSP.replace(tlv(28, u32(1)), tlv(28, u32(2))) + ero(16)),
            requests(Make.FRR, Wire.request(1, 0, 3, HEAD, TAIL)).get(0))).map(Refusal.class::cast)
            .allMatch(refusal -> refusal.error().equals(PcepError.SETUP_TYPE_UNSUPPORTED) && !refusal.fatal());
    }

    @Test
    void requestHasItsColourItsGroupsAndItsSets() {
        var items = requests(Make.OLD_IOS_XR, required(11, u32(2) + u32(1) + u32(2)) + required(21, "00010000")
            + REQUEST + Wire.association(2, 7, HEAD, tlv(46, u32(1))) + Wire.association(3, 1, HEAD, "")
            + required(34, u32(9) + tlv(1, u32(77))) + object(5, 0x52, f32(0)) + Wire.request(3, 0x80, 1, HEAD, TAIL));
        var first = (PathRequest) items.get(0);
        assertThat(first.color()).map(PolicyColor::color).contains(77L);
        assertThat(first.associations()).extracting(Association::type).containsExactly(2);
        assertThat(first.sets()).containsExactly(new Svec(Svec.NODE_DIVERSE, List.of(1L, 2L)));
        var second = (PathRequest) items.get(1);
        assertThat(second.sets()).isEmpty();
        assertThat(second.namesObjective()).isTrue();
    }

    static Stream<Arguments> demands() {
        return Stream.of(Arguments.of(21, "00020000", "4/4"), Arguments.of(14, "00000002" + f32(0), "4/1"),
            Arguments.of(34, u32(2636), "4/1"), Arguments.of(40, u32(0) + "00030001" + Wire.ip(HEAD), "26/1"));
    }

    @ParameterizedTest
    @MethodSource("demands")
    void whatIsNotServedIsRefusedOnlyWithThePFlag(int objectClass, String body, String error) {
        assertThat(requests(Make.FRR, REQUEST + object(objectClass, body)).get(0)).isInstanceOf(PathRequest.class);
        assertThat(((Refusal) requests(Make.FRR, REQUEST + required(objectClass, body)).get(0)).error().toString())
            .startsWith(error + " ");
    }

    @Test
    void setHasALimit() {
        var ids = IntStream.rangeClosed(1, 33).mapToObj(Wire::u32).collect(Collectors.joining());
        assertThat(((Refusal) requests(Make.FRR, object(11, u32(1) + ids) + REQUEST).get(0)).reason()).contains("32");
    }
}
