/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A timer that may be set again as often as messages come, at little cost. Its executor's thread uses it. */
final class SessionTimer {
    private final EventExecutor executor;
    private final Runnable task;
    private Optional<Future<?>> scheduled = Optional.empty();

    SessionTimer(EventExecutor executor, Runnable task) {
        this.executor = executor;
        this.task = task;
    }

    void set(Duration delay) {
        cancel();
        scheduled = Optional.of(executor.schedule(() -> {
            scheduled = Optional.empty();
            task.run();
        }, delay.toNanos(), TimeUnit.NANOSECONDS));
    }

    void setUnlessRunning(Duration delay) {
        if (scheduled.isEmpty()) {
            set(delay);
        }
    }

    boolean isRunning() {
        return scheduled.isPresent();
    }

    void cancel() {
        scheduled.ifPresent(timer -> timer.cancel(false));
        scheduled = Optional.empty();
    }
}
