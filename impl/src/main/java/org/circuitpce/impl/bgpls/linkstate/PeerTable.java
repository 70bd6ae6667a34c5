/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What one peer has told, by the node that advertises it, and how much of that is stale. */
final class PeerTable {
    private final Map<IgpNode, Map<String, Route>> byNode = new HashMap<>();
    private final Set<Region> staleRegions;
    private final LearnedFrom live;
    private final LearnedFrom stale;
    /** Links that another peer has withdrawn in another area since this one last spoke. */
    private Set<Nlri> doubted = new HashSet<>();
    private boolean lost;

    PeerTable(InetAddress peer, Set<Region> staleRegions) {
        this.staleRegions = staleRegions;
        live = new LearnedFrom(Optional.of(peer), false);
        stale = new LearnedFrom(Optional.of(peer), true);
    }

    void put(Route route) {
        byNode.computeIfAbsent(route.nlri().node(), node -> new TreeMap<>()).put(route.nlri().key(), route);
    }

    void remove(Nlri nlri) {
        edit(nlri.node(), routes -> routes.remove(nlri.key()));
    }

    boolean has(Nlri nlri) {
        return routesOf(nlri.node()).containsKey(nlri.key());
    }

    Set<IgpNode> nodes() {
        return Collections.unmodifiableSet(byNode.keySet());
    }

    Stream<Nlri> nlris() {
        return byNode.values().stream().flatMap(routes -> routes.values().stream()).map(Route::nlri);
    }

    void addCopies(IgpNode node, List<Copy> copies) {
        routesOf(node).values().forEach(route -> copies.add(new Copy(route, isStale(route.nlri()) ? stale : live)));
    }

    boolean isLost() {
        return lost;
    }

    boolean hasStale() {
        return lost || !staleRegions.isEmpty();
    }

    private boolean isStale(Nlri nlri) {
        return lost || !staleRegions.isEmpty() && staleRegions.contains(nlri.region());
    }

    /** Whether one of its routes shows that it knows a node now. Some senders give a pseudonode only links. */
    boolean makesKnown(Nlri nlri) {
        return (nlri.subject() instanceof Nlri.OfNode || nlri.node().isPseudonode()) && !isStale(nlri);
    }

    /** Drops what is stale of a node in an area where another peer knows it. */
    void supersede(Nlri known) {
        if (isStale(known)) {
            edit(known.node(), routes -> routes.values().removeIf(old -> old.nlri().area().equals(known.area())));
        }
    }

    /** Drops the stale copies of a link in other areas. A live one goes if the peer is lost before it speaks again. */
    void contradict(Nlri withdrawn, boolean byItself) {
        routesOf(withdrawn.node()).values().stream().map(Route::nlri)
            .filter(own -> !own.area().equals(withdrawn.area()) && mayBeOneLink(own, withdrawn)).toList()
            .forEach(own -> {
                if (isStale(own)) {
                    remove(own);
                } else if (!byItself) {
                    doubted.add(own);
                }
            });
    }

    private static boolean mayBeOneLink(Nlri one, Nlri other) {
        if (!(one.subject() instanceof Nlri.OfLink first && other.subject() instanceof Nlri.OfLink second)) {
            return false;
        }
        return switch (first.interfaces().match(second.interfaces())) {
            // Each level has a pseudonode of its own for one LAN.
            case SAME -> first.remote().equals(second.remote())
                || first.remote().isPseudonode() && second.remote().isPseudonode();
            case UNKNOWN -> first.remote().equals(second.remote());
            case DIFFERENT -> false;
        };
    }

    void heard() {
        doubted = new HashSet<>();
    }

    /** The failure of a doubted link may be what has cut the peer off. */
    void lose() {
        lost = true;
        doubted.forEach(this::remove);
    }

    private Map<String, Route> routesOf(IgpNode node) {
        return byNode.getOrDefault(node, Map.of());
    }

    private void edit(IgpNode node, Consumer<Map<String, Route>> change) {
        byNode.computeIfPresent(node, (key, routes) -> {
            change.accept(routes);
            return routes.isEmpty() ? null : routes;
        });
    }
}
