/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.Maps;
import java.net.InetAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Carries the peers' news from the speaker's thread to another. News that waits is merged, and so stays bounded. */
public final class TableMailbox implements TableListener {
    private final Map<InetAddress, News> waiting = new LinkedHashMap<>();
    private final Runnable whenFilled;

    /** The task is run, on the speaker's thread, whenever the mailbox was empty and no longer is. */
    public TableMailbox(Runnable whenFilled) {
        this.whenFilled = whenFilled;
    }

    @Override
    public synchronized void synchronised(InetAddress peer, Collection<Route> table, Set<Region> stale) {
        var news = of(peer);
        news.table = Optional.of(table);
        news.stale = stale;
        news.announced.clear();
        news.withdrawn.clear();
        news.lost = false;
    }

    @Override
    public synchronized void changed(InetAddress peer, Collection<Route> announced, Collection<Nlri> withdrawn) {
        var news = of(peer);
        for (Nlri nlri : withdrawn) {
            news.announced.remove(nlri.key());
            news.withdrawn.put(nlri.key(), nlri);
        }
        for (Route route : announced) {
            news.withdrawn.remove(route.nlri().key());
            news.announced.put(route.nlri().key(), route);
        }
    }

    @Override
    public synchronized void lost(InetAddress peer) {
        of(peer).lost = true;
    }

    private News of(InetAddress peer) {
        if (waiting.isEmpty()) {
            whenFilled.run();
        }
        return waiting.computeIfAbsent(peer, key -> new News());
    }

    /** Hands on all that waits. Losses come last, so that each is measured against the newest of the other tables. */
    public void emptyInto(TableListener listener) {
        Map<InetAddress, News> taken;
        synchronized (this) {
            taken = new LinkedHashMap<>(waiting);
            waiting.clear();
        }
        taken.forEach((peer, news) -> {
            news.table.ifPresent(table -> listener.synchronised(peer, table, news.stale));
            listener.changed(peer, news.announced.values(), news.withdrawn.values());
        });
        Maps.filterValues(taken, news -> news.lost).keySet().forEach(listener::lost);
    }

    private static final class News {
        final Map<String, Route> announced = new HashMap<>();
        final Map<String, Nlri> withdrawn = new HashMap<>();
        Optional<Collection<Route>> table = Optional.empty();
        Set<Region> stale = Set.of();
        boolean lost;
    }
}
