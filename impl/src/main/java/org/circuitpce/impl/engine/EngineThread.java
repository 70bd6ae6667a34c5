/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.PceService;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.LspDirectory;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.pcep.session.SessionListener;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the engine on a thread of its own, and lets any other thread reach it without waiting. */
public final class EngineThread implements SessionListener, PceService, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EngineThread.class);
    /** Not the common pool, whose threads can be forbidden on Java 21 to run OpenDaylight's callbacks. */
    private static final Executor ANSWERS =
        Executors.newCachedThreadPool(new DefaultThreadFactory("circuit-pce-answers", true));

    private final ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1,
        new DefaultThreadFactory("circuit-pce-engine"), new ThreadPoolExecutor.DiscardPolicy());
    private final Set<CompletableFuture<?>> unanswered = ConcurrentHashMap.newKeySet();
    private final Inboxes inboxes = new Inboxes(turn -> executor.execute(() -> runAndSettle(turn)));
    private final StateSink sink;
    private final Engine engine;
    /** Whether a settlement is queued. It runs after the events that were waiting, and so serves them all. */
    private boolean settling;

    public EngineThread(StateSink sink, HeldPathStore store, RecoveredState stored, EngineSettings settings) {
        this.sink = sink;
        executor.setRemoveOnCancelPolicy(true);
        // Made on its own thread, so that no timer fires into a half-built engine.
        engine = CompletableFuture.supplyAsync(() -> new Engine(new Clock(), sink, store, stored, settings), executor)
            .join();
    }

    public LspDirectory directory() {
        return engine.directory();
    }

    public void execute(Consumer<Engine> task) {
        executor.execute(() -> runAndSettle(() -> task.accept(engine)));
    }

    @Override
    public void opening(Router router, Handshake.Progress progress) {
        inOrder(router, () -> engine.opening(router, progress));
    }

    @Override
    public void established(Router router, Negotiated negotiated) {
        inOrder(router, () -> engine.established(router, negotiated));
    }

    @Override
    public void received(Router router, PcepMessage message, Runnable done) {
        inOrder(router, () -> {
            sink.whenCaughtUp(done);
            engine.received(router, message);
        });
    }

    @Override
    public void ended(Router router) {
        inOrder(router, () -> engine.ended(router));
    }

    private void inOrder(Router router, Runnable event) {
        inboxes.add(router.address(), () -> contain(event));
    }

    @Override
    public CompletionStage<List<LspState>> lsp(LspSelector lsp) {
        return command(pce -> CompletableFuture.completedFuture(pce.commands().lsp(lsp)));
    }

    @Override
    public CompletionStage<PathChange> recompute(LspSelector lsp) {
        return command(pce -> pce.commands().recompute(lsp));
    }

    @Override
    public CompletionStage<PathChange> tearDown(LspSelector lsp) {
        return command(pce -> pce.commands().tearDown(lsp));
    }

    @Override
    public CompletionStage<PathChange> restore(LspSelector lsp, boolean orRecompute) {
        return command(pce -> pce.commands().restore(lsp, orRecompute));
    }

    @Override
    public CompletionStage<PathChange> returnDelegation(LspSelector lsp) {
        return command(pce -> pce.commands().returnDelegation(lsp));
    }

    @Override
    public CompletionStage<PathChange> forgetHeldPath(LspSelector.ByName lsp) {
        return command(pce -> pce.commands().forgetHeldPath(lsp));
    }

    /** Runs a command. Its answer is completed on another thread, so that no caller's code runs on the engine's. */
    public <T> CompletionStage<T> command(EngineCommand<T> command) {
        var answer = new CompletableFuture<T>();
        unanswered.add(answer);
        answer.whenComplete((value, failure) -> unanswered.remove(answer));
        if (executor.isShutdown()) {
            answer.completeExceptionally(stopped());
        }
        execute(pce -> Contained.run(() -> {
            try {
                command.run(pce).whenComplete((value, failure) -> complete(answer, value, failure));
            } catch (PceException e) {
                complete(answer, null, e);
            }
        }).ifPresent(failure -> complete(answer, null, failure)));
        return answer.minimalCompletionStage();
    }

    private static <T> void complete(CompletableFuture<T> answer, T value, Throwable failure) {
        ANSWERS.execute(() -> {
            if (failure == null) {
                answer.complete(value);
            } else {
                answer.completeExceptionally(failure);
            }
        });
    }

    @Override
    public void close() {
        executor.shutdownNow();
        Uninterruptibles.awaitTerminationUninterruptibly(executor, 10, TimeUnit.SECONDS);
        unanswered.forEach(answer -> answer.completeExceptionally(stopped()));
    }

    private static PceException stopped() {
        return new PceException(PceException.Failure.ROUTER_UNAVAILABLE, "The PCE has stopped");
    }

    private void runAndSettle(Runnable task) {
        contain(task);
        if (!settling) {
            settling = true;
            executor.execute(() -> {
                settling = false;
                contain(() -> engine.settle());
            });
        }
    }

    private static void contain(Runnable task) {
        Contained.run(task).ifPresent(failure -> LOG.error("The engine failed on an event and goes on", failure));
    }

    /** Something to be done on the engine's thread that has an answer. */
    @FunctionalInterface
    public interface EngineCommand<T> {
        CompletionStage<T> run(Engine engine) throws PceException;
    }

    private final class Clock implements Timers {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public Timer after(Duration delay, Runnable task) {
            var scheduled = executor.schedule(() -> runAndSettle(task), delay.toMillis(), TimeUnit.MILLISECONDS);
            return () -> scheduled.cancel(false);
        }
    }
}
