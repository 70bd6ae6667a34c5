/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Changes in their order, only the newest for each key, and tasks that follow them. Not thread-safe. */
final class WriteQueue {
    private final Map<Object, Step> steps = new LinkedHashMap<>();

    void add(Object key, Change change) {
        add(key, new Write(change, System.nanoTime()));
    }

    void add(Runnable task) {
        add(new Object(), new Task(task, System.nanoTime()));
    }

    private void add(Object key, Step step) {
        steps.merge(key, step, (older, newer) -> new Write(((Write) newer).change(), older.since()));
    }

    int size() {
        return steps.size();
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    void clear() {
        steps.clear();
    }

    /** When the first began to wait, by {@link System#nanoTime}, if there is one. */
    LongStream since() {
        return steps.values().stream().limit(1).mapToLong(Step::since);
    }

    List<Change> changes() {
        return steps.values().stream().filter(Write.class::isInstance).map(step -> ((Write) step).change()).toList();
    }

    /** Moves the first of these to the end of another queue. */
    void moveTo(WriteQueue other, int most) {
        var entries = steps.entrySet().iterator();
        for (int moved = 0; moved < most && entries.hasNext(); moved++) {
            var entry = entries.next();
            other.add(entry.getKey(), entry.getValue());
            entries.remove();
        }
    }

    void moveTo(WriteQueue other) {
        moveTo(other, size());
    }

    /** Puts failed changes at the front again, since later ones may need them, but not over newer values. */
    void returnTo(WriteQueue source) {
        source.moveTo(this);
        moveTo(source);
    }

    List<Runnable> takeTasks() {
        var tasks = new ArrayList<Runnable>();
        Iterables.filter(steps.values(), Task.class).forEach(step -> tasks.add(step.task()));
        steps.values().removeIf(Task.class::isInstance);
        return tasks;
    }

    private sealed interface Step {
        long since();
    }

    private record Write(Change change, long since) implements Step {
    }

    private record Task(Runnable task, long since) implements Step {
    }
}
