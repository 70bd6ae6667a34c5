/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Joiner;
import com.google.common.base.Preconditions;
import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.held.paths.StoredPolicy;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.Transit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.pce.transit.Policy;
import org.opendaylight.yangtools.util.ImmutableOffsetMapTemplate;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.schema.LeafSetEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/** Transit policies as they are stored and as they are shown; see {@code circuit-pce-transit}. */
public final class TransitEntries {
    public static final YangInstanceIdentifier STORED = YangInstanceIdentifier.of(HeldPaths.QNAME, StoredPolicy.QNAME);
    public static final YangInstanceIdentifier SHOWN = YangInstanceIdentifier.of(Pce.QNAME, Transit.QNAME,
        Policy.QNAME);

    private static final NodeIdentifier NODE = name("node");
    private static final NodeIdentifier COLOR = name("color");
    private static final NodeIdentifier PCC_ID = name("pcc-id");
    private static final NodeIdentifier SOURCE_ADDRESS = name("source-address");
    private static final NodeIdentifier ENDPOINT = name("endpoint");
    private static final NodeIdentifier ORIGINATOR = name("originator");
    private static final NodeIdentifier LINKS = name("links");
    private static final NodeIdentifier LINK = name("link");
    private static final NodeIdentifier STACK = name("stack");
    private static final NodeIdentifier BINDING_LABEL = name("binding-label");
    private static final NodeIdentifier HEAD_END = name("head-end");
    private static final NodeIdentifier STATE = name("state");
    private static final NodeIdentifier DETAIL = name("detail");
    private static final NodeIdentifier PATHS = name("paths");
    private static final ImmutableOffsetMapTemplate<QName> KEY = ImmutableOffsetMapTemplate.ordered(
        List.of(NODE.getNodeType(), COLOR.getNodeType()));

    /** For the thread that stores. */
    private final Memo<String, LeafSetEntryNode<String>> heads = new Memo<>(14, node -> item(HEAD_END, node));
    /** For the one that shows. */
    private final Memo<String, LeafSetEntryNode<String>> links = new Memo<>(16, id -> item(LINK, id));

    private static NodeIdentifier name(String localName) {
        return Nodes.name(Policy.QNAME, localName);
    }

    private static LeafSetEntryNode<String> item(NodeIdentifier list, String value) {
        return ImmutableNodes.leafSetEntry(new NodeWithValue<>(list.getNodeType(), value));
    }

    private static NodeIdentifierWithPredicates key(QName list, String node, long color) {
        return NodeIdentifierWithPredicates.of(list, KEY.<Object>instantiateWithValues(node, Uint32.valueOf(color)));
    }

    public static YangInstanceIdentifier path(TransitState policy) {
        return SHOWN.node(key(Policy.QNAME, policy.node(), policy.color()));
    }

    public static YangInstanceIdentifier path(TransitRecord policy) {
        return STORED.node(key(StoredPolicy.QNAME, policy.node(), policy.color()));
    }

    public MapEntryNode entry(TransitState policy) {
        var entry = entry(Policy.QNAME, policy.node(), policy.color(), policy.label(), policy.stack())
            .common(ENDPOINT, Addresses.text(policy.endpoint())).common(STATE, EnumNames.of(policy.status()))
            .commonIf(DETAIL, policy.detail()).common(PATHS, Uint32.valueOf(policy.paths()));
        if (!policy.links().isEmpty()) {
            entry.child(new CompactLeafList<>(LINK, Lists.transform(policy.links(), links::of)));
        }
        return entry.build();
    }

    public MapEntryNode entry(TransitRecord policy) {
        var entry = entry(StoredPolicy.QNAME, policy.node(), policy.color(), policy.label(), policy.stack())
            .common(PCC_ID, Addresses.text(policy.pcc())).common(SOURCE_ADDRESS, Addresses.text(policy.ends().source()))
            .common(ENDPOINT, Addresses.text(policy.ends().destination()))
            .common(ORIGINATOR, Addresses.text(policy.originator())).own(LINKS, HeldPathEntries.encode(policy.links()));
        if (!policy.heads().isEmpty()) {
            entry.child(ImmutableNodes.<String>newSystemLeafSetBuilder().withNodeIdentifier(HEAD_END)
                .withValue(Collections2.transform(policy.heads(), heads::of)).build());
        }
        return entry.build();
    }

    private static Nodes<MapEntryNode> entry(QName list, String node, long color, Optional<Integer> label,
            List<Integer> stack) {
        return Nodes.entry(key(list, node, color)).common(NODE, node).common(COLOR, Uint32.valueOf(color))
            .commonIf(BINDING_LABEL, label.map(Uint32::valueOf)).own(STACK, Joiner.on(' ').join(stack));
    }

    /** One that is damaged is left out, and taken over again when its router reports it. */
    static List<TransitRecord> read(HeldPaths stored, Memo<String, LinkRef> known) {
        return Stream.ofNullable(stored.augmentation(HeldPaths1.class))
            .flatMap(added -> added.nonnullStoredPolicy().values().stream())
            .flatMap(entry -> Words.read(entry.key(), () -> read(entry, known)).stream()).toList();
    }

    private static TransitRecord read(StoredPolicy entry, Memo<String, LinkRef> known) {
        var stack = Words.split(entry.getStack()).stream().map(Integer::valueOf).toList();
        var links = HeldPathEntries.links(entry.key(), entry.getLinks(), known);
        Preconditions.checkArgument(links.size() <= stack.size() && entry.getColor().toJava() != 0);
        return new TransitRecord(entry.getNode(), entry.getColor().toJava(),
            YangValues.parse(entry.getPccId()).orElseThrow(),
            new EndPoints(YangValues.parse(entry.getSourceAddress()).orElseThrow(),
                YangValues.parse(entry.getEndpoint()).orElseThrow()),
            YangValues.parse(entry.getOriginator()).orElseThrow(), links, stack,
            YangValues.child(entry.getBindingLabel(), Uint32::intValue),
            YangValues.each(entry.getHeadEnd()).collect(Collectors.toSet()));
    }
}
