/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.writer.Transaction;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.Provenance;
import org.circuitpce.impl.ted.graph.ShownEntry;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.bgp.ls.rev261221.pce.BgpLs;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.srv6.format.Srv6Structure;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.networks.network.node.Te;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.held.paths.StoredPolicy;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.network.Node;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.Link;
import org.opendaylight.yangtools.yang.common.Decimal64;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.common.Uint8;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/** The graph as the network {@code te}. One thread uses it. */
public final class NetworkEntries {
    private static final String TE = "te";
    private static final NodeIdentifierWithPredicates KEY = NodeIdentifierWithPredicates.of(Network.QNAME,
        QName.create(Network.QNAME, "network-id"), TE);
    private static final YangInstanceIdentifier PATH = YangInstanceIdentifier.of(Networks.QNAME, Network.QNAME)
        .node(KEY);
    private static final YangInstanceIdentifier NODES = PATH.node(Node.QNAME);
    private static final YangInstanceIdentifier LINKS = PATH.node(Link.QNAME);
    private static final int DIGITS_OF_DEGREES = 6;

    /** Each gives the names of one module. */
    private final Function<String, NodeIdentifier> nw = namesOf(Node.QNAME);
    private final Function<String, NodeIdentifier> nt = namesOf(Link.QNAME);
    private final Function<String, NodeIdentifier> te = namesOf(Te.QNAME);
    private final Function<String, NodeIdentifier> sr = namesOf(Srv6Structure.QNAME);
    private final Function<String, NodeIdentifier> transit = namesOf(StoredPolicy.QNAME);
    private final Function<String, NodeIdentifier> bgp = namesOf(BgpLs.QNAME);

    private static Function<String, NodeIdentifier> namesOf(QName module) {
        var known = new HashMap<String, NodeIdentifier>();
        return name -> known.computeIfAbsent(name, key -> Nodes.name(module, name));
    }

    /** Replaces whatever is there with a network that has nothing. */
    public void begin(Transaction transaction) {
        transaction.put(PATH.coerceParent(), Nodes.entry(KEY).own(nw.apply("network-id"), TE).build());
    }

    public void end(Transaction transaction) {
        transaction.delete(PATH);
    }

    public void stamp(Transaction transaction, Instant time) {
        transaction.put(PATH, ImmutableNodes.leafNode(bgp.apply("changed"), YangValues.timeText(time)));
    }

    public void write(Transaction transaction, ElementId name, Optional<ShownEntry> entry) {
        var list = name.isNode() ? NODES : LINKS;
        var id = name.isNode() ? nw.apply("node-id") : nt.apply("link-id");
        var key = NodeIdentifierWithPredicates.of(list.getLastPathArgument().getNodeType(), id.getNodeType(),
            name.id());
        if (entry.isEmpty()) {
            transaction.delete(list.node(key));
            return;
        }
        var into = Nodes.entry(key).own(id, name.id());
        if (entry.orElseThrow() instanceof ShownEntry.OfNode node) {
            node(into, node);
        } else if (entry.orElseThrow() instanceof ShownEntry.OfLink link) {
            link(into, link);
        }
        transaction.put(list, into.build());
    }

    private void provenance(Nodes<?> into, Provenance provenance) {
        into.common(bgp.apply("origin"), EnumNames.of(provenance.origin()))
            .commonIf(bgp.apply("told-by"), provenance.learnedFrom().peer().map(Addresses::text))
            .flag(bgp.apply("stale"), provenance.learnedFrom().stale());
    }

    private void node(Nodes<?> into, ShownEntry.OfNode shown) {
        provenance(into, shown.provenance());
        shown.igpId().ifPresent(id -> into.own(bgp.apply("igp-id"), id));
        shown.hostName().ifPresent(name -> into.own(bgp.apply("host-name"), name));
        var node = shown.node();
        var values = Nodes.container(te.apply(TE)).common(te.apply("up"), node.up());
        leafList(values, te.apply("address"), Lists.transform(node.addresses(), Addresses::text));
        number(values, te.apply("prefix-sid"), node.prefixSid());
        address(values, te.apply("srv6-sid"), node.srv6Sid());
        shown.position().ifPresent(position -> {
            position.longitude().ifPresent(degrees -> values.own(te.apply("longitude"), decimal(degrees)));
            position.latitude().ifPresent(degrees -> values.own(te.apply("latitude"), decimal(degrees)));
        });
        address(values, sr.apply("router-id"), node.routerId(false));
        address(values, sr.apply("ipv6-router-id"), node.routerId(true));
        segmentRouting(values, node.sr());
        into.child(values.build());
    }

    private static Decimal64 decimal(BigDecimal degrees) {
        return Decimal64.of(DIGITS_OF_DEGREES, degrees.movePointRight(DIGITS_OF_DEGREES).longValue());
    }

