/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Storage;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.StorageBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;

/** The number that tells a release whether it understands the stored data; see {@code circuit-pce-storage}. */
public final class StoredFormat {
    /** Raise it, here and in {@code bin/pce-functions}, for a release that stores what the last one would drop. */
    public static final int CURRENT = 3;

    static final InstanceIdentifier<Storage> PATH = InstanceIdentifier.create(Storage.class);

    private StoredFormat() {
    }

    public static void requireKnown(String what, long format) throws StorageRefusal {
        if (format < 1 || format > CURRENT) {
            throw new StorageRefusal(what + " has the format " + format + ", and this release knows 1 to " + CURRENT
                + ". Nothing was changed; run the release that wrote it");
        }
    }

    /** Only another restore may go on from one that has not ended. */
    static void require(Optional<Storage> stored, boolean restoring) throws StorageRefusal {
        requireKnown("The stored data", stored.map(Storage::getFormat).map(Uint32::toJava).orElse(1L));
        if (!restoring && stored.map(Storage::getRestoring).orElse(false)) {
            throw new StorageRefusal(BackupRestore.UNDER_WAY);
        }
    }

    /** Returns only if a PCE may run on the data. */
    public static void requireUsable(NodeBroker broker)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        readUsable(broker, List.of());
    }

    /** Those of these top-level containers that exist, as of one moment. */
    public static List<ContainerNode> readUsable(NodeBroker broker, List<QName> roots)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        return read(broker, roots, false);
    }

    /** The same, even if a restore has left them half written. */
    public static List<ContainerNode> readKnown(NodeBroker broker, List<QName> roots)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        return read(broker, roots, true);
    }

    private static List<ContainerNode> read(NodeBroker broker, List<QName> roots, boolean restoring)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException {
        var transaction = broker.open(LogicalDatastoreType.CONFIGURATION);
        try {
            require(Reads.await(transaction.read(PATH)), restoring);
            var found = new ArrayList<ContainerNode>();
            for (QName root : roots) {
                Reads.await(transaction.read(root)).ifPresent(node -> found.add((ContainerNode) node));
            }
            return found;
        } finally {
            transaction.cancel();
        }
    }

    static void stamp(Transaction transaction, boolean restoring) {
        transaction.put(PATH,
            new StorageBuilder().setFormat(Uint32.valueOf(CURRENT)).setRestoring(restoring ? true : null).build());
    }

    /** A write that changes nothing that an operator's transaction could collide with. */
    static void probe(Transaction transaction) {
        transaction.merge(PATH, new StorageBuilder().setProbe(Uint64.fromLongBits(System.nanoTime())).build());
    }
}
