/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.client;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.api.service.HarmlessRpcs;
import org.circuitpce.api.service.Rights;
import org.circuitpce.api.service.Role;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.mdsal.binding.api.WriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeWriteTransaction;
import org.opendaylight.mdsal.dom.api.DOMRpcImplementationNotAvailableException;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.SignaturesBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Rehearsal;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.Rpc;
import org.opendaylight.yangtools.yang.binding.RpcInput;
import org.opendaylight.yangtools.yang.binding.RpcOutput;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.RpcError;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

/**
 * Blocking calls, reads and writes, within the rights of whoever the thread works for. A failure's message is for the
 * operator.
 */
public record PceClient(RpcService rpcs, DataBroker broker, Consumer<AuditTrail.Denial> whenDenied) {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** For what only reads, which every role may. */
    public PceClient(RpcService rpcs, DataBroker broker) {
        this(rpcs, broker, denial -> { });
    }

    public <I extends RpcInput, O extends RpcOutput, R extends Rpc<I, O>> O call(Class<R> rpc, I input)
            throws IOException {
        var name = nameOf(rpc);
        boolean dryRun = input instanceof Rehearsal rehearsal && Boolean.TRUE.equals(rehearsal.getDryRun());
        require(Rights.toCall(name.getNamespace().toString().replace(HarmlessRpcs.NAMESPACE_PREFIX, ""),
            name.getLocalName(), dryRun), "call " + name.getLocalName());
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
        requireWrite(path);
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
        commit(transaction);
    }

    public void delete(InstanceIdentifier<?> path) throws IOException {
        requireWrite(path);
        var transaction = broker.newWriteOnlyTransaction();
        transaction.delete(LogicalDatastoreType.CONFIGURATION, path);
        commit(transaction);
    }

    private static void commit(WriteTransaction transaction) throws IOException {
        Actor.current().ifPresent(actor -> transaction.merge(LogicalDatastoreType.CONFIGURATION,
            InstanceIdentifier.create(Signatures.class), new SignaturesBuilder().setSignature(Set.of(actor.signature()))
                .build()));
        await(transaction.commit());
    }

    /** For a transaction without the bindings. It names the user in the journal as its author. */
    public static void commit(DOMDataTreeWriteTransaction transaction) throws IOException {
        Actor.current().ifPresent(actor -> transaction.merge(LogicalDatastoreType.CONFIGURATION,
            YangInstanceIdentifier.of(Signatures.QNAME), ImmutableNodes.newContainerBuilder()
                .withNodeIdentifier(new NodeIdentifier(Signatures.QNAME))
                .withChild(ImmutableNodes.newSystemLeafSetBuilder()
                    .withNodeIdentifier(new NodeIdentifier(QName.create(Signatures.QNAME, "signature")))
                    .withChildValue(actor.signature()).build()).build()));
        await(transaction.commit());
    }

    private void requireWrite(InstanceIdentifier<?> entry) throws IOException {
        var list = nameOf(entry.getTargetType()).getLocalName();
        require(Rights.toWrite(list), "write " + list);
    }

    public void require(Role needed, String attempt) throws IOException {
        var actor = Actor.current().filter(user -> !user.role().covers(needed));
        if (actor.isPresent()) {
            var denial = new AuditTrail.Denial(actor.orElseThrow(), attempt, needed, Optional.empty());
            whenDenied.accept(denial);
            throw new IOException(denial.message());
        }
    }

    private static QName nameOf(Class<?> generated) {
        try {
            return (QName) generated.getField("QNAME").get(null);
        } catch (NoSuchFieldException | IllegalAccessException e) {
            throw new IllegalArgumentException(generated + " is not generated from YANG", e);
        }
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
