/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.linkstate;

import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Each peer's table, by the node that advertises. A stale route is dropped as soon as a live peer tells of its node in
 * its area, so all that is left counts. Not thread-safe.
 */
public final class PeerTables implements TableListener {
    private static final Comparator<Copy> PREFERENCE = Comparator.<Copy, Area>comparing(copy -> copy.nlri().area())
        .thenComparingInt(copy -> copy.nlri().topology());

    /** In the order in which peers are believed. */
    private final Map<InetAddress, Table> tables = new TreeMap<>(Comparator.comparing(InetAddress::getAddress,
        Comparator.<byte[]>comparingInt(bytes -> bytes.length).thenComparing(Arrays::compareUnsigned)));
    private final Set<IgpNode> touched = new HashSet<>();
    private Set<InetAddress> peers = Set.of();

    public void expect(Set<InetAddress> configured) {
        Sets.difference(peers, configured).forEach(this::lost);
        peers = Set.copyOf(configured);
        dropOrphans();
    }

    /** What a peer told stays until those that are to replace it have told their own. */
    private void dropOrphans() {
        if (awaited().isEmpty()) {
            Sets.difference(tables.keySet(), peers).immutableCopy()
                .forEach(gone -> touched.addAll(tables.remove(gone).byNode.keySet()));
        }
    }

    public Set<InetAddress> peers() {
        return peers;
    }

    /** Those that have never told a whole table. */
    public Set<InetAddress> awaited() {
        return Sets.difference(peers, tables.keySet()).immutableCopy();
    }

    @Override
    public void synchronised(InetAddress peer, Collection<Route> routes) {
        if (peers.contains(peer)) {
            Optional.ofNullable(tables.put(peer, new Table(peer)))
                .ifPresent(old -> touched.addAll(old.byNode.keySet()));
            changed(peer, routes, List.of());
            dropOrphans();
        }
    }

    @Override
    public void changed(InetAddress peer, Collection<Route> announced, Collection<Nlri> withdrawn) {
        var table = tables.get(peer);
        if (table == null || table.telling.stale()) {
            return;
        }
        for (Nlri nlri : withdrawn) {
            table.remove(nlri.node(), routes -> routes.remove(nlri.key()));
            touched.add(nlri.node());
        }
        var stale = tables.values().stream().filter(other -> other.telling.stale()).toList();
        for (Route route : announced) {
            var nlri = route.nlri();
            table.byNode.computeIfAbsent(nlri.node(), node -> new TreeMap<>()).put(nlri.key(), route);
            touched.add(nlri.node());
            if (makesKnown(nlri)) {
                stale.forEach(other -> other.forget(nlri));
            }
        }
    }

    /** Some senders give a pseudonode links, but no NLRI of its own. */
    private static boolean makesKnown(Nlri nlri) {
        return nlri.subject() instanceof Nlri.OfNode || nlri.node().isPseudonode();
    }

    @Override
    public void lost(InetAddress peer) {
        var table = tables.get(peer);
        if (table != null && !table.telling.stale()) {
            table.telling = new Telling(Optional.of(peer), true);
            touched.addAll(table.byNode.keySet());
            tables.values().stream().filter(other -> !other.telling.stale())
                .flatMap(live -> live.byNode.values().stream()).flatMap(routes -> routes.values().stream())
                .map(Route::nlri).filter(PeerTables::makesKnown).forEach(table::forget);
        }
    }

    /** The nodes whose routes may have changed since the last call. */
    Set<IgpNode> takeTouched() {
        var taken = new HashSet<>(touched);
        touched.clear();
        return taken;
    }

    /** All that a node advertises, the preferred first: by area, by topology and then by peer. */
    List<Copy> copiesOf(IgpNode node) {
        var copies = new ArrayList<Copy>();
        for (Table table : tables.values()) {
            table.byNode.getOrDefault(node, Map.of()).values()
                .forEach(route -> copies.add(new Copy(route, table.telling)));
        }
        copies.sort(PREFERENCE);
        return copies;
    }

    private static final class Table {
        final Map<IgpNode, Map<String, Route>> byNode = new HashMap<>();
        Telling telling;

        Table(InetAddress peer) {
            telling = new Telling(Optional.of(peer), false);
        }

        void forget(Nlri known) {
            remove(known.node(), routes -> routes.values().removeIf(old -> old.nlri().area().equals(known.area())));
        }

        void remove(IgpNode node, Consumer<Map<String, Route>> removal) {
            byNode.computeIfPresent(node, (key, routes) -> {
                removal.accept(routes);
                return routes.isEmpty() ? null : routes;
            });
        }
    }
}
