/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import java.time.Instant;
import java.util.List;

/**
 * The answer to a search.
 *
 * @param more whether further entries match
 * @param completeAfter the id up to which the journal has nothing, or nothing any more
 */
public record Page(List<Entry> entries, boolean more, long completeAfter) {
    public Page {
        entries = List.copyOf(entries);
    }

    public Instant completeSince() {
        return Micros.toInstant(completeAfter);
    }
}
