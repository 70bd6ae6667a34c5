/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import java.time.Duration;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.circuitpce.impl.util.Contained;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Commits changes, for as long as this PCE has the term. One thread uses it. */
public final class Committer {
    /** A quarter of what OpenDaylight's stock journal takes. A transaction ends with the change that passes it. */
    static final long MAX_BYTES = 4 << 20;
    static final int MAX_CHANGES = 2000;

    private static final Logger LOG = LoggerFactory.getLogger(Committer.class);
    private static final Duration GLANCE = Duration.ofMillis(500);
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final Duration TIMEOUT_ASIDE = Duration.ofSeconds(2);

    private final NodeBroker broker;
    private final Term term;
    private final CommitHealth health;
    private final Supplier<Optional<String>> obstacle;

    private volatile boolean deposed;

    /** The obstacle is what forbids storing anything for now, such as a full disk. */
    public Committer(NodeBroker broker, Term term, CommitHealth health, Supplier<Optional<String>> obstacle) {
        this.broker = broker;
        this.term = term;
        this.health = health;
        this.obstacle = obstacle;
    }

    boolean isDeposed() {
        return deposed;
    }

    /** Makes the changes durable. Like the next two, it is false if they are to be tried again. */
    boolean store(List<Change> changes, Runnable whileWaiting) throws InterruptedException {
        var wait = new Wait(TIMEOUT, whileWaiting);
        // In another controller a crash may hide the last acknowledged write, but never one that another followed.
        return mayStore() && commit(LogicalDatastoreType.CONFIGURATION, changes, wait)
            && succeeds(() -> submit(LogicalDatastoreType.CONFIGURATION, term::renew, wait));
    }

    boolean probe(Runnable whileWaiting) throws InterruptedException {
        return mayStore() && succeeds(() ->
            submit(LogicalDatastoreType.CONFIGURATION, StoredFormat::probe, new Wait(TIMEOUT, whileWaiting)));
    }

    boolean show(List<Change> changes, Runnable whileWaiting) throws InterruptedException {
        return commit(LogicalDatastoreType.OPERATIONAL, changes, new Wait(TIMEOUT, whileWaiting));
    }

    /** A quick try at a few last changes. It does not count for the health. */
    boolean showAside(Collection<Change> changes) {
        var attempt = new FutureTask<>(() -> submit(LogicalDatastoreType.OPERATIONAL, transaction -> {
            term.renew(transaction);
            changes.forEach(change -> change.apply(transaction));
        }, new Wait(TIMEOUT_ASIDE, () -> { })));
        attempt.run();
        return Contained.run(() -> Futures.getUnchecked(attempt)).isEmpty() && !deposed;
    }

    private boolean mayStore() {
        return obstacle.get().map(health::failed).isEmpty();
    }

    private boolean commit(LogicalDatastoreType store, List<Change> changes, Wait wait) throws InterruptedException {
        var rest = changes.listIterator();
        while (rest.hasNext()) {
            int from = rest.nextIndex();
            var failure = attempt(() -> submit(store, transaction -> {
                term.renew(transaction);
                fill(transaction, rest);
            }, wait));
            var tried = changes.subList(from, rest.nextIndex());
            if (deposed || failure.isPresent() && !overcome(store, tried, wait, failure.orElseThrow())) {
                return false;
            }
        }
        return true;
    }

    /** Applies as many of the changes as one transaction is to have. */
    static void fill(Transaction transaction, Iterator<Change> changes) {
        for (int count = 0; changes.hasNext() && count < MAX_CHANGES && transaction.size() < MAX_BYTES; count++) {
            changes.next().apply(transaction);
        }
    }

    /** An entry that does not fit is left out, since trying it again would hold up all the others for ever. */
    private boolean overcome(LogicalDatastoreType store, List<Change> changes, Wait wait, Exception failure)
            throws InterruptedException {
        var cause = Throwables.getRootCause(failure);
        boolean misfit = cause instanceof IllegalArgumentException || cause instanceof NullPointerException;
        if (changes.isEmpty() || !misfit) {
            note(failure);
            return false;
        }
        if (changes.size() == 1) {
            LOG.error("An entry does not fit its model and is left out", failure);
            return true;
        }
        int half = changes.size() / 2;
        return commit(store, changes.subList(0, half), wait)
            && commit(store, changes.subList(half, changes.size()), wait);
    }

    private boolean succeeds(Callable<?> work) throws InterruptedException {
        var failure = attempt(work);
        failure.ifPresent(this::note);
        return failure.isEmpty() && !deposed;
    }

    private void note(Exception failure) {
        var cause = Throwables.getRootCause(failure);
        if (health.failed(cause instanceof TimeoutException ? "the datastore does not answer"
                : Ascii.truncate(Objects.toString(cause.getMessage(), cause.toString()), 300, "..."))) {
            LOG.error("A commit to the datastore failed and will be tried again", failure);
        }
    }

    private Optional<Exception> attempt(Callable<?> work) throws InterruptedException {
        var attempt = new FutureTask<>(work);
        health.began();
        attempt.run();
        try {
            attempt.get();
            health.ended();
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InterruptedException) {
                throw (InterruptedException) new InterruptedException().initCause(e);
            }
            return Optional.of(e);
        }
    }

    private boolean submit(LogicalDatastoreType store, Change change, Wait wait)
            throws ExecutionException, InterruptedException, TimeoutException {
        var transaction = broker.open(store);
        boolean ready = false;
        try {
            if (wait.until(term.holds(transaction))) {
                change.apply(transaction);
                ready = true;
            } else {
                deposed = true;
            }
        } finally {
            if (!ready) {
                transaction.cancel();
            }
        }
        return ready && wait.until(transaction.commit()) != null;
    }

    private record Wait(Duration timeout, Runnable meanwhile) {
        <T> T until(Future<T> future) throws ExecutionException, InterruptedException, TimeoutException {
            long end = System.nanoTime() + timeout.toNanos();
            while (true) {
                try {
                    return future.get(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    if (System.nanoTime() - end >= 0) {
                        throw e;
                    }
                    meanwhile.run();
                }
            }
        }
    }
}
