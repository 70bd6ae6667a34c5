/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** All work that goes in slices, by priority. Each priority has a window of its own at each router. */
public final class Backlog {
    /** Small, so that the first repairs are stored while the others are computed. */
    static final int FIRST_SLICE = 4;
    private static final int GROWTH = 4;
    private static final int JOBS_PER_ROUTER = 64;
    /** A move is one request, where an order is several. */
    private static final int MOVES_PER_ROUTER = 128;

    private final NavigableMap<Rank, Set<Job>> waiting = new TreeMap<>(Rank.ORDER);
    private final Map<Job.Priority, RouterWindows> windows = Maps.toMap(List.of(Job.Priority.values()), priority ->
        new RouterWindows(priority == Job.Priority.MOVE ? MOVES_PER_ROUTER : JOBS_PER_ROUTER));
    private int repairSlice = FIRST_SLICE;

    public void add(Job job) {
        add(job, 0);
    }

    /** Among those of its priority, a lower urgency goes first. */
    void add(Job job, int urgency) {
        waiting.computeIfAbsent(new Rank(job.priority(), urgency), any -> new LinkedHashSet<>()).add(job);
    }

    /** That of the next slice. */
    public Optional<Job.Priority> next() {
        return waiting.isEmpty() ? Optional.empty() : Optional.of(waiting.firstKey().priority);
    }

    boolean hasMoreUrgentRepair(int urgency) {
        return !waiting.isEmpty() && Rank.ORDER.compare(waiting.firstKey(), new Rank(Job.Priority.REPAIR, urgency)) < 0;
    }

    Iterable<Job> all(Job.Priority priority) {
        return Iterables.concat(ranks(priority));
    }

    boolean contains(Job job) {
        return !waiting.isEmpty() && ranks(job.priority()).stream().anyMatch(jobs -> jobs.contains(job));
    }

    void remove(Job job) {
        ranks(job.priority()).removeIf(jobs -> jobs.remove(job) && jobs.isEmpty());
    }

    private Collection<Set<Job>> ranks(Job.Priority priority) {
        return waiting.subMap(new Rank(priority, 0), new Rank(priority, Integer.MAX_VALUE)).values();
    }

    /** Takes the next slice out. Jobs whose routers are busy are put aside until those have room. */
    public List<Job> takeSlice(Job.Priority priority) {
        int size = priority == Job.Priority.REPAIR ? repairSlice : priority.slice;
        var slice = new ArrayList<Job>();
        for (var ranks = ranks(priority).iterator(); slice.size() < size && ranks.hasNext(); ) {
            var jobs = ranks.next();
            for (var each = jobs.iterator(); slice.size() < size && each.hasNext(); ) {
                var job = each.next();
                each.remove();
                if (windows.get(priority).admit(job)) {
                    slice.add(job);
                }
            }
            if (jobs.isEmpty()) {
                ranks.remove();
            }
        }
        repairSlice = has(Job.Priority.REPAIR) ? Math.min(GROWTH * size, priority.slice) : FIRST_SLICE;
        return slice;
    }

    /** No router is being waited for on behalf of the job. */
    public void finished(Job job) {
        windows.get(job.priority()).finished(job, this::add);
    }

    public boolean has(Job.Priority priority) {
        return !waiting.isEmpty() && !ranks(priority).isEmpty();
    }

    /** Whether jobs of this priority wait for a router's window. */
    public boolean hasParked(Job.Priority priority) {
        return windows.get(priority).hasParked();
    }

    private record Rank(Job.Priority priority, int urgency) {
        static final Comparator<Rank> ORDER = Comparator.comparing(Rank::priority).thenComparingInt(Rank::urgency);
    }
}
