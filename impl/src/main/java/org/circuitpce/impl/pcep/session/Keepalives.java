/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * The keepalive timers of one network thread, which alone uses it. Netty runs timers only after it has read every
 * ready socket, and that takes seconds when thousands of routers call at once. So each read looks here too.
 */
final class Keepalives {
    private final NavigableMap<ScheduledFuture<?>, Beat> byDeadline = new TreeMap<>();
    private final EventLoop loop;

    Keepalives(EventLoop loop) {
        this.loop = loop;
    }

    Beat start(Duration interval, Runnable send) {
        return new Beat(interval, send);
    }

    void sendDue() {
        while (!byDeadline.isEmpty() && byDeadline.firstKey().getDelay(TimeUnit.NANOSECONDS) <= 0) {
            byDeadline.firstEntry().getValue().fire();
        }
    }

    /** Those of one session. */
    final class Beat {
        private final Duration interval;
        private final Runnable send;
        private ScheduledFuture<?> timer;

        private Beat(Duration interval, Runnable send) {
            this.interval = interval;
            this.send = send;
            schedule();
        }

        private void schedule() {
            timer = loop.schedule(this::fire, interval.toNanos(), TimeUnit.NANOSECONDS);
            byDeadline.put(timer, this);
        }

        // Sending comes last, since it may end the session.
        private void fire() {
            stop();
            schedule();
            send.run();
        }

        void stop() {
            byDeadline.remove(timer);
            timer.cancel(false);
        }
    }
}
