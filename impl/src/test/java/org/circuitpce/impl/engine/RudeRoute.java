/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.ted.Net;

/** Holds paths against routes. Links are told by the ids that they had first. */
final class RudeRoute {
    private RudeRoute() {
    }

    static boolean names(Collection<String> ids, Net.LinkSpec link, RudeNetwork network) {
        return ids.stream().map(RudeNetwork::firstId).anyMatch(id -> id.equals(RudeNetwork.firstId(link.id))
            || id.equals(RudeNetwork.firstId(network.reverse(link).id)));
    }

    /** After a rename and a restart the PCE cannot know what an id stood for. */
    static boolean surelyNames(Collection<String> ids, Net.LinkSpec link, RudeNetwork network) {
        return ids.contains(link.id) || ids.contains(network.reverse(link).id);
    }

    /** With {@code surely}, only by ids that the links still have. */
    static boolean breaks(CircuitRoute route, RudeLsp lsp, RudePath path, RudeNetwork network, boolean surely) {
        if (path.isEmpty()) {
            return false;
        }
        var links = (lsp.name.endsWith("-reverse") ? network.reverse(path) : path).links();
        var given = lsp.name.contains(".working") ? route.working()
            : lsp.name.contains(".protect") ? route.protect() : List.<String>of();
        var nodes = links.stream().map(link -> Integer.toString(link.to)).toList();
        return links.stream().anyMatch(link -> !given.isEmpty() && !names(given, link, network)
                || (surely ? surelyNames(route.excludedLinks(), link, network)
                    : names(route.excludedLinks(), link, network)))
            || !Collections.disjoint(nodes, route.excludedNodes())
            || lsp.name.contains(".working") && !nodes.containsAll(route.includedNodes());
    }

    static boolean areTied(Order one, Order other) {
        return one.diverseFrom.contains(other.name) || other.diverseFrom.contains(one.name);
    }

    /** Whether the route may be a reason to move a path of the circuit, or not to apply its order. */
    static boolean mayMove(RudeWorld world, Order order, List<RudeAccount> legs) {
        var route = order.spec().route();
        return world.orders.values().stream().anyMatch(other -> areTied(order, other))
            || !order.protect && !route.protect().isEmpty()
            || Stream.of(route.working(), route.protect(), route.excludedLinks()).flatMap(List::stream)
                .anyMatch(id -> world.network.net.links().stream().noneMatch(link -> link.id.equals(id)))
            || !route.equals(CircuitRoute.NONE) && legs.stream().anyMatch(leg -> leg.whereabouts().stream()
                .anyMatch(path -> breaks(route, leg.lsp, path, world.network, false)));
    }
}
