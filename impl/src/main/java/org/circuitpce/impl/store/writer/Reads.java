/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** Blocking calls to the datastore, for threads that may wait. */
public final class Reads {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    private Reads() {
    }

    public static <T extends DataObject> Optional<T> config(DataBroker broker, InstanceIdentifier<T> path)
            throws ExecutionException, InterruptedException, TimeoutException {
        try (var transaction = broker.newReadOnlyTransaction()) {
            return await(transaction.read(LogicalDatastoreType.CONFIGURATION, path));
        }
    }

    public static <T> T await(Future<T> future) throws ExecutionException, InterruptedException, TimeoutException {
        return future.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    }
}
