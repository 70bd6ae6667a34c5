/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import com.google.common.base.Ticker;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits changes in batches and retries what fails. One thread stores and another shows, so that no repair waits for
 * state to be shown. While storing fails or hangs, only the PCE's own status is shown, and the announcements go on.
 */
public final class BatchWriter {
    private static final Logger LOG = LoggerFactory.getLogger(BatchWriter.class);
    private static final BackOff RETRY = new BackOff(Duration.ofMillis(100), Duration.ofSeconds(2));
    /** The longest time without a durable write, so that an idle PCE too finds out that it cannot commit. */
    private static final Duration PROBE_PERIOD = Duration.ofSeconds(3);
    private static final Duration GLANCE = Duration.ofMillis(500);

    private final PendingWrites pending = new PendingWrites();
    private final Lane storing;
    private final Lane showing;
    private final Runnable whenDeposed;
    private final AtomicBoolean stopped = new AtomicBoolean();
    private volatile Change lastWords = transaction -> { };
    private volatile Optional<Change> farewell = Optional.empty();

    public BatchWriter(Function<CommitHealth, Committer> committers, Runnable whenProblemChanges,
            Runnable whenDeposed) {
        this.whenDeposed = whenDeposed;
        storing = new Lane("circuit-pce-store", this::keepStoring, committers,
            new CommitHealth("sends no path", Ticker.systemTicker(), whenProblemChanges));
        showing = new Lane("circuit-pce-datastore", this::keepShowing, committers,
            new CommitHealth("shows old state", Ticker.systemTicker(), whenProblemChanges));
    }

    /** The change is shown if the writer loses its term and no successor shows anything yet. */
    public void start(Change whenStopped) {
        lastWords = whenStopped;
        storing.thread.start();
        showing.thread.start();
    }

    public void store(Object key, Change change) {
        pending.store(key, change);
    }

    public void show(Object key, Change change) {
        pending.show(queue -> queue.add(key, change));
    }

    /** Shows a change that depends on nothing stored, ahead of the others. */
    public void showStatus(Object key, Change change) {
        pending.showStatus(key, change);
    }

    public void letShowingWait(boolean waits) {
        pending.setRepairing(waits);
    }

    public void whenDurable(Runnable task) {
        pending.whenDurable(task);
    }

    /** Runs the task once the changes before it have been tried, whether or not they went through. */
    public void whenShown(Runnable task) {
        pending.show(queue -> queue.add(task));
    }

    public void whenCaughtUp(Runnable task) {
        if (!pending.holdIfBehind(task)) {
            task.run();
        }
    }

    public WriterBacklog backlog() {
        return pending.backlog();
    }

    /** Present while commits have failed or hung for some seconds. */
    public Optional<String> problem() {
        return storing.health.problem().or(showing.health::problem);
    }

    private boolean isDeposed() {
        return storing.committer.isDeposed() || showing.committer.isDeposed();
    }

    private void keepStoring() throws InterruptedException {
        var next = pending.nextToStore(System.nanoTime() + PROBE_PERIOD.toNanos());
        while (next.isPresent() && !isDeposed()) {
            boolean stored = attempt(next.orElseThrow());
            if (isDeposed() || !stored && pending.isClosed()) {
                pending.close();
                return;
            }
            storing.tried(stored);
            next = pending.nextToStore(System.nanoTime() + (stored ? PROBE_PERIOD.toNanos() : 0));
        }
    }

    private boolean attempt(PendingWrites.Batch batch) throws InterruptedException {
        runAll(pending.takeAdmitted());
        boolean stored = batch.changes().isEmpty() && batch.waiting().isEmpty()
            ? storing.committer.probe(storing.health::report)
            : storing.committer.store(batch.changes(), storing.health::report);
        if (stored) {
            runAll(batch.waiting());
            pending.stored();
        } else {
            pending.notStored(batch);
        }
        return stored;
    }

    private void keepShowing() throws InterruptedException {
        var next = pending.nextToShow(GLANCE);
        while (next.isPresent() && !isDeposed()) {
            runAll(pending.takeAdmitted());
            boolean shown = showing.committer.show(next.orElseThrow(), this::whileShowingHangs);
            var tasks = pending.triedToShow(shown);
            if (!isDeposed()) {
                runAll(tasks);
                announceDespiteProblem();
                showing.tried(shown);
                next = pending.nextToShow(GLANCE);
            }
        }
        if (isDeposed()) {
            LOG.error("Another PCE has taken over, or the held paths were replaced; this one stops");
            showing.committer.showAside(List.of(lastWords));
            stop();
        } else {
            showing.committer.show(farewell.stream().toList(), () -> { });
        }
    }

    /** A PCE that cannot commit is not to be silent about a broken path. */
    private void announceDespiteProblem() {
        showing.health.report();
        if (storing.health.problem().isPresent()) {
            runAll(pending.takeAllTasks());
        } else if (showing.health.problem().isPresent()) {
            runAll(pending.takeClearedTasks());
        }
    }

    private void whileShowingHangs() {
        if (isDeposed()) {
            stop();
        } else {
            announceDespiteProblem();
        }
    }

    private void stop() {
        pending.close();
        if (!stopped.getAndSet(true)) {
            whenDeposed.run();
        }
    }

    private static void runAll(List<Runnable> tasks) {
        tasks.forEach(task -> Contained.run(task)
            .ifPresent(failure -> LOG.error("A task that waited for the datastore failed", failure)));
    }

    /** Stores what is still to be made durable, and shows one last change in place of the rest. */
    public void close(Change last) {
        farewell = Optional.of(last);
        pending.close();
        long latest = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        for (Lane lane : List.of(storing, showing)) {
            Uninterruptibles.joinUninterruptibly(lane.thread, latest - System.nanoTime(), TimeUnit.NANOSECONDS);
            lane.thread.interrupt();
        }
    }

    @FunctionalInterface
    private interface Work {
        void run() throws InterruptedException;
    }

    /** A thread that commits to one of the two datastores. */
    private final class Lane {
        final Thread thread;
        final CommitHealth health;
        final Committer committer;
        private int failures;

        Lane(String name, Work work, Function<CommitHealth, Committer> committers, CommitHealth health) {
            this.health = health;
            committer = committers.apply(health);
            thread = new Thread(() -> {
                try {
                    work.run();
                } catch (InterruptedException e) {
                    LOG.warn("The writer was stopped with changes unwritten", e);
                    Thread.currentThread().interrupt();
                }
            }, name);
            thread.setUncaughtExceptionHandler((ended, failure) -> {
                LOG.error("The writer has failed; the PCE stops and starts again", failure);
                stop();
            });
        }

        /** Pauses after a failure. */
        void tried(boolean succeeded) throws InterruptedException {
            failures = succeeded ? 0 : failures + 1;
            if (succeeded) {
                health.recovered();
            }
            health.report();
            if (!succeeded) {
                Thread.sleep(RETRY.after(failures).toMillis());
            }
        }
    }
}
