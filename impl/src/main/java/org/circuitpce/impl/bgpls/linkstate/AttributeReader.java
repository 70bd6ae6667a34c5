/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBufUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.util.Addresses;

/**
 * Reads the TLVs of the link-state attribute. One of a size that its type cannot have is passed over like an unknown
 * one, since only the lengths' adding up is a matter for BGP (RFC 9552, section 8.2.2).
 */
public final class AttributeReader {
    private static final int NODE_MSD = 266;
    private static final int LINK_MSD = 267;
    private static final int NODE_FLAGS = 1024;
    private static final int NAME = 1026;
    private static final int ISIS_AREA = 1027;
    private static final int IPV4_ROUTER_ID = 1028;
    private static final int IPV6_ROUTER_ID = 1029;
    private static final int SR_CAPABILITIES = 1034;
    private static final int SR_LOCAL_BLOCK = 1036;
    private static final int IGP_METRIC = 1095;
    private static final int IGP_FLAGS = 1152;
    private static final int PREFIX_METRIC = 1155;
    private static final int PREFIX_SID = 1158;
    private static final int MAPPED_RANGE = 1159;
    private static final int SID_LABEL = 1161;
    private static final int PREFIX_FLAGS = 1170;
    private static final int ENDPOINT_BEHAVIOR = 1250;
    private static final int SID_STRUCTURE = 1252;

    private static final int MSD_MPLS = 1;
    private static final int MSD_SRV6_SEGMENTS_LEFT = 41;
    private static final int MSD_SRV6_ENCAPSULATION = 44;
    private static final int OVERLOAD = 0x80;
    private static final int UP_DOWN = 0x80;
    private static final int MAX_NAME = 255;
    /** Its size, and a TLV with a label. */
    private static final int RANGE = 10;
    static final int LABEL_MASK = 0xFFFFF;

    private final List<LsTlv> tlvs;
    private final BitSet used = new BitSet();

    public AttributeReader(List<LsTlv> tlvs) {
        this.tlvs = tlvs;
    }

    public Route.Details read(Nlri nlri) {
        var igp = nlri.node().igp();
        if (nlri.subject() instanceof Nlri.OfLink) {
            return link(igp);
        }
        if (nlri.subject() instanceof Nlri.OfPrefix) {
            return prefix(igp);
        }
        return nlri.subject() instanceof Nlri.OfSid ? sid() : node();
    }

    /** How many TLVs nothing has been read from. */
    public int ignored() {
        return tlvs.size() - used.cardinality();
    }

    private Route.NodeDetails node() {
        return new Route.NodeDetails(first(NAME, length -> length <= MAX_NAME)
            .map(tlv -> Bytes.read(tlv.value().duplicate()).toText().strip()).filter(name -> !name.isEmpty()),
            routerIds(), first(NODE_FLAGS, length -> length > 0)
                .filter(tlv -> (tlv.byteAt(0) & OVERLOAD) != 0).isPresent(),
            first(SR_CAPABILITIES, length -> length % RANGE == 2).map(AttributeReader::srgb).orElse(Srgb.NONE),
            first(SR_LOCAL_BLOCK, length -> length % RANGE == 2).map(AttributeReader::srgb).orElse(Srgb.NONE),
            depths(NODE_MSD), segmentsLeft(NODE_MSD), all(ISIS_AREA, length -> length <= 13).stream()
                .map(tlv -> ByteBufUtil.hexDump(tlv.value())).min(Comparator.naturalOrder()).orElse(""));
    }

    private List<InetAddress> routerIds() {
        var found = new ArrayList<InetAddress>();
        all(IPV4_ROUTER_ID, length -> length == WireAddresses.IPV4).forEach(tlv -> found.add(tlv.address(0, 4)));
        all(IPV6_ROUTER_ID, length -> length == WireAddresses.IPV6).forEach(tlv -> found.add(tlv.address(0, 16)));
        found.removeIf(address -> !isUsable(address));
        return List.copyOf(found);
    }

    /** An IPv4 address in an IPv6 field would look like a real IPv4 address once it is text. */
    static boolean isUsable(InetAddress address) {
        return !address.isAnyLocalAddress() && (address instanceof Inet4Address
            || !InetAddresses.isMappedIPv4Address(Addresses.text(address)));
    }

    private static Srgb srgb(LsTlv tlv) {
        var ranges = new ArrayList<Srgb.Range>();
        for (int at = 2; at < tlv.length(); at += RANGE) {
            if (tlv.number(at + 3, 2) != SID_LABEL || tlv.number(at + 5, 2) != 3) {
                return Srgb.NONE;
            }
            ranges.add(new Srgb.Range((int) tlv.number(at + 7, 3) & LABEL_MASK, (int) tlv.number(at, 3)));
        }
        return new Srgb(ranges);
    }

