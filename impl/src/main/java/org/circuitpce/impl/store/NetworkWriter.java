/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import com.google.common.collect.Iterables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.circuitpce.impl.store.entries.NetworkEntries;
import org.circuitpce.impl.store.writer.Change;
import org.circuitpce.impl.store.writer.NodeBroker;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.store.writer.Term;
import org.circuitpce.impl.store.writer.Transaction;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.ShownEntry;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows the graph from a thread of its own, so that neither an alarm nor an update waits behind a whole network. It
 * keeps only the newest state of each entry.
 */
final class NetworkWriter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkWriter.class);
    private static final BackOff RETRY = new BackOff(Duration.ofMillis(100), Duration.ofSeconds(10));
    /** Small, since the other writer's commits queue behind each. */
    private static final int BATCH = 500;

    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1,
        new DefaultThreadFactory("circuit-pce-graph"), new ThreadPoolExecutor.DiscardPolicy());
    private final NetworkEntries entries = new NetworkEntries();
    private final Map<ElementId, Optional<ShownEntry>> waiting = new LinkedHashMap<>();
    private final NodeBroker broker;
    private final Term term;
    private boolean queued;
    private boolean empty = true;
    /** The rest belongs to the thread. */
    private boolean begun;
    private int failures;

    NetworkWriter(NodeBroker broker, Term term) {
        this.broker = broker;
        this.term = term;
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    synchronized void show(GraphUpdate update) {
        waiting.putAll(update.entries());
        empty = update.topology().nodes().isEmpty();
        queue(Duration.ZERO);
    }

    private void queue(Duration delay) {
        if (!queued) {
            queued = true;
            thread.schedule(this::writeBatch, delay.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void writeBatch() {
        var batch = new LinkedHashMap<ElementId, Optional<ShownEntry>>();
        final boolean nothing;
        final boolean last;
        synchronized (this) {
            queued = false;
            nothing = empty;
            Iterables.limit(waiting.entrySet(), nothing ? waiting.size() : BATCH)
                .forEach(entry -> batch.put(entry.getKey(), entry.getValue()));
            batch.keySet().forEach(waiting::remove);
            last = waiting.isEmpty();
        }
        boolean written = nothing ? commit(entries::end) : commit(transaction -> write(transaction, batch, last));
        begun = written ? !nothing : begun;
        failures = written ? 0 : failures + 1;
        synchronized (this) {
            if (!written) {
                batch.forEach(waiting::putIfAbsent);
            }
            if (!written || !waiting.isEmpty()) {
                queue(written ? Duration.ZERO : RETRY.after(failures));
            }
        }
    }

    private void write(Transaction transaction, Map<ElementId, Optional<ShownEntry>> batch, boolean last) {
        if (!begun) {
            entries.begin(transaction);
        }
        batch.forEach((name, entry) -> Contained.run(() -> entries.write(transaction, name, entry))
            .ifPresent(failure -> LOG.error("{} does not fit the model of the network, and is not shown", name,
                failure)));
        if (last) {
            entries.stamp(transaction, Instant.now());
        }
    }

    /** False if it is to be tried again. A PCE that has been replaced writes nothing. */
    private boolean commit(Change change) {
        var attempt = new FutureTask<>(() -> {
            var transaction = broker.open(LogicalDatastoreType.OPERATIONAL);
            boolean ready = false;
            try {
                if (Reads.await(term.holds(transaction))) {
                    change.apply(transaction);
                    ready = true;
                }
            } finally {
                if (!ready) {
                    transaction.cancel();
                }
            }
            return ready && Reads.await(transaction.commit()) != null;
        });
        attempt.run();
        var failure = Contained.run(() -> Futures.getUnchecked(attempt));
        failure.filter(any -> failures == 0).ifPresent(cause -> LOG.warn("The network cannot be shown for now", cause));
        return failure.isEmpty();
    }

    /** Takes the network away, since nothing keeps it true any more. */
    @Override
    public void close() {
        thread.execute(() -> {
            thread.shutdown();
            thread.getQueue().clear();
            commit(entries::end);
        });
        Uninterruptibles.awaitTerminationUninterruptibly(thread, 5, TimeUnit.SECONDS);
        thread.shutdownNow();
    }
}
