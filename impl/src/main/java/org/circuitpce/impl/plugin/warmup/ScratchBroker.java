/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.MoreExecutors;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.broker.SerializedDOMDataBroker;
import org.opendaylight.mdsal.dom.spi.store.DOMStore;
import org.opendaylight.mdsal.dom.store.inmemory.InMemoryDOMDataStore;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/** Two datastores that exist only in the heap, and that nobody else can reach. */
final class ScratchBroker implements AutoCloseable {
    private final ExecutorService commits =
        Executors.newSingleThreadExecutor(new DefaultThreadFactory("circuit-pce-warm-up-commits"));
    private final SerializedDOMDataBroker broker;

    ScratchBroker(EffectiveModelContext models) {
        broker = new SerializedDOMDataBroker(Maps.<LogicalDatastoreType, DOMStore>toMap(
            List.of(LogicalDatastoreType.values()), type -> store(type, models)), commits);
    }

    private static DOMStore store(LogicalDatastoreType type, EffectiveModelContext models) {
        var store = new InMemoryDOMDataStore(type.name(), type, MoreExecutors.newDirectExecutorService(), 1, false);
        store.onModelContextUpdated(models);
        return store;
    }

    DOMDataBroker broker() {
        return broker;
    }

    @Override
    public void close() {
        broker.close();
        commits.shutdown();
    }
}
