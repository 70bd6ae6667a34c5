/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.collect.ImmutableMultiset;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.LinkIgp.Attribute;

/**
 * Each peer's table. A stale route is dropped as soon as a live peer knows its node in its area, and a stale link does
 * not count while a live peer has withdrawn it in any area. Not thread-safe.
 */
public final class PeerTables implements TableListener {
    static final Comparator<Copy> PREFERENCE = Comparator.<Copy, Area>comparing(copy -> copy.nlri().area())
        .thenComparingInt(copy -> copy.nlri().topology()).thenComparing(copy -> copy.route().attribute());

    /** In the order of preference. */
    private final Map<InetAddress, PeerTable> tables = new TreeMap<>(Comparator.comparing(InetAddress::getAddress,
        Comparator.<byte[]>comparingInt(bytes -> bytes.length).thenComparing(Arrays::compareUnsigned)));
    /** Enough of the values of TLV 513 to tell whether they ever differed. */
    private final Set<Long> identifiers = new HashSet<>();
    private Set<IgpNode> touched = new HashSet<>();
    private Set<InetAddress> peers = Set.of();
    private Function<IgpNode, List<IgpNode>> partsOfRouter = List::of;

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
        var whole = routes.stream().map(this::withEarlierValues).toList();
        var old = Optional.ofNullable(tables.put(peer, table));
        add(table, whole);
        old.ifPresent(before -> {
            touched.addAll(before.nodes());
            noteNotRepeated(table, before.nlris().filter(nlri -> !table.has(nlri)), time);
        });
        dropStaleTwins();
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
                advertised.add(withEarlierValues(change.route()));
            } else if (change.kind() == RouteChange.Kind.STALE) {
                table.put(withEarlierValues(change.route()), true);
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
        if (!stale.isEmpty() || advertised.stream().anyMatch(route -> route.nlri().provesOrigin())) {
            dropStaleTwins();
        }
        dropOrphans();
    }

    private void add(PeerTable table, Collection<Route> routes) {
        var withStale = tables.values().stream().filter(PeerTable::hasStale).toList();
        for (Route route : routes) {
            var nlri = route.nlri();
            table.put(route, false);
            if (identifiers.size() < 2) {
                identifiers.add(nlri.area().identifier());
            }
            touched.add(nlri.node());
            if (nlri.provesOrigin()) {
                withStale.forEach(other -> other.dropStale(nlri.origin()));
            }
            if (nlri.subject() instanceof Nlri.OfLink) {
                tables.values().forEach(other -> other.noteAdvertisedElsewhere(nlri));
                inOtherInstances(nlri).forEach(same -> {
                    tables.values().forEach(other -> other.noteAdvertisedElsewhere(same));
                    touched.add(same.node());
                });
            }
        }
    }

    /** A link that is missing along with its router may only be out of the peer's sight. */
    private void noteNotRepeated(PeerTable table, Stream<Nlri> missing, long time) {
        missing.filter(nlri -> table.knows(nlri.origin())).forEach(nlri -> noteWithdrawal(table, nlri, time));
    }

    /** A link that has failed in one level or instance must not live on in a stale copy of another. */
    private void noteWithdrawal(PeerTable table, Nlri nlri, long time) {
        if (nlri.subject() instanceof Nlri.OfLink && !table.hasLiveCopyOf(nlri)) {
            tables.values().forEach(other -> other.noteWithdrawnElsewhere(nlri, time));
            inOtherInstances(nlri).stream().filter(same -> table.knows(nlri.origin()) && !table.hasLiveCopyOf(same))
                .forEach(same -> {
                    tables.values().forEach(other -> other.noteWithdrawnElsewhere(same, time));
                    touched.add(same.node());
                });
        }
    }

    /** The same link, between what its routers are in their other instances. */
    private List<Nlri> inOtherInstances(Nlri nlri) {
        var link = (Nlri.OfLink) nlri.subject();
        var parts = partsOfRouter.apply(nlri.node());
        return parts.size() == 1 ? List.of() : parts.stream().filter(part -> !part.equals(nlri.node()))
            .flatMap(part -> partsOfRouter.apply(link.remote()).stream().map(far -> new Nlri(nlri.key(), part,
                nlri.area(), nlri.topology(), new Nlri.OfLink(far, link.interfaces())))).toList();
    }

    /** Says which IGP nodes are one router. */
    void relate(Function<IgpNode, List<IgpNode>> parts) {
        partsOfRouter = parts;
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
            dropStaleTwins();
        }
    }

    private void dropSuperseded(PeerTable table, Set<AreaNode> stale) {
        stale.stream().filter(this::isLive).forEach(table::dropStale);
    }

    /** A stale area and a live one that differ in TLV 513 alone are one if the live one has most of its links. */
    private void dropStaleTwins() {
        if (identifiers.size() > 1) {
            tables.values().forEach(table -> table.staleNlris().collect(Collectors.groupingBy(Nlri::area))
                .forEach((area, stale) -> liveTwinsOf(area, stale).forEach(twin -> stale.stream().map(Nlri::node)
                    .distinct().filter(node -> isLive(new AreaNode(node, twin))).forEach(node -> {
                        table.dropStale(new AreaNode(node, area));
                        touched.add(node);
                    }))));
        }
    }

    private List<Area> liveTwinsOf(Area area, List<Nlri> stale) {
        var links = stale.stream().filter(nlri -> nlri.subject() instanceof Nlri.OfLink).toList();
        var shared = links.stream()
            .flatMap(link -> tables.values().stream().flatMap(table -> table.liveAreasOf(link)).distinct())
            .filter(other -> other.withoutIdentifier().equals(area.withoutIdentifier()))
            .collect(ImmutableMultiset.toImmutableMultiset());
        return shared.elementSet().stream().filter(other -> 2 * shared.count(other) > links.size()).toList();
    }

    private boolean isLive(AreaNode origin) {
        return tables.values().stream().anyMatch(table -> table.knows(origin));
    }

    private Route withEarlierValues(Route route) {
        return route.attribute() != Attribute.MISSING ? route
            : tables.values().stream().flatMap(table -> table.get(route.nlri()).stream())
                .reduce(route, Route::orValuesOf);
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
