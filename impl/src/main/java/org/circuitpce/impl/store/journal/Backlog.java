/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.collect.Iterables;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Gives out the ids, and holds what is not yet stored. When it is full it drops, and leaves a gap in that place. */
final class Backlog {
    static final long MAX_BYTES = 32 << 20;

    private static final long BATCH_BYTES = 1 << 20;

    private final Deque<Entry> entries = new ArrayDeque<>();
    private final InstantSource clock;

    private long lastId;
    private long bytes;
    private long dropped;
    private Instant firstDropped = Instant.EPOCH;

    Backlog(InstantSource clock) {
        this.clock = clock;
    }

    synchronized void continueAfter(long id) {
        lastId = Math.max(lastId, id);
    }

    /** No entry has a higher id, and each later one will. */
    synchronized long mark() {
        continueAfter(Micros.of(clock.instant()));
        return lastId;
    }

    synchronized Entry add(Happening what) {
        var entry = next(what);
        // A storm of decisions leaves room for the alarms.
        if (bytes > (what.kind() == Happening.Kind.DECISION ? MAX_BYTES / 2 : MAX_BYTES)) {
            firstDropped = dropped++ == 0 ? what.time() : firstDropped;
        } else {
            keep(entry);
        }
        return entry;
    }

    private Entry next(Happening what) {
        lastId = Math.max(lastId + 1, Micros.of(what.time()));
        return new Entry(lastId, what);
    }

    private void keep(Entry entry) {
        entries.add(entry);
        bytes += entry.what().weight();
    }

    /** Call it before the entries are looked at. */
    synchronized void markGap() {
        if (dropped > 0 && (entries.isEmpty() || entries.getLast().what().kind() != Happening.Kind.GAP
                || bytes <= MAX_BYTES / 2)) {
            keep(next(Happening.gap(firstDropped, dropped + " events came faster than the disk took them")));
            dropped = 0;
        }
    }

    synchronized List<Entry> batch() {
        var batch = new ArrayList<Entry>();
        long size = 0;
        for (var each = entries.iterator(); each.hasNext() && size < BATCH_BYTES;) {
            batch.add(each.next());
            size += Iterables.getLast(batch).what().weight();
        }
        return batch;
    }

    synchronized void stored(List<Entry> batch) {
        for (int i = 0; i < batch.size(); i++) {
            bytes -= entries.removeFirst().what().weight();
        }
    }

    synchronized List<Entry> all() {
        return List.copyOf(entries);
    }

    synchronized boolean isEmpty() {
        return entries.isEmpty() && dropped == 0;
    }

    /** Whether what can wait should be added now. */
    synchronized boolean hasRoom() {
        return bytes < MAX_BYTES / 4;
    }
}