    private void segmentRouting(Nodes<?> into, NodeSr node) {
        number(into, sr.apply("prefix-sid-index"), node.sidIndex());
        into.flag(sr.apply("overload"), node.overload())
            .commonIf(sr.apply("first-label"), Optional.of(node.swapsFirstLabel() ? "own" : "next-hop")
                .filter(any -> !node.srgb().isEmpty()));
        node.mplsMsd().ifPresent(depth -> into.common(sr.apply("msd"), Uint8.valueOf(depth)));
        node.srv6Msd().ifPresent(depth -> into.common(sr.apply("srv6-msd"), Uint8.valueOf(depth)));
        format(into, node.srv6());
        transit(into, node.transit());
        if (!node.srgb().isEmpty()) {
            var ranges = ImmutableNodes.newUserMapBuilder().withNodeIdentifier(sr.apply("srgb"));
            node.srgb().ranges().forEach(range -> ranges.withChild(entry("srgb", "start", Uint32.valueOf(range.start()))
                .common(sr.apply("size"), Uint32.valueOf(range.size())).build()));
            into.child(ranges.build());
        }
        if (!node.anycast().isEmpty()) {
            var shared = ImmutableNodes.newSystemMapBuilder().withNodeIdentifier(sr.apply("anycast"));
            node.anycast().stream().limit(NodeSr.MAX_ANYCAST).forEach(anycast -> {
                var entry = entry("anycast", "address", Addresses.text(anycast.address()));
                number(entry, sr.apply("prefix-sid"), anycast.prefixSid().label());
                number(entry, sr.apply("prefix-sid-index"), anycast.prefixSid().index());
                address(entry, sr.apply("srv6-sid"), anycast.srv6Sid());
                format(entry, anycast.srv6());
                shared.withChild(entry.build());
            });
            into.child(shared.build());
        }
    }

    private void transit(Nodes<?> into, TransitRole role) {
        if (!role.enabled() || !role.named().isEmpty()) {
            var values = Nodes.container(transit.apply("transit")).common(transit.apply("enabled"), role.enabled());
            role.named().ranges().forEach(range -> values.child(Nodes.container(transit.apply("binding-labels"))
                .own(transit.apply("start"), Uint32.valueOf(range.start()))
                .own(transit.apply("size"), Uint32.valueOf(range.size())).build()));
            into.child(values.build());
        }
    }

    private Nodes<MapEntryNode> entry(String list, String key, Object value) {
        return Nodes.entry(NodeIdentifierWithPredicates.of(sr.apply(list).getNodeType(), sr.apply(key).getNodeType(),
            value)).common(sr.apply(key), value);
    }

    private void format(Nodes<?> into, SidFormat format) {
        format.behavior().ifPresent(code -> into.common(sr.apply("srv6-behavior"), Uint16.valueOf(code)));
        format.structure().ifPresent(parts -> into.child(Nodes.container(sr.apply("srv6-structure"))
            .common(sr.apply("block"), Uint8.valueOf(parts.block()))
            .common(sr.apply("node"), Uint8.valueOf(parts.node()))
            .common(sr.apply("function"), Uint8.valueOf(parts.function()))
            .common(sr.apply("argument"), Uint8.valueOf(parts.argument())).build()));
    }

    private void link(Nodes<?> into, ShownEntry.OfLink shown) {
        var link = shown.link();
        provenance(into, shown.provenance());
        leafList(into, bgp.apply("area"), link.sr().igp().areas());
        into.child(Nodes.container(nt.apply("source")).common(nt.apply("source-node"), link.ref().source()).build())
            .child(Nodes.container(nt.apply("destination"))
                .common(nt.apply("dest-node"), link.ref().destination()).build());
        var values = Nodes.container(te.apply(TE)).common(te.apply("up"), link.up())
            .common(te.apply("igp-metric"), Uint32.valueOf(link.igpMetric()))
            .common(te.apply("te-metric"), Uint32.valueOf(link.teMetric()))
            .commonIf(te.apply("delay"), unless(link.delay(), TeLink.UNKNOWN_DELAY).map(Uint32::valueOf))
            .commonIf(te.apply("bandwidth"), unless(link.bandwidth(), TeLink.UNLIMITED).map(Uint64::valueOf))
            .commonIf(te.apply("admin-groups"),
                unless(Integer.toUnsignedLong(link.adminGroups()), 0).map(Uint32::valueOf));
        leafList(values, te.apply("srlg"), link.srlgs().stream().map(Uint32::valueOf).toList());
        address(values, te.apply("local-address"), link.localAddress());
        address(values, te.apply("remote-address"), link.remoteAddress());
        number(values, te.apply("adjacency-sid"), link.adjacencySid());
        number(values, te.apply("protected-adjacency-sid"), link.protectedAdjacencySid());
        address(values, te.apply("srv6-adjacency-sid"), link.srv6Sid());
        link.sr().localId().ifPresent(id -> values.common(sr.apply("local-interface-id"), Uint32.valueOf(id)));
        link.sr().remoteId().ifPresent(id -> values.common(sr.apply("remote-interface-id"), Uint32.valueOf(id)));
        address(values, sr.apply("local-ipv6-address"), link.sr().localIpv6());
        address(values, sr.apply("remote-ipv6-address"), link.sr().remoteIpv6());
        format(values.commonIf(sr.apply("persistent"), Optional.of(false).filter(any -> !link.sr().persistent())),
            link.sr().srv6());
        into.child(values.build());
    }

    private static Optional<Long> unless(long value, long unknown) {
        return value == unknown ? Optional.empty() : Optional.of(value);
    }

    private static void number(Nodes<?> into, NodeIdentifier name, OptionalInt value) {
        value.ifPresent(found -> into.common(name, Uint32.valueOf(found)));
    }

    private static void address(Nodes<?> into, NodeIdentifier name, Optional<InetAddress> value) {
        value.ifPresent(found -> into.own(name, Addresses.text(found)));
    }

    private static <T> void leafList(Nodes<?> into, NodeIdentifier name, Collection<T> values) {
        if (!values.isEmpty()) {
            var list = ImmutableNodes.<T>newSystemLeafSetBuilder().withNodeIdentifier(name);
            values.forEach(list::withChildValue);
            into.child(list.build());
        }
    }
}
