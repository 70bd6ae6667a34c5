/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.circuitpce.impl.engine.spi.Timers;

/** Time that passes only when a test says so. */
public final class FakeClock implements Timers {
    private final Queue<Due> queue = new PriorityQueue<>(Comparator.comparing(Due::at).thenComparing(Due::serial));
    private Instant now;
    private long serial;

    public FakeClock(Instant start) {
        now = start;
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public Timer after(Duration delay, Runnable task) {
        var due = new Due(now.plus(delay), serial++, task);
        queue.add(due);
        return () -> queue.remove(due);
    }

    public void advance(Duration time, Runnable afterEachTask) {
        var end = now.plus(time);
        while (!queue.isEmpty() && !queue.peek().at().isAfter(end)) {
            var due = queue.remove();
            now = due.at();
            due.task().run();
            afterEachTask.run();
        }
        now = end;
    }

    private record Due(Instant at, long serial, Runnable task) {
    }
}
