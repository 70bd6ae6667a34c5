/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.LinkIgp.Attribute;

/** One peer's routes, by the node that originates them, and which of them are stale. */
final class PeerTable {
    /** How long a live peer may take to withdraw a failed link that another has withdrawn. */
    private static final Duration CONVERGENCE = Duration.ofSeconds(5);

    private final Map<IgpNode, Map<String, Route>> byNode = new HashMap<>();
    /** The keys of the routes whose exporter is lost. */
    private final Set<String> staleKeys = new HashSet<>();
    /** The keys of links that were withdrawn elsewhere, and when. Such a link counts only while it is live. */
    private final Map<String, Long> withdrawnElsewhere = new HashMap<>();
    private final LearnedFrom live;
    private final LearnedFrom stale;
    private boolean lost;

    PeerTable(InetAddress peer) {
        live = new LearnedFrom(Optional.of(peer), false);
        stale = new LearnedFrom(Optional.of(peer), true);
    }

    void put(Route route, boolean isStale) {
        var nlri = route.nlri();
        forgetMarks(nlri);
        byNode.computeIfAbsent(nlri.node(), node -> new TreeMap<>()).put(nlri.key(), route);
        if (isStale) {
            staleKeys.add(nlri.key());
        }
    }

    void remove(Nlri nlri) {
        forgetMarks(nlri);
        byNode.computeIfPresent(nlri.node(), (node, routes) -> {
            routes.remove(nlri.key());
            return routes.isEmpty() ? null : routes;
        });
    }

    private void forgetMarks(Nlri nlri) {
        staleKeys.remove(nlri.key());
        withdrawnElsewhere.remove(nlri.key());
    }

    boolean has(Nlri nlri) {
        return routesOf(nlri.node()).containsKey(nlri.key());
    }

    Optional<Route> get(Nlri nlri) {
        return Optional.ofNullable(routesOf(nlri.node()).get(nlri.key()));
    }

    boolean hasLive(Nlri nlri) {
        return has(nlri) && !isStale(nlri);
    }

    Set<IgpNode> nodes() {
        return Collections.unmodifiableSet(byNode.keySet());
    }

    Stream<Nlri> nlris() {
        return byNode.keySet().stream().flatMap(this::nlrisOf);
    }

    void addCopies(IgpNode node, List<Copy> copies) {
        for (Route route : routesOf(node).values()) {
            if (!isStale(route.nlri())) {
                boolean outdated = route.attribute() == Attribute.KEPT
                    || route.attribute() == Attribute.MISSING && route.nlri().subject() instanceof Nlri.OfLink;
                copies.add(new Copy(route, outdated ? stale : live));
            } else if (!withdrawnElsewhere.containsKey(route.nlri().key())) {
                copies.add(new Copy(route, stale));
            }
        }
    }

    boolean isLost() {
        return lost;
    }

    boolean hasStale() {
        return lost || !staleKeys.isEmpty();
    }

    private boolean isStale(Nlri nlri) {
        return lost || staleKeys.contains(nlri.key());
    }

    /** Whether it has the node live. */
    boolean knows(AreaNode origin) {
        return !lost && nlrisOf(origin.node())
            .anyMatch(nlri -> nlri.provesOrigin() && nlri.area().equals(origin.area()) && !isStale(nlri));
    }

    void dropStale(AreaNode origin) {
        nlrisOf(origin.node()).filter(nlri -> nlri.area().equals(origin.area()) && isStale(nlri)).toList()
            .forEach(this::remove);
    }

    Stream<Nlri> staleNlris() {
        return hasStale() ? nlris().filter(this::isStale) : Stream.empty();
    }

    /** The areas in which it has a live copy of a link. */
    Stream<Area> liveAreasOf(Nlri link) {
        return copiesOf(link).filter(own -> !isStale(own)).map(Nlri::area);
    }

    /** In any area or topology, like the next two. */
    boolean hasLiveCopyOf(Nlri link) {
        return liveAreasOf(link).findAny().isPresent();
    }

    void noteWithdrawnElsewhere(Nlri link, long time) {
        copiesOf(link).forEach(own -> withdrawnElsewhere.put(own.key(), time));
    }

    void noteAdvertisedElsewhere(Nlri link) {
        if (!withdrawnElsewhere.isEmpty()) {
            copiesOf(link).forEach(own -> withdrawnElsewhere.remove(own.key()));
        }
    }

    /** The peer was up to date at this time, so the live links that were withdrawn elsewhere before had not failed. */
    void confirm(long time) {
        if (!lost && !withdrawnElsewhere.isEmpty()) {
            withdrawnElsewhere.entrySet().removeIf(link -> link.getValue() - time < 0
                && !staleKeys.contains(link.getKey()));
        }
    }

    /** A link that was withdrawn elsewhere as the peer fell silent may be the failure that cut it off. */
    void lose(long lastAlive) {
        confirm(lastAlive - CONVERGENCE.toNanos());
        lost = true;
    }

    /** For a peer that is no longer configured, which no failure has cut off. */
    void retire() {
        if (!lost) {
            withdrawnElsewhere.keySet().retainAll(staleKeys);
        }
        lost = true;
    }

    private Stream<Nlri> copiesOf(Nlri link) {
        return nlrisOf(link.node()).filter(own -> mayBeOneLink(own, link));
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

    private Stream<Nlri> nlrisOf(IgpNode node) {
        return routesOf(node).values().stream().map(Route::nlri);
    }

    private Map<String, Route> routesOf(IgpNode node) {
        return byNode.getOrDefault(node, Map.of());
    }
}
