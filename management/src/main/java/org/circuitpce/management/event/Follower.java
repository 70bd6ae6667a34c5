/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.event;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.management.wiring.Need;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one subscriber through the journal and on into what is new, with nothing left out and nothing twice. */
public final class Follower implements AutoCloseable {
    public static final Need<NotificationLog> LOG_SERVICE = Need.of(NotificationLog.class);

    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    /** Only a write reveals that a subscriber has gone. */
    private static final Duration IDLE = Duration.ofSeconds(5);

    private final BlockingQueue<NotificationLog.Notice> unsent;
    private final NotificationLog.Subscription subscription;
    private final NotificationLog log;
    private final Window window;

    private volatile boolean overrun;

    /** What is new from now on waits for {@link #run}, up to the capacity. */
    public Follower(NotificationLog log, Window window, int capacity) {
        this.log = log;
        this.window = window;
        unsent = new LinkedBlockingQueue<>(capacity);
        subscription = log.subscribe(this::add);
    }

    private void add(NotificationLog.Notice notice) {
        if (!overrun && !unsent.offer(notice)) {
            overrun = true;
            LOG.warn("Ending a subscription that is more than {} notifications behind", unsent.size());
        }
    }

    /** True at the window's end. False if it was stopped or fell behind, and then the subscriber must be cut off. */
    public boolean run(Outlet outlet, BooleanSupplier stopped) throws IOException, InterruptedException {
        outlet.begin();
        if (window.replays() && !replay(outlet, stopped)) {
            return false;
        }
        // One who came back with that id would never get what lies between the window's end and it.
        outlet.caughtUp(window.until().isAfter(Instant.now()) ? OptionalLong.of(subscription.startsAfter())
            : OptionalLong.empty());
        while (!stopped.getAsBoolean() && !(overrun && unsent.isEmpty())) {
            var now = Instant.now();
            var wait = window.until().isAfter(now.plus(IDLE)) ? IDLE : Duration.between(now, window.until());
            var next = unsent.poll(Math.max(wait.toMillis(), 0) + 1, TimeUnit.MILLISECONDS);
            if ((next == null ? now : next.time()).isAfter(window.until())) {
                return true;
            } else if (next == null) {
                outlet.idle();
            } else {
                outlet.send(List.of(next));
            }
        }
        return false;
    }

    private boolean replay(Outlet outlet, BooleanSupplier stopped) throws IOException, InterruptedException {
        long after = window.after();
        while (!stopped.getAsBoolean()) {
            var page = log.replay(after, subscription.startsAfter(), window.from(), window.until());
            if (page.isEmpty()) {
                return true;
            }
            outlet.send(page);
            after = Iterables.getLast(page).id();
        }
        return false;
    }

    @Override
    public void close() {
        subscription.close();
    }

    /** The subscriber's end. Its methods block while that is not reading. */
    public interface Outlet {
        default void begin() throws IOException {
            // Most protocols have answered by now.
        }

        void send(List<NotificationLog.Notice> notices) throws IOException, InterruptedException;

        /** The replay, if there was one, has ended, and all that it lacks has a higher id than the one given. */
        void caughtUp(OptionalLong id) throws IOException, InterruptedException;

        default void idle() throws IOException {
            // Most protocols notice by themselves that a peer has gone.
        }
    }
}
