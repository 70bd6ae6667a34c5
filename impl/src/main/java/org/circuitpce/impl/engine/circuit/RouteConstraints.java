/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Itinerary;
import org.circuitpce.impl.path.Place;

/** Turns a circuit's route into the places that one of its LSPs must pass and avoid. */
public final class RouteConstraints {
    private RouteConstraints() {
    }

    /**
     * For one leg.
     *
     * @param onRoute the LSP that was put on this route, whose links stand in for names that were never bound
     */
    public static Itinerary of(Ted ted, CircuitRoute route, Leg leg, Optional<Lsp> onRoute) {
        if (route.equals(CircuitRoute.NONE)) {
            return Itinerary.NONE;
        }
        var excluded = new ArrayList<Place>();
        if (!route.given(leg.path()).isEmpty()) {
            excluded.add(new Place.OffRoute(Set.copyOf(given(ted, route, leg, onRoute))));
        }
        route.excludedNodes().forEach(id -> excluded.add(new Place.NamedNode(id)));
        route.excludedLinks().forEach(id -> excluded.add(new Place.Cable(id)));
        route.excludedSrlgs().forEach(id -> excluded.add(new Place.RiskGroup(id)));
        var nodes = leg.path() == CircuitPath.WORKING ? route.includedNodes() : List.<String>of();
        return new Itinerary(inDirection(nodes, leg).stream()
            .map(id -> new Itinerary.Waypoint(new Place.NamedNode(id), false)).toList(), excluded, List.of());
    }

    /** The keys of its given links, in the leg's direction. Format 2 may have stored names that no link has. */
    public static List<String> given(Ted ted, CircuitRoute route, Leg leg, Optional<Lsp> onRoute) {
        var ids = inDirection(route.given(leg.path()), leg);
        var held = onRoute.flatMap(lsp -> lsp.held().placement()).map(Placement::links)
            .filter(links -> links.size() == ids.size());
        return IntStream.range(0, ids.size()).mapToObj(i -> held
            .filter(any -> !ted.topology().remembersLink(ids.get(i))).map(links -> links.get(i).id())
            .orElse(ids.get(i))).toList();
    }

    private static List<String> inDirection(List<String> fromSource, Leg leg) {
        return leg.isReverse() ? Lists.reverse(fromSource) : fromSource;
    }
}
