/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;

import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DialectsTest {
    private static final String HEAD = "192.0.2.1";
    private static final String TAIL = "192.0.2.9";
    private static final CandidatePath PATH = new CandidatePath(
        new SrPolicyId(InetAddresses.forString(HEAD), 77, InetAddresses.forString(TAIL)), Bytes.utf8("p"),
        new CandidatePathId(10, 0, InetAddresses.forString("192.0.2.100"), 3), Bytes.utf8("w"), 200);

    private static Dialects choose(String open, String... configured) {
        return Dialects.choose(Codecs.BUILT_IN.get().dialects(), Codecs.decode(open).first(Open.class).orElseThrow(),
            new DialectSetting(List.of(configured), true));
    }

    private static Seen written(Dialect.Wording wording) {
        return new Seen(Codecs.encode(PcepMessage.of(MessageType.REPORT, Stream.of(
            List.of(new LspObject(0, 0, new Tlvs(wording.lspTlvs()))), wording.associations(), wording.last())
            .flatMap(List::stream).toArray(ObjectBody[]::new))));
    }

    private static Optional<PolicyColor> read(String lspTlvs, String objects) {
        var message = Codecs.decode(Wire.message(Wire.PCRPT, object(32, u32(0x1009) + lspTlvs) + objects));
        return choose(Make.FRR.open()).read(message.first(LspObject.class).orElseThrow().tlvs(), message.objects());
    }

    @ParameterizedTest
    @CsvSource({"IOS_XR, sr-policy", "JUNOS, sr-policy", "SR_OS, sr-policy", "FRR, frr", "OLD_IOS_XR, cisco",
        "OLD_JUNOS, juniper", "COLOR_TLV, color-tlv"})
    void eachMakeIsToldTheColourItsOwnWay(Make make, String name) {
        var dialects = choose(make.open());
        assertThat(dialects.names()).containsExactly(name);
        assertThat(make.colorIn(written(dialects.create(PATH)))).contains(77L);
        assertThat(dialects.subjectLast()).isEqualTo(make == Make.FRR);
        assertThat(dialects.tellCandidatePathsApart()).isEqualTo(make != Make.FRR);
    }

    @ParameterizedTest
    @CsvSource({"0x805, 0006, sr-policy", "0x5, 00060014, cisco", "0x5, 0006ffe1, juniper", "0x5, 0002, cisco"})
    void openThatOffersSeveralWaysOrNoneGetsOne(int flags, String types, String name) {
        assertThat(choose(Wire.open(0, 0, tlv(16, u32(flags)) + tlv(35, types))).names()).containsExactly(name);
    }

    @Test
    void privateFormsAreByteForByteWhatTheirRoutersTake() {
        assertThat(written(choose(Make.OLD_IOS_XR.open()).create(PATH)).hexOf(34))
            .isEqualTo("22100018 00000009 00010004 0000004d 00030004 000000c8".replace(" ", ""));
        assertThat(written(choose(Make.OLD_JUNOS.open()).create(PATH)).hexOf(40)).isEqualTo(
            ("28100044 00000000 ffe10000 c0000201 ffe30008 0000004d c0000209 ffe4001c 0a000000 00000000"
                + "00000000 00000000 00000000 c0000264 00000003 ffe50004 000000c8").replace(" ", ""));
    }

    @Test
    void settingOverridesTheOpenButNeverStallsFrr() {
        assertThat(written(choose(Make.FRR.open(), "sr-policy", "cisco", "frr").create(PATH)).classes())
            .containsExactly(32, 40, 34);
        var silent = choose(Make.FRR.open(), "none");
        assertThat(silent.create(PATH)).isEqualTo(Dialect.Wording.NONE);
        assertThat(silent.subjectLast()).isTrue();
        assertThat(choose(Make.IOS_XR.open(), "frr").subjectLast()).isTrue();
        assertThat(choose(Make.IOS_XR.open(), "absent:bundle").names()).containsExactly("sr-policy");
    }

    @ParameterizedTest
    @EnumSource(value = Make.class, names = "FRR", mode = EnumSource.Mode.EXCLUDE)
    void everyFormIsReadFromEveryRouter(Make make) {
        assertThat(read(make.colorTlvs(0xFFFFFFFEL), make.colorObjects(HEAD, 0xFFFFFFFEL, TAIL, 1))).contains(
            new PolicyColor(0xFFFFFFFEL, make == Make.COLOR_TLV ? OptionalLong.empty() : OptionalLong.of(150)));
    }

    @Test
    void associationCountsBeforeTheOtherForms() {
        assertThat(read(tlv(67, u32(1)), Make.OLD_IOS_XR.colorObjects(HEAD, 2, TAIL, 1)
            + Make.IOS_XR.colorObjects(HEAD, 3, TAIL, 1))).map(PolicyColor::color).contains(3L);
    }

    @ParameterizedTest
    @CsvSource({
        "00000009 00020003 61626300 00010004 00000005, 5",
        "00000009 00010014 00000006 20010db8 00000000 00000000 00000001, 6",
        "00000009 00010002 00050000,", "00000009 0002ffff 00010004 00000005,", "00000009,", "00000009 00010004,",
        "00000a4c 00010004 00000005,", "00000009 00010004 00000000,",
    })
    void vendorObjectIsSearchedAndNeverOverrun(String body, Long color) {
        assertThat(read("", object(34, body)).map(PolicyColor::color)).isEqualTo(Optional.ofNullable(color));
    }

    @Test
    void anotherBundlesDialectIsChosenAndItsFailuresCostOnlyItsOwnPart() {
        var broken = mock(Dialect.class);
        doReturn("acme:one").when(broken).name();
        doReturn(Dialect.Fit.PRIVATE).when(broken).fit(any());
        doThrow(new IllegalStateException("broken")).when(broken).create(any());
        doThrow(new IllegalStateException("broken")).when(broken).read(any(), any());
        doReturn(false).when(broken).needsSubjectLast();
        var installed = new Extensions(BuiltInExtensions.ALL);
        installed.add(registry -> registry.dialect(broken));
        var dialects = Dialects.choose(installed.get().dialects(),
            Codecs.decode(Make.IOS_XR.open()).first(Open.class).orElseThrow(), DialectSetting.BY_OPEN);
        assertThat(dialects.names()).containsExactly("acme:one");
        assertThat(dialects.create(PATH)).isEqualTo(Dialect.Wording.NONE);
        assertThat(dialects.read(Tlvs.NONE, List.of())).isEmpty();
    }
}
