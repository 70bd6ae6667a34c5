/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.common.api.OptimisticLockFailedException;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Signatures;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.SignaturesBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;

/**
 * Replaces the stored data in many transactions. It takes the term, which stops the PCE, and leaves a mark that keeps
 * every PCE from starting until the last of them, also after a crash.
 */
public final class BackupRestore {
    public static final String UNDER_WAY = "A restore has begun and not ended. If none is running, run it again";

    /** A busy PCE collides with the first transaction. */
    private static final int MAX_COLLISIONS = 100;

    private final NodeBroker broker;
    private final Term term;

    private BackupRestore(NodeBroker broker, Term term) {
        this.broker = broker;
        this.term = term;
    }

    public static BackupRestore begin(NodeBroker broker)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        for (int attempt = 1;; attempt++) {
            try {
                return new BackupRestore(broker, Term.claimToRestore(broker));
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof OptimisticLockFailedException) || attempt == MAX_COLLISIONS) {
                    throw e;
                }
            }
        }
    }

    /** In as many transactions as they need. */
    public void apply(Stream<Change> changes)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var rest = changes.toList().iterator();
        while (rest.hasNext()) {
            commit(transaction -> Committer.fill(transaction, rest));
        }
    }

    public void add(ContainerNode root)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        commit(transaction -> transaction.merge(root));
    }

    public void end(Change last) throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        commit(transaction -> {
            last.apply(transaction);
            StoredFormat.stamp(transaction, false);
        });
    }

    private void commit(Change change)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var transaction = broker.open(LogicalDatastoreType.CONFIGURATION);
        if (!Reads.await(term.holds(transaction))) {
            transaction.cancel();
            throw new StorageRefusal("Another restore has taken over");
        }
        change.apply(transaction);
        Actor.current().ifPresent(actor -> transaction.merge(InstanceIdentifier.create(Signatures.class),
            new SignaturesBuilder().setSignature(Set.of(actor.signature())).build()));
        term.renew(transaction);
        Reads.await(transaction.commit());
    }
}
