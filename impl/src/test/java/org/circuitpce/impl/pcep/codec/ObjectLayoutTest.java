/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.Close;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.ExcludeRoute;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.IncludeRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.NoPath;
import org.circuitpce.api.object.NotificationObject;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.RecordedRoute;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.SrPolicyId;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srlg;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.route.UnnumberedInterface;
import org.circuitpce.api.tlv.AssociationTypes;
import org.circuitpce.api.tlv.BidirectionalGroup;
import org.circuitpce.api.tlv.CandidatePathId;
import org.circuitpce.api.tlv.CandidatePathPreference;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.api.tlv.GlobalAssociationSource;
import org.circuitpce.api.tlv.Invalidation;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.NoPathVector;
import org.circuitpce.api.tlv.OverloadDuration;
import org.circuitpce.api.tlv.PathBinding;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.PolicyName;
import org.circuitpce.api.tlv.RawTlv;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.SpeakerEntityId;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.SrPolicyCapability;
import org.circuitpce.api.tlv.Srv6Capability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.api.tlv.VendorBinding;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each element against bytes written from its RFC, in both directions. */
class ObjectLayoutTest {
    private static final InetAddress A4 = InetAddresses.forString("192.0.2.1");
    private static final InetAddress B4 = InetAddresses.forString("192.0.2.2");
    private static final InetAddress A6 = InetAddresses.forString("2001:db8::1");
    private static final InetAddress B6 = InetAddresses.forString("2001:db8::2");
    private static final String HEX_A6 = "20010db8 00000000 00000000 00000001";
    private static final String HEX_B6 = "20010db8 00000000 00000000 00000002";

    static Stream<Arguments> objects() {
        return Stream.of(
            Arguments.of("01100008 201e7807", new Open(1, 30, 120, 7, Tlvs.NONE)),
            Arguments.of("0210000c 00000023 fffffffe", new RequestParameters(0x23, 0xFFFFFFFEL, Tlvs.NONE)),
            Arguments.of("03100008 00800000", new NoPath(0, true, Tlvs.NONE)),
            Arguments.of("0410000c c0000201 c0000202", new EndPoints(A4, B4)),
            Arguments.of("04200024" + HEX_A6 + HEX_B6, new EndPoints(A6, B6)),
            Arguments.of("05100008 49742400", new Bandwidth(1e6f, false)),
            Arguments.of("05200008 49742400", new Bandwidth(1e6f, true)),
            Arguments.of("0610000c 0000010c 41800000", new Metric(Metric.DELAY, true, false, 16)),
            Arguments.of("0610000c 00000202 00000000", new Metric(Metric.TE, false, true, 0)),
            Arguments.of("08100004", new RecordedRoute(List.of())),
            Arguments.of("09100014 00000001 00000002 00000004 05060200", new Lspa(1, 2, 4, 5, 6, 2, Tlvs.NONE)),
            Arguments.of("0a10000c 8108c000 02012000", new IncludeRoute(List.of(new Hop(IpPrefix.host(A4), true)))),
            Arguments.of("0c100008 00000201", new NotificationObject(2, 1, Tlvs.NONE)),
            Arguments.of("0d100008 00001323", new ErrorObject(PcepError.PATH_MODIFICATION_BLOCKED, Tlvs.NONE)),
            Arguments.of("0f100008 00000003", new Close(3, Tlvs.NONE)),
            Arguments.of("11100010 00000001 22080000 002a0002", new ExcludeRoute(1, List.of(Hop.strict(new Srlg(42))))),
            Arguments.of("20100008 8000f099", new LspObject(0x8000f, 0x099, Tlvs.NONE)),
            Arguments.of("28100010 00000001 00020007 c0000201", new Association(true, 2, 7, A4, Tlvs.NONE)),
            Arguments.of("2820001c 00000000 00060001" + HEX_A6, new Association(false, 6, 1, A6, Tlvs.NONE)),
            Arguments.of("2110000c 00000001 80000000", new Srp(1, 0x80000000L, Tlvs.NONE)));
    }

