/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadOperations;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorSeverity;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodes;

/** Finds many places in the configuration, and reads each top-level node only once. */
public final class Snapshot {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Map<PathArgument, Optional<NormalizedNode>> roots = new HashMap<>();
    private final DOMDataTreeReadOperations transaction;

    Snapshot(DOMDataTreeReadOperations transaction) {
        this.transaction = transaction;
    }

    Optional<NormalizedNode> find(YangInstanceIdentifier path) throws DocumentedException {
        var steps = path.getPathArguments();
        var root = steps.get(0);
        if (!roots.containsKey(root)) {
            roots.put(root, await(transaction.read(LogicalDatastoreType.CONFIGURATION,
                YangInstanceIdentifier.of(root))));
        }
        return NormalizedNodes.findNode(roots.get(root), steps.subList(1, steps.size()));
    }

    /** Waits for the datastore, and words its failure. */
    public static <T> T await(Future<T> answer) throws DocumentedException {
        try {
            return Uninterruptibles.getUninterruptibly(answer, PATIENCE);
        } catch (ExecutionException e) {
            throw Refusals.of(e);
        } catch (TimeoutException e) {
            throw new DocumentedException("The datastore has not answered within " + PATIENCE.toMinutes()
                + " minutes; a write may yet take effect", e, ErrorType.APPLICATION, ErrorTag.OPERATION_FAILED,
                ErrorSeverity.ERROR);
        }
    }
}
