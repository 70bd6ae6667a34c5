/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.datastore;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeChangeListener;
import org.opendaylight.mdsal.dom.api.DOMDataTreeIdentifier;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeCandidate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits to the running configuration, and undoes a confirmed commit that is not confirmed (RFC 6241, section 8.4).
 * What undoes it is stored in the same transaction, so a restart, or another member, can do that too.
 */
public final class Running implements Registration {
    private static final Logger LOG = LoggerFactory.getLogger(Running.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);

    private final String process = UUID.randomUUID().toString();
    private final DOMDataBroker broker;
    private final Locks locks;
    private final String member;
    private final InstantSource clock;
    private final Registration listener;
    /** As last heard of. It only says when to look, so that an idle server makes no transactions. */
    private final AtomicReference<Optional<Trial>> heard = new AtomicReference<>(Optional.empty());
    private Instant nextTry = Instant.MIN;

    public Running(DOMDataBroker broker, Locks locks, String member, InstantSource clock) {
        this.broker = broker;
        this.locks = locks;
        this.member = member;
        this.clock = clock;
        var place = DOMDataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, Trial.PATH);
        listener = Objects.requireNonNull(broker.extension(DOMDataBroker.DataTreeChangeExtension.class))
            .registerTreeChangeListener(place, new Listener());
    }

    /**
     * Returns whether a confirmed commit had been waiting.
     *
     * @param edits asked for once it is sure that the session may commit now
     */
    public synchronized boolean commit(long session, Supplier<List<Difference>> edits, Confirmation terms)
            throws DocumentedException {
        review();
        locks.requireFree(session, Locks.CANDIDATE);
        locks.requireFree(session, Locks.RUNNING);
        try (var write = new Write(broker)) {
            var trial = ownedTrial(write, session, terms.persistId());
            var made = write.apply(edits.get());
            write.sign();
            var next = Optional.<Trial>empty();
            if (terms.timeout().isPresent()) {
                var undo = new ArrayList<>(trial.map(Trial::undo).orElse(List.of()));
                if (!made.isEmpty()) {
                    undo.add(Difference.encodeUndo(made));
                }
                next = Optional.of(new Trial(member, process, session, terms.persist().map(Trial::hash),
                    Instant.ofEpochMilli(clock.millis()).plus(terms.timeout().orElseThrow()), undo));
            }
            if (trial.isPresent() || next.isPresent()) {
                commitWith(write, next);
            } else if (!made.isEmpty()) {
                write.commit();
            }
            return trial.isPresent();
        } catch (IOException | IllegalArgumentException e) {
            throw Refusals.of(e);
        }
    }

    public synchronized void cancel(long session, Optional<String> persistId) throws DocumentedException {
        try (var write = new Write(broker)) {
            write.sign();
            undo(write, ownedTrial(write, session, persistId).orElseThrow(() -> Refusals.of(ErrorTag.OPERATION_FAILED,
                "No confirmed commit waits for its confirmation")), "it was cancelled");
        }
    }

    /**
     * Ends a session and undoes its confirmed commit (RFC 6241, section 7.9), also one that has outlasted it. So nobody
     * can keep an admin out with a persist-id.
     */
    public void kill(long session, long victim) throws DocumentedException {
        if (locks.isOpen(victim) || waiting().filter(trial -> trial.isOf(victim, process)).isEmpty()) {
            locks.kill(session, victim);
        }
        undoThatOf(victim);
    }

    private synchronized void undoThatOf(long victim) throws DocumentedException {
        try (var write = new Write(broker)) {
            var trial = Trial.of(write.read(Trial.PATH)).filter(found -> found.isOf(victim, process));
            if (trial.isPresent()) {
                write.sign();
                undo(write, trial.orElseThrow(), "its session was killed");
            }
        }
    }

    private Optional<Trial> ownedTrial(Write write, long session, Optional<String> persistId)
            throws DocumentedException {
        var trial = Trial.of(write.read(Trial.PATH));
        if (trial.isPresent()) {
            trial.orElseThrow().requireOwner(session, persistId, process);
        } else if (persistId.isPresent()) {
            throw Trial.unknownPersistId();
        }
        return trial;
    }

    /** It waits for a commit that is under way, so that none ends under another session's lock. */
    public synchronized void lock(long session, String datastore) throws DocumentedException {
        review();
        var others = waiting().filter(trial -> datastore.equals(Locks.RUNNING) && !trial.isOf(session, process));
        if (others.isPresent()) {
            throw others.orElseThrow().inTheWay(ErrorTag.LOCK_DENIED);
        }
        locks.lock(session, datastore);
    }

    /** Lets an edit over RESTCONF begin (RFC 8040, section 1.4). No lock is granted until the result is closed. */
    public Registration admitOutsider() throws DocumentedException {
        // One that is due and cannot be undone must not keep out the edit that clears its way.
        var persistent = waiting().filter(trial -> trial.persist().isPresent() && whyDue(trial).isEmpty());
        if (persistent.isPresent()) {
            throw persistent.orElseThrow().inTheWay(ErrorTag.IN_USE);
        }
        return locks.admitOutsider();
    }

    private Optional<Trial> waiting() throws DocumentedException {
        return heard.get().isEmpty() ? Optional.empty() : stored();
    }

    private Optional<Trial> stored() throws DocumentedException {
        try (var transaction = broker.newReadOnlyTransaction()) {
            return Trial.of(new Snapshot(transaction).find(Trial.PATH));
        }
    }

    /** Undoes what a crash has left, without waiting to hear of it. */
    public synchronized void recover() {
        attempt(() -> {
            undoIfDue();
            return true;
        });
    }

    /** To be called often. */
    public synchronized void tick() {
        if (clock.instant().isAfter(nextTry)) {
            attempt(() -> {
                review();
                return true;
            });
        }
    }

    private void attempt(Callable<?> work) {
        try {
            Futures.getDone(Futures.submit(work, Runnable::run));
        } catch (ExecutionException e) {
            nextTry = clock.instant().plus(PAUSE_AFTER_FAILURE);
            LOG.error("An unconfirmed commit cannot be undone yet", e);
        }
    }

    /** Undoes a confirmed commit whose time is up or whose session has ended. */
    private void review() throws DocumentedException {
        if (heard.get().flatMap(this::whyDue).isPresent()) {
            undoIfDue();
        }
    }

    private void undoIfDue() throws DocumentedException {
        var before = heard.get();
        try (var write = new Write(broker)) {
            var trial = Trial.of(write.read(Trial.PATH));
            heard.compareAndSet(before, trial);
            var why = trial.flatMap(this::whyDue);
            if (why.isPresent()) {
                undo(write, trial.orElseThrow(), why.orElseThrow());
            }
        }
    }

    private Optional<String> whyDue(Trial trial) {
        if (!clock.instant().isBefore(trial.deadline())) {
            return Optional.of("its time is up");
        }
        if (!trial.process().equals(process)) {
            return Optional.of("the server has restarted").filter(why -> trial.member().equals(member));
        }
        return Optional.of("its session has ended").filter(why -> trial.persist().isEmpty()
            && !locks.isOpen(trial.session()));
    }

    private void undo(Write write, Trial trial, String why) throws DocumentedException {
        var left = new ArrayList<YangInstanceIdentifier>();
        try {
            for (byte[] step : Lists.reverse(trial.undo())) {
                left.addAll(write.takeBack(Difference.decodeUndo(step)));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw Refusals.of(e);
        }
        commitWith(write, Optional.empty());
        LOG.warn("The confirmed commit of the NETCONF session {} is undone: {}", trial.session(), why);
        if (!left.isEmpty()) {
            LOG.warn("Others have changed {} of its places since, and their values stay. The first is {}", left.size(),
                left.get(0));
        }
    }

    private void commitWith(Write write, Optional<Trial> next) throws DocumentedException {
        write.put(Trial.PATH, next.map(Trial::toNode).orElse(Trial.NONE));
        write.commit();
        // The listener hears of it only later, and RESTCONF and locks must be refused from now on.
        if (next.isPresent()) {
            heard.set(next);
        }
    }

    @Override
    public void close() {
        listener.close();
    }

    private final class Listener implements DOMDataTreeChangeListener {
        @Override
        public void onDataTreeChanged(List<DataTreeCandidate> changes) {
            heard.set(Trial.of(Iterables.getLast(changes).getRootNode().findDataAfter()));
        }

        @Override
        public void onInitialData() {
            // Nothing is stored.
        }
    }
}
