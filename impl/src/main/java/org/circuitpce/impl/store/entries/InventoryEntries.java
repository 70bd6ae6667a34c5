/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.store.writer.Change;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.Rejection;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.HeldPaths1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.LeftOut;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/** The stored form of the entries that are left out of the topology; see {@code circuit-pce-inventory}. */
public final class InventoryEntries {
    private static final YangInstanceIdentifier PATH = YangInstanceIdentifier.of(HeldPaths.QNAME, LeftOut.QNAME);
    private static final QName NODE = QName.create(LeftOut.QNAME, "node").intern();
    private static final QName LINK = QName.create(LeftOut.QNAME, "link").intern();

    private Set<NodeWithValue<String>> stored;

    public InventoryEntries(Precedence recovered) {
        stored = Stream.concat(recovered.leftOutNodes().stream().map(id -> new NodeWithValue<>(NODE, id)),
            recovered.leftOutLinks().stream().map(id -> new NodeWithValue<>(LINK, id))).collect(Collectors.toSet());
    }

    /** Stores each difference by itself, since the whole may be more than a transaction takes. */
    public void update(List<Rejection> rejections, BiConsumer<Object, Change> store) {
        var now = rejections.stream().map(entry -> new NodeWithValue<>(entry.isNode() ? NODE : LINK, entry.id()))
            .collect(Collectors.toSet());
        Sets.difference(now, stored).forEach(id -> store.accept(id, transaction -> transaction.merge(root(id))));
        Sets.difference(stored, now).forEach(id ->
            store.accept(id, transaction -> transaction.delete(PATH.node(id.getNodeType()).node(id))));
        stored = now;
    }

    private static ContainerNode root(NodeWithValue<String> id) {
        var ids = ImmutableNodes.<String>newSystemLeafSetBuilder()
            .withNodeIdentifier(new NodeIdentifier(id.getNodeType())).withChildValue(id.getValue()).build();
        return Nodes.container(new NodeIdentifier(HeldPaths.QNAME))
            .child(Nodes.container(new NodeIdentifier(LeftOut.QNAME)).child(ids).build()).build();
    }

    public static Precedence read(Optional<HeldPaths> stored, RecoveredState recovered) {
        var leftOut = stored.map(root -> root.augmentation(HeldPaths1.class)).map(HeldPaths1::getLeftOut);
        return new Precedence(leftOut.map(LeftOut::getNode).orElse(Set.of()),
            leftOut.map(LeftOut::getLink).orElse(Set.of()),
            recovered.paths().stream().flatMap(held -> held.links().stream()).collect(Collectors.toSet()));
    }
}