    static Stream<Arguments> tlvs() {
        return Stream.of(
            Arguments.of("00010004 00000006", new NoPathVector(6)),
            Arguments.of("00020004 0000003c", new OverloadDuration(60)),
            Arguments.of("00100004 00003001", new StatefulCapability(StatefulFlag.UPDATE.mask()
                | StatefulFlag.STRICT_PATH.mask() | StatefulFlag.PATH_RECOMPUTATION.mask())),
            Arguments.of("00110005 676f6c64 31000000", new SymbolicPathName(Bytes.utf8("gold1"))),
            Arguments.of("00120010 c0000201 00020003 c0000201 c0000202", new LspIdentifiers(A4, 2, 3, A4, B4)),
            Arguments.of("00130034" + HEX_A6 + "00020003" + HEX_A6 + HEX_B6, new LspIdentifiers(A6, 2, 3, A6, B6)),
            Arguments.of("00140004 00000004", new LspErrorCode(4)),
            Arguments.of("00180002 72310000", new SpeakerEntityId(Bytes.utf8("r1"))),
            Arguments.of("001a0004 0000020a", new SrCapability(true, false, 10)),
            Arguments.of("001b0008 00000002 290a2c05", new Srv6Capability(true, Map.of(41, 10, 44, 5))),
            Arguments.of("001e0004 0000fbf0", new GlobalAssociationSource(64496)),
            Arguments.of("001f0008 00000064 c0000202", new SrPolicyId(A4, 100, B4).extendedId()),
            Arguments.of("00230002 00060000", new AssociationTypes(List.of(6))),
            Arguments.of("002e0004 00000012", new DisjointnessFlags(false, 0x12)),
            Arguments.of("002f0004 00000001", new DisjointnessFlags(true, 1)),
            Arguments.of("00360004 00000002", new BidirectionalGroup(false, true)),
            Arguments.of("00380001 61000000", new PolicyName(false, Bytes.utf8("a"))),
            Arguments.of("003a0001 62000000", new PolicyName(true, Bytes.utf8("b"))),
            Arguments.of("0039001c 0a000000 0000fbf0 00000000 00000000 00000000 c0000201 00000009",
                new CandidatePathId(10, 64496, A4, 9)),
            Arguments.of("0039001c 1e000000 00000000" + HEX_A6 + "00000001", new CandidatePathId(30, 0, A6, 1)),
            Arguments.of("003b0004 000000c8", new CandidatePathPreference(200)),
            Arguments.of("00460004 01000000", new Invalidation(true, false)),
            Arguments.of("00460004 00010000", new Invalidation(false, true)),
            Arguments.of("00470004 00000010", new SrPolicyCapability(0x10)),
            Arguments.of("001c0004 00000001", new PathSetupType(1)),
            Arguments.of("00220005 00000001 00000000", new SetupTypeCapability(List.of(0), Tlvs.NONE)),
            Arguments.of("00220010 00000002 00010000 001a0004 00000100",
                new SetupTypeCapability(List.of(0, 1), Tlvs.of(new SrCapability(false, true, 0)))),
            Arguments.of("00370007 00800000 00457000", new PathBinding(0, true, Bytes.copyOf(Wire.bytes("004570")))),
            Arguments.of("ffe10006 00000045 70000000", new VendorBinding(1111)),
            Arguments.of("ffe10002 abcd0000", new RawTlv(65505, Bytes.copyOf(Wire.bytes("abcd")))),
            Arguments.of("00400004 08000000", new LspExtendedFlags(Set.of(LspExtendedFlags.STRICT_PATH))),
            Arguments.of("00400008 00000000 40000000", new LspExtendedFlags(Set.of(33))),
            Arguments.of("00480004 00000000", new PathRecomputation(false, false)),
            Arguments.of("00480004 00000002", new PathRecomputation(true, false)),
            Arguments.of("00480004 00000001", new PathRecomputation(false, true)));
    }

