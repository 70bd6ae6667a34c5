/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.util.concurrent.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.circuitpce.management.mistake.CommitFailures;
import org.circuitpce.management.mistake.Refusals;
import org.circuitpce.management.rights.DataRights;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadWriteTransaction;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;

/** One transaction on the configuration. Closing it drops what was not committed. */
final class Write implements AutoCloseable {
    private static final LogicalDatastoreType CONFIG = LogicalDatastoreType.CONFIGURATION;

    private final DOMDataTreeReadWriteTransaction transaction;
    private boolean committed;

    Write(DOMDataBroker broker) {
        transaction = broker.newReadWriteTransaction();
    }

    Optional<NormalizedNode> read(YangInstanceIdentifier path) throws DocumentedException {
        return Snapshot.await(transaction.read(CONFIG, path));
    }

    void put(YangInstanceIdentifier path, NormalizedNode node) {
        transaction.put(CONFIG, path, node);
    }

    /** Returns those that it has made, which are all that nobody else has made meanwhile. */
    List<Difference> apply(List<Difference> differences) throws DocumentedException {
        var made = stillToMake(differences, new Snapshot(transaction));
        made.forEach(this::make);
        return made;
    }

    /** Refuses them all if another write has come between. */
    static List<Difference> stillToMake(List<Difference> differences, Snapshot now) throws DocumentedException {
        var open = new ArrayList<Difference>();
        for (Difference difference : differences) {
            var present = now.find(difference.path());
            if (difference.collidesWith(present) || difference.after().isPresent() && !difference.hasItsPlaceIn(now)) {
                throw Refusals.of(CommitFailures.COLLISION);
            }
            open.add(difference.onto(present));
        }
        open.removeIf(Difference::changesNothing);
        return open;
    }

    /**
     * Leaves what another write has changed since, and entries that one has deleted.
     *
     * @return the places that it has left for such a change
     */
    List<YangInstanceIdentifier> takeBack(List<Difference> differences) throws DocumentedException {
        var now = new Snapshot(transaction);
        var open = new ArrayList<Difference>();
        var left = new ArrayList<YangInstanceIdentifier>();
        for (Difference difference : differences) {
            if (difference.hasItsPlaceIn(now)) {
                var present = now.find(difference.path());
                open.add(difference.onto(present));
                if (difference.collidesWith(present)) {
                    left.add(difference.path());
                }
            }
        }
        open.removeIf(Difference::changesNothing);
        open.forEach(this::make);
        return left;
    }

    private void make(Difference difference) {
        difference.after().ifPresentOrElse(node -> put(difference.path(), node),
            () -> transaction.delete(CONFIG, difference.path()));
    }

    /** Not for what undoes a commit by itself, which may be on the thread of any session. */
    void sign() {
        DataRights.sign(transaction);
    }

    void commit() throws DocumentedException {
        committed = true;
        Snapshot.await(Futures.submitAsync(transaction::commit, Runnable::run));
    }

    @Override
    public void close() {
        if (!committed) {
            transaction.cancel();
        }
    }
}
