/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.BackOff;

/** The back-off of one thing that keeps failing. */
public final class Retry {
    /** Failures are in a row unless no try was needed for so long. */
    private static final Duration MEMORY = Duration.ofMinutes(10);
    private static final int MAX_SUSPECTS = 16;

    private Instant due = Instant.MIN;
    private Optional<Timers.Timer> timer = Optional.empty();
    private Optional<String> failure = Optional.empty();
    private int failures;
    private List<List<LinkRef>> suspects = List.of();

    public void failed(String why, Timers timers, BackOff backOff, Runnable whenOver) {
        endWait();
        failure = Optional.of(why);
        var pause = backOff.after(++failures);
        due = timers.now().plus(pause);
        timer = Optional.of(timers.after(pause, () -> {
            timer = Optional.empty();
            whenOver.run();
        }));
    }

    /** The failures still count until it is {@link #reset}, so that a success that does not last gains nothing. */
    public void succeeded() {
        endWait();
        failure = Optional.empty();
    }

    public void reset() {
        succeeded();
        failures = 0;
    }

    public void resetIfLongAgo(Instant now) {
        if (due.plus(MEMORY).isBefore(now)) {
            reset();
        }
    }

    public void endWait() {
        timer.ifPresent(Timers.Timer::cancel);
        timer = Optional.empty();
    }

    public boolean isWaiting() {
        return timer.isPresent();
    }

    public boolean keepsFailing() {
        return failure.isPresent() && failures > 1;
    }

    /** Why the last try failed, until one succeeds. */
    public Optional<String> failure() {
        return failure;
    }

    /** The paths that stayed down when they were sent once more. */
    public List<List<LinkRef>> suspects() {
        return suspects;
    }

    public void suspect(List<LinkRef> links) {
        suspects = Stream.concat(Stream.of(links), suspects.stream()).distinct().limit(MAX_SUSPECTS).toList();
    }

    public void trustAgain() {
        suspects = List.of();
    }
}
