/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.rights;

import com.google.common.util.concurrent.FluentFuture;
import java.util.Optional;
import org.opendaylight.mdsal.common.api.CommitInfo;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.mdsal.dom.api.DOMDataTreeWriteTransaction;
import org.opendaylight.mdsal.dom.spi.ForwardingDOMDataBroker;
import org.opendaylight.mdsal.dom.spi.ForwardingDOMDataReadWriteTransaction;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;

/**
 * The datastore for one user's request. A transaction that may write sees only what the user may see, ends with
 * {@link AccessDenied} at a write that the user may not make, and is signed.
 */
public final class GuardedBroker extends ForwardingDOMDataBroker {
    private final DOMDataBroker broker;
    private final DataRights rights;

    public GuardedBroker(DOMDataBroker broker, DataRights rights) {
        this.broker = broker;
        this.rights = rights;
    }

    @Override
    protected DOMDataBroker delegate() {
        return broker;
    }

    @Override
    public DOMDataTreeWriteTransaction newWriteOnlyTransaction() {
        return newReadWriteTransaction();
    }

    @Override
    public DOMDataTreeReadWriteTransaction newReadWriteTransaction() {
        return new Guarded(broker.newReadWriteTransaction(), rights);
    }

    private static final class Guarded extends ForwardingDOMDataReadWriteTransaction {
        private final DOMDataTreeReadWriteTransaction transaction;
        private final DataRights rights;

        Guarded(DOMDataTreeReadWriteTransaction transaction, DataRights rights) {
            this.transaction = transaction;
            this.rights = rights;
        }

        @Override
        protected DOMDataTreeReadWriteTransaction delegate() {
            return transaction;
        }

        @Override
        public FluentFuture<Optional<NormalizedNode>> read(LogicalDatastoreType store, YangInstanceIdentifier path) {
            return transaction.read(store, path)
                .transform(found -> found.flatMap(data -> rights.visible(path, data)), Runnable::run);
        }

        @Override
        public FluentFuture<Boolean> exists(LogicalDatastoreType store, YangInstanceIdentifier path) {
            return transaction.exists(store, path).transform(found -> found && rights.isReadable(path), Runnable::run);
        }

        @Override
        public void put(LogicalDatastoreType store, YangInstanceIdentifier path, NormalizedNode data) {
            check(() -> rights.requireReplace(path));
            transaction.put(store, path, data);
        }

        @Override
        public void merge(LogicalDatastoreType store, YangInstanceIdentifier path, NormalizedNode data) {
            check(() -> rights.requireMerge(path, data));
            transaction.merge(store, path, data);
        }

        @Override
        public void delete(LogicalDatastoreType store, YangInstanceIdentifier path) {
            check(() -> rights.requireReplace(path));
            transaction.delete(store, path);
        }

        private void check(Runnable check) {
            try {
                check.run();
            } catch (AccessDenied e) {
                transaction.cancel();
                throw e;
            }
        }

        @Override
        public FluentFuture<? extends CommitInfo> commit() {
            DataRights.sign(transaction);
            return transaction.commit();
        }
    }
}
