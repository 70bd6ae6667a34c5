/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.schema.AbstractUserLeafSetNode;
import org.opendaylight.yangtools.yang.data.api.schema.LeafSetEntryNode;
import org.opendaylight.yangtools.yang.data.api.schema.UserLeafSetNode;

/** A short leaf-list in the user's order, as one array. The stock one is a hash map, of eight times the size. */
final class CompactLeafList<T> extends AbstractUserLeafSetNode<T> {
    private final NodeIdentifier name;
    private final List<LeafSetEntryNode<T>> entries;

    /** A value that is repeated counts once. */
    CompactLeafList(NodeIdentifier name, List<LeafSetEntryNode<T>> entries) {
        this.name = name;
        this.entries = List.copyOf(new LinkedHashSet<>(entries));
    }

    @Override
    public NodeIdentifier name() {
        return name;
    }

    @Override
    protected Collection<LeafSetEntryNode<T>> value() {
        return entries;
    }

    @Override
    protected Collection<LeafSetEntryNode<T>> wrappedValue() {
        return entries;
    }

    @Override
    public LeafSetEntryNode<T> childAt(int position) {
        return entries.get(position);
    }

    @Override
    public LeafSetEntryNode<T> childByArg(NodeWithValue<?> key) {
        return entries.stream().filter(entry -> entry.name().equals(key)).findFirst().orElse(null);
    }

    @Override
    protected int valueHashCode() {
        // As the stock node does, which an equal one may be.
        return entries.stream().mapToInt(entry -> entry.name().hashCode() ^ entry.hashCode()).sum();
    }

    @Override
    protected boolean valueEquals(UserLeafSetNode<T> other) {
        return Iterables.elementsEqual(entries, other.body());
    }
}
