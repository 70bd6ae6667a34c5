/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.opendaylight.mdsal.common.api.CommitInfo;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.mdsal.dom.spi.ForwardingDOMDataBroker;
import org.opendaylight.mdsal.dom.spi.ForwardingDOMDataReadWriteTransaction;

/** The broker for one request. It keeps why the commit failed, which the status of a YANG Patch does not. */
final class WatchedBroker extends ForwardingDOMDataBroker {
    private final DOMDataBroker broker;

    private volatile Future<?> committed = Futures.immediateVoidFuture();

    WatchedBroker(DOMDataBroker broker) {
        this.broker = broker;
    }

    /** Ask once the request has its answer. */
    Optional<Throwable> failure() {
        try {
            Futures.getDone(committed);
            return Optional.empty();
        } catch (ExecutionException e) {
            return Optional.of(e.getCause());
        }
    }

    @Override
    protected DOMDataBroker delegate() {
        return broker;
    }

    @Override
    public DOMDataTreeReadWriteTransaction newReadWriteTransaction() {
        var transaction = broker.newReadWriteTransaction();
        return new ForwardingDOMDataReadWriteTransaction() {
            @Override
            protected DOMDataTreeReadWriteTransaction delegate() {
                return transaction;
            }

            @Override
            public FluentFuture<? extends CommitInfo> commit() {
                var outcome = transaction.commit();
                committed = outcome;
                return outcome;
            }
        };
    }
}
