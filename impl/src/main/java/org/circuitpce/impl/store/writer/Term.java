/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadOperations;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.ConfirmedCommit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.ConfirmedCommitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.Writer;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.WriterBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Active;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.ActiveBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;

/**
 * One PCE's right to write. Each transaction reads the term and writes it again, so one from a PCE that has been
 * replaced either finds another term or collides with its successor's claim.
 */
public final class Term {
    private static final InstanceIdentifier<Writer> STORED =
        InstanceIdentifier.create(HeldPaths.class).child(Writer.class);
    private static final YangInstanceIdentifier STORED_ID =
        YangInstanceIdentifier.of(HeldPaths.QNAME, Writer.QNAME, QName.create(Writer.QNAME, "term"));
    private static final InstanceIdentifier<Active> SHOWN = InstanceIdentifier.create(Pce.class).child(Active.class);

    private final Uint64 id = Uint64.valueOf(UUID.randomUUID().getLeastSignificantBits() >>> 1);
    private final AtomicLong barrier = new AtomicLong();
    private final String member;

    private Term(String member) {
        this.member = member;
    }

    /** What is read after this cannot be changed by an earlier PCE. */
    public static Term claim(NodeBroker broker, String member)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var term = new Term(member);
        term.store(broker, false);
        var transaction = broker.open(LogicalDatastoreType.OPERATIONAL);
        term.renew(transaction);
        Reads.await(transaction.commit());
        return term;
    }

    static Term claimToRestore(NodeBroker broker)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var term = new Term("");
        term.store(broker, true);
        return term;
    }

    private void store(NodeBroker broker, boolean restoring)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var transaction = broker.open(LogicalDatastoreType.CONFIGURATION);
        boolean ready = false;
        try {
            StoredFormat.require(Reads.await(transaction.read(StoredFormat.PATH)), restoring);
            ready = true;
        } finally {
            if (!ready) {
                transaction.cancel();
            }
        }
        StoredFormat.stamp(transaction, restoring);
        if (restoring) {
            // The undoing of a commit from before would change what is restored.
            transaction.put(InstanceIdentifier.create(ConfirmedCommit.class), new ConfirmedCommitBuilder().build());
        }
        renew(transaction);
        Reads.await(transaction.commit());
    }

    public Future<Boolean> holds(Transaction transaction) {
        return transaction.store() == LogicalDatastoreType.CONFIGURATION
            ? transaction.read(STORED).transform(found -> isOurs(found.map(Writer::getTerm)), Runnable::run)
            : transaction.read(SHOWN).transform(found -> isOurs(found.map(Active::getTerm)), Runnable::run);
    }

    /** Whether a snapshot of the configuration is this PCE's to act on. */
    public Future<Boolean> holds(DOMDataTreeReadOperations snapshot) {
        return snapshot.read(LogicalDatastoreType.CONFIGURATION, STORED_ID)
            .transform(found -> isOurs(found.map(leaf -> (Uint64) leaf.body())), Runnable::run);
    }

    private boolean isOurs(Optional<Uint64> found) {
        return found.filter(id::equals).isPresent();
    }

    void renew(Transaction transaction) {
        if (transaction.store() == LogicalDatastoreType.CONFIGURATION) {
            transaction.put(STORED,
                new WriterBuilder().setTerm(id).setBarrier(Uint64.valueOf(barrier.incrementAndGet())).build());
        } else {
            transaction.put(SHOWN, active());
        }
    }

    public Active active() {
        return new ActiveBuilder().setTerm(id).setMember(member).build();
    }
}
