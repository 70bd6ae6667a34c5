/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Carries the peers' tables from the speaker's thread to another. Changes that wait are merged, so stay bounded. */
public final class TableMailbox implements TableListener {
    private final Map<InetAddress, Backlog> waiting = new LinkedHashMap<>();
    private final Runnable whenFilled;

    /** The task is run, on the speaker's thread, whenever the mailbox was empty and no longer is. */
    public TableMailbox(Runnable whenFilled) {
        this.whenFilled = whenFilled;
    }

    @Override
    public synchronized void synchronised(InetAddress peer, Collection<Route> table, long time) {
        var backlog = of(peer);
        backlog.table = Optional.of(table);
        backlog.changes.clear();
        backlog.time = time;
        backlog.lastAlive = OptionalLong.empty();
    }

    @Override
    public synchronized void changed(InetAddress peer, Collection<RouteChange> changes, long time) {
        var backlog = of(peer);
        changes.forEach(change -> backlog.changes.put(change.nlri().key(), change));
        backlog.time = time;
    }

    @Override
    public synchronized void lost(InetAddress peer, long lastAlive) {
        of(peer).lastAlive = OptionalLong.of(lastAlive);
    }

    private Backlog of(InetAddress peer) {
        if (waiting.isEmpty()) {
            whenFilled.run();
        }
        return waiting.computeIfAbsent(peer, key -> new Backlog());
    }

    /** Hands on all that waits. Losses come last, so that each is measured against the newest of the other tables. */
    public void emptyInto(TableListener listener) {
        Map<InetAddress, Backlog> taken;
        synchronized (this) {
            taken = new LinkedHashMap<>(waiting);
            waiting.clear();
        }
        taken.forEach((peer, backlog) -> {
            backlog.table.ifPresent(table -> listener.synchronised(peer, table, backlog.time));
            if (!backlog.changes.isEmpty()) {
                listener.changed(peer, backlog.changes.values(), backlog.time);
            }
        });
        taken.forEach((peer, backlog) -> backlog.lastAlive.ifPresent(time -> listener.lost(peer, time)));
    }

    private static final class Backlog {
        final Map<String, RouteChange> changes = new HashMap<>();
        Optional<Collection<Route>> table = Optional.empty();
        long time;
        /** Present if the peer is lost. */
        OptionalLong lastAlive = OptionalLong.empty();
    }
}