    static Stream<Arguments> subobjects() {
        return Stream.of(
            Arguments.of("0108c000 02011801", new IpPrefix(A4, 24, 1)),
            Arguments.of("0214" + HEX_A6 + "8000", IpPrefix.host(A6)),
            Arguments.of("040c0000 c0000201 00000007", new UnnumberedInterface(A4, 7, 0)),
            Arguments.of("24080009 05dc1000", SrSegment.ofLabel(24001, Optional.empty())),
            Arguments.of("24080008 00000005", new SrSegment(OptionalInt.of(5), false, false, Optional.empty())),
            Arguments.of("28180002 00000005" + HEX_A6,
                new Srv6Segment(Optional.of(A6), 5, false, Optional.empty(), Optional.empty())),
            Arguments.of("28182001 00000001" + HEX_B6,
                new Srv6Segment(Optional.empty(), 1, false, Optional.of(new Nai.NodeId(B6)), Optional.empty())),
            Arguments.of("2840400c 0000ffff" + HEX_A6 + HEX_A6 + HEX_B6 + "20101000 00000000",
                new Srv6Segment(Optional.of(A6), 0xFFFF, true, Optional.of(new Nai.Adjacency(A6, B6)),
                    Optional.of(new SidStructure(32, 16, 16, 0)))),
            Arguments.of("24081004 c0000201", segment(new Nai.NodeId(A4))),
            Arguments.of("24142004" + HEX_A6, segment(new Nai.NodeId(A6))),
            Arguments.of("24103001 05dc1000 c0000201 c0000202",
                SrSegment.ofLabel(24001, Optional.of(new Nai.Adjacency(A4, B4)))),
            Arguments.of("24244004" + HEX_A6 + HEX_B6, segment(new Nai.Adjacency(A6, B6))),
            Arguments.of("24145004 c0000201 00000001 c0000202 00000002", segment(new Nai.Interfaces(A4, 1, B4, 2))),
            Arguments.of("242c6004" + HEX_A6 + "00000001" + HEX_B6 + "00000002",
                segment(new Nai.Interfaces(A6, 1, B6, 2))));
    }

    private static SrSegment segment(Nai nai) {
        return new SrSegment(OptionalInt.empty(), false, false, Optional.of(nai));
    }

    @ParameterizedTest
    @MethodSource("objects")
    void objectHasItsLayout(String hex, ObjectBody body) {
        var message = PcepMessage.of(MessageType.REPORT, body);
        assertThat(Codecs.decode(message(Wire.PCRPT, hex))).isEqualTo(message);
        assertThat(Codecs.encode(message)).isEqualTo(message(Wire.PCRPT, hex).replace(" ", ""));
    }

    @ParameterizedTest
    @MethodSource("tlvs")
    void tlvHasItsLayout(String hex, Tlv tlv) {
        objectHasItsLayout(object(32, "00001000" + hex), new LspObject(1, 0, Tlvs.of(tlv)));
    }

    @ParameterizedTest
    @MethodSource("subobjects")
    void subobjectHasItsLayout(String hex, Subobject subobject) {
        objectHasItsLayout(object(7, hex), new ExplicitRoute(List.of(Hop.strict(subobject))));
    }

    @Test
    void reservedAndUnassignedBitsOfTlv72AreIgnored() {
        assertThat(recomputation("00480004 fffffffe")).isEqualTo(new PathRecomputation(true, false));
    }

    @Test
    void onlyTheFirstTlv72Counts() {
        assertThat(recomputation("00480004 00000002 00480004 00000001")).isEqualTo(new PathRecomputation(true, false));
        assertThat(recomputation("00480004 00000001 00480001 ff000000")).isEqualTo(new PathRecomputation(false, true));
    }

    private static PathRecomputation recomputation(String tlvs) {
        return Codecs.decode(message(Wire.PCRPT, Wire.lspa(0, 0, tlvs))).first(Lspa.class).orElseThrow().tlvs()
            .first(PathRecomputation.class).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "676f6c6400     | gold", "c3a9e282ac | é€", "610a62 | a\\x0ab", "61ff62 | a\\xffb", "e282 | \\xe2\\x82",
        "610062 | a\\x00b", "5c783030 | \\x5cx00", "5c6e | \\n", "efbfbe | \\xef\\xbf\\xbe", "3c623e | <b>",
    })
    void namesBecomeSafeText(String hex, String text) {
        assertThat(Bytes.copyOf(Wire.bytes(hex)).toText()).isEqualTo(text);
    }
}
