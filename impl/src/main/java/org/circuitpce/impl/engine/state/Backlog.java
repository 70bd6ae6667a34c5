/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * All work that goes in slices, by priority. It also bounds how many jobs a router has at a time: a router works its
 * requests off in turn, so a repair would wait behind all that it has been sent.
 */
public final class Backlog {
    /** Small, so that the first repairs are stored while the others are computed. */
    static final int FIRST_SLICE = 4;
    private static final int GROWTH = 4;
    private static final int WINDOW = 64;

    private final NavigableMap<Rank, Set<Job>> waiting = new TreeMap<>(Rank.ORDER);
    private final SetMultimap<String, Job> admittedByRouter = HashMultimap.create();
    private final SetMultimap<Job, String> routersByAdmitted = HashMultimap.create();
    private final SetMultimap<String, Job> parked = LinkedHashMultimap.create();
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
    public List<Job> takeSlice() {
        var priority = next().orElseThrow();
        int size = priority == Job.Priority.REPAIR ? repairSlice : priority.slice;
        var slice = new ArrayList<Job>();
        while (slice.size() < size && next().equals(Optional.of(priority))) {
            var jobs = waiting.firstEntry().getValue();
            var job = jobs.iterator().next();
            jobs.remove(job);
            if (jobs.isEmpty()) {
                waiting.pollFirstEntry();
            }
            if (admit(job)) {
                slice.add(job);
            }
        }
        repairSlice = next().equals(Optional.of(Job.Priority.REPAIR)) ? Math.min(GROWTH * size, priority.slice)
            : FIRST_SLICE;
        return slice;
    }

    private boolean admit(Job job) {
        var routers = routersByAdmitted.containsKey(job) ? List.<String>of() : job.routers();
        var full = routers.isEmpty() ? Optional.<String>empty() : routers.stream().filter(this::isFull).findFirst();
        full.ifPresentOrElse(router -> parked.put(router, job), () -> routers.forEach(router -> {
            admittedByRouter.put(router, job);
            routersByAdmitted.put(job, router);
        }));
        return full.isEmpty();
    }

    /** No router is being waited for on behalf of the job. */
    public void finished(Job job) {
        var routers = routersByAdmitted.removeAll(job);
        routers.forEach(router -> admittedByRouter.remove(router, job));
        for (String router : routers) {
            while (!isFull(router) && parked.containsKey(router)) {
                var next = parked.get(router).iterator().next();
                parked.remove(router, next);
                if (admit(next)) {
                    add(next);
                }
            }
        }
    }

    private boolean isFull(String router) {
        return admittedByRouter.get(router).size() >= WINDOW;
    }

    public boolean isEmpty() {
        return waiting.isEmpty() && parked.isEmpty();
    }

    private record Rank(Job.Priority priority, int urgency) {
        static final Comparator<Rank> ORDER = Comparator.comparing(Rank::priority).thenComparingInt(Rank::urgency);
    }
}
