/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.record.EffectivePolicy;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.state.CircuitInstance;
import org.circuitpce.impl.engine.state.CircuitLeg;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Answers {@code preview-circuit} with the plan that the order would get. */
public final class CircuitPreviewer {
    private final Ted ted;
    private final EffectivePolicy policy;
    private final CircuitInventory inventory;
    private final CircuitDemands demands;
    private final CircuitEditPlanner planner;
    private final CircuitController controller;

    public CircuitPreviewer(Ted ted, EffectivePolicy policy, CircuitInventory inventory, CircuitDemands demands,
            CircuitEditPlanner planner, CircuitController controller) {
        this.ted = ted;
        this.policy = policy;
        this.inventory = inventory;
        this.demands = demands;
        this.planner = planner;
        this.controller = controller;
    }

    public CircuitPreview preview(CircuitSpec wanted) throws PceException {
        for (String node : List.of(wanted.source(), wanted.destination())) {
            if (ted.topology().nodeNamed(node) == TeTopology.NONE) {
                throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, "The topology has no node " + ted.names()
                    .node(node));
            }
        }
        var existing = inventory.current(wanted.name());
        var plan = planner.plan(wanted, existing);
        var lack = controller.lackOfRouter(wanted, existing);
        var failure = plan.failure()
            .or(() -> lack.filter(found -> found.kind() == NotApplied.Kind.FAILED).map(NotApplied::detail));
        if (failure.isPresent()) {
            throw new PceException(PceException.Failure.NO_PATH, "It cannot be had: " + failure.orElseThrow());
        }
        var built = existing.filter(circuit -> !circuit.record().established().isEmpty());
        boolean rebuilds = built.filter(circuit -> !circuit.spec().hasSameLsps(wanted)).isPresent();
        var whyMoved = rebuilds ? Optional.of(CircuitController.OTHER_LSPS) : built.flatMap(any -> plan.whyMoved());
        var links = rebuilds ? cheaperFirst(wanted, plan.links()) : plan.links();
        var legs = Stream.concat(
            wanted.legs().stream().map(leg -> describe(wanted, built, leg, links.getOrDefault(leg, List.of()))),
            built.stream().flatMap(CircuitInstance::legsOfSpec).filter(leg -> !wanted.legs().contains(leg.role()))
                .map(leg -> new CircuitPreview.LegPlan(leg.role(), CircuitPreview.Change.REMOVED, PathDescription.NONE,
                ted.names().of(leg.lsp().intendedLinks())))).toList();
        return new CircuitPreview(legs, whyMoved.isPresent() && isPinned(wanted, built.orElseThrow()),
            Stream.of(whyMoved, lack.map(NotApplied::detail)).flatMap(Optional::stream)
                .reduce((one, other) -> one + "; " + other));
    }

    /** New LSPs are planned once more when the old are gone, and the working path is then the cheaper. */
    private Map<Leg, List<LinkRef>> cheaperFirst(CircuitSpec wanted, Map<Leg, List<LinkRef>> links) {
        ToLongFunction<Leg> cost = leg -> Measure.TE.along(links.get(leg), ted.topology()).orElseThrow();
        return wanted.protect() && wanted.route().treatsPathsAlike()
            && cost.applyAsLong(Leg.PROTECT) < cost.applyAsLong(Leg.WORKING)
            ? Maps.toMap(links.keySet(), leg -> links.get(Leg.of(!leg.isProtect(), leg.isReverse()))) : links;
    }

    private CircuitPreview.LegPlan describe(CircuitSpec wanted, Optional<CircuitInstance> built, Leg role,
            List<LinkRef> planned) {
        var old = built.flatMap(circuit -> circuit.leg(role)).filter(leg -> leg.isWanted() && leg.isPlaced());
        var oldLinks = old.map(leg -> leg.lsp().intendedLinks()).orElse(List.of());
        var change = old.isEmpty() ? CircuitPreview.Change.CREATED
            : !old.orElseThrow().spec().hasSameLsps(wanted) ? CircuitPreview.Change.REPLACED
            : planned.isEmpty() || planned.equals(oldLinks) ? CircuitPreview.Change.KEPT : CircuitPreview.Change.MOVED;
        var links = planned.isEmpty() ? oldLinks : planned;
        var hops = old.filter(any -> change == CircuitPreview.Change.KEPT).map(leg -> leg.lsp().hops())
            .filter(own -> !own.isEmpty())
            .or(() -> HopEncoder.encode(ted.igp(), links, demands.oneWay(wanted, built, role).constraints()));
        return new CircuitPreview.LegPlan(role, change, ted.describe(hops.orElse(List.of()), links), ted.names()
            .of(oldLinks));
    }

    /** An edit's own flags apply first, so the old ones do not count. */
    private boolean isPinned(CircuitSpec wanted, CircuitInstance circuit) {
        return wanted.flags().pinned() || circuit.legsOfSpec().map(CircuitLeg::lsp).anyMatch(lsp -> !lsp.isControlled()
            || policy.policyFor(lsp.key().pcc(), lsp.name(), lsp.color()).filter(found -> found.flags().pinned())
                .isPresent());
    }
}