    private Depths depths(int type) {
        // An MPLS depth of 0 is sent by routers that do not know theirs.
        return first(type, length -> length % 2 == 0).map(tlv -> new Depths(depth(tlv, MSD_MPLS, 1),
            depth(tlv, MSD_SRV6_ENCAPSULATION, 0))).orElse(Depths.NONE);
    }

    private OptionalInt segmentsLeft(int type) {
        return first(type, length -> length % 2 == 0).map(tlv -> depth(tlv, MSD_SRV6_SEGMENTS_LEFT, 0))
            .orElse(OptionalInt.empty());
    }

    private static OptionalInt depth(LsTlv tlv, int type, int least) {
        return IntStream.range(0, tlv.length() / 2).filter(pair -> tlv.byteAt(2 * pair) == type)
            .map(pair -> tlv.byteAt(2 * pair + 1)).filter(depth -> depth >= least).findFirst();
    }

    private Route.LinkDetails link(Igp igp) {
        // Of one byte, RFC 9552 uses six bits and has the others 0. FRR uses all eight.
        var metric = first(IGP_METRIC, length -> length >= 1 && length <= 4)
            .map(tlv -> OptionalLong.of(tlv.number(0, tlv.length())));
        var ids = first(NlriReader.LINK_IDS, length -> length == 8).map(tlv -> new Interfaces(Optional.empty(),
            Optional.empty(), Optional.empty(), Optional.empty(), tlv.number(0, 4), tlv.number(4, 4)));
        return new Route.LinkDetails(metric.orElse(OptionalLong.empty()), TeValuesReader.read(this),
            ids.orElse(Interfaces.NONE), routerIds(), depths(LINK_MSD), segmentsLeft(LINK_MSD),
            AdjacencySidReader.read(this, igp));
    }

    private Route.PrefixDetails prefix(Igp igp) {
        // A SID of three bytes is a label that means something at its own router alone.
        var sid = all(PREFIX_SID, length -> length == 8).stream().filter(tlv -> tlv.byteAt(1) == 0
            && tlv.number(4, 4) <= LABEL_MASK - 16).findFirst();
        var flags = first(PREFIX_FLAGS, length -> length > 0).map(tlv -> tlv.byteAt(0));
        var isisFlags = sid.filter(any -> igp == Igp.IS_IS).map(tlv -> tlv.byteAt(0));
        boolean hasMetric = first(PREFIX_METRIC, length -> true).isPresent();
        boolean down = first(IGP_FLAGS, length -> length > 0).filter(tlv -> (tlv.byteAt(0) & UP_DOWN) != 0).isPresent();
        // RFC 9085, section 2.3.5
        boolean mapped = first(MAPPED_RANGE, length -> true).isPresent() && !hasMetric;
        return new Route.PrefixDetails(sid.map(tlv -> OptionalInt.of((int) tlv.number(4, 4)))
            .orElse(OptionalInt.empty()),
            // RFC 8667, section 2.1.1.2: the prefix's own flags go before those of its SID.
            flags.map(bits -> (bits & igp.nodePrefix) != 0).or(() -> isisFlags.map(bits -> (bits & 0x40) != 0)),
            mapped || igp == Igp.IS_IS && (down || (flags.orElse(0) & 0xC0) != 0 || (isisFlags.orElse(0) & 0x80) != 0),
            hasMetric);
    }

    private Route.SidDetails sid() {
        var behavior = first(ENDPOINT_BEHAVIOR, length -> length == 4);
        return new Route.SidDetails(behavior.map(tlv -> tlv.byteAt(3)).orElse(0), new SidFormat(
            behavior.map(tlv -> OptionalInt.of((int) tlv.number(0, 2))).orElse(OptionalInt.empty()), structure()));
    }

    Optional<SidStructure> structure() {
        return first(SID_STRUCTURE, length -> length == 4)
            .map(tlv -> new SidStructure(tlv.byteAt(0), tlv.byteAt(1), tlv.byteAt(2), tlv.byteAt(3)));
    }

    Optional<LsTlv> first(int type, IntPredicate length) {
        var found = all(type, length);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    List<LsTlv> all(int type, IntPredicate length) {
        List<LsTlv> found = List.of();
        for (int i = 0; i < tlvs.size(); i++) {
            if (tlvs.get(i).type() == type && length.test(tlvs.get(i).length())) {
                found = found.isEmpty() ? new ArrayList<>(2) : found;
                found.add(tlvs.get(i));
                used.set(i);
            }
        }
        return found;
    }
}
