/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.util.Sharing;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerChild;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.LeafNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.UnkeyedListEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.builder.DataContainerNodeBuilder;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/**
 * Fills an entry or a container with normalized nodes. For entries that come in masses this is several times cheaper
 * than going through the bindings, and lets them share their equal leaves.
 */
public final class Nodes<T extends DataContainerNode> {
    private static final Sharing<LeafNode<?>> LEAVES = new Sharing<>(16);

    private final DataContainerNodeBuilder<?, T> builder;

    private Nodes(DataContainerNodeBuilder<?, T> builder) {
        this.builder = builder;
    }

    /** A name in the module of another. */
    static NodeIdentifier name(QName sibling, String localName) {
        return NodeIdentifier.create(QName.create(sibling, localName).intern());
    }

    static Nodes<ContainerNode> container(NodeIdentifier name) {
        return new Nodes<>(ImmutableNodes.newContainerBuilder().withNodeIdentifier(name));
    }

    public static Nodes<UnkeyedListEntryNode> item(NodeIdentifier name) {
        return new Nodes<>(ImmutableNodes.newUnkeyedListEntryBuilder().withNodeIdentifier(name));
    }

    /** The caller adds the leaves of the key. */
    static Nodes<MapEntryNode> entry(YangInstanceIdentifier.NodeIdentifierWithPredicates key) {
        return new Nodes<>(ImmutableNodes.newMapEntryBuilder().withNodeIdentifier(key));
    }

    static <V> LeafNode<?> sharedLeaf(NodeIdentifier name, V value) {
        return LEAVES.of(ImmutableNodes.leafNode(name, value));
    }

    /** A leaf whose value many entries have. */
    Nodes<T> common(NodeIdentifier name, Object value) {
        return child(sharedLeaf(name, value));
    }

    Nodes<T> commonIf(NodeIdentifier name, Optional<?> value) {
        return value.isPresent() ? common(name, value.orElseThrow()) : this;
    }

    /** A leaf that is shown only when it is true. */
    Nodes<T> flag(NodeIdentifier name, boolean value) {
        return value ? common(name, true) : this;
    }

    /** A leaf whose value is this entry's own. */
    public Nodes<T> own(NodeIdentifier name, Object value) {
        return child(ImmutableNodes.leafNode(name, value));
    }

    /** The same for one that is left out if it is empty. */
    Nodes<T> text(NodeIdentifier name, String value) {
        return value.isEmpty() ? this : own(name, value);
    }

    Nodes<T> items(NodeIdentifier name, List<UnkeyedListEntryNode> items) {
        return items.isEmpty() ? this
            : child(ImmutableNodes.newUnkeyedListBuilder().withNodeIdentifier(name).withValue(items).build());
    }

    Nodes<T> child(DataContainerChild child) {
        builder.withChild(child);
        return this;
    }

    public T build() {
        return builder.build();
    }
}
