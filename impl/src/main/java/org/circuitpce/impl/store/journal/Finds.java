/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;

/** Collects a page, which ends at its count or its size. */
final class Finds {
    private static final long MAX_BYTES = 4 << 20;

    private final List<Entry> entries = new ArrayList<>();
    private final Search search;

    private long bytes;
    private boolean more;

    Finds(Search search) {
        this.search = search;
    }

    void offer(Entry entry) {
        if (!more && search.matches(entry) && isNext(entry.id())) {
            more = entries.size() >= search.limit() || bytes > MAX_BYTES;
            if (!more) {
                entries.add(entry);
                bytes += entry.what().weight();
            }
        }
    }

    /** A write that failed may have gone through, and then the entry is both stored and waiting. */
    private boolean isNext(long id) {
        return entries.isEmpty()
            || (search.newestFirst() ? id < Iterables.getLast(entries).id() : id > Iterables.getLast(entries).id());
    }

    boolean isFull() {
        return more;
    }

    Page page(long completeAfter) {
        return new Page(entries, more, completeAfter);
    }
}
