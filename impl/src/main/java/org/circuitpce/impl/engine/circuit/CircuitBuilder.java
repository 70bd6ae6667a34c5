/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.signal.Initiations;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.CircuitRecord;

/** Decides which of a circuit's LSPs its routers are to be asked to create, hand over or remove. */
public final class CircuitBuilder {
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final WorkQueue work;
    private final Rerouter rerouter;
    private final CircuitInventory inventory;

    public CircuitBuilder(Timers timers, Supplier<EngineSettings> settings, Ted ted, WorkQueue work, Rerouter rerouter,
            CircuitInventory inventory) {
        this.timers = timers;
        this.settings = settings;
        this.ted = ted;
        this.work = work;
        this.rerouter = rerouter;
        this.inventory = inventory;
    }

    void pursue(CircuitInstance circuit) {
        inventory.followRouters(circuit);
        circuit.legsOfSpec().filter(leg -> leg.isLeftOver() && !circuit.retry().isWaiting()).findFirst()
            .ifPresent(leg -> takeBack(circuit, leg.lsp() + " has another colour"));
        inventory.decideWanted(circuit);
        if (!circuit.record().removing() && circuit.legsOfSpec().filter(leg -> leg.isWanted() && leg.lsp().isReported()
                && leg.lsp().inFlight().pending().filter(request -> request.kind() != SrpRequest.Kind.UPDATE).isEmpty())
                .count() == circuit.spec().legs().size()) {
            circuit.retry().reset();
            inventory.update(circuit, circuit.record().complete());
        }
        inventory.decideWanted(circuit);
        // What has just changed is judged first, and that brings the circuit here again.
        if (circuit.legs().stream().noneMatch(leg -> work.lsps().contains(leg.lsp()))) {
            ask(circuit);
        }
        if (circuit.record().removing()) {
            inventory.releaseEmptyEnds(circuit);
        }
    }

    private void ask(CircuitInstance circuit) {
        if (circuit.record().phase() == CircuitRecord.Phase.TORN_DOWN) {
            circuit.legsOfSpec().filter(leg -> leg.canBeTornDown() && leg.lsp().isIdle())
                .forEach(leg -> rerouter.tearDown(leg.lsp()));
        }
        var fresh = fresh(circuit.legsOfSpec());
        // After a restart, a leg that seems fresh may be in service at a router that has yet to report.
        fresh.stream().filter(leg -> leg.isPlaced() && !leg.lsp().isAbsent(Absence.Kind.AWAITED))
            .flatMap(leg -> leg.lsp().verdict().violations().stream())
            .findFirst().ifPresent(violation -> takeBack(circuit, violation.detail()));
        createTogether(fresh);
        var restoring = fresh(circuit.restorationLegs().stream());
        createTogether(restoring);
        circuit.legs().stream().filter(leg -> !fresh.contains(leg) && !restoring.contains(leg))
            .forEach(leg -> due(leg).ifPresent(kind -> decide(leg, kind)));
    }

    private static List<CircuitLeg> fresh(Stream<CircuitLeg> legs) {
        return legs.filter(leg -> !leg.isEstablished() && !leg.lsp().isReported()
            && leg.lsp().inFlight().pending().isEmpty()).toList();
    }

    /** New legs are sent all at once or not at all. */
    private void createTogether(List<CircuitLeg> fresh) {
        if (fresh.stream().allMatch(leg -> due(leg).isPresent())) {
            rerouter.tie(fresh.stream().map(leg -> decide(leg, SrpRequest.Kind.CREATE)).toList());
        }
    }

    private Optional<SrpRequest.Kind> due(CircuitLeg leg) {
        return Initiations.due(leg.lsp()).filter(kind -> leg.lsp().isIdle()
            && !leg.session().orElseThrow().isPeerOverloaded()
            && (kind != SrpRequest.Kind.CREATE || ted.covers(leg.lsp()) && leg.lsp().verdict().violations().isEmpty()));
    }

    private SrpRequest decide(CircuitLeg leg, SrpRequest.Kind kind) {
        return rerouter.decide(kind, leg.lsp(), kind == SrpRequest.Kind.CREATE
            ? rerouter.encode(leg.lsp(), Trigger.RESUME, leg.lsp().intendedLinks())
            : PathUpdate.NONE);
    }

    /** For a circuit that cannot be completed now. */
    void takeBackIfHalfBuilt(CircuitInstance circuit, String why) {
        if (!circuit.retry().isWaiting() && circuit.legsOfSpec().anyMatch(leg -> !leg.isPlaced())
                && circuit.legsOfSpec().anyMatch(leg -> leg.isWanted() && !leg.isEstablished() && leg.isPlaced())) {
            takeBack(circuit, why);
        }
    }

    private void takeBack(CircuitInstance circuit, String why) {
        circuit.retry().failed(why, timers, settings.get().backOff(), circuit::reviewSoon);
        circuit.reviewSoon();
    }
}
