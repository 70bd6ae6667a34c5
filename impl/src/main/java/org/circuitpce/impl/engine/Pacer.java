/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.Job;

/**
 * Takes the backlog's slices one turn of the engine at a time, so that other events come between them. It keeps large
 * jobs from getting far ahead of the store and of what is shown, since a sink that falls behind holds repairs up.
 */
final class Pacer {
    private static final int MAX_UNSHOWN = 128;

    private final Timers timers;
    private final StateSink sink;
    private final Durability durability;
    private final Backlog backlog;
    private boolean paused;
    private boolean idle = true;
    private int unshown;

    Pacer(Timers timers, StateSink sink, Durability durability, Backlog backlog) {
        this.timers = timers;
        this.sink = sink;
        this.durability = durability;
        this.backlog = backlog;
    }

    /** Empty unless a slice is due. */
    List<Job> nextSlice() {
        if (paused || backlog.next().isEmpty()) {
            idle = !paused;
            return List.of();
        }
        // The search for better paths lets waiting events go first. It mostly finds none, and so waits for no write.
        boolean improves = backlog.next().orElseThrow() == Job.Priority.IMPROVE;
        var slice = improves && idle ? List.<Job>of() : backlog.takeSlice();
        paused = true;
        idle = false;
        boolean waits = !improves && !backlog.isEmpty();
        unshown = waits ? unshown + slice.size() : 0;
        if (waits) {
            durability.then(this::resumeOnceShown);
        } else {
            resume();
        }
        return slice;
    }

    private void resumeOnceShown() {
        if (unshown < MAX_UNSHOWN) {
            paused = false;
        } else {
            unshown = 0;
            sink.whenShown(this::resume);
        }
    }

    private void resume() {
        timers.after(Duration.ZERO, () -> paused = false);
    }
}
