/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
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
    /** A store or a sink that hangs slows the work down, and does not keep a command from being answered. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    private final List<Lane> lanes = Stream.of(Job.Priority.values()).map(Lane::new).toList();
    private final Timers timers;
    private final StateSink sink;
    private final Durability durability;
    private final Backlog backlog;

    Pacer(Timers timers, StateSink sink, Durability durability, Backlog backlog) {
        this.timers = timers;
        this.sink = sink;
        this.durability = durability;
        this.backlog = backlog;
    }

    /** The most urgent that is due; empty if none is. */
    List<Job> nextSlice() {
        for (Lane lane : lanes) {
            var slice = lane.nextSlice();
            if (!slice.isEmpty()) {
                return slice;
            }
        }
        return List.of();
    }

    /** Each priority pauses by itself, so that a large job holds up none of another kind. */
    private final class Lane {
        private final Job.Priority priority;
        private Timers.Timer pauseEnd = Timers.Timer.NONE;
        private boolean paused;
        private boolean firstOfBurst = true;
        private int unshown;

        Lane(Job.Priority priority) {
            this.priority = priority;
        }

        List<Job> nextSlice() {
            if (paused || !backlog.has(priority)) {
                firstOfBurst = !paused;
                return List.of();
            }
            // The search for better paths lets waiting events go first. It mostly finds none, and so waits for no
            // write.
            boolean improves = priority == Job.Priority.IMPROVE;
            var slice = improves && firstOfBurst ? List.<Job>of() : backlog.takeSlice(priority);
            paused = true;
            firstOfBurst = false;
            boolean waits = !improves && (backlog.has(priority) || backlog.hasParked(priority));
            unshown = waits ? unshown + slice.size() : 0;
            pauseEnd = timers.after(waits ? LONGEST_PAUSE : Duration.ZERO, this::resume);
            if (waits) {
                durability.then(this::resumeOnceShown);
            }
            return slice;
        }

        private void resumeOnceShown() {
            if (unshown < MAX_UNSHOWN) {
                resume();
            } else {
                unshown = 0;
                sink.whenShown(() -> timers.after(Duration.ZERO, this::resume));
            }
        }

        private void resume() {
            pauseEnd.cancel();
            paused = false;
        }
    }
}
