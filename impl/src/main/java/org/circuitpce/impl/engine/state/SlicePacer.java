/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Duration;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;

/**
 * Keeps work that goes in slices from getting far ahead of what is shown of it. A sink that falls behind stops routers
 * and changes of the topology from being read, and so holds repairs up.
 */
public final class SlicePacer {
    private static final int SLICES_AHEAD = 8;

    private final Timers timers;
    private final StateSink sink;
    private int ahead;

    public SlicePacer(Timers timers, StateSink sink) {
        this.timers = timers;
        this.sink = sink;
    }

    /** Runs a slice in a later turn of the engine. */
    public void next(Runnable slice) {
        ahead = (ahead + 1) % SLICES_AHEAD;
        if (ahead == 0) {
            sink.whenShown(() -> timers.after(Duration.ZERO, slice));
        } else {
            timers.after(Duration.ZERO, slice);
        }
    }
}
