/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.datastore;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.circuitpce.impl.model.Reads;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.ReadWriteTransaction;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits changes in batches from a thread of its own, keeping only the newest for each key and retrying what
 * fails. Durable changes go first, so nothing is shown that a crash could take back.
 */
final class BatchWriter {
    private static final Logger LOG = LoggerFactory.getLogger(BatchWriter.class);
    private static final int BATCH_SIZE = 500;
    /** With more changes than this waiting, routers are not read. */
    private static final int MAX_BACKLOG = 10_000;
    private static final BackOff RETRY = new BackOff(Duration.ofMillis(100), Duration.ofSeconds(5));

    private final DataBroker broker;
    private final Term term;
    private final Runnable whenDeposed;
    private final Thread thread = new Thread(this::run, "circuit-pce-datastore");
    private final Object lock = new Object();
    private final Map<Object, Change> durable = new LinkedHashMap<>();
    private final List<Runnable> awaitingDurability = new ArrayList<>();
    /** Changes, and the tasks that are to run after the changes before them. */
    private final Map<Object, Step> operational = new LinkedHashMap<>();
    private final List<Runnable> awaitingRoom = new ArrayList<>();
    private Optional<Change> farewell = Optional.empty();
    private boolean closed;
    /** Only the writer's thread uses it. */
    private boolean deposed;

    BatchWriter(DataBroker broker, Term term, Runnable whenDeposed) {
        this.broker = broker;
        this.term = term;
        this.whenDeposed = whenDeposed;
    }

    void start() {
        thread.start();
    }

    void store(Object key, Change change) {
        enqueue(() -> durable.put(key, change));
    }

    void show(Object key, Change change) {
        enqueue(() -> operational.put(key, change));
    }

    void whenDurable(Runnable task) {
        enqueue(() -> awaitingDurability.add(task));
    }

    /** Runs the task once the changes before it have been tried, whether or not they went through. */
    void whenShown(Runnable task) {
        enqueue(() -> operational.put(new Object(), new Task(task)));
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
                if (deposed) {
                    LOG.error("Another PCE has taken over, or the held paths were replaced; this one stops");
                    whenDeposed.run();
                    return;
                }
                if (failures > 0) {
                    Thread.sleep(RETRY.after(failures).toMillis());
                }
            }
            commit(LogicalDatastoreType.OPERATIONAL, farewell.stream().toList());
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
            while (!closed && durable.isEmpty() && awaitingDurability.isEmpty() && operational.isEmpty()) {
                lock.wait();
            }
            if (closed && (durable.isEmpty() || failures > 0)) {
                return Optional.empty();
            }
            batch = new Batch(take(durable, durable.size()), List.copyOf(awaitingDurability),
                take(operational, BATCH_SIZE));
            awaitingDurability.clear();
            if (!isBehind()) {
                released.addAll(awaitingRoom);
                awaitingRoom.clear();
            }
        }
        released.forEach(BatchWriter::contain);
        return Optional.of(batch);
    }

    private static <T> Map<Object, T> take(Map<Object, T> queue, int most) {
        var taken = new LinkedHashMap<Object, T>();
        queue.entrySet().stream().limit(most).forEach(entry -> taken.put(entry.getKey(), entry.getValue()));
        taken.keySet().forEach(queue::remove);
        return taken;
    }

    private boolean write(Batch batch) throws InterruptedException {
        boolean stored = batch.durable().isEmpty() && batch.awaitingDurability().isEmpty()
            || storeAll(batch.durable().values());
        if (stored) {
            batch.awaitingDurability().forEach(BatchWriter::contain);
        } else {
            enqueue(() -> {
                putBack(batch.durable(), durable);
                awaitingDurability.addAll(batch.awaitingDurability());
            });
        }
        var changes = Maps.filterValues(batch.operational(), Change.class::isInstance);
        boolean shown = changes.isEmpty() || !deposed && commit(LogicalDatastoreType.OPERATIONAL,
            changes.values().stream().map(Change.class::cast).toList());
        if (!shown) {
            enqueue(() -> putBack(changes, operational));
        }
        Iterables.filter(batch.operational().values(), Task.class).forEach(task -> contain(task.task()));
        return stored && shown;
    }

    /** Puts failed changes at the front again, since later ones may need them, but not over newer values. */
    private static <T> void putBack(Map<Object, T> failed, Map<Object, T> queue) {
        var newer = new LinkedHashMap<>(queue);
        queue.clear();
        queue.putAll(failed);
        queue.putAll(newer);
    }

    private boolean storeAll(Collection<Change> changes) throws InterruptedException {
        for (List<Change> part : Iterables.partition(changes, BATCH_SIZE)) {
            if (!commit(LogicalDatastoreType.CONFIGURATION, part)) {
                return false;
            }
        }
        // After a crash a single member may hide its last acknowledged write, but never one that another followed.
        return commit(LogicalDatastoreType.CONFIGURATION, List.of());
    }

    private boolean commit(LogicalDatastoreType store, List<Change> changes) throws InterruptedException {
        var attempt = new FutureTask<>(() -> submit(store, changes));
        attempt.run();
        try {
            return attempt.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InterruptedException interruption) {
                throw interruption;
            }
            if (!changes.isEmpty() && Throwables.getRootCause(e) instanceof IllegalArgumentException) {
                return commitWhatFits(store, changes, e);
            }
            LOG.error("A commit to the datastore failed and will be tried again", e);
            return false;
        }
    }

    /** Trying again would hold up all the others for ever. */
    private boolean commitWhatFits(LogicalDatastoreType store, List<Change> changes, Exception failure)
            throws InterruptedException {
        if (changes.size() == 1) {
            LOG.error("An entry does not fit its model and is left out", failure);
            return true;
        }
        int half = changes.size() / 2;
        return commit(store, changes.subList(0, half)) && commit(store, changes.subList(half, changes.size()));
    }

    private boolean submit(LogicalDatastoreType store, Iterable<Change> changes)
            throws ExecutionException, InterruptedException, TimeoutException {
        var transaction = broker.newReadWriteTransaction();
        boolean ready = false;
        try {
            deposed = !term.holds(transaction, store);
            if (!deposed) {
                term.renew(transaction, store);
                changes.forEach(change -> change.apply(transaction));
                ready = true;
            }
        } finally {
            if (!ready) {
                transaction.cancel();
            }
        }
        return ready && Reads.await(transaction.commit()) != null;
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

    private interface Step {
    }

    /** A write. It is made on the writer's thread, and perhaps more than once. */
    @FunctionalInterface
    interface Change extends Step {
        void apply(ReadWriteTransaction transaction);
    }

    private record Task(Runnable task) implements Step {
    }

    private record Batch(Map<Object, Change> durable, List<Runnable> awaitingDurability,
            Map<Object, Step> operational) {
    }
}
