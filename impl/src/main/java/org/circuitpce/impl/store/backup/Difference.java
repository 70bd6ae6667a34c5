/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.common.collect.Sets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.northbound.tree.Leaves;
import org.circuitpce.impl.store.writer.Change;
import org.circuitpce.impl.store.writer.NodeSize;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.UserMapNode;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/** One thing of the configuration or the network that a backup has otherwise. An ordered list is one thing. */
record Difference(YangInstanceIdentifier parent, Edit edit) {
    /** Of top-level containers by their names. */
    static Stream<Difference> between(Map<QName, NormalizedNode> stored, Map<QName, NormalizedNode> backup) {
        return Sets.union(stored.keySet(), backup.keySet()).stream().filter(root -> !root.equals(HeldPaths.QNAME))
            .flatMap(root -> within(YangInstanceIdentifier.of(root), new Edit(new NodeIdentifier(root),
                Optional.ofNullable(stored.get(root)), Optional.ofNullable(backup.get(root)))));
    }

    private static Stream<Difference> within(YangInstanceIdentifier path, Edit whole) {
        return whole.parts().flatMap(part -> part.holdsThings() && !isOrdered(part)
            ? within(path.node(part.name()), part) : Stream.of(new Difference(path, part)));
    }

    private static boolean isOrdered(Edit edit) {
        return edit.after().or(edit::before).orElseThrow() instanceof UserMapNode;
    }

    /** What to tell a person: itself, or the entries of its list and their order. */
    Stream<Edit> things() {
        if (!isOrdered(edit)) {
            return Stream.of(edit);
        }
        var order = new NodeIdentifier(QName.create(edit.name().getNodeType(), "order-of-" + edit.kind()));
        return Stream.concat(edit.parts(), Stream.of(new Edit(order, order(order, edit.before(), edit.after()),
            order(order, edit.after(), edit.before()))).filter(moved -> !moved.before().equals(moved.after())));
    }

    /** A leaf with the names of the entries that the other list has too. */
    private static Optional<NormalizedNode> order(NodeIdentifier leaf, Optional<NormalizedNode> list,
            Optional<NormalizedNode> other) {
        return Optional.of(ImmutableNodes.leafNode(leaf, list.stream().flatMap(node -> Pieces.children(node).stream())
            .filter(entry -> Edit.child(other, entry.name()).isPresent()).map(entry -> new Leaves(entry).text("name"))
            .collect(Collectors.joining(" "))));
    }

    /**
     * Takes away what merging the backup would not overwrite. The rest stays in place, so that each member's journal
     * tells only of what the restore really changes.
     */
    Optional<Change> makeWay() {
        return edit.before().map(any -> transaction -> edit.after()
            .filter(node -> NodeSize.of(node, BackupWriter.PIECE_BYTES) <= BackupWriter.PIECE_BYTES).ifPresentOrElse(
                node -> transaction.put(parent, node), () -> transaction.delete(parent.node(edit.name()))));
    }
}
