/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.client;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMRpcImplementationNotAvailableException;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.Rpc;
import org.opendaylight.yangtools.yang.binding.RpcInput;
import org.opendaylight.yangtools.yang.binding.RpcOutput;
import org.opendaylight.yangtools.yang.common.RpcError;

/** Blocking calls, reads and writes. A failure's message is for the operator. */
public record PceClient(RpcService rpcs, DataBroker broker) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    public <I extends RpcInput, O extends RpcOutput, R extends Rpc<I, O>> O call(Class<R> rpc, I input)
            throws IOException {
        var result = await(rpcs.getRpc(rpc).invoke(input));
        if (!result.isSuccessful()) {
            throw new RefusedException(result.getErrors().stream().map(RpcError::getMessage)
                .collect(Collectors.joining("; ")),
                result.getErrors().stream().findFirst().map(RpcError::getApplicationTag).orElse(""));
        }
        return result.getResult();
    }

    public <T extends DataObject> Optional<T> state(InstanceIdentifier<T> path) throws IOException {
        return read(LogicalDatastoreType.OPERATIONAL, path);
    }

    public <T extends DataObject> Optional<T> configuration(InstanceIdentifier<T> path) throws IOException {
        return read(LogicalDatastoreType.CONFIGURATION, path);
    }

    private <T extends DataObject> Optional<T> read(LogicalDatastoreType store, InstanceIdentifier<T> path)
            throws IOException {
        try (var transaction = broker.newReadOnlyTransaction()) {
            return await(transaction.read(store, path));
        }
    }

    /** Writes to the configuration, unless somebody has changed that place since it was read as {@code before}. */
    public <T extends DataObject> void replace(InstanceIdentifier<T> path, Optional<T> before, T data)
            throws IOException {
        var transaction = broker.newReadWriteTransaction();
        try {
            if (!await(transaction.read(LogicalDatastoreType.CONFIGURATION, path)).equals(before)) {
                throw new IOException("Somebody has changed it meanwhile, so nothing was stored; try again");
            }
            transaction.put(LogicalDatastoreType.CONFIGURATION, path, data);
        } catch (IOException | IllegalArgumentException e) {
            transaction.cancel();
            throw new IOException(e.getMessage(), e);
        }
        await(transaction.commit());
    }

    public void delete(InstanceIdentifier<?> path) throws IOException {
        var transaction = broker.newWriteOnlyTransaction();
        transaction.delete(LogicalDatastoreType.CONFIGURATION, path);
        await(transaction.commit());
    }

    public static <T> T await(Future<T> answer) throws IOException {
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause() instanceof DOMRpcImplementationNotAvailableException
                ? "No PCE is running; it may be starting or taking over" : Throwables.getRootCause(e).getMessage(), e);
        } catch (TimeoutException e) {
            throw new IOException("No answer came within " + PATIENCE.toMinutes() + " minutes", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted", e);
        }
    }
}
