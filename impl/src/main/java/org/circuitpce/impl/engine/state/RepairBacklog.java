/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The LSPs that a failure has hit and that are yet to be looked at, handed out in slices with the urgent first. */
final class RepairBacklog {
    /** Small, so that the first updates are stored while the others are computed. */
    private static final int FIRST_SLICE = 4;
    private static final int LARGEST_SLICE = 128;
    /** Priorities run from 0 to 7. */
    private static final int PRIORITIES = 8;
    private static final int HELD = 0;
    private static final int UNFLAGGED = PRIORITIES;
    private static final int IMMOVABLE = 2 * PRIORITIES;
    private static final int POSTPONED = IMMOVABLE + 1;

    private final NavigableMap<Integer, Set<Lsp>> byRank = new TreeMap<>();
    private int slice = FIRST_SLICE;

    void add(Lsp lsp) {
        put(lsp.mobility() == 0 ? IMMOVABLE : (lsp.flags().held() ? HELD : UNFLAGGED) + setupPriority(lsp), lsp);
    }

    private static int setupPriority(Lsp lsp) {
        return lsp.reported().intended().report().attributes().lspa()
            .map(lspa -> Math.min(lspa.setupPriority(), PRIORITIES - 1)).orElse(PRIORITIES - 1);
    }

    void postpone(Lsp lsp) {
        put(POSTPONED, lsp);
    }

    private void put(int rank, Lsp lsp) {
        byRank.computeIfAbsent(rank, any -> new LinkedHashSet<>()).add(lsp);
    }

    void removeAll(List<Lsp> seen) {
        byRank.values().forEach(waiting -> seen.forEach(waiting::remove));
        byRank.values().removeIf(Set::isEmpty);
    }

    /** Whether one is left that may need bandwidth for a repair. */
    boolean hasMovable() {
        return !byRank.isEmpty() && byRank.firstKey() < IMMOVABLE;
    }

    Iterable<Lsp> all() {
        return Iterables.concat(byRank.values());
    }

    /** They stay here until they are removed. */
    List<Lsp> nextSlice() {
        var next = ImmutableList.copyOf(Iterables.limit(all(), slice));
        slice = next.isEmpty() ? FIRST_SLICE : Math.min(2 * slice, LARGEST_SLICE);
        return next;
    }
}
