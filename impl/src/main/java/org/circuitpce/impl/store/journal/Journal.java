/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes happenings from any thread without waiting, and stores and searches them on a thread of its own. */
public final class Journal implements Chronicle, NotificationLog, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    /** What comes within this time shares a write. */
    private static final Duration GATHERING = Duration.ofMillis(20);
    private static final Duration UPKEEP = Duration.ofSeconds(5);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    /** Each subscriber that replays has one. */
    private static final int MAX_SEARCHES = 128;
    private static final int REPLAY_PAGE = 200;
    private static final int MAX_DAMAGED_FILES = 32;
    private static final int MAX_CIRCUIT_LSPS = 250_000;

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1,
        new DefaultThreadFactory("circuit-pce-journal"), new ThreadPoolExecutor.DiscardPolicy());
    private final List<Consumer<Notice>> receivers = new CopyOnWriteArrayList<>();
    private final List<Runnable> problemListeners = new CopyOnWriteArrayList<>();
    /** It outlasts the circuit, whose last alarms end after it. */
    private final Cache<List<String>, String> circuitOfLsp =
        CacheBuilder.newBuilder().maximumSize(MAX_CIRCUIT_LSPS).build();
    private final AtomicBoolean writeDue = new AtomicBoolean();
    private final Semaphore searches = new Semaphore(MAX_SEARCHES);
    private final Object delivery = new Object();
    /** These get their ids once the last stored one is known. */
    private final List<Happening> losses = new ArrayList<>();
    private final Queue<Iterator<Happening>> series = new ConcurrentLinkedQueue<>();
    private final Backlog backlog;
    private final Segments segments;

    private volatile long completeAfter;
    private volatile Optional<String> problem = Optional.empty();

    /** It works without its folder too, as far as its backlog reaches. */
    public Journal(Path folder, Retention retention, InstantSource clock, BooleanSupplier diskIsLow) {
        backlog = new Backlog(clock);
        completeAfter = backlog.mark();
        segments = new Segments(folder, retention, clock, diskIsLow, losses::add);
        write();
        thread.scheduleWithFixedDelay(this::write, UPKEEP.toMillis(), UPKEEP.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void belongs(String router, String lsp, String circuit) {
        circuitOfLsp.put(List.of(router, lsp), circuit);
    }

    @Override
    public void record(Happening what) {
        add(what);
    }

    /** For any number of them. They are drawn as the disk takes them, and after those of earlier calls. */
    public void recordAll(Stream<Happening> happenings) {
        series.add(happenings.iterator());
        thread.execute(this::draw);
    }

    /** Without a disk they are drawn all the same, so that the backlog's limit holds for them too. */
    private void draw() {
        while (!series.isEmpty() && (backlog.hasRoom() || problem.isPresent())) {
            Contained.run(this::drawOne).ifPresent(failure -> {
                LOG.error("Events cannot be put into words", failure);
                series.remove();
                add(Happening.gap(Instant.now(), "Events could not be put into words"));
            });
        }
    }

    private void drawOne() {
        if (series.element().hasNext()) {
            add(series.element().next());
        } else {
            series.remove();
        }
    }

    /** Records a notification, and hands it to the subscribers whether or not it can be stored. */
    public void announce(Happening notification) {
        synchronized (delivery) {
            var notice = add(notification).notice();
            receivers.forEach(receiver -> Contained.run(() -> receiver.accept(notice))
                .ifPresent(failure -> LOG.error("A notification was not delivered", failure)));
        }
    }

    private Entry add(Happening what) {
        var topic = what.topic();
        var circuit = topic.circuits().isEmpty() ? circuitOfLsp.getIfPresent(List.of(topic.router(), topic.lsp()))
            : null;
        var entry = backlog.add(circuit == null ? what : what.about(topic.withCircuits(List.of(circuit))));
        writeSoon();
        return entry;
    }

    private void writeSoon() {
        if (problem.isEmpty() && !writeDue.getAndSet(true)) {
            thread.schedule(this::write, GATHERING.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** One batch, so that searches have their turn. */
    private void write() {
        writeDue.set(false);
        var failure = Contained.run(this::storeBatch).map(Throwables::getRootCause);
        var before = problem;
        problem = failure.map(cause -> "The journal of events cannot be written, and holds "
            + (Backlog.MAX_BYTES >> 20) + " MiB in memory at most: " + cause);
        if (!problem.equals(before)) {
            failure.ifPresentOrElse(cause -> LOG.warn("The journal of events cannot be written", cause),
                () -> LOG.info("The journal of events is written again"));
            problemListeners.forEach(Runnable::run);
        }
        draw();
        if (!backlog.isEmpty()) {
            writeSoon();
        }
    }

    private void storeBatch() {
        try {
            segments.open(completeAfter);
            backlog.continueAfter(segments.lastId());
            losses.forEach(backlog::add);
            losses.clear();
            segments.tidy();
            completeAfter = segments.completeAfter();
            backlog.markGap();
            var batch = backlog.batch();
            if (!batch.isEmpty()) {
                segments.append(batch);
                backlog.stored(batch);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It finds all that was recorded before the call. */
    public CompletableFuture<Page> search(Search search) {
        if (!searches.tryAcquire()) {
            return CompletableFuture.failedFuture(new PceException(PceException.Failure.BUSY,
                MAX_SEARCHES + " searches of the journal are waiting; try again"));
        }
        var page = CompletableFuture.supplyAsync(() -> find(search), thread);
        page.whenComplete((done, failure) -> searches.release());
        return page.copy().orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS).exceptionallyCompose(failure ->
            CompletableFuture.failedFuture(failure instanceof TimeoutException
                ? new PceException(PceException.Failure.TIMEOUT, "The journal's disk does not answer") : failure));
    }

    private Page find(Search search) {
        try {
            for (int setAside = 0; setAside < MAX_DAMAGED_FILES; setAside++) {
                try {
                    return findOnce(search);
                } catch (Segments.Damaged e) {
                    LOG.debug("Searching again", e);
                }
            }
            return findOnce(search);
        } catch (IOException e) {
            throw new UncheckedIOException("The journal cannot be read: " + e.getMessage(), e);
        }
    }

    private Page findOnce(Search search) throws IOException {
        backlog.markGap();
        var waiting = backlog.all();
        var finds = new Finds(search);
        if (search.newestFirst()) {
            Lists.reverse(waiting).forEach(finds::offer);
        }
        segments.search(search, finds);
        if (!search.newestFirst()) {
            waiting.forEach(finds::offer);
        }
        return finds.page(completeAfter);
    }

    @Override
    public List<Notice> replay(long after, long upTo, Instant from, Instant until)
            throws IOException, InterruptedException {
        try {
            var page = search(new Search(after, upTo + 1, from, until, Topic.NONE, Set.of(Happening.Kind.NOTIFICATION),
                Set.of(), false, REPLAY_PAGE)).get();
            return after > 0 && after < Math.min(page.completeAfter(), upTo)
                ? List.of(new Entry(page.completeAfter(),
                    Happening.gap(page.completeSince(), "The journal reaches back no further")).notice())
                : Lists.transform(page.entries(), Entry::notice);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause().getMessage(), e);
        }
    }

    @Override
    public Subscription subscribe(Consumer<Notice> receiver) {
        synchronized (delivery) {
            // So that a replay up to the mark shows what was dropped before it.
            backlog.markGap();
            receivers.add(receiver);
            return new Receiving(backlog.mark(), () -> receivers.remove(receiver));
        }
    }

    @Override
    public Instant completeSince() {
        return Micros.toInstant(completeAfter);
    }

    public Optional<String> problem() {
        return problem;
    }

    /** Running what is returned ends that. */
    public Runnable whenProblemChanges(Runnable listener) {
        problemListeners.add(listener);
        return () -> problemListeners.remove(listener);
    }

    @Override
    public void close() {
        thread.execute(() -> {
            thread.shutdown();
            // What is due already would still run, and open the files again.
            thread.getQueue().clear();
            do {
                write();
            } while (problem.isEmpty() && !backlog.isEmpty());
            try {
                segments.close(backlog.isEmpty());
            } catch (IOException e) {
                LOG.warn("The journal of events was not closed in order", e);
            }
        });
        Uninterruptibles.awaitTerminationUninterruptibly(thread, PATIENCE);
    }

    private record Receiving(long startsAfter, Runnable end) implements Subscription {
        @Override
        public void close() {
            end.run();
        }
    }
}
