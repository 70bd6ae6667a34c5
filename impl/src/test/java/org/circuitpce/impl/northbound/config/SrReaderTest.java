/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import static com.google.common.net.InetAddresses.forString;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.Anycast;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.NodeIgp;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.PrefixSid;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TransitRole;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Label;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.SidBits;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.SidIndex;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te2Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.networks.network.node.te.AnycastBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.networks.network.node.te.SrgbBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.srv6.format.Srv6StructureBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint8;

class SrReaderTest {
    private static Label label(int value) {
        return new Label(Uint32.valueOf(value));
    }

    @Test
    void absentLeavesChangeNothing() {
        assertThat(SrReader.node(new Te1Builder().build())).isEqualTo(NodeSr.NONE);
        assertThat(SrReader.link(new Te2Builder().build())).isEqualTo(LinkSr.NONE);
    }

    @Test
    void everyLeafOfANodeIsRead() {
        var te = new Te1Builder().setRouterId(YangValues.address(forString("192.0.2.1")))
            .setIpv6RouterId(YangValues.ipv6(forString("2001:db8::1")))
            .setSrgb(Stream.of(900_000, 16_000).map(start ->
                new SrgbBuilder().setStart(label(start)).setSize(Uint32.TEN).build()).toList())
            .setPrefixSidIndex(new SidIndex(Uint32.ZERO)).setFirstLabel(Te1.FirstLabel.Own).setOverload(true)
            .setAnycast(BindingMap.of(new AnycastBuilder().setAddress(YangValues.address(forString("192.0.2.9")))
                .setPrefixSid(label(17000)).setPrefixSidIndex(new SidIndex(Uint32.TWO))
                .setSrv6Sid(YangValues.ipv6(forString("fc00:9::"))).build()))
            .setMsd(Uint8.TEN).setSrv6Msd(Uint8.ZERO).setSrv6Behavior(Uint16.valueOf(48))
            .setSrv6Structure(new Srv6StructureBuilder().build()).build();
        var sr = SrReader.node(te);
        assertThat(sr).isEqualTo(new NodeSr(List.of(forString("192.0.2.1"), forString("2001:db8::1")),
            new Srgb(List.of(new Srgb.Range(900_000, 10), new Srgb.Range(16_000, 10))), OptionalInt.of(0), true,
            List.of(new Anycast(forString("192.0.2.9"), new PrefixSid(OptionalInt.of(17000), OptionalInt.of(2)),
                Optional.of(forString("fc00:9::")), SidFormat.NONE)),
            true, OptionalInt.of(10), OptionalInt.of(0), SidFormat.of(48, new SidStructure(32, 16, 0, 80)),
                TransitRole.USUAL, NodeIgp.NONE));
        assertThat(sr.msd(SetupType.SRV6)).hasValue(1);
    }

    @Test
    void everyLeafOfALinkIsRead() {
        var te = new Te2Builder().setLocalInterfaceId(Uint32.MAX_VALUE).setRemoteInterfaceId(Uint32.TWO)
            .setLocalIpv6Address(YangValues.ipv6(forString("2001:db8::1")))
            .setRemoteIpv6Address(YangValues.ipv6(forString("2001:db8::2"))).setPersistent(false)
            .setSrv6Behavior(Uint16.valueOf(57)).setSrv6Structure(new Srv6StructureBuilder().build());
        assertThat(SrReader.link(te.build())).isEqualTo(new LinkSr(OptionalLong.of(0xFFFFFFFFL), OptionalLong.of(2),
            Optional.of(forString("2001:db8::1")), Optional.of(forString("2001:db8::2")), false,
            SidFormat.of(57, new SidStructure(32, 16, 16, 64))));
        te.setSrv6Behavior(Uint16.valueOf(6))
            .setSrv6Structure(new Srv6StructureBuilder().setBlock(new SidBits(Uint8.valueOf(40))).build());
        assertThat(SrReader.link(te.build()).srv6()).isEqualTo(SidFormat.of(6, new SidStructure(40, 16, 16, 0)));
    }
}
