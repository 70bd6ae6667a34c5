/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.stored.HeldPathStore;

/** Lets tasks wait until all that was saved would survive a crash. One wait serves all that a round has started. */
public final class Durability {
    private final List<Runnable> waiting = new ArrayList<>();
    private final Timers timers;
    private final HeldPathStore store;
    private final RecoveryReservations recovery;
    private AtomicBoolean confirmed = new AtomicBoolean();

    public Durability(Timers timers, HeldPathStore store, RecoveryReservations recovery) {
        this.timers = timers;
        this.store = store;
        this.recovery = recovery;
    }

    /** The result tells whether the wait is over, which it may be before the task has had its turn. */
    public BooleanSupplier then(Runnable task) {
        waiting.add(task);
        return confirmed::get;
    }

    public CompletableFuture<Void> reached() {
        var reached = new CompletableFuture<Void>();
        then(() -> reached.complete(null));
        return reached;
    }

    public void ask() {
        if (!waiting.isEmpty() || recovery.isUrgent()) {
            recovery.save();
        }
        if (!waiting.isEmpty()) {
            var tasks = List.copyOf(waiting);
            var these = confirmed;
            waiting.clear();
            confirmed = new AtomicBoolean();
            store.whenDurable(() -> {
                these.set(true);
                timers.after(Duration.ZERO, () -> tasks.forEach(Runnable::run));
            });
        }
    }
}
