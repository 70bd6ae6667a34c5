/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Each peer's table, by the node that advertises. A stale route is dropped as soon as a live peer tells of its node in
 * its area, so all that is left counts. Not thread-safe.
 */
public final class PeerTables implements TableListener {
    private static final Comparator<Copy> PREFERENCE = Comparator.<Copy, Area>comparing(copy -> copy.nlri().area())
        .thenComparingInt(copy -> copy.nlri().topology());

    /** In the order in which peers are believed. */
    private final Map<InetAddress, PeerTable> tables = new TreeMap<>(Comparator.comparing(InetAddress::getAddress,
        Comparator.<byte[]>comparingInt(bytes -> bytes.length).thenComparing(Arrays::compareUnsigned)));
    private Set<IgpNode> touched = new HashSet<>();
    private Set<InetAddress> peers = Set.of();

    public void expect(Set<InetAddress> configured) {
        Sets.difference(peers, configured).forEach(this::lost);
        peers = Set.copyOf(configured);
        dropOrphans();
    }

    /** What a peer told stays until those that are to replace it have told their own. */
    private void dropOrphans() {
        if (peers.stream().map(tables::get).allMatch(table -> table != null && !table.hasStale())) {
            Sets.difference(tables.keySet(), peers).immutableCopy()
                .forEach(gone -> touched.addAll(tables.remove(gone).nodes()));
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
    public void synchronised(InetAddress peer, Collection<Route> routes, Set<Region> stale) {
        if (!peers.contains(peer)) {
            return;
        }
        var table = new PeerTable(peer, stale);
        var old = Optional.ofNullable(tables.put(peer, table));
        add(table, routes);
        supersede(table);
        old.ifPresent(before -> {
            touched.addAll(before.nodes());
            before.nlris().filter(nlri -> !table.has(nlri) && table.nodes().contains(nlri.node()))
                .forEach(nlri -> contradict(table, nlri));
        });
        dropOrphans();
    }

    @Override
    public void changed(InetAddress peer, Collection<Route> announced, Collection<Nlri> withdrawn) {
        var table = tables.get(peer);
        if (table == null || table.isLost() || announced.isEmpty() && withdrawn.isEmpty()) {
            return;
        }
        table.heard();
        for (Nlri nlri : withdrawn) {
            table.remove(nlri);
            touched.add(nlri.node());
            contradict(table, nlri);
        }
        add(table, announced);
    }

    private void add(PeerTable table, Collection<Route> routes) {
        var stale = tables.values().stream().filter(other -> other != table && other.hasStale()).toList();
        for (Route route : routes) {
            table.put(route);
            touched.add(route.nlri().node());
            if (table.makesKnown(route.nlri())) {
                stale.forEach(other -> other.supersede(route.nlri()));
            }
        }
    }

    /** A link that has failed in one level must not live on in what a lost peer told of another. */
    private void contradict(PeerTable areaPeer, Nlri withdrawn) {
        if (withdrawn.subject() instanceof Nlri.OfLink) {
            tables.values().forEach(other -> other.contradict(withdrawn, other == areaPeer));
        }
    }

    @Override
    public void lost(InetAddress peer) {
        var table = tables.get(peer);
        if (table != null && !table.isLost()) {
            touched.addAll(table.nodes());
            table.lose();
            supersede(table);
        }
    }

    private void supersede(PeerTable table) {
        tables.values().stream().filter(other -> other != table && table.hasStale())
            .forEach(other -> other.nlris().filter(other::makesKnown).forEach(table::supersede));
    }

    /** The nodes whose routes may have changed since the last call. */
    Set<IgpNode> takeTouched() {
        var taken = touched;
        touched = new HashSet<>();
        return taken;
    }

    /** All that a node advertises, the preferred first: by area, by topology and then by peer. */
    List<Copy> copiesOf(IgpNode node) {
        var copies = new ArrayList<Copy>();
        tables.values().forEach(table -> table.addCopies(node, copies));
        copies.sort(PREFERENCE);
        return copies;
    }
}
