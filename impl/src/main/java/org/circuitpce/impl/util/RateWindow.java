/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/** Counts events over a sliding period. Not thread-safe. */
public final class RateWindow {
    /** No more events than this are remembered, so a higher limit is never reached. */
    private static final int CAPACITY = 100_000;

    private final Deque<Instant> events = new ArrayDeque<>();
    private final Duration period;

    public RateWindow(Duration period) {
        this.period = period;
    }

    /** Counts an event unless the period already holds {@code limit} of them. */
    public boolean admit(Instant now, long limit) {
        var start = now.minus(period);
        while (!events.isEmpty() && (!events.getFirst().isAfter(start) || events.size() >= CAPACITY)) {
            events.removeFirst();
        }
        return events.size() < limit && events.add(now);
    }
}
