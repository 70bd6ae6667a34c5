/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides when to warm up: often after the start, then now and again, and never while there is real work. */
public final class WarmUps implements AutoCloseable {
    /** For the log. */
    public static final String OVER = "The rehearsals after the start are over";
    private static final Logger LOG = LoggerFactory.getLogger(WarmUps.class);
    /** The boot and the routers' first sync come first. */
    private static final Duration FIRST_DELAY = Duration.ofSeconds(15);
    /** Enough for the optimising compiler to take up all that a repair runs through. */
    private static final int AFTER_START = 8;
    /** The JVM drops code and caches that are long unused. */
    private static final Duration REPEAT = Duration.ofMinutes(10);
    private static final Duration PAUSE_WHEN_BUSY = Duration.ofSeconds(2);

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1,
        new DefaultThreadFactory("circuit-pce-warm-up"), new ThreadPoolExecutor.DiscardPolicy());
    private final Supplier<WarmUp> source;
    private final BooleanSupplier busy;
    private int played;

    public WarmUps(Supplier<WarmUp> source, BooleanSupplier busy) {
        this.source = source;
        this.busy = busy;
    }

    public void start() {
        playAfter(FIRST_DELAY);
    }

    private void playAfter(Duration delay) {
        thread.schedule(() -> {
            var failure = Contained.run(this::play);
            failure.ifPresent(cause -> LOG.warn("A warm-up failed, which changes nothing but the speed", cause));
            if (++played == AFTER_START) {
                LOG.info(OVER);
            }
            playAfter(played < AFTER_START && failure.isEmpty() ? Duration.ZERO : REPEAT);
        }, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void play() {
        try {
            source.get().play(this::giveWay);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void giveWay() throws InterruptedException {
        while (busy.getAsBoolean()) {
            Thread.sleep(PAUSE_WHEN_BUSY.toMillis());
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
        Uninterruptibles.awaitTerminationUninterruptibly(thread, 10, TimeUnit.SECONDS);
    }
}
