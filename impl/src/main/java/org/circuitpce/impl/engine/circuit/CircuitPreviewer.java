/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Streams;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Says what an order has done to a copy of the engine. If the copy cannot apply it, shows the planned paths. */
public record CircuitPreviewer(Ted ted, LspTable lsps, PccTable pccs, CircuitInventory inventory,
        DiversityGroups ties, CircuitDemands demands, CircuitEditPlanner planner, SrPolicies policies,
            OrderApplier applier) {
    /**
     * The LSPs that bear on an order: its own, those that it must stay apart from, and rivals for its names and colour.
     */
    public List<Lsp> subjects(CircuitSpec order) throws PceException {
        var ends = List.of(order.source(), order.destination());
        for (String node : ends) {
            if (ted.topology().nodeNamed(node) == TeTopology.NONE) {
                throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, "The topology has no node " + ted.names()
                    .node(node));
            }
        }
        var namesakes = ends.stream().flatMap(node -> pccs.settledAt(node).stream())
            .flatMap(session -> Stream.of(Leg.values())
            .map(leg -> new HeldKey(session.address(), order.lspName(leg).toText()))).flatMap(key -> Stream.of(key,
            key.twin(2))).flatMap(key -> lsps.find(key).stream());
        return Streams.concat(Streams.concat(inventory.named(order.name()).stream(), ties.partners(order).stream(),
                order.legs().stream().flatMap(leg -> policies.rebuilding(order, leg))
                    .flatMap(other -> inventory.named(other.name()).stream()))
            .flatMap(circuit -> circuit.legs().stream()).map(CircuitLeg::lsp), namesakes, order.legs().stream()
            .flatMap(leg -> policies.rivals(order, leg))).toList();
    }

    public Set<String> orderedWith(CircuitSpec order) {
        return ties.orderedWith(order).stream().map(CircuitSpec::name).collect(Collectors.toSet());
    }

    /** The task configures the order, and lets it run its course. */
    public CircuitPreview preview(CircuitSpec wanted, Runnable play) throws PceException {
        var existing = inventory.current(wanted.name());
        var built = existing.filter(circuit -> !circuit.record().established().isEmpty());
        final var before = built.map(CircuitPreviewer::links).orElse(Map.of());
        final boolean rebuilds = built.filter(circuit -> !circuit.spec().hasSameLsps(wanted)).isPresent();
        var plan = planner.plan(wanted, existing);
        final var whyMoved = rebuilds ? Optional.of(OrderApplier.OTHER_LSPS)
            : built.flatMap(any -> plan.whyMoved());
        final var interruption = built.flatMap(circuit -> interruption(wanted, circuit));
        play.run();
        var notApplied = applier.apply(wanted);
        var failure = notApplied.flatMap(found -> plan.failure().or(() ->
            Optional.of(found.detail()).filter(any -> found.kind() == NotApplied.Kind.FAILED)));
        if (failure.isPresent()) {
            throw new PceException(PceException.Failure.NO_PATH, "It cannot be had: " + failure.orElseThrow());
        }
        var now = inventory.current(wanted.name());
        // A circuit that is torn down takes an edit, and gets the paths for it only when it is restored.
        var after = new HashMap<>(plan.links());
        now.filter(any -> notApplied.isEmpty()).ifPresent(applied -> after.putAll(links(applied)));
        var legs = Stream.concat(wanted.legs().stream(), before.keySet().stream()).distinct().map(role -> {
            var old = before.getOrDefault(role, List.of());
            var links = after.getOrDefault(role, old);
            var change = !wanted.legs().contains(role) ? CircuitPreview.Change.REMOVED
                : !before.containsKey(role) ? CircuitPreview.Change.CREATED : rebuilds ? CircuitPreview.Change.REPLACED
                : links.equals(old) ? CircuitPreview.Change.KEPT : CircuitPreview.Change.MOVED;
            return new CircuitPreview.LegPlan(role, change, change == CircuitPreview.Change.REMOVED
                ? PathDescription.NONE : describe(wanted, now, role, links), ted.names().of(old));
        }).toList();
        var waiting = notApplied.flatMap(found -> applier.whyNotAtRouters(wanted, now)).or(() -> notApplied)
            .filter(found -> found.kind() == NotApplied.Kind.WAITING).map(NotApplied::detail);
        var blocked = notApplied.flatMap(found -> found.kind() == NotApplied.Kind.BLOCKED ? notApplied
            : whyMoved.flatMap(why -> applier.whyPinned(now.orElseThrow(), why)));
        return new CircuitPreview(legs, blocked.isPresent(),
            Stream.of(whyMoved.or(() -> blocked.map(NotApplied::detail)), waiting,
                plan.failure().filter(any -> now.filter(CircuitInstance::isTornDown).isPresent()))
            .flatMap(Optional::stream).reduce((one, other) -> one + "; " + other),
            wanted.protect() ? Diversity.allShared(ted.topology(), after.getOrDefault(Leg.WORKING, List.of()),
                after.getOrDefault(Leg.PROTECT, List.of())) : List.of(), interruption);
    }

    private static Optional<String> interruption(CircuitSpec wanted, CircuitInstance circuit) {
        var working = circuit.workingPaths().toList();
        if (working.isEmpty() || !circuit.spec().hasSameLsps(wanted)) {
            return working.stream().findFirst().map(any -> "its LSPs are removed before the new ones are created");
        }
        return working.stream().anyMatch(path -> path == CircuitPath.RESTORATION ? wanted.restoration().isPresent()
            : path == CircuitPath.WORKING || wanted.protect()) ? Optional.empty()
            : Optional.of("it removes the " + working.get(0).label() + " path, and no other works");
    }

    private static Map<Leg, List<LinkRef>> links(CircuitInstance circuit) {
        var links = new EnumMap<Leg, List<LinkRef>>(Leg.class);
        circuit.legsOfSpec().filter(leg -> leg.isWanted() && leg.isPlaced()).forEach(leg -> links.put(leg.role(),
            leg.lsp().intendedLinks()));
        return links;
    }

    private PathDescription describe(CircuitSpec wanted, Optional<CircuitInstance> circuit, Leg role,
            List<LinkRef> links) {
        return ted.describe(circuit.flatMap(found -> found.leg(role)).map(CircuitLeg::lsp)
            .filter(lsp -> lsp.hasPath() && lsp.links().equals(links)).map(Lsp::hops)
            .or(() -> HopEncoder.encode(ted.igp(), links, demands.oneWay(wanted, circuit, role).constraints()))
            .orElse(List.of()), links);
    }
}
