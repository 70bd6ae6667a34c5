/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.base.Throwables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.circuit.CircuitInstance;
import org.circuitpce.impl.engine.circuit.CircuitInventory;
import org.circuitpce.impl.engine.circuit.CircuitLeg;
import org.circuitpce.impl.engine.circuit.OrderApplier;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.ted.LinkRef;

/** Tears all paths of a circuit down, and brings them back, whatever its routers still have of them. */
public record CircuitCommands(Ted ted, CircuitInventory inventory, Durability durability, GroupSearch search,
        Rerouter rerouter, PathMover mover, OrderApplier applier) {
    /** What cannot be torn down now is torn down as soon as it can. */
    CompletionStage<List<MoveResult>> tearDown(CircuitInstance circuit) {
        inventory.enter(circuit, CircuitRecord.Phase.TORN_DOWN);
        return all(circuit.legsOfSpec().filter(CircuitLeg::isPlaced).map(leg -> {
            var lsp = leg.lsp();
            var before = mover.describe(lsp);
            return leg.canBeTornDown() ? outcome(lsp, before, rerouter.tearDown(lsp), PathDescription.NONE)
                : CompletableFuture.completedFuture(leg.isOutOfService() ? mover.unchanged(lsp)
                    : mover.left(lsp, MoveResult.Outcome.NOT_CONTROLLED, lsp.obstacle().map(PceException::getMessage)
                    .orElse(lsp + " has a request under way") + "; it is torn down as soon as it can be"));
        }).toList());
    }

    /** A protected circuit gets one path back if it cannot have both. */
    CompletionStage<List<MoveResult>> restore(CircuitInstance circuit) throws PceException {
        var replaced = circuit.legsOfSpec().filter(CircuitLeg::isPlaced).map(leg -> outcome(leg.lsp(),
            mover.describe(leg.lsp()), Optional.empty(), PathDescription.NONE)).toList();
        if (applier.replaceTornDown(circuit)) {
            return all(replaced);
        }
        var group = circuit.group();


        var down = group.paths().stream().filter(path -> path.first().owner().equals(Optional.of(circuit))
            && !path.standsIn() && path.members().stream().anyMatch(Lsp::isTornDown)).toList();
        for (Lsp lsp : down.stream().flatMap(path -> path.members().stream()).toList()) {
            mover.requireReachable(lsp);
        }
        var moves = new LinkedHashMap<Lsp, List<LinkRef>>();
        var refused = new LinkedHashMap<PathGroup.CoRoutedPath, PceException>();
        for (var path : down) {
            try {
                moves.putAll(mover.onto(group, path.first(), path.first().intendedLinks(), ted.underMaintenance()));
            } catch (PceException e) {
                refused.put(path, isForced(path) ? new PceException(PceException.Failure.PATH_MODIFICATION_BLOCKED,
                    e.getMessage() + "; the force flag (F) allows it no others") : e);
            }
        }
        findOthers(group, down, moves, refused);
        if (moves.isEmpty() && !refused.isEmpty()) {
            throw refused.values().iterator().next();
        }
        if (circuit.record().phase() == CircuitRecord.Phase.TORN_DOWN) {
            inventory.enter(circuit, CircuitRecord.Phase.USUAL);
        }
        var lsps = circuit.legsOfSpec().filter(leg -> leg.isPlaced() && leg.isWanted()).map(CircuitLeg::lsp).toList();
        return all(lsps.stream().map(lsp -> {
            var before = mover.describe(lsp);
            var links = moves.get(lsp);
            return links != null && (lsp.isTornDown() || !links.equals(lsp.links())) ? outcome(lsp, before,
                rerouter.restore(lsp, links), ted.describe(List.of(), links))
                : CompletableFuture.completedFuture(down.stream()
                .filter(path -> path.members().contains(lsp)).findFirst().map(refused::get)
                .map(why -> mover.left(lsp, why)).orElseGet(() -> mover.unchanged(lsp)));
        }).toList());
    }

    private static boolean isForced(PathGroup.CoRoutedPath path) {
        return path.members().stream().anyMatch(lsp -> !lsp.mayChange(Trigger.RECOMPUTE, true));
    }

    /** For the paths whose old links will not do; else for all together; else for one, without regard to the other. */
    private void findOthers(PathGroup group, List<PathGroup.CoRoutedPath> down, Map<Lsp, List<LinkRef>> moves,
            Map<PathGroup.CoRoutedPath, PceException> refused) {
        var free = refused.keySet().stream().filter(path -> !isForced(path)).toList();
        var tries = Stream.concat(Stream.of(free, down.stream().filter(path -> !isForced(path)).toList()), free.stream()
            .map(List::of)).distinct();
        Optional<PathResult.NotFound> none = Optional.empty();
        for (var paths : free.isEmpty() ? List.<List<PathGroup.CoRoutedPath>>of() : tries.toList()) {
            var found = search.solve(group, paths, refused.keySet());
            if (found.failure().isEmpty()) {
                moves.putAll(found.moves());
                paths.forEach(refused::remove);
                return;
            }
            none = found.failure();
        }
        for (var path : free) {
            refused.put(path, new PceException(PceException.Failure.NO_PATH, refused.get(path).getMessage() + "; and "
                + none.orElseThrow().detail()));
        }
    }

    private CompletableFuture<MoveResult> outcome(Lsp lsp, PathDescription before, Optional<SrpRequest> request,
            PathDescription after) {
        var done = new MoveResult(lsp.key(), lsp.owner().map(LspOwner::name), MoveResult.Outcome.MOVED,
            Optional.of("its router is yet to create it").filter(any -> request.isEmpty() && !lsp.isTornDown()), before,
                after);
        return request.map(sent -> sent.outcome().handle((change, failure) -> failure == null ? done : mover.left(lsp,
            MoveResult.Outcome.FAILED, Throwables.getRootCause(failure).getMessage())))
            .orElseGet(() -> CompletableFuture.completedFuture(done));
    }

    /** Also what needed no request is stored before it is answered. */
    private CompletionStage<List<MoveResult>> all(List<CompletableFuture<MoveResult>> results) {
        return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
            .thenCombine(durability.reached(),
                (answered, stored) -> results.stream().map(CompletableFuture::join).toList());
    }
}
