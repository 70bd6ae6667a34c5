/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Bounds how many jobs a router has at a time. It works its requests off in turn, so a repair waits behind them. */
final class RouterWindows {
    private final SetMultimap<String, Job> admittedByRouter = HashMultimap.create();
    private final SetMultimap<Job, String> routersByAdmitted = HashMultimap.create();
    private final SetMultimap<String, Job> parked = LinkedHashMultimap.create();
    private final int size;

    RouterWindows(int size) {
        this.size = size;
    }

    /** Tells whether all its routers have room. If not, the job is parked until they have. */
    boolean admit(Job job) {
        var routers = routersByAdmitted.containsKey(job) ? List.<String>of() : job.routers();
        var full = routers.isEmpty() ? Optional.<String>empty() : routers.stream().filter(this::isFull).findFirst();
        full.ifPresentOrElse(router -> parked.put(router, job), () -> routers.forEach(router -> {
            admittedByRouter.put(router, job);
            routersByAdmitted.put(job, router);
        }));
        return full.isEmpty();
    }

    /** Takes the job out of its routers' windows, and hands on the parked ones that are admitted in its place. */
    void finished(Job job, Consumer<Job> admitted) {
        var routers = routersByAdmitted.removeAll(job);
        routers.forEach(router -> admittedByRouter.remove(router, job));
        for (String router : routers) {
            while (!isFull(router) && parked.containsKey(router)) {
                var next = parked.get(router).iterator().next();
                parked.remove(router, next);
                if (admit(next)) {
                    admitted.accept(next);
                }
            }
        }
    }

    private boolean isFull(String router) {
        return admittedByRouter.get(router).size() >= size;
    }

    boolean hasParked() {
        return !parked.isEmpty();
    }
}
