/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Follows packets through adjacency SIDs and the routers' binding labels, as they are now. It knows no node SIDs.
 *
 * @param tables of the routers that are played, by node
 */
record Forwarding(Adjacencies network, Map<String, LspTable> tables) {
    /** Ends a loop of policies, as a TTL would. */
    private static final int MAX_STEPS = 2048;

    static Forwarding of(Adjacencies network, List<SimulatedRouter> routers) {
        return new Forwarding(network, routers.stream().filter(router -> network.nodes().containsKey(router.address()))
            .collect(Collectors.toMap(router -> network.nodes().get(router.address()), SimulatedRouter::lsps)));
    }

    /** Of every LSP whose path is labels. */
    List<Trace> traces() {
        return tables.values().stream().flatMap(table -> table.all().stream())
            .filter(lsp -> !Hops.labels(lsp.current().hops()).isEmpty()).map(lsp -> follow(lsp, Set.of())).toList();
    }

    /** The packet is dropped where it meets one of the adjacency SIDs that are cut. */
    Trace follow(SimulatedLsp lsp, Set<Integer> cut) {
        var head = network.nodes().getOrDefault(lsp.ends().source(), "");
        var stack = new ArrayDeque<>(Hops.labels(lsp.current().hops()));
        var links = new ArrayList<LinkRef>();
        var at = head;
        for (int step = 0; step < MAX_STEPS && !stack.isEmpty(); step++) {
            var link = network.links().get(at, stack.element());
            var pushed = link == null && tables.containsKey(at) ? tables.get(at).pushedFor(stack.element())
                : List.<Integer>of();
            if (link == null ? pushed.isEmpty() : cut.contains(stack.element())) {
                break;
            }
            stack.pop();
            Lists.reverse(pushed).forEach(stack::push);
            if (link != null) {
                links.add(link);
                at = link.destination();
            }
        }
        return new Trace(head, lsp.name().toText(), links,
            stack.isEmpty() && at.equals(network.nodes().get(lsp.ends().destination())));
    }
}
