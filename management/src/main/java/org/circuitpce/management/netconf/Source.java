/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.management.datastore.Snapshot;
import org.circuitpce.management.datastore.Trees;
import org.circuitpce.management.library.ServedModules;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataTreeReadOperations;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodes;

/** Data to read from. */
@FunctionalInterface
interface Source {
    Optional<NormalizedNode> read(YangInstanceIdentifier path) throws DocumentedException;

    static Source of(DOMDataTreeReadOperations transaction, LogicalDatastoreType store) {
        return path -> Snapshot.await(transaction.read(store, path));
    }

    /** Where both have a leaf, this one's counts. */
    default Source and(Source other) {
        return path -> Stream.concat(read(path).stream(), other.read(path).stream()).reduce(Trees::union);
    }

    /** With the lists of modules as NETCONF has them. */
    default Source listing(ServedModules modules) {
        return path -> {
            var steps = path.getPathArguments();
            try {
                var listing = modules.listing(steps.get(0).getNodeType());
                if (listing.isEmpty()) {
                    return read(path);
                }
                var parts = Trees.children(read(path.getAncestor(1)));
                parts.putAll(Trees.children(listing));
                return NormalizedNodes.findNode(listing.map(root -> Trees.with(root, parts.values())), steps.subList(1,
                    steps.size()));
            } catch (IOException e) {
                throw Refusals.of(e);
            }
        };
    }
}
