/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.datastore;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.MoreExecutors;
import java.util.Optional;
import org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;

/** A transaction on one datastore that takes binding objects and, for what comes in masses, normalized nodes. */
record Transaction(DOMDataTreeReadWriteTransaction nodes, LogicalDatastoreType store,
        BindingNormalizedNodeSerializer codec) {
    void put(YangInstanceIdentifier list, MapEntryNode entry) {
        nodes.put(store, list.node(entry.name()), entry);
    }

    <T extends DataObject> void put(InstanceIdentifier<T> path, T data) {
        var converted = codec.toNormalizedDataObject(path, data);
        nodes.put(store, converted.path(), converted.node());
    }

    <T extends DataObject> void merge(InstanceIdentifier<T> path, T data) {
        var converted = codec.toNormalizedDataObject(path, data);
        nodes.merge(store, converted.path(), converted.node());
    }

    void delete(YangInstanceIdentifier path) {
        nodes.delete(store, path);
    }

    void delete(InstanceIdentifier<?> path) {
        delete(codec.toYangInstanceIdentifier(path));
    }

    <T extends DataObject> FluentFuture<Optional<T>> read(InstanceIdentifier<T> path) {
        var domPath = codec.toYangInstanceIdentifier(path);
        return nodes.read(store, domPath).transform(found -> found.map(node ->
            path.getTargetType().cast(codec.fromNormalizedNode(domPath, node).getValue())),
            MoreExecutors.directExecutor());
    }
}
