/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.wiring;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs steps in order, again and again, on one thread. A step that fails rests and does not hold up the others. */
public final class Supervisor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration PERIOD = Duration.ofMillis(250);
    private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(5);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(20);

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(
        new ThreadFactoryBuilder().setNameFormat("circuit-pce-management").setDaemon(true).build());
    private final Map<Step, Long> failedAtNanos = new HashMap<>();
    private final List<Step> steps;

    public Supervisor(final List<Step> steps) {
        this.steps = List.copyOf(steps);
        thread.scheduleWithFixedDelay(() -> this.steps.forEach(this::runUnlessResting), 0, PERIOD.toMillis(),
            TimeUnit.MILLISECONDS);
    }

    private void runUnlessResting(final Step step) {
        final var failedAt = failedAtNanos.get(step);
        if (failedAt == null || System.nanoTime() - failedAt >= REST_AFTER_FAILURE.toNanos()) {
            attempt(step, () -> {
                step.run();
                return null;
            });
        }
    }

    private void attempt(final Step step, final Callable<?> work) {
        final var task = new FutureTask<>(work);
        task.run();
        try {
            task.get();
            failedAtNanos.remove(step);
        } catch (ExecutionException e) {
            if (failedAtNanos.put(step, System.nanoTime()) == null) {
                LOG.error("Failed: {}", step, e);
            } else {
                LOG.warn("Failed again: {}: {}", step, e.getMessage());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        thread.execute(() -> {
            // Ends the repetition first, so that no step runs after it has stopped.
            thread.shutdown();
            Lists.reverse(steps).forEach(step -> attempt(step, Executors.callable(step::stop)));
        });
        if (!Uninterruptibles.awaitTerminationUninterruptibly(thread, STOP_LIMIT)) {
            LOG.warn("The management interfaces did not close within {}", STOP_LIMIT);
            thread.shutdownNow();
        }
    }
}
