/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.ChoiceNode;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerChild;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.LeafSetNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.api.schema.OrderedNodeContainer;
import org.opendaylight.yangtools.yang.data.api.schema.UnkeyedListEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.UnkeyedListNode;
import org.opendaylight.yangtools.yang.data.api.schema.builder.NormalizedNodeContainerBuilder;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.model.api.ChoiceSchemaNode;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.LeafListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;

/** Takes normalized nodes apart, and puts changed copies together. */
public final class Trees {
    private Trees() {
    }

    public static Collection<? extends NormalizedNode> body(NormalizedNode node) {
        return node instanceof NormalizedNodeContainer<?> parent ? parent.body() : List.of();
    }

    /** A copy that may be changed, in their order. */
    public static Map<PathArgument, NormalizedNode> children(Optional<NormalizedNode> parent) {
        var children = new LinkedHashMap<PathArgument, NormalizedNode>();
        parent.ifPresent(node -> body(node).forEach(child -> children.put(child.name(), child)));
        return children;
    }

    /** A container, choice, list or leaf-list without children. */
    public static NormalizedNode empty(DataSchemaNode schema) {
        var name = NodeIdentifier.create(schema.getQName());
        if (schema instanceof ListSchemaNode list) {
            return (list.isUserOrdered() ? ImmutableNodes.newUserMapBuilder() : ImmutableNodes.newSystemMapBuilder())
                .withNodeIdentifier(name).build();
        }
        if (schema instanceof LeafListSchemaNode list) {
            return (list.isUserOrdered() ? ImmutableNodes.newUserLeafSetBuilder()
                : ImmutableNodes.newSystemLeafSetBuilder()).withNodeIdentifier(name).build();
        }
        return schema instanceof ChoiceSchemaNode ? ImmutableNodes.newChoiceBuilder().withNodeIdentifier(name).build()
            : container(name, List.of());
    }

    public static NormalizedNode container(NodeIdentifier name, Collection<? extends NormalizedNode> children) {
        return build(ImmutableNodes.newContainerBuilder().withNodeIdentifier(name), DataContainerChild.class, children);
    }

    /** It has its keys, whether or not they are among the children. */
    public static NormalizedNode entry(NodeIdentifierWithPredicates key,
            Collection<? extends NormalizedNode> children) {
        var entry = ImmutableNodes.newMapEntryBuilder().withNodeIdentifier(key);
        key.entrySet().forEach(leaf -> entry.withChild(ImmutableNodes.leafNode(leaf.getKey(), leaf.getValue())));
        return build(entry, DataContainerChild.class, children);
    }

    /** The same node with other children. */
    public static NormalizedNode with(NormalizedNode node, Collection<? extends NormalizedNode> children) {
        if (node instanceof MapEntryNode entry) {
            return entry(entry.name(), children);
        }
        var name = (NodeIdentifier) node.name();
        boolean ordered = node instanceof OrderedNodeContainer;
        if (node instanceof MapNode) {
            return build((ordered ? ImmutableNodes.newUserMapBuilder() : ImmutableNodes.newSystemMapBuilder())
                .withNodeIdentifier(name), MapEntryNode.class, children);
        }
        if (node instanceof LeafSetNode) {
            var values = (ordered ? ImmutableNodes.newUserLeafSetBuilder() : ImmutableNodes.newSystemLeafSetBuilder())
                .withNodeIdentifier(name);
            children.forEach(child -> values.withChildValue(child.body()));
            return values.build();
        }
        if (node instanceof ChoiceNode) {
            return build(ImmutableNodes.newChoiceBuilder().withNodeIdentifier(name), DataContainerChild.class,
                children);
        }
        if (node instanceof UnkeyedListNode) {
            return build(ImmutableNodes.newUnkeyedListBuilder().withNodeIdentifier(name), UnkeyedListEntryNode.class,
                children);
        }
        return node instanceof UnkeyedListEntryNode
            ? build(ImmutableNodes.newUnkeyedListEntryBuilder().withNodeIdentifier(name), DataContainerChild.class,
            children)
            : container(name, children);
    }

    private static <V extends NormalizedNode> NormalizedNode build(NormalizedNodeContainerBuilder<?, ?, V, ?> parent,
            Class<V> kind, Collection<? extends NormalizedNode> children) {
        children.forEach(child -> parent.addChild(kind.cast(child)));
        return parent.build();
    }

    /** All that either has. Of a leaf or leaf-list that both have, the first's. */
    public static NormalizedNode union(NormalizedNode first, NormalizedNode second) {
        if (!(first instanceof DataContainerNode || first instanceof MapNode)) {
            return first;
        }
        var children = children(Optional.of(first));
        body(second).forEach(child -> children.merge(child.name(), child, Trees::union));
        return with(first, children.values());
    }

    /** Unlike {@code equals}, it minds the order that a user gave. */
    static boolean same(Optional<NormalizedNode> one, Optional<NormalizedNode> other) {
        return one.equals(other) && one.filter(OrderedNodeContainer.class::isInstance)
            .map(list -> Iterables.elementsEqual(body(list), body(other.orElseThrow()))).orElse(true);
    }
}
