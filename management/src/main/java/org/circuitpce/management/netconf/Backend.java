/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.circuitpce.management.datastore.Locks;
import org.circuitpce.management.datastore.Running;
import org.circuitpce.management.datastore.Validator;
import org.circuitpce.management.library.ServedModules;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;

/** What the sessions of one NETCONF port share. */
record Backend(DOMDataBroker broker, Supplier<ServedModules> modules, Locks locks, Running running, Validator validator,
        PceRpcs rpcs, BiFunction<String, Optional<String>, String> sources, Budgets budgets) {
    /** Parsed or copied on its way, each byte takes up to ten of the heap. */
    record Budgets(Budget requests, Budget edits, Budget replies) {
        static Budgets forHeap(long bytes) {
            return new Budgets(
                new Budget(bytes / 64, "This heap allows %d MiB of requests at a time; send it in parts, one by one"),
                new Budget(bytes / 24, "This heap allows %d MiB of edits that are not committed; commit in parts"),
                new Budget(bytes / 24, "This heap allows %d MiB of replies at a time; ask for less with a filter"));
        }
    }
}
