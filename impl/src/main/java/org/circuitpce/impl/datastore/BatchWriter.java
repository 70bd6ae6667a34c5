/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.datastore;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.circuitpce.impl.limit.BackOff;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits changes in batches from a thread of its own, keeping only the newest for each key and retrying what fails.
 * Durable changes go first, so nothing is shown that a crash could take back. While they fail or hang, only the PCE's
 * own status is shown, and the announcements go on.
 */
final class BatchWriter {
    private static final Logger LOG = LoggerFactory.getLogger(BatchWriter.class);
    /** With more changes than this waiting, routers are not read. */
    private static final int MAX_BACKLOG = 10_000;
    private static final BackOff RETRY = new BackOff(Duration.ofMillis(100), Duration.ofSeconds(2));
    /** The longest time without a durable write, so that an idle PCE too finds out that it cannot commit. */
    private static final Duration PROBE_PERIOD = Duration.ofSeconds(3);
    private static final Duration MAX_SHOW_DELAY = Duration.ofSeconds(2);

    private final Committer committer;
    private final CommitHealth health;
    private final Runnable whenDeposed;
    private final Thread thread = new Thread(this::run, "circuit-pce-datastore");
    private final Object lock = new Object();
    private final Map<Object, Step> durable = new LinkedHashMap<>();
    private final List<Runnable> awaitingDurability = new ArrayList<>();
    private final Map<Object, Step> status = new LinkedHashMap<>();
    /** Changes, and the tasks that are to run after the changes before them. */
    private final Map<Object, Step> operational = new LinkedHashMap<>();
    private final List<Runnable> awaitingRoom = new ArrayList<>();
    private Batch underWay = Batch.NONE;
    private long nextProbe = System.nanoTime() + PROBE_PERIOD.toNanos();
    private boolean showingWaits;
    private Optional<Change> farewell = Optional.empty();
    private Change lastWords = transaction -> { };
    private boolean closed;

    BatchWriter(Committer committer, CommitHealth health, Runnable whenDeposed) {
        this.committer = committer;
        this.health = health;
        this.whenDeposed = whenDeposed;
    }

    /** The change is shown if the writer loses its term and no successor shows anything yet. */
    void start(Change whenStopped) {
        lastWords = whenStopped;
        thread.setUncaughtExceptionHandler((ended, failure) -> {
            LOG.error("The writer has failed; the PCE stops and starts again", failure);
            whenDeposed.run();
        });
        thread.start();
    }

    void store(Object key, Change change) {
        add(durable, key, change);
    }

    void show(Object key, Change change) {
        add(operational, key, change);
    }

    /** Shows a change that depends on nothing stored, ahead of the others. */
    void showStatus(Object key, Change change) {
        add(status, key, change);
    }

    private void add(Map<Object, Step> queue, Object key, Change change) {
        enqueue(() -> queue.merge(key, new Write(change, System.nanoTime()), BatchWriter::supersede));
    }

    private static Step supersede(Step older, Step newer) {
        return new Write(((Write) newer).change(), older.since());
    }

    void letShowingWait(boolean waits) {
        enqueue(() -> showingWaits = waits);
    }

    void whenDurable(Runnable task) {
        enqueue(() -> awaitingDurability.add(task));
    }

    /** Runs the task once the changes before it have been tried, whether or not they went through. */
    void whenShown(Runnable task) {
        enqueue(() -> operational.put(new Object(), new Task(task, System.nanoTime())));
    }

    void whenCaughtUp(Runnable task) {
        synchronized (lock) {
            if (isBehind()) {
                awaitingRoom.add(task);
                return;
            }
        }
        task.run();
    }

    WriterBacklog backlog() {
        synchronized (lock) {
            var queues = List.of(underWay.durable(), underWay.operational(), durable, operational);
            long now = System.nanoTime();
            return new WriterBacklog(queues.stream().mapToInt(Map::size).sum(), Duration.ofNanos(queues.stream()
                .flatMap(queue -> queue.values().stream().limit(1)).mapToLong(step -> now - step.since()).max()
                .orElse(0)));
        }
    }

    private boolean isBehind() {
        return operational.size() + durable.size() > MAX_BACKLOG;
    }

    private void enqueue(Runnable addition) {
        synchronized (lock) {
            addition.run();
            lock.notifyAll();
        }
    }

    private void run() {
        try {
            int failures = 0;
            for (var batch = next(failures); batch.isPresent(); batch = next(failures)) {
                failures = write(batch.orElseThrow()) ? 0 : failures + 1;
                enqueue(() -> underWay = Batch.NONE);
                if (committer.isDeposed()) {
                    LOG.error("Another PCE has taken over, or the held paths were replaced; this one stops");
                    committer.showAside(List.of(lastWords));
                    whenDeposed.run();
                    return;
                }
                if (failures == 0) {
                    health.recovered();
                    health.report();
                } else {
                    Thread.sleep(RETRY.after(failures).toMillis());
                }
            }
            committer.show(farewell.stream().toList());
        } catch (InterruptedException e) {
            LOG.warn("The writer was stopped with changes unwritten", e);
            Thread.currentThread().interrupt();
        }
    }

