/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Region;
import org.circuitpce.impl.bgpls.linkstate.Route;

/** The routes that a session has now, with counts of where they are and who exported them. */
final class RouteTable {
    /** Stands for the exporter of a route that was not reflected. */
    static final int THE_PEER = 0;

    private final Map<String, Entry> entries = new HashMap<>();
    private final Multiset<Class<?>> byType = HashMultiset.create();
    private final Multiset<IgpNode> byRouter = HashMultiset.create();
    private final Multiset<Region> byRegion = HashMultiset.create();
    private final Multiset<Integer> byExporter = HashMultiset.create();

    /** Returns the one that it replaces. */
    Optional<Entry> put(Entry entry) {
        var old = Optional.ofNullable(entries.put(entry.route().nlri().key(), entry));
        old.ifPresent(replaced -> count(replaced, false));
        count(entry, true);
        return old;
    }

    Optional<Entry> remove(Nlri nlri) {
        var old = Optional.ofNullable(entries.remove(nlri.key()));
        old.ifPresent(removed -> count(removed, false));
        return old;
    }

    private void count(Entry entry, boolean added) {
        var nlri = entry.route().nlri();
        count(byType, nlri.subject().getClass(), added);
        count(byRegion, nlri.region(), added);
        count(byExporter, entry.exporter(), added);
        if (!nlri.node().isPseudonode()) {
            count(byRouter, nlri.node(), added);
        }
    }

    private static <T> void count(Multiset<T> counts, T key, boolean added) {
        if (added) {
            counts.add(key);
        } else {
            counts.remove(key);
        }
    }

    Optional<Route> get(String key) {
        return Optional.ofNullable(entries.get(key)).map(Entry::route);
    }

    Stream<Route> routes() {
        return entries.values().stream().map(Entry::route);
    }

    int size() {
        return entries.size();
    }

    /** How many advertise something. */
    int routers() {
        return byRouter.elementSet().size();
    }

    boolean hasRoutesIn(Region region) {
        return byRegion.contains(region);
    }

    boolean hasRoutesFrom(int exporter) {
        return byExporter.contains(exporter);
    }

    PeerStatus.Routes counts() {
        return new PeerStatus.Routes(byType.count(Nlri.OfNode.class), byType.count(Nlri.OfLink.class),
            byType.count(Nlri.OfPrefix.class), byType.count(Nlri.OfSid.class));
    }

    /** The exporter is the route's ORIGINATOR_ID (RFC 4456, section 8). */
    record Entry(Route route, int exporter) {
    }
}
