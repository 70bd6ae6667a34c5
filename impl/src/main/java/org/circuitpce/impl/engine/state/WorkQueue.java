/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.impl.engine.spi.Timers;

/** The LSPs that are to be looked at: in the next round, in their slice of the backlog, or at a time. */
public final class WorkQueue {
    /** Who gets room first: held LSPs, and then by setup priority. */
    public static final Comparator<Lsp> URGENCY = Comparator.comparingInt(WorkQueue::urgency);
    private static final List<Job.Priority> OF_A_FAILURE = List.of(Job.Priority.REPAIR, Job.Priority.ALARM,
        Job.Priority.POSTPONED);

    private final Set<Lsp> dirty = new LinkedHashSet<>();
    private final Set<Lsp> mayImprove = new HashSet<>();
    private final Map<Lsp, Instant> reminders = new HashMap<>();
    private final Timers timers;
    private final Backlog backlog;

    public WorkQueue(Timers timers, Backlog backlog) {
        this.timers = timers;
        this.backlog = backlog;
    }

    private static int urgency(Lsp lsp) {
        return (lsp.flags().held() ? 0 : Lsp.PRIORITIES) + lsp.priority(Lspa::setupPriority);
    }

    public void add(Lsp lsp) {
        dirty.add(lsp);
    }

    /** Has an LSP looked at, and one without flags also compared with the best path. */
    public void reconsider(Lsp lsp) {
        dirty.add(lsp);
        noteMayImprove(lsp);
    }

    /** The same for one that can at most be improved. */
    public void reconsiderAtLeisure(Lsp lsp) {
        backlog.add(new Look(this, lsp, Job.Priority.IMPROVE));
        noteMayImprove(lsp);
    }

    /** The same for one that a failure has hit and whose bookings are right as they are. */
    public void reconsiderInTurn(Lsp lsp) {
        boolean movable = lsp.mobility() != 0;
        backlog.add(new Look(this, lsp, movable ? Job.Priority.REPAIR : Job.Priority.ALARM), movable ? urgency(lsp)
            : 0);
        noteMayImprove(lsp);
    }

    private void noteMayImprove(Lsp lsp) {
        if (lsp.isOptimisable()) {
            mayImprove.add(lsp);
        }
    }

    /** If a more urgent LSP still waits for its slice, has this one wait too, and tells so. */
    public boolean givesWay(Lsp lsp) {
        boolean waits = backlog.hasMoreUrgentRepair(urgency(lsp));
        if (waits) {
            backlog.add(new Look(this, lsp, Job.Priority.REPAIR), urgency(lsp));
        }
        return waits;
    }

    /** Whether LSPs that may need a repair are still waiting for their slice. */
    public boolean isRepairing() {
        return backlog.next().equals(Optional.of(Job.Priority.REPAIR));
    }

    /** Whether those take more than one slice. */
    public boolean hasManyRepairs() {
        return isRepairing() && Iterables.size(backlog.all(Job.Priority.REPAIR)) > Backlog.FIRST_SLICE;
    }

    /** Whether each LSP that a failure has hit has had its first look. */
    public boolean hasSeenAllHit() {
        return !isRepairing() && !backlog.next().equals(Optional.of(Job.Priority.ALARM));
    }

    /** Whether a failure is still being worked off. */
    public boolean hasSlicesLeft() {
        return backlog.next().filter(OF_A_FAILURE::contains).isPresent();
    }

    /** Has an LSP looked at when it holds up no repair and no alarm. */
    public void addAfterRepairs(Lsp lsp) {
        if (hasSeenAllHit()) {
            dirty.add(lsp);
        } else {
            backlog.add(new Look(this, lsp, Job.Priority.POSTPONED));
        }
    }

    public boolean isPostponed(Lsp lsp) {
        return backlog.contains(new Look(this, lsp, Job.Priority.POSTPONED));
    }

    /** Whether something has happened to the LSP since its last look. */
    public boolean awaitsLook(Lsp lsp) {
        return dirty.contains(lsp) || Stream.of(Job.Priority.REPAIR, Job.Priority.ALARM)
            .anyMatch(priority -> backlog.contains(new Look(this, lsp, priority)));
    }

    /** Makes all that a failure has hit due at once. */
    public void releaseAll() {
        OF_A_FAILURE.forEach(priority -> backlog.all(priority).forEach(Job::run));
    }

    /** Tells whether a time has come. If not, the LSP is looked at again when it does. */
    public boolean hasCome(Instant time, Lsp lsp) {
        boolean come = !time.isAfter(timers.now());
        if (!come) {
            addAt(time, lsp);
        }
        return come;
    }

    public void addAt(Instant time, Lsp lsp) {
        if (!reminders.containsKey(lsp) || reminders.get(lsp).isAfter(time)) {
            reminders.put(lsp, time);
            timers.after(Comparators.max(Duration.between(timers.now(), time), Duration.ofMillis(1)), () -> {
                reminders.remove(lsp, time);
                dirty.add(lsp);
            });
        }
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
        var taken = List.copyOf(dirty);
        if (!taken.isEmpty()) {
            dirty.clear();
        }
        if (hasSlicesLeft()) {
            taken.forEach(lsp -> OF_A_FAILURE.forEach(priority -> backlog.remove(new Look(this, lsp, priority))));
        }
        return taken;
    }

    private record Look(WorkQueue queue, Lsp lsp, Priority priority) implements Job {
        @Override
        public void run() {
            queue.add(lsp);
        }
    }
}
