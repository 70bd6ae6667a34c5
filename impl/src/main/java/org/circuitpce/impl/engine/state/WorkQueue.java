/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitpce.impl.engine.spi.Timers;

/** What is to be looked at before the engine rests. */
public final class WorkQueue {
    /** Who gets room first: held LSPs, and then by setup priority. */
    public static final Comparator<Lsp> URGENCY = Comparator.comparingInt(RepairBacklog::rank);
    private static final int LEISURELY_SLICE = 256;

    private final Set<Lsp> dirty = new LinkedHashSet<>();
    private final Set<Lsp> unhurried = new LinkedHashSet<>();
    private final Set<Lsp> mayImprove = new HashSet<>();
    private final Set<String> circuits = new LinkedHashSet<>();
    private final List<SrpRequest> decided = new ArrayList<>();
    private final Map<Lsp, Instant> reminders = new HashMap<>();
    private final RepairBacklog backlog = new RepairBacklog();
    private final Timers timers;

    public WorkQueue(Timers timers) {
        this.timers = timers;
    }

    public void add(Lsp lsp) {
        dirty.add(lsp);
    }

    /** For one that can at most be improved. Other events have their turn between two slices of these. */
    public void reconsiderAtLeisure(Lsp lsp) {
        noteMayImprove(lsp);
        if (unhurried.isEmpty()) {
            timers.after(Duration.ZERO, this::releaseUnhurried);
        }
        unhurried.add(lsp);
    }

    private void releaseUnhurried() {
        var slice = ImmutableList.copyOf(Iterables.limit(unhurried, LEISURELY_SLICE));
        slice.forEach(unhurried::remove);
        dirty.addAll(slice);
        if (!unhurried.isEmpty()) {
            timers.after(Duration.ZERO, this::releaseUnhurried);
        }
    }

    /** Has an LSP looked at, and one without flags also compared with the best path. */
    public void reconsider(Lsp lsp) {
        dirty.add(lsp);
        noteMayImprove(lsp);
    }

    /** The same for one whose bookings are right as they are, so that it can wait for its slice. */
    public void reconsiderInTurn(Lsp lsp) {
        backlog.add(lsp);
        noteMayImprove(lsp);
    }

    private void noteMayImprove(Lsp lsp) {
        if (lsp.isOptimisable()) {
            mayImprove.add(lsp);
        }
    }

    /** If a more urgent LSP still waits for its slice, has this one wait too, and tells so. */
    public boolean givesWay(Lsp lsp) {
        return backlog.addIfLessUrgent(lsp);
    }

    /** Whether LSPs that may need a repair are still waiting for their slice. */
    public boolean isRepairing() {
        return backlog.hasMovable();
    }

    /** Whether those take more than one slice. */
    public boolean hasManyRepairs() {
        return backlog.hasManyMovable();
    }

    /** Whether each LSP that a failure has hit has had its first look. */
    public boolean hasSeenAllHit() {
        return backlog.hasOnlyPostponed();
    }

    /** Has an LSP looked at when it holds up no repair and no alarm. */
    public void addAfterRepairs(Lsp lsp) {
        if (hasSeenAllHit()) {
            dirty.add(lsp);
        } else {
            backlog.postpone(lsp);
        }
    }

    public boolean isPostponed(Lsp lsp) {
        return backlog.isPostponed(lsp);
    }

    public boolean hasSlicesLeft() {
        return !backlog.isEmpty();
    }

    /** Makes the next slice due, and tells whether there was one. */
    public boolean releaseSlice() {
        var slice = backlog.nextSlice();
        dirty.addAll(slice);
        return !slice.isEmpty();
    }

    public void releaseAll() {
        backlog.all().forEach(dirty::add);
    }

    /** Tells whether a time has come. If not, the LSP is looked at again when it does. */
    public boolean hasCome(Instant time, Lsp lsp) {
        var wait = Duration.between(timers.now(), time);
        if (wait.isNegative() || wait.isZero()) {
            return true;
        }
        if (!reminders.containsKey(lsp) || reminders.get(lsp).isAfter(time)) {
            reminders.put(lsp, time);
            timers.after(wait.compareTo(Duration.ofMillis(1)) < 0 ? Duration.ofMillis(1) : wait, () -> {
                reminders.remove(lsp, time);
                dirty.add(lsp);
            });
        }
        return false;
    }

    public void addCircuit(String name) {
        circuits.add(name);
    }

    public void addDecided(SrpRequest request) {
        decided.add(request);
    }

    public Set<Lsp> lsps() {
        return Collections.unmodifiableSet(dirty);
    }

    public boolean mayImprove(Lsp lsp) {
        return mayImprove.contains(lsp);
    }

    public void improved(Lsp lsp) {
        mayImprove.remove(lsp);
    }

    public List<Lsp> takeLsps() {
        var taken = take(dirty);
        backlog.removeAll(taken);
        return taken;
    }

    public List<String> takeCircuits() {
        return take(circuits);
    }

    public List<SrpRequest> takeDecided() {
        return take(decided);
    }

    private static <T> List<T> take(Collection<T> queue) {
        var taken = List.copyOf(queue);
        if (!taken.isEmpty()) {
            queue.clear();
        }
        return taken;
    }
}
