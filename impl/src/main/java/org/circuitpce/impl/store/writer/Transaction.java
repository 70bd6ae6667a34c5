/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.MoreExecutors;
import java.util.Optional;
import java.util.concurrent.Future;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;

/** A transaction on one datastore that takes binding objects and, for what comes in masses, normalized nodes. */
public final class Transaction {
    private final DOMDataTreeReadWriteTransaction nodes;
    private final LogicalDatastoreType store;
    private final BindingNormalizedNodeSerializer codec;
    private long size;

    Transaction(DOMDataTreeReadWriteTransaction nodes, LogicalDatastoreType store,
            BindingNormalizedNodeSerializer codec) {
        this.nodes = nodes;
        this.store = store;
        this.codec = codec;
    }

    LogicalDatastoreType store() {
        return store;
    }

    /** The bytes that it will take in the journal. The operational datastore has none. */
    long size() {
        return size;
    }

    public void put(YangInstanceIdentifier parent, NormalizedNode child) {
        nodes.put(store, parent.node(child.name()), counted(child));
    }

    public <T extends DataObject> void put(InstanceIdentifier<T> path, T data) {
        var converted = codec.toNormalizedDataObject(path, data);
        nodes.put(store, converted.path(), counted(converted.node()));
    }

    public void merge(ContainerNode root) {
        nodes.merge(store, YangInstanceIdentifier.of(root.name()), counted(root));
    }

    public <T extends DataObject> void merge(InstanceIdentifier<T> path, T data) {
        var converted = codec.toNormalizedDataObject(path, data);
        nodes.merge(store, converted.path(), counted(converted.node()));
    }

    private NormalizedNode counted(NormalizedNode node) {
        if (store == LogicalDatastoreType.CONFIGURATION) {
            size += NodeSize.ofName(node.name()) + NodeSize.of(node);
        }
        return node;
    }

    public void delete(YangInstanceIdentifier path) {
        if (store == LogicalDatastoreType.CONFIGURATION) {
            size += NodeSize.ofName(path.getLastPathArgument());
        }
        nodes.delete(store, path);
    }

    public void delete(InstanceIdentifier<?> path) {
        delete(codec.toYangInstanceIdentifier(path));
    }

    public <T extends DataObject> FluentFuture<Optional<T>> read(InstanceIdentifier<T> path) {
        var domPath = codec.toYangInstanceIdentifier(path);
        return nodes.read(store, domPath).transform(found -> found.map(node ->
            path.getTargetType().cast(codec.fromNormalizedNode(domPath, node).getValue())),
            MoreExecutors.directExecutor());
    }

    public Future<Optional<NormalizedNode>> read(QName root) {
        return nodes.read(store, YangInstanceIdentifier.of(root));
    }

    public Future<?> commit() {
        return nodes.commit();
    }

    public void cancel() {
        nodes.cancel();
    }
}
