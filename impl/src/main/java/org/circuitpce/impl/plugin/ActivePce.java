/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.singleton.api.ClusterSingletonService;
import org.opendaylight.mdsal.singleton.api.ServiceGroupIdentifier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the PCE for as long as the cluster has chosen this member, and starts it again if it loses its term. */
final class ActivePce implements ClusterSingletonService, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ActivePce.class);
    private static final BackOff RETRY = new BackOff(Duration.ofMillis(500), Duration.ofSeconds(10));
    private static final int ATTEMPTS_PER_REMINDER = 30;
    /** Time for this member to hear that another was chosen, before it claims the term back. */
    private static final Duration PAUSE_WHEN_DEPOSED = Duration.ofSeconds(10);

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1,
        new DefaultThreadFactory("circuit-pce-start"), new ThreadPoolExecutor.DiscardPolicy());
    private final Starter starter;
    private final Consumer<Optional<RunningPce>> listener;
    private volatile boolean chosen;
    private Optional<RunningPce> running = Optional.empty();

    ActivePce(Starter starter, Consumer<Optional<RunningPce>> listener) {
        this.starter = starter;
        this.listener = listener;
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    @Override
    public ServiceGroupIdentifier getIdentifier() {
        return new ServiceGroupIdentifier("circuit-pce");
    }

    @Override
    public void instantiateServiceInstance() {
        LOG.info("This member runs the PCE");
        chosen = true;
        thread.execute(() -> start(1));
    }

    @Override
    public ListenableFuture<?> closeServiceInstance() {
        LOG.info("This member no longer runs the PCE");
        chosen = false;
        return thread.isShutdown() ? Futures.immediateVoidFuture() : Futures.submit(this::stop, thread);
    }

    /** Does nothing unless the PCE is running. */
    void restart() {
        thread.execute(() -> running.ifPresent(old -> {
            stop();
            start(1);
        }));
    }

    private void start(int attempt) {
        if (chosen && running.isEmpty()) {
            Contained.run(this::startOnce).ifPresent(failure -> {
                if (!(failure.getCause() instanceof StorageRefusal refusal)) {
                    LOG.warn("The PCE cannot start yet and will try again", failure);
                } else if (attempt % ATTEMPTS_PER_REMINDER == 1) {
                    LOG.error("The PCE does not start until this changes: {}", refusal.getMessage());
                }
                thread.schedule(() -> start(attempt + 1), RETRY.after(attempt).toMillis(), TimeUnit.MILLISECONDS);
            });
        }
    }

    private void startOnce() {
        try {
            running = Optional.of(starter.start(() -> thread.execute(this::deposed)));
            listener.accept(running);
        } catch (StorageRefusal e) {
            throw new IllegalStateException(e);
        } catch (ExecutionException | TimeoutException e) {
            throw new IllegalStateException("The datastore does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void deposed() {
        stop();
        thread.schedule(() -> start(1), PAUSE_WHEN_DEPOSED.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void stop() {
        var old = running;
        running = Optional.empty();
        listener.accept(running);
        old.ifPresent(RunningPce::close);
    }

    @Override
    public void close() {
        chosen = false;
        thread.execute(this::stop);
        thread.shutdown();
        Uninterruptibles.awaitTerminationUninterruptibly(thread, 1, TimeUnit.MINUTES);
        thread.shutdownNow();
    }

    @FunctionalInterface
    interface Starter {
        RunningPce start(Runnable whenDeposed)
            throws StorageRefusal, ExecutionException, InterruptedException, TimeoutException;
    }
}
