/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.Anycast;
import org.circuitpce.impl.ted.CsidFlavor;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.NodeIgp;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.PrefixSid;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Label;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.SidBits;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.SidIndex;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Srv6Format;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te2;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv6AddressNoZone;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Reads what {@code circuit-pce-sr} adds to nodes and links. */
final class SrReader {
    private static final int USUAL_BLOCK = 32;
    private static final int USUAL_CSID = 16;
    private static final int SID_LENGTH = 128;

    private SrReader() {
    }

    static NodeSr node(Te1 te) {
        var ranges = te.nonnullSrgb().stream().map(range -> new Srgb.Range(range.getStart().getValue().intValue(),
            number(range.getSize()).orElse(0))).toList();
        var anycast = te.nonnullAnycast().values().stream().flatMap(each -> YangValues.parse(each.getAddress())
            .map(address -> new Anycast(address, new PrefixSid(label(each.getPrefixSid()),
                index(each.getPrefixSidIndex())), ipv6(each.getSrv6Sid()), format(each, 0))).stream()).toList();
        return new NodeSr(
            Stream.concat(YangValues.parse(te.getRouterId()).stream(), ipv6(te.getIpv6RouterId()).stream()).distinct()
                .toList(),
            new Srgb(ranges), index(te.getPrefixSidIndex()), te.getFirstLabel() != Te1.FirstLabel.NextHop, anycast,
            Boolean.TRUE.equals(te.getOverload()), number(te.getMsd()), number(te.getSrv6Msd()), format(te, 0),
            TransitRole.USUAL, NodeIgp.NONE);
    }

    static LinkSr link(Te2 te) {
        return new LinkSr(id(te.getLocalInterfaceId()), id(te.getRemoteInterfaceId()), ipv6(te.getLocalIpv6Address()),
            ipv6(te.getRemoteIpv6Address()), !Boolean.FALSE.equals(te.getPersistent()), format(te, USUAL_CSID));
    }

    private static SidFormat format(Srv6Format given, int usualFunction) {
        var behavior = number(given.getSrv6Behavior());
        return new SidFormat(behavior, Optional.ofNullable(given.getSrv6Structure()).map(parts -> {
            int block = bits(parts.getBlock(), USUAL_BLOCK);
            int node = bits(parts.getNode(), USUAL_CSID);
            int function = bits(parts.getFunction(), usualFunction);
            boolean compressed = CsidFlavor.of(behavior.orElse(0)) != CsidFlavor.NONE;
            return new SidStructure(block, node, function,
                bits(parts.getArgument(), compressed ? Math.max(0, SID_LENGTH - block - node - function) : 0));
        }));
    }

    private static int bits(SidBits value, int usual) {
        return value == null ? usual : value.getValue().toJava();
    }

    private static OptionalInt label(Label value) {
        return value == null ? OptionalInt.empty() : number(value.getValue());
    }

    private static OptionalInt index(SidIndex value) {
        return value == null ? OptionalInt.empty() : number(value.getValue());
    }

    private static OptionalInt number(Number value) {
        return value == null ? OptionalInt.empty() : OptionalInt.of(value.intValue());
    }

    private static OptionalLong id(Uint32 value) {
        return value == null ? OptionalLong.empty() : OptionalLong.of(value.toJava());
    }

    /** The type also admits the spelling of an IPv4 address as a mapped one. */
    private static Optional<InetAddress> ipv6(Ipv6AddressNoZone value) {
        return Optional.ofNullable(value).map(Ipv6AddressNoZone::getValue).flatMap(Addresses::parse)
            .filter(Inet6Address.class::isInstance);
    }
}
