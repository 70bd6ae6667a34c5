/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.store.writer.NodeSize;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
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

    /** Adds a piece to those before it. Whatever is as in the model is taken from there, and so needs no heap. */
    static NormalizedNode join(Optional<NormalizedNode> earlier, NormalizedNode piece, Optional<NormalizedNode> model) {
        if (earlier.isEmpty() && model.filter(piece::equals).isPresent()) {
            return model.orElseThrow();
        }
        if (!canBeCut(piece) || earlier.isEmpty() && model.isEmpty()) {
            return piece;
        }
        var children = new HashMap<PathArgument, NormalizedNode>();
        earlier.ifPresent(node -> children(node).forEach(child -> children.put(child.name(), child)));
        children(piece).forEach(child -> children.put(child.name(),
            join(Edit.child(earlier, child.name()), child, Edit.child(model, child.name()))));
        return with(piece, children.values());
    }

    static Collection<? extends NormalizedNode> children(NormalizedNode node) {
        return ((NormalizedNodeContainer<?>) node).body();
    }

    private static boolean canBeCut(NormalizedNode node) {
        return node instanceof DataContainerNode || node instanceof SystemMapNode || node instanceof SystemLeafSetNode;
    }

    private boolean needsCutting(NormalizedNode node) {
        return canBeCut(node) && NodeSize.of(node, maxBytes) > maxBytes;
    }

    private void cut(NormalizedNode node, UnaryOperator<NormalizedNode> toRoot) {
        var large = new ArrayList<NormalizedNode>();
        var small = new ArrayList<NormalizedNode>();
        long size = 0;
        for (NormalizedNode child : children(node)) {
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
    static NormalizedNode with(NormalizedNode node, Collection<? extends NormalizedNode> children) {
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
