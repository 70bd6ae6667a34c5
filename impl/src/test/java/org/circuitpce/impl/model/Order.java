/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Diversity;

/** A circuit as the operator wants it. Each of its leaves keeps the names that it was written with. */
final class Order {
    final String name;
    final int source;
    final String sourceName;
    int destination;
    String destinationName;
    long color;
    int plane = Hops.SR_MPLS;
    long bandwidth;
    boolean bidirectional;
    boolean protect;
    boolean nodeDisjoint;
    Optional<Long> maxDelay = Optional.empty();
    int excludeAny;
    Pin pin;
    Route route = Route.NONE;
    List<String> diverseFrom = List.of();
    Optional<Duration> waitToRevert = Optional.empty();
    /** From a tear-down of the whole circuit until it has been restored. */
    boolean mayBeTornDown;
    /** From the answer to that until the operator asks to have it restored. */
    boolean tornDown;
    /** As it was last committed. */
    CircuitSpec spec;

    Order(String name, int source, String sourceName) {
        this.name = name;
        this.source = source;
        this.sourceName = sourceName;
    }

    CircuitSpec commit() {
        var written = route.written();
        spec = new CircuitSpec(name, sourceName, destinationName, color, plane, bandwidth, bidirectional, protect,
            nodeDisjoint ? Diversity.NODE : Diversity.LINK, maxDelay, new Affinity(excludeAny, 0, 0),
            pin.configured().orElseThrow(), new CircuitRoute(written.working(), written.protect(),
                written.includedNodes(),
                written.excludedNodes(), written.excludedLinks(), List.of(), diverseFrom), waitToRevert, 0);
        return spec;
    }

    /** How many LSPs it has, without those of a restoration. */
    int size() {
        return (protect ? 2 : 1) * (bidirectional ? 2 : 1);
    }

    boolean wants(Lsp lsp) {
        return lsp.circuit.equals(name) && lsp.router.node == (lsp.reverse ? destination : source)
            && (bidirectional || !lsp.reverse) && (lsp.role == Lsp.Role.WORKING || lsp.role == Lsp.Role.PROTECT
            && protect);
    }

    boolean isTiedTo(Order other) {
        return diverseFrom.contains(other.name) || other.diverseFrom.contains(name);
    }

    boolean admits(Lsp lsp, Path path) {
        return !path.has(link -> (link.port.groups & excludeAny) != 0) && !route.isBrokenBy(lsp, path)
            && (maxDelay.isEmpty() || path.sum(port -> port.delay) <= maxDelay.orElseThrow());
    }

    @Override
    public String toString() {
        return name + " " + source + (bidirectional ? "<>" : ">") + destination + " "
            + new Terms(pin, bandwidth, excludeAny, color, "", "") + (protect ? nodeDisjoint ? " node-disjoint"
            : " protected" : "")
            + maxDelay.map(limit -> " within " + limit).orElse("") + waitToRevert.map(wait -> " reverts " + wait)
            .orElse("")
            + (route == Route.NONE ? "" : " " + route) + (diverseFrom.isEmpty() ? "" : " apart from " + diverseFrom);
    }
}
