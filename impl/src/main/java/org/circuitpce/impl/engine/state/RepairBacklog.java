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
import org.circuitpce.api.object.Lspa;

/** The LSPs that a failure has hit and that are yet to be looked at, handed out in slices with the urgent first. */
final class RepairBacklog {
    /** Small, so that the first updates are stored while the others are computed. */
    private static final int FIRST_SLICE = 4;
    /** Each slice of repairs costs two commits. */
    private static final int LARGEST_SLICE = 256;
    private static final int GROWTH = 4;
    /** Of those that need no repair. Small, since updates that have been stored wait for its end. */
    private static final int LATER_SLICE = 64;
    private static final int HELD = 0;
    private static final int UNFLAGGED = Lsp.PRIORITIES;
    private static final int IMMOVABLE = 2 * Lsp.PRIORITIES;
    private static final int POSTPONED = IMMOVABLE + 1;

    private final NavigableMap<Integer, Set<Lsp>> byRank = new TreeMap<>();
    private int slice = FIRST_SLICE;

    void add(Lsp lsp) {
        put(lsp.mobility() == 0 ? IMMOVABLE : rank(lsp), lsp);
    }

    static int rank(Lsp lsp) {
        return (lsp.flags().held() ? HELD : UNFLAGGED) + lsp.priority(Lspa::setupPriority);
    }

    boolean addIfLessUrgent(Lsp lsp) {
        boolean waits = hasMovable() && byRank.firstKey() < rank(lsp);
        if (waits) {
            put(rank(lsp), lsp);
        }
        return waits;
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

    boolean isEmpty() {
        return byRank.isEmpty();
    }

    boolean hasOnlyPostponed() {
        return byRank.isEmpty() || byRank.firstKey() == POSTPONED;
    }

    boolean isPostponed(Lsp lsp) {
        return byRank.getOrDefault(POSTPONED, Set.of()).contains(lsp);
    }

    /** Whether those that may need a repair are more than the first slice. */
    boolean hasManyMovable() {
        return Iterables.size(movable()) > FIRST_SLICE;
    }

    private Iterable<Lsp> movable() {
        return Iterables.concat(byRank.headMap(IMMOVABLE).values());
    }

    /** They stay here until they are removed. */
    List<Lsp> nextSlice() {
        if (!hasMovable()) {
            slice = FIRST_SLICE;
            return ImmutableList.copyOf(Iterables.limit(all(), LATER_SLICE));
        }
        var next = ImmutableList.copyOf(Iterables.limit(movable(), slice));
        slice = Math.min(GROWTH * slice, LARGEST_SLICE);
        return next;
    }
}
