/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.Gate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.record.EffectivePolicy;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.EditStep;
import org.circuitpce.impl.ted.CircuitEnds;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Starts a circuit, or applies an edit to it, if its routers, its flags and the network allow that now. */
public record OrderApplier(Ted ted, PccTable pccs, CircuitInventory inventory, DiversityGroups ties,
        EffectivePolicy policy, SrPolicies policies, RebuildReservations reservations, CircuitEditPlanner planner,
        Rerouter rerouter) {
    static final String OTHER_LSPS = "its ends, colour or data plane change";

    /** Applies the order as far as that can be done now, and says why it cannot. */
    Optional<NotApplied> apply(CircuitSpec wanted) {
        var current = inventory.current(wanted.name());
        // The flags need no path, and may be what holds the rest of an edit back.
        current.ifPresent(circuit -> inventory.update(circuit,
            circuit.record().withSpec(circuit.spec().withRecomputation(wanted.recomputation())
                .withRestoration(circuit.spec().restoration().flatMap(old -> wanted.restoration())))));
        if (current.filter(circuit -> circuit.spec().equals(wanted) && circuit.legsOfSpec()
                .filter(leg -> leg.isWanted() && leg.isPlaced()).count() == wanted.legs().size()).isPresent()) {
            return Optional.empty();
        }
        if (!ted.isLoaded()) {
            return NotApplied.waiting("no topology is loaded");
        }
        if (!ted.covers(wanted.source()) || !ted.covers(wanted.destination())
                || !current.stream().flatMap(CircuitInstance::members).allMatch(ted::covers)) {
            return NotApplied.waiting("its part of the network has yet to be learned from BGP-LS");
        }
        var unknown = Stream.of(wanted.source(), wanted.destination())
            .filter(node -> ted.topology().nodeNamed(node) == TeTopology.NONE).findFirst();
        if (unknown.isPresent()) {
            return NotApplied.failed("the topology has no node " + ted.names().node(unknown.orElseThrow()));
        }
        if (current.filter(CircuitInstance::isTornDown).isPresent()) {
            return applyWithoutPaths(wanted, current.orElseThrow());
        }
        if (current.filter(circuit -> !circuit.spec().hasSameLsps(wanted)).isPresent()) {
            return replace(wanted, current.orElseThrow());
        }
        if (current.isEmpty() && !reservations.has(wanted.name())) {
            resumeRebuild(wanted);
        }
        return whyNotAtRouters(wanted, current)
            .or(() -> current.isPresent() ? extend(wanted, current.orElseThrow()) : start(wanted));
    }

    /** A circuit that is torn down takes an edit at once, so that it is restored with the new terms. */
    private Optional<NotApplied> applyWithoutPaths(CircuitSpec wanted, CircuitInstance circuit) {
        Optional<NotApplied> notApplied;
        if (!circuit.legsOfSpec().filter(leg -> leg.isWanted() && leg.isPlaced())
                .allMatch(CircuitLeg::isOutOfService)) {
            notApplied = NotApplied.waiting("it is being torn down");
        } else if (!circuit.spec().hasSameLsps(wanted)) {
            notApplied = NotApplied.waiting("it is torn down, and " + OTHER_LSPS + " once it is restored");
        } else {
            notApplied = planner.whyRefused(wanted, circuit).or(() -> whyUnsupported(wanted))
                .flatMap(NotApplied::failed).or(() -> wanted.restoration()
                    .filter(any -> circuit.spec().restoration().isEmpty() && !inventory.mayBuild(circuit))
                    .flatMap(any -> NotApplied.waiting("a router has yet to come back")));
        }
        inventory.update(circuit, circuit.record().withSpec(notApplied.isEmpty() ? wanted : circuit.spec()
            .withBandwidth(Math.min(wanted.bandwidth(), circuit.spec().bandwidth()))));
        return notApplied;
    }

    /** Tells whether a circuit that is torn down has been given up for the other LSPs that its order now needs. */
    public boolean replaceTornDown(CircuitInstance circuit) throws PceException {
        var wanted = ties.orderOf(circuit.name()).orElse(circuit.spec());
        if (!circuit.isTornDown() || circuit.spec().hasSameLsps(wanted)
                || !circuit.members().allMatch(this::mayBeEdited)) {
            return false;
        }
        var failure = whyNotAtRouters(wanted, Optional.empty()).map(NotApplied::detail)
            .or(() -> planner.plan(wanted, Optional.of(circuit)).failure());
        if (failure.isPresent()) {
            throw new PceException(PceException.Failure.NO_PATH, "It cannot be had: " + failure.orElseThrow());
        }
        inventory.update(circuit, circuit.record().retired());
        circuit.reviewSoon();
        return true;
    }

    /** Other ends, another colour or another data plane make other LSPs, which is a move like any other. */
    private Optional<NotApplied> replace(CircuitSpec wanted, CircuitInstance old) {
        if (!old.record().established().isEmpty()) {
            var notApplied = whyBusy(old, true).or(() -> whyPinned(old, OTHER_LSPS))
                .or(() -> whyNotAtRouters(wanted, Optional.of(old)));
            if (notApplied.isPresent()) {
                return notApplied;
            }
            var plan = planner.plan(wanted, Optional.of(old));
            var failure = plan.failure().or(() -> planner.whyNotSoldAgain(wanted, plan));
            if (failure.isPresent()) {
                return failure.flatMap(NotApplied::failed);
            }
            reservations.reserve(old, wanted, plan);
        }
        inventory.update(old, old.record().retired());
        return apply(wanted);
    }

    /** What a rebuild had reserved is not stored, so after a restart it is reserved again under the old LSPs. */
    private void resumeRebuild(CircuitSpec wanted) {
        inventory.named(wanted.name()).stream().filter(old -> old.leg(Leg.of(false, false)).map(CircuitLeg::lsp)
            .filter(lsp -> lsp.lastReported().isEmpty() && lsp.held().stored().isPresent()).isPresent()).findFirst()
            .ifPresent(old -> Optional.of(planner.plan(wanted, Optional.of(old)))
                .filter(plan -> plan.failure().isEmpty()).ifPresent(plan -> reservations.reserve(old, wanted, plan)));
    }

    /** A circuit that cannot be had says so even while its routers are away. */
    Optional<NotApplied> whyNotAtRouters(CircuitSpec wanted, Optional<CircuitInstance> circuit) {
        return policies.whyTaken(wanted, circuit).or(() -> whyUnsupported(wanted).flatMap(NotApplied::failed))
            .or(() -> wanted.legs().stream().map(wanted::head)
            .filter(node -> pccs.settledAt(node).isEmpty()).findFirst()
            .flatMap(node -> Optional.of(wanted).filter(spec -> !reservations.has(spec.name()))
                .flatMap(spec -> planner.plan(spec, circuit).failure()).flatMap(NotApplied::failed)
                .or(() -> NotApplied.waiting("router " + ted.names().node(node) + " has no synchronised session"))));
    }

    private Optional<String> whyUnsupported(CircuitSpec wanted) {
        return wanted.legs().stream().flatMap(leg -> whyUnsupported(wanted, wanted.head(leg)).stream()).findFirst();
    }

    private Optional<String> whyUnsupported(CircuitSpec wanted, String head) {
        return pccs.settledAt(head).flatMap(session -> session.lacksToInitiate(wanted.setupType())
            .map(lack -> "has not negotiated " + lack)
            .or(() -> Optional.of("protection").filter(any -> wanted.protect()).or(() -> wanted.restoration()
            .map(any -> "restoration")).filter(any -> !session.negotiated().dialects().tellCandidatePathsApart())
                .map(what -> "takes one candidate path for a colour and an endpoint, and " + what + " needs two")))
            .map(why -> "router " + ted.names().node(head) + " " + why);
    }

    private Optional<NotApplied> start(CircuitSpec wanted) {
        return planner.whyNotTakenOver(wanted, inventory.orphansOf(wanted)).flatMap(NotApplied::failed)
            .or(() -> begin(wanted).map(circuit -> extend(wanted, circuit)).orElseGet(() -> NotApplied.failed(
                "its ends have no addresses of one family, or there are " + CircuitRecord.MAX_ID
                    + " circuits already")));
    }

    private Optional<CircuitInstance> begin(CircuitSpec wanted) {
        var pce = pccs.settledAt(wanted.source()).orElseThrow().router().localAddress();
        var topology = ted.topology();
        return CircuitEnds.of(topology.node(topology.nodeNamed(wanted.source())),
                topology.node(topology.nodeNamed(wanted.destination())), wanted.setupType() == SetupType.SRV6,
                pccs::knows)
            .flatMap(ends -> inventory.begin(wanted, new CircuitRecord.Naming(ends.source(), ends.destination(), pce),
                reservations.has(wanted.name()) ? CircuitRecord.Phase.REBUILDING : CircuitRecord.Phase.USUAL));
    }

    /** Gives links to the legs that have none, and applies an edit if that can be done whole. */
    private Optional<NotApplied> extend(CircuitSpec wanted, CircuitInstance circuit) {
        for (Leg role : wanted.legs()) {
            if (circuit.leg(role).isEmpty() && !inventory.claim(circuit, role.isReverse(),
                    pccs.settledAt(wanted.head(role)).orElseThrow().address())) {
                return NotApplied.waiting("the LSPs of an earlier circuit of this name are being removed");
            }
            if (inventory.isNameTaken(circuit.leg(role).orElseThrow())) {
                return NotApplied.failed("router " + ted.names().node(wanted.head(role))
                    + " has an LSP of its own named "
                    + wanted.lspName(role).toText());
            }
        }
        if (circuit.legs().stream().allMatch(leg -> !leg.isPlaced() && leg.lsp().inFlight().pending().isEmpty())) {
            // Nothing is there to edit, and the old order may have legs that will never get a router.
            inventory.update(circuit, circuit.record().withSpec(wanted));
        }
        var busy = whyBusy(circuit, false);
        if (busy.isPresent()) {
            return busy;
        }
        var plan = reservations.planOver(circuit, () -> planner.plan(wanted, Optional.of(circuit)));
        var notApplied = plan.failure().flatMap(NotApplied::failed)
            .or(() -> plan.whyMoved().flatMap(why -> whyPinned(circuit, why)));
        if (notApplied.isPresent()) {
            return notApplied;
        }
        // One record has the new order and what it moves, so that no crash can come between them.
        var leaving = new EnumMap<Leg, List<LinkRef>>(Leg.class);
        wanted.legs().stream().filter(role -> plan.isNew(role) && wanted.restoration().isPresent()).forEach(role ->
            circuit.leg(role).flatMap(leg -> leg.lsp().lastLinks()).filter(old -> !old.equals(plan.links().get(role)))
                .ifPresent(old -> leaving.put(role, old)));
        var edited = circuit.record().withSpec(wanted);
        inventory.update(circuit, edited.at(new EditStep(leaving, edited.edit().unsignalled())));
        inventory.decideWanted(circuit);
        var moves = new LinkedHashMap<Lsp, List<LinkRef>>();
        circuit.legsOfSpec().filter(leg -> plan.isNew(leg.role()) || !leg.isPlaced())
            .forEach(leg -> moves.put(leg.lsp(), plan.links().get(leg.role())));
        rerouter.move(moves, Trigger.REPAIR, true);
        if (reservations.has(wanted.name())) {
            reservations.reserve(circuit, wanted, plan);
        }
        return Optional.empty();
    }

    /**
     * An edit that a router keeps refusing does not stand in the way of the next, which may take it back.
     *
     * @param leaving whether its LSPs are to be removed, which does not wait for a router that is away
     */
    private Optional<NotApplied> whyBusy(CircuitInstance circuit, boolean leaving) {
        if (circuit.retry().isWaiting()) {
            return NotApplied.failed(circuit.retry().failure().orElseThrow());
        }
        var tornDown = circuit.legsOfSpec().filter(leg -> leg.lsp().isTornDown()).findFirst();
        if (tornDown.isPresent()) {
            return NotApplied.waiting("its " + tornDown.orElseThrow().role().path().label() + " path is torn down");
        }
        boolean reached = inventory.mayBuild(circuit) || leaving && circuit.legsOfSpec()
            .allMatch(leg -> leg.session().isPresent() || leg.lsp().isAbsent(Absence.Kind.AWAY));
        boolean idle = reached && circuit.legs().stream().allMatch(leg ->
            leg.lsp().inFlight().pending().isEmpty() && (!leg.lsp().isReported() || leg.isWanted()
                && leg.lsp().isControlled() && leg.lsp().obstacle().isEmpty() && !leg.lsp().session().isPeerOverloaded()
                && (!leg.lsp().owesResignalling() || leg.lsp().retry().failure().isPresent()
                    || leg.lsp().verdict().isBroken())));
        return idle ? Optional.empty() : NotApplied.waiting("a router has yet to answer or to come back");
    }

    /** An edit is the operator's own act, so that the circuit has restoration does not hold it back. */
    Optional<NotApplied> whyPinned(CircuitInstance circuit, String why) {
        return circuit.legsOfSpec().filter(leg -> leg.isEstablished() && leg.isPlaced()).map(CircuitLeg::lsp)
            .anyMatch(lsp -> !lsp.isControlled() || !mayBeEdited(lsp))
            ? NotApplied.blocked(why) : Optional.empty();
    }

    private boolean mayBeEdited(Lsp lsp) {
        return Gate.allows(policy.statedFlags(lsp), Trigger.REPAIR, true);
    }
}
