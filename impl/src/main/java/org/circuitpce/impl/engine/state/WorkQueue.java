/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.circuitpce.impl.engine.spi.Timers;

/** What is to be looked at before the engine rests. */
public final class WorkQueue {
    private final Set<Lsp> dirty = new LinkedHashSet<>();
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

    /** The same, and an LSP without flags is also compared with the best path. */
    public void reconsider(Lsp lsp) {
        dirty.add(lsp);
        if (lsp.isOptimisable()) {
            mayImprove.add(lsp);
        }
    }

    /** The same for one whose bookings are right as they are, so that it can wait for its slice. */
    public void reconsiderInTurn(Lsp lsp) {
        backlog.add(lsp);
        if (lsp.isOptimisable()) {
            mayImprove.add(lsp);
        }
    }

    /** Whether LSPs that may need a repair are still waiting for their slice. */
    public boolean isRepairing() {
        return backlog.hasMovable();
    }

    /** Has an LSP looked at when it holds up no repair. */
    public void addAfterRepairs(Lsp lsp) {
        if (isRepairing()) {
            backlog.postpone(lsp);
        } else {
            dirty.add(lsp);
        }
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
