/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Comparators;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.RestorationRecord;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Gives a circuit one more path while none of its own works, and takes it away once one has been up for long enough.
 * Once that path is placed it is created, judged and repaired like any other.
 */
public final class Restorer {
    /** Since when each path of a circuit that is being restored has been up without a break. */
    private final Map<CircuitInstance, Map<CircuitPath, Instant>> upSince = new WeakHashMap<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final WorkQueue work;
    private final PathValidator validator;
    private final GroupSearch search;
    private final Rerouter rerouter;
    private final CircuitInventory inventory;

    public Restorer(Timers timers, Supplier<EngineSettings> settings, Ted ted, WorkQueue work,
            PathValidator validator, GroupSearch search, Rerouter rerouter, CircuitInventory inventory) {
        this.timers = timers;
        this.settings = settings;
        this.ted = ted;
        this.work = work;
        this.validator = validator;
        this.search = search;
        this.rerouter = rerouter;
        this.inventory = inventory;
    }

    /** Looks at a circuit whose LSPs have been judged. Returns why it lacks a restoration path, if it needs one. */
    Optional<String> review(CircuitInstance circuit) {
        if (circuit.spec().restoration().isEmpty() || !circuit.members().allMatch(ted::covers)
                || circuit.legs().stream().anyMatch(leg -> work.lsps().contains(leg.lsp()))) {
            return Optional.empty();
        }
        if (stage(circuit) == RestorationRecord.Stage.IDLE) {
            upSince.remove(circuit);
            if (!isNeeded(circuit)) {
                circuit.restorationRetry().resetIfLongAgo(timers.now());
                return Optional.empty();
            }
            return circuit.restorationRetry().failure().filter(any -> circuit.restorationRetry().isWaiting())
                .or(() -> place(circuit));
        }
        noteWhatIsUp(circuit);
        if (isOver(circuit)) {
            enter(circuit, RestorationRecord.Stage.IDLE);
        } else if (stage(circuit) == RestorationRecord.Stage.BUILDING) {
            return build(circuit);
        }
        return Optional.empty();
    }

    /** When the path goes, if working or protect stays up. */
    Optional<Instant> revertsAt(CircuitInstance circuit) {
        return circuit.spec().restoration().filter(any -> stage(circuit) != RestorationRecord.Stage.IDLE)
            .flatMap(wait -> upSince.getOrDefault(circuit, Map.of()).values().stream().min(Comparator.naturalOrder())
                .map(since -> since.plus(wait)));
    }

    private static RestorationRecord.Stage stage(CircuitInstance circuit) {
        return circuit.record().restoring().stage();
    }

    private void enter(CircuitInstance circuit, RestorationRecord.Stage stage) {
        inventory.update(circuit, circuit.record().withRestoring(circuit.record().restoring().at(stage)));
    }

    /** The paths that have been set up, each as its LSPs. */
    private static Map<CircuitPath, List<Lsp>> paths(CircuitInstance circuit) {
        return circuit.legsOfSpec().filter(CircuitLeg::isEstablished).collect(Collectors.groupingBy(
            leg -> leg.role().path(), Collectors.mapping(CircuitLeg::lsp, Collectors.toList())));
    }

    /** An LSP that is merely being created again after a reboot is dead, but not broken. */
    private static boolean isNeeded(CircuitInstance circuit) {
        return !isSwitchedOff(circuit) && paths(circuit).values().stream().allMatch(path -> path.stream().anyMatch(
            lsp -> isSwitchedOff(lsp) || lsp.verdict().service() == Verdict.Service.DEAD && lsp.verdict().isBroken()));
    }

    /** What an operator has taken down has not failed, and is not brought back by another way. */
    private static boolean isSwitchedOff(CircuitInstance circuit) {
        return paths(circuit).values().stream().allMatch(path -> path.stream().anyMatch(Restorer::isSwitchedOff));
    }

    private static boolean isSwitchedOff(Lsp lsp) {
        return lsp.isTornDown() || lsp.isShutDown();
    }

    private void noteWhatIsUp(CircuitInstance circuit) {
        var before = upSince.getOrDefault(circuit, Map.of());
        var now = new EnumMap<CircuitPath, Instant>(CircuitPath.class);
        paths(circuit).forEach((path, lsps) -> {
            if (lsps.stream().allMatch(lsp -> lsp.isLive() && lsp.verdict().service() == Verdict.Service.WORKS)) {
                now.put(path, lsps.stream().map(Restorer::believedFrom)
                    .reduce(before.getOrDefault(path, timers.now()), Comparators::max));
            }
        });
        upSince.put(circuit, now);
    }