    /** Absent once the writer is closed and nothing durable is left that can be written. */
    private Optional<Batch> next(int failures) throws InterruptedException {
        var released = new ArrayList<Runnable>();
        Batch batch;
        synchronized (lock) {
            while (!closed && !isProbeDue() && durable.isEmpty() && awaitingDurability.isEmpty() && status.isEmpty()
                    && untilShowing() > 0) {
                TimeUnit.NANOSECONDS.timedWait(lock, Math.min(untilShowing(), nextProbe - System.nanoTime()));
            }
            if (closed && (durable.isEmpty() || failures > 0)) {
                return Optional.empty();
            }
            batch = new Batch(take(durable, durable.size()), List.copyOf(awaitingDurability),
                take(operational, untilShowing() > 0 ? 0 : Committer.MAX_CHANGES));
            underWay = batch;
            awaitingDurability.clear();
            if (!isBehind()) {
                released.addAll(awaitingRoom);
                awaitingRoom.clear();
            }
        }
        released.forEach(BatchWriter::contain);
        return Optional.of(batch);
    }

    /** In nanoseconds. */
    private long untilShowing() {
        if (operational.isEmpty()) {
            return Long.MAX_VALUE;
        }
        return !showingWaits ? 0
            : operational.values().iterator().next().since() + MAX_SHOW_DELAY.toNanos() - System.nanoTime();
    }

    private boolean isProbeDue() {
        return System.nanoTime() - nextProbe >= 0;
    }

    private static Map<Object, Step> take(Map<Object, Step> queue, int most) {
        var taken = new LinkedHashMap<Object, Step>();
        for (var entries = queue.entrySet().iterator(); entries.hasNext() && taken.size() < most; entries.remove()) {
            var entry = entries.next();
            taken.put(entry.getKey(), entry.getValue());
        }
        return taken;
    }

    private boolean write(Batch batch) throws InterruptedException {
        if (!makeDurable(batch)) {
            enqueue(() -> {
                putBack(batch.durable(), durable);
                awaitingDurability.addAll(batch.awaitingDurability());
                putBack(batch.operational(), operational);
                underWay = Batch.NONE;
            });
            bypass();
            return false;
        }
        batch.awaitingDurability().forEach(BatchWriter::contain);
        var first = takeStatus();
        boolean shown = committer.show(
            Stream.of(first, batch.operational()).flatMap(steps -> changesOf(steps).stream()).toList());
        if (!shown) {
            enqueue(() -> {
                putBack(first, status);
                putBack(Maps.filterValues(batch.operational(), Write.class::isInstance), operational);
            });
            health.report();
        }
        runTasks(List.of(batch.operational()));
        return shown;
    }

    private boolean makeDurable(Batch batch) throws InterruptedException {
        boolean needed = !batch.durable().isEmpty() || !batch.awaitingDurability().isEmpty();
        if (!needed && !isProbeDue()) {
            return true;
        }
        Runnable whileWaiting = () -> health.problem().ifPresent(problem -> bypass());
        boolean stored = needed ? committer.store(changesOf(batch.durable()), whileWaiting)
            : committer.probe(whileWaiting);
        nextProbe = System.nanoTime() + (stored ? PROBE_PERIOD.toNanos() : 0);
        return stored;
    }

    /** A PCE that cannot commit must still say so, and is not to be silent about a broken path. */
    private void bypass() {
        health.report();
        var first = takeStatus();
        if (!first.isEmpty() && !committer.showAside(changesOf(first))) {
            enqueue(() -> putBack(first, status));
        }
        if (health.problem().isPresent()) {
            runTasks(List.of(underWay.operational(), operational));
        }
    }

    private Map<Object, Step> takeStatus() {
        synchronized (lock) {
            return take(status, status.size());
        }
    }

    private void runTasks(List<Map<Object, Step>> queues) {
        var tasks = new ArrayList<Task>();
        synchronized (lock) {
            for (var queue : queues) {
                if (Iterables.addAll(tasks, Iterables.filter(queue.values(), Task.class))) {
                    queue.values().removeIf(Task.class::isInstance);
                }
            }
        }
        if (!committer.isDeposed()) {
            tasks.forEach(task -> contain(task.task()));
        }
    }

    private static List<Change> changesOf(Map<Object, Step> steps) {
        return steps.values().stream().filter(Write.class::isInstance).map(step -> ((Write) step).change()).toList();
    }

    /** Puts failed changes at the front again, since later ones may need them, but not over newer values. */
    private static void putBack(Map<Object, Step> failed, Map<Object, Step> queue) {
        var newer = new LinkedHashMap<>(queue);
        queue.clear();
        queue.putAll(failed);
        newer.forEach((key, step) -> queue.merge(key, step, BatchWriter::supersede));
    }

    private static void contain(Runnable task) {
        Contained.run(task).ifPresent(failure -> LOG.error("A task that waited for the datastore failed", failure));
    }

    /** Stores what is still to be made durable, and shows one last change in place of the rest. */
    void close(Change last) {
        enqueue(() -> {
            closed = true;
            farewell = Optional.of(last);
        });
        Uninterruptibles.joinUninterruptibly(thread, 30, TimeUnit.SECONDS);
        thread.interrupt();
    }

    private sealed interface Step {
        /** When it began to wait, by {@link System#nanoTime}. */
        long since();
    }

    private record Write(Change change, long since) implements Step {
    }

    private record Task(Runnable task, long since) implements Step {
    }

    private record Batch(Map<Object, Step> durable, List<Runnable> awaitingDurability, Map<Object, Step> operational) {
        static final Batch NONE = new Batch(Map.of(), List.of(), Map.of());
    }
}
