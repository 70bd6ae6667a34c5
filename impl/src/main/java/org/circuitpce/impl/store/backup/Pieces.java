/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.circuitpce.impl.store.writer.NodeSize;
import org.opendaylight.yangtools.yang.data.api.schema.ChoiceNode;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerChild;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.api.schema.SystemLeafSetNode;
import org.opendaylight.yangtools.yang.data.api.schema.SystemMapNode;
import org.opendaylight.yangtools.yang.data.api.schema.builder.DataContainerNodeBuilder;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/** Cuts a tree into small ones with the same root, which give it back when they are merged in their order. */
final class Pieces {
    private final long maxBytes;
    private final List<Supplier<NormalizedNode>> pieces = new ArrayList<>();

    private Pieces(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** A leaf, and a list whose order counts, stay whole however large they are. */
    static Iterable<ContainerNode> of(ContainerNode root, long maxBytes) {
        var cutter = new Pieces(maxBytes);
        cutter.cut(root, UnaryOperator.identity());
        return Iterables.transform(cutter.pieces, piece -> (ContainerNode) piece.get());
    }

    private boolean needsCutting(NormalizedNode node) {
        return (node instanceof DataContainerNode || node instanceof SystemMapNode
            || node instanceof SystemLeafSetNode) && NodeSize.of(node, maxBytes) > maxBytes;
    }

    private void cut(NormalizedNode node, UnaryOperator<NormalizedNode> toRoot) {
        var large = new ArrayList<NormalizedNode>();
        var small = new ArrayList<NormalizedNode>();
        long size = 0;
        for (NormalizedNode child : ((NormalizedNodeContainer<?>) node).body()) {
            if (needsCutting(child)) {
                large.add(child);
                continue;
            }
            small.add(child);
            size += NodeSize.of(child);
            // A container's small children come at once, since any of them may be mandatory.
            if (size >= maxBytes && !(node instanceof DataContainerNode)) {
                add(node, small, toRoot);
                small.clear();
                size = 0;
            }
        }
        if (!small.isEmpty() || large.isEmpty() && node instanceof DataContainerNode) {
            add(node, small, toRoot);
        }
        large.forEach(child -> cut(child, part -> toRoot.apply(with(node, List.of(part)))));
    }

    private void add(NormalizedNode parent, List<NormalizedNode> children, UnaryOperator<NormalizedNode> toRoot) {
        var kept = List.copyOf(children);
        pieces.add(() -> toRoot.apply(with(parent, kept)));
    }

    /** The node with only these children, and its keys. */
    private static NormalizedNode with(NormalizedNode node, List<NormalizedNode> children) {
        if (node instanceof SystemMapNode list) {
            var builder = ImmutableNodes.newSystemMapBuilder().withNodeIdentifier(list.name());
            children.forEach(child -> builder.withChild((MapEntryNode) child));
            return builder.build();
        }
        if (node instanceof SystemLeafSetNode<?> values) {
            var builder = ImmutableNodes.newSystemLeafSetBuilder().withNodeIdentifier(values.name());
            children.forEach(child -> builder.withChildValue(child.body()));
            return builder.build();
        }
        var builder = emptied(node);
        children.forEach(child -> builder.withChild((DataContainerChild) child));
        return builder.build();
    }

    private static DataContainerNodeBuilder<?, ?> emptied(NormalizedNode node) {
        if (node instanceof MapEntryNode entry) {
            var builder = ImmutableNodes.newMapEntryBuilder().withNodeIdentifier(entry.name());
            entry.name().asMap().forEach((key, value) -> builder.withChild(ImmutableNodes.leafNode(key, value)));
            return builder;
        }
        return node instanceof ChoiceNode choice ? ImmutableNodes.newChoiceBuilder().withNodeIdentifier(choice.name())
            : ImmutableNodes.newContainerBuilder().withNodeIdentifier(((ContainerNode) node).name());
    }
}