    /** Its reports also show a break that was over before the circuit was looked at. */
    private static Instant believedFrom(Lsp lsp) {
        var liveness = lsp.reported().liveness();
        return Instant.ofEpochMilli(liveness.since())
            .plus(liveness.state() == LspObject.UP ? Duration.ZERO : Liveness.PATIENCE);
    }

    private boolean isOver(CircuitInstance circuit) {
        var legs = circuit.restorationLegs();
        boolean untold = stage(circuit) == RestorationRecord.Stage.BUILDING && legs.stream().map(CircuitLeg::lsp)
            .allMatch(lsp -> lsp.absence().filter(absence -> !absence.isUncertain()).isPresent()
                && lsp.inFlight().open().stream().noneMatch(SrpRequest::isSent));
        return legs.isEmpty() || isSwitchedOff(circuit)
            || revertsAt(circuit).filter(time -> untold || work.hasCome(time, legs.get(0).lsp())).isPresent();
    }

    /** Its directions are created together or not at all. */
    private Optional<String> build(CircuitInstance circuit) {
        var retry = circuit.restorationRetry();
        var legs = circuit.restorationLegs();
        if (legs.stream().allMatch(leg -> leg.isWanted() && leg.lsp().isReported() && !isBeingAsked(leg))) {
            retry.reset();
            enter(circuit, RestorationRecord.Stage.BUILT);
            return Optional.empty();
        }
        if (retry.isWaiting()) {
            enter(circuit, RestorationRecord.Stage.IDLE);
            return retry.failure();
        }
        var lack = lackOfRouter(circuit);
        if (lack.isPresent() || legs.stream().anyMatch(Restorer::isBeingAsked) || legs.stream().allMatch(leg ->
                leg.isPlaced() && (leg.lsp().isReported() || leg.lsp().verdict().violations().isEmpty()))) {
            return lack;
        }
        var failure = place(circuit);
        failure.ifPresent(why -> {
            retry.failed(why, timers, settings.get().backOff(), circuit::reviewSoon);
            enter(circuit, RestorationRecord.Stage.IDLE);
        });
        return failure;
    }

    private static boolean isBeingAsked(CircuitLeg leg) {
        return leg.lsp().inFlight().pending().filter(request -> request.kind() != SrpRequest.Kind.UPDATE).isPresent();
    }

    private Optional<String> lackOfRouter(CircuitInstance circuit) {
        if (circuit.record().restoring().id() == 0) {
            return Optional.of("circuits have taken all " + CircuitRecord.MAX_ID + " ids");
        }
        return circuit.restorationLegs().stream().flatMap(leg -> (leg.session().isEmpty()
            ? Optional.of("has no synchronised session")
            : inventory.isNameTaken(leg) ? Optional.of("has an LSP of its own named " + leg.lsp().key().name())
            : leg.session().orElseThrow().lacksToInitiate(leg.spec().setupType())
                .map(lack -> "has not negotiated " + lack))
            .map(why -> "router " + ted.names().node(leg.head()) + " " + why).stream()).findFirst();
    }

    /** Finds, holds and books links for the directions that no router has, or says why not. */
    private Optional<String> place(CircuitInstance circuit) {
        var legs = circuit.restorationLegs();
        var obstacle = lackOfRouter(circuit).or(() -> Optional.of("the last one is being removed")
            .filter(any -> legs.stream().anyMatch(Restorer::isBeingAsked)));
        if (obstacle.isPresent()) {
            return obstacle;
        }
        legs.forEach(inventory::refresh);
        var lsps = legs.stream().map(CircuitLeg::lsp).toList();
        var moves = new LinkedHashMap<Lsp, List<LinkRef>>();
        var present = lsps.stream().filter(Lsp::isReported).findFirst();
        if (present.isEmpty()) {
            var path = new PathGroup.CoRoutedPath(lsps, circuit.spec().bidirectional(), false);
            var solution = search.solve(circuit.groupWith(path), List.of(path), List.of());
            if (solution.failure().isPresent()) {
                return solution.failure().map(PathResult.NotFound::detail);
            }
            moves.putAll(solution.moves());
        }
        for (Lsp lsp : lsps) {
            if (present.isPresent() && !lsp.isReported()) {
                var back = ted.topology().mirror(present.orElseThrow().intendedLinks())
                    .filter(links -> validator.faultsOf(lsp, links).isEmpty());
                if (back.isEmpty()) {
                    return Optional.of("one direction is there, on links that the other cannot take");
                }
                moves.put(lsp, back.orElseThrow());
            }
        }
        enter(circuit, RestorationRecord.Stage.BUILDING);
        rerouter.move(moves, Trigger.REPAIR, true);
        return Optional.empty();
    }
}
