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
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each peer's table. A stale route is dropped as soon as a live peer knows its node in its area, and a stale link does
 * not count while a live peer has withdrawn it in any area. Not thread-safe.
 */
public final class PeerTables implements TableListener {
    private static final Comparator<Copy> PREFERENCE = Comparator.<Copy, Area>comparing(copy -> copy.nlri().area())
        .thenComparingInt(copy -> copy.nlri().topology());

    /** In the order of preference. */
    private final Map<InetAddress, PeerTable> tables = new TreeMap<>(Comparator.comparing(InetAddress::getAddress,
        Comparator.<byte[]>comparingInt(bytes -> bytes.length).thenComparing(Arrays::compareUnsigned)));
    private Set<IgpNode> touched = new HashSet<>();
    private Set<InetAddress> peers = Set.of();

    public void expect(Set<InetAddress> configured) {
        Sets.difference(peers, configured).forEach(peer -> makeStale(peer, PeerTable::retire));
        peers = Set.copyOf(configured);
        dropOrphans();
    }

    /** A deleted peer's table stays until all configured peers are synchronised. */
    private void dropOrphans() {
        if (peers.stream().map(tables::get).allMatch(table -> table != null && !table.hasStale())) {
            Sets.difference(tables.keySet(), peers).immutableCopy()
                .forEach(gone -> touched.addAll(tables.remove(gone).nodes()));
        }
    }

    public Set<InetAddress> peers() {
        return peers;
    }

    /** Those that have never been synchronised. */
    public Set<InetAddress> awaited() {
        return Sets.difference(peers, tables.keySet()).immutableCopy();
    }

    @Override
    public void synchronised(InetAddress peer, Collection<Route> routes, long time) {
        if (!peers.contains(peer)) {
            return;
        }
        var table = new PeerTable(peer);
        var old = Optional.ofNullable(tables.put(peer, table));
        add(table, routes);
        old.ifPresent(before -> {
            touched.addAll(before.nodes());
            noteNotRepeated(table, before.nlris().filter(nlri -> !table.has(nlri)), time);
        });
        dropOrphans();
    }

    @Override
    public void changed(InetAddress peer, Collection<RouteChange> changes, long time) {
        var table = tables.get(peer);
        if (table == null || table.isLost()) {
            return;
        }
        table.confirm(time);
        var advertised = new ArrayList<Route>();
        var stale = new HashSet<AreaNode>();
        var withdrawn = new ArrayList<Nlri>();
        var swept = new ArrayList<Nlri>();
        for (RouteChange change : changes) {
            var nlri = change.nlri();
            touched.add(nlri.node());
            if (change.kind() == RouteChange.Kind.ADVERTISED) {
                advertised.add(change.route());
            } else if (change.kind() == RouteChange.Kind.STALE) {
                table.put(change.route(), true);
                stale.add(nlri.origin());
            } else {
                (table.hasLive(nlri) ? withdrawn : swept).add(nlri);
                table.remove(nlri);
            }
        }
        add(table, advertised);
        dropSuperseded(table, stale);
        withdrawn.forEach(nlri -> noteWithdrawal(table, nlri, time));
        noteNotRepeated(table, swept.stream(), time);
        dropOrphans();
    }

    private void add(PeerTable table, Collection<Route> routes) {
        var withStale = tables.values().stream().filter(PeerTable::hasStale).toList();
        for (Route route : routes) {
            var nlri = route.nlri();
            table.put(route, false);
            touched.add(nlri.node());
            if (nlri.provesOrigin()) {
                withStale.forEach(other -> other.dropStale(nlri.origin()));
            }
            if (nlri.subject() instanceof Nlri.OfLink) {
                tables.values().forEach(other -> other.noteAdvertisedElsewhere(nlri));
            }
        }
    }

    /** A link that is missing along with its router may only be out of the peer's sight. */
    private void noteNotRepeated(PeerTable table, Stream<Nlri> missing, long time) {
        missing.filter(nlri -> table.knows(nlri.origin())).forEach(nlri -> noteWithdrawal(table, nlri, time));
    }

    /** A link that has failed in one level must not live on in a stale copy of another. */
    private void noteWithdrawal(PeerTable table, Nlri nlri, long time) {
        if (nlri.subject() instanceof Nlri.OfLink && !table.hasLiveCopyOf(nlri)) {
            tables.values().forEach(other -> other.noteWithdrawnElsewhere(nlri, time));
        }
    }

    @Override
    public void lost(InetAddress peer, long lastAlive) {
        makeStale(peer, table -> table.lose(lastAlive));
    }

    private void makeStale(InetAddress peer, Consumer<PeerTable> how) {
        var table = tables.get(peer);
        if (table != null && !table.isLost()) {
            touched.addAll(table.nodes());
            how.accept(table);
            dropSuperseded(table, table.nlris().map(Nlri::origin).collect(Collectors.toSet()));
        }
    }

    private void dropSuperseded(PeerTable table, Set<AreaNode> stale) {
        stale.stream().filter(origin -> tables.values().stream().anyMatch(other -> other.knows(origin)))
            .forEach(table::dropStale);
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
