/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import com.google.common.collect.Iterables;
import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.model.TransitModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.NodeSr;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.ted.graph.Configured;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.sr.rev261221.Te2;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.Link1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.Node1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.topology.rev261220.networks.network.node.Te;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv6AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.Network;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.networks.network.Node;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.topology.rev180226.networks.network.Link;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.common.Decimal64;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidateNode;
import org.opendaylight.yangtools.yang.data.tree.api.ModificationType;

/**
 * Hands the configured nodes and links that change to the graph. It follows normalized nodes, since the bindings do
 * not tell a leaf that is set from one that has its default.
 */
final class NetworkReader {
    static final YangInstanceIdentifier PATH = YangInstanceIdentifier.of(Networks.QNAME, Network.QNAME)
        .node(NodeIdentifierWithPredicates.of(Network.QNAME, QName.create(Network.QNAME, "network-id"), "te"));

    private static final NodeIdentifier TE = new NodeIdentifier(Te.QNAME);
    private static final long DEFAULT_IGP_METRIC = 10;

    private final BindingNormalizedNodeSerializer codec;
    private final NetworkGraph graph;

    NetworkReader(BindingNormalizedNodeSerializer codec, NetworkGraph graph) {
        this.codec = codec;
        this.graph = graph;
    }

    void apply(DataTreeCandidateNode network) {
        forEach(network, Node.QNAME, (id, entry) -> graph.configureNode(id, entry.map(found -> {
            var node = (Node) bound(Node.QNAME, found);
            return new Configured<>(node(node), leaves(found), position(node));
        })));
        forEach(network, Link.QNAME, (id, entry) -> graph.configureLink(id, entry.map(found ->
            new Configured<>(link((Link) bound(Link.QNAME, found)), leaves(found), Optional.empty()))));
    }

    private static void forEach(DataTreeCandidateNode network, QName list,
            BiConsumer<String, Optional<MapEntryNode>> consumer) {
        Stream.ofNullable(network.modifiedChild(new NodeIdentifier(list)))
            .flatMap(entries -> entries.childNodes().stream())
            .filter(entry -> entry.modificationType() != ModificationType.UNMODIFIED)
            .forEach(entry -> consumer.accept(
                (String) Iterables.getOnlyElement(((NodeIdentifierWithPredicates) entry.name()).values()),
                Optional.ofNullable((MapEntryNode) entry.dataAfter())));
    }

    private DataObject bound(QName list, MapEntryNode entry) {
        return codec.fromNormalizedNode(PATH.node(list).node(entry.name()), entry).getValue();
    }

    private static Set<String> leaves(MapEntryNode entry) {
        return entry.childByArg(TE) instanceof ContainerNode te ? te.body().stream()
            .map(leaf -> leaf.name().getNodeType().getLocalName()).collect(Collectors.toSet()) : Set.of();
    }

    private static Optional<Configured.Position> position(Node node) {
        return YangValues.child(node.augmentation(Node1.class), Node1::getTe).map(te -> new Configured.Position(
            YangValues.child(te.getLongitude(), Decimal64::decimalValue),
            YangValues.child(te.getLatitude(), Decimal64::decimalValue)));
    }

    private static TeNode node(Node node) {
        var te = YangValues.child(node.augmentation(Node1.class), Node1::getTe);
        return new TeNode(node.getNodeId().getValue(),
            te.stream().flatMap(found -> YangValues.each(found.getAddress()))
                .flatMap(address -> YangValues.parse(address).stream()).toList(),
            te.map(found -> found.getUp()).orElse(true), label(te.map(found -> found.getPrefixSid())),
            sid(te.map(found -> found.getSrv6Sid())),
            te.map(found -> found.augmentation(Te1.class)).map(SrReader::node).orElse(NodeSr.NONE)
                .with(te.map(TransitModel::role).orElse(TransitRole.USUAL)));
    }

    private static TeLink link(Link link) {
        var te = YangValues.child(link.augmentation(Link1.class), Link1::getTe);
        var ref = new LinkRef(link.getLinkId().getValue(),
            YangValues.child(link.nonnullSource().getSourceNode(), end -> end.getValue()).orElse(""),
            YangValues.child(link.nonnullDestination().getDestNode(), end -> end.getValue()).orElse(""));
        long igp = te.map(found -> found.getIgpMetric()).map(Uint32::toJava).orElse(DEFAULT_IGP_METRIC);
        return new TeLink(ref, te.map(found -> found.getUp()).orElse(true), igp,
            te.map(found -> found.getTeMetric()).map(Uint32::toJava).orElse(igp),
            te.map(found -> found.getDelay()).map(Uint32::toJava).orElse(TeLink.UNKNOWN_DELAY),
            te.map(found -> found.getBandwidth()).map(YangValues::saturated).orElse(TeLink.UNLIMITED),
            te.map(found -> found.getAdminGroups()).map(Uint32::intValue).orElse(0),
            te.stream().flatMap(found -> YangValues.each(found.getSrlg())).map(Uint32::toJava)
                .collect(Collectors.toSet()),
            te.flatMap(found -> YangValues.parse(found.getLocalAddress())),
            te.flatMap(found -> YangValues.parse(found.getRemoteAddress())),
            label(te.map(found -> found.getAdjacencySid())), label(te.map(found -> found.getProtectedAdjacencySid())),
            sid(te.map(found -> found.getSrv6AdjacencySid())),
            te.map(found -> found.augmentation(Te2.class)).map(SrReader::link).orElse(LinkSr.NONE));
    }

    private static OptionalInt label(Optional<Uint32> value) {
        return value.stream().mapToInt(Uint32::intValue).findFirst();
    }

    private static Optional<InetAddress> sid(Optional<Ipv6AddressNoZone> value) {
        return value.map(Ipv6AddressNoZone::getValue).flatMap(Addresses::parse);
    }
}
