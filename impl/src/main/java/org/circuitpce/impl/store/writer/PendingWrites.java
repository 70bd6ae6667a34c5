/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * All that is yet to be stored or shown, and the rules for whose turn it is. What is to be shown is held back until all
 * that was to be stored before it is durable, so nothing is shown that a crash could take back.
 */
final class PendingWrites {
    /** With more changes than this waiting, routers are not read. */
    private static final int MAX_BACKLOG = 10_000;
    private static final Duration MAX_SHOW_DELAY = Duration.ofSeconds(2);

    private final WriteQueue durable = new WriteQueue();
    private final WriteQueue beingStored = new WriteQueue();
    private final List<Runnable> awaitingDurability = new ArrayList<>();
    private final WriteQueue status = new WriteQueue();
    private final WriteQueue statusBeingShown = new WriteQueue();
    // What is to be shown goes through these four in turn.
    private final WriteQueue heldBack = new WriteQueue();
    private final WriteQueue behindStore = new WriteQueue();
    private final WriteQueue cleared = new WriteQueue();
    private final WriteQueue beingShown = new WriteQueue();
    private final List<Runnable> awaitingRoom = new ArrayList<>();
    /** From the start of an attempt to store until one succeeds. */
    private boolean unconfirmed;
    private boolean repairing;
    private boolean closed;

    synchronized void store(Object key, Change change) {
        add(durable, queue -> queue.add(key, change));
    }

    synchronized void show(Consumer<WriteQueue> addition) {
        add(isAllDurable() ? cleared : heldBack, addition);
    }

    synchronized void showStatus(Object key, Change change) {
        add(status, queue -> queue.add(key, change));
    }

    private synchronized void add(WriteQueue queue, Consumer<WriteQueue> addition) {
        if (queue.isEmpty()) {
            notifyAll();
        }
        addition.accept(queue);
    }

    synchronized void whenDurable(Runnable task) {
        awaitingDurability.add(task);
        notifyAll();
    }

    synchronized void setRepairing(boolean underWay) {
        repairing = underWay;
        notifyAll();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized boolean isClosed() {
        return closed;
    }

    private boolean isAllDurable() {
        return !unconfirmed && durable.isEmpty() && awaitingDurability.isEmpty();
    }

    /** Keeps the task for {@link #takeAdmitted} if too much is waiting, and tells whether it did. */
    synchronized boolean holdIfBehind(Runnable task) {
        return isBehind() && awaitingRoom.add(task);
    }

    synchronized List<Runnable> takeAdmitted() {
        return isBehind() ? List.of() : takeAll(awaitingRoom);
    }

    private boolean isBehind() {
        return durable.size() + heldBack.size() + behindStore.size() + cleared.size() > MAX_BACKLOG;
    }

    synchronized WriterBacklog backlog() {
        var queues = List.of(durable, beingStored, heldBack, behindStore, cleared, beingShown);
        long now = System.nanoTime();
        return new WriterBacklog(queues.stream().mapToInt(WriteQueue::size).sum(), Duration.ofNanos(
            queues.stream().flatMapToLong(WriteQueue::since).map(since -> now - since).max().orElse(0)));
    }

    /**
     * Waits until there is cause to store. Absent once all is closed and stored.
     *
     * @param latest by {@link System#nanoTime}; then it returns a batch even if that is empty
     */
    synchronized Optional<Batch> nextToStore(long latest) throws InterruptedException {
        while (!closed && !isStoreDue() && latest - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, latest - System.nanoTime());
        }
        if (closed && durable.isEmpty()) {
            return Optional.empty();
        }
        unconfirmed = true;
        durable.moveTo(beingStored);
        heldBack.moveTo(behindStore);
        return Optional.of(new Batch(beingStored.changes(), takeAll(awaitingDurability)));
    }

    /** Each commit costs, so changes that hold up nobody gather: a slice of repairs asks when it is complete. */
    private boolean isStoreDue() {
        return !awaitingDurability.isEmpty()
            || !durable.isEmpty() && !repairing && cleared.size() < Committer.MAX_CHANGES;
    }

    synchronized void stored() {
        unconfirmed = false;
        beingStored.clear();
        behindStore.moveTo(cleared);
        if (isAllDurable()) {
            heldBack.moveTo(cleared);
        }
        notifyAll();
    }

    synchronized void notStored(Batch batch) {
        beingStored.returnTo(durable);
        behindStore.returnTo(heldBack);
        awaitingDurability.addAll(0, batch.waiting());
    }

    /** Waits for what may be shown, but no longer than this. Absent once all is closed. */
    synchronized Optional<List<Change>> nextToShow(Duration patience) throws InterruptedException {
        long latest = System.nanoTime() + patience.toNanos();
        while (!closed && status.isEmpty() && untilShowing() > 0 && latest - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, Math.min(untilShowing(), latest - System.nanoTime()));
        }
        if (closed) {
            return Optional.empty();
        }
        status.moveTo(statusBeingShown);
        if (untilShowing() <= 0) {
            cleared.moveTo(beingShown, Committer.MAX_CHANGES);
            notifyAll();
        }
        return Optional.of(Stream.concat(statusBeingShown.changes().stream(), beingShown.changes().stream()).toList());
    }

    /** In nanoseconds. */
    private long untilShowing() {
        if (cleared.isEmpty()) {
            return Long.MAX_VALUE;
        }
        return repairing ? cleared.since().findAny().orElseThrow() + MAX_SHOW_DELAY.toNanos() - System.nanoTime() : 0;
    }

    /** Returns the tasks that followed the changes, whether or not those went through. */
    synchronized List<Runnable> triedToShow(boolean shown) {
        var tasks = beingShown.takeTasks();
        if (shown) {
            statusBeingShown.clear();
            beingShown.clear();
        } else {
            statusBeingShown.returnTo(status);
            beingShown.returnTo(cleared);
        }
        return tasks;
    }

    /** Takes every task that waits for something to be shown, in order. */
    synchronized List<Runnable> takeAllTasks() {
        return tasksOf(Stream.of(beingShown, cleared, behindStore, heldBack));
    }

    /** The same without those that also wait for something to be stored. */
    synchronized List<Runnable> takeClearedTasks() {
        return tasksOf(Stream.of(beingShown, cleared));
    }

    private static List<Runnable> tasksOf(Stream<WriteQueue> queues) {
        return queues.flatMap(queue -> queue.takeTasks().stream()).toList();
    }

    private static List<Runnable> takeAll(List<Runnable> tasks) {
        var taken = List.copyOf(tasks);
        tasks.clear();
        return taken;
    }

    /** Changes to be stored, and the tasks that wait for that. */
    record Batch(List<Change> changes, List<Runnable> waiting) {
    }
}
