/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.circuit.CircuitInstance;
import org.circuitpce.impl.engine.circuit.CircuitInventory;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.GivenPath;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Carries out the commands that put paths elsewhere. Each moves both directions, through the same gate. */
public final class MoveCommands {
    private final Ted ted;
    private final PathResolver resolver;
    private final CircuitInventory inventory;
    private final Commands commands;
    private final Recomputation recomputation;
    private final PathMover mover;
    private final MaintenanceController maintenances;
    private final CircuitCommands circuits;

    public MoveCommands(Ted ted, PathResolver resolver, CircuitInventory inventory, Commands commands,
            Recomputation recomputation, PathMover mover, MaintenanceController maintenances,
                CircuitCommands circuits) {
        this.circuits = circuits;
        this.ted = ted;
        this.resolver = resolver;
        this.inventory = inventory;
        this.commands = commands;
        this.recomputation = recomputation;
        this.mover = mover;
        this.maintenances = maintenances;
    }

    /** The answer has the LSP that was named first; for a maintenance, those that did not move. */
    public CompletionStage<List<MoveResult>> run(MoveCommand command) throws PceException {
        if (command instanceof MoveCommand.TearDownCircuit tearDown) {
            return circuits.tearDown(circuit(tearDown.name()));
        }
        Queries.requireTopology(ted);
        if (command instanceof MoveCommand.RestoreCircuit restore) {
            return circuits.restore(circuit(restore.name()));
        }
        if (command instanceof MoveCommand.MoveLsp move) {
            return move(commands.find(move.lsp()), move.links().stream().map(ted.topology()::linkKey).toList());
        }
        if (command instanceof MoveCommand.RecomputeCircuit recompute) {
            return recompute(recompute);
        }
        if (command instanceof MoveCommand.ForMaintenance order) {
            return maintenances.run(order);
        }
        throw new IllegalArgumentException("Not a known command: " + command);
    }

    /** The LSPs that a command is about. */
    public Collection<Lsp> subjects(MoveCommand command) throws PceException {
        Queries.requireTopology(ted);
        if (command instanceof MoveCommand.MoveLsp move) {
            return List.of(commands.find(move.lsp()));
        }
        if (command instanceof MoveCommand.RecomputeCircuit recompute) {
            return circuit(recompute.name()).members().toList();
        }
        if (command instanceof MoveCommand.RestoreCircuit restore) {
            return circuit(restore.name()).members().toList();
        }
        return command instanceof MoveCommand.ForMaintenance order ? maintenances.subjects(order) : List.of();
    }

    private CompletionStage<List<MoveResult>> move(Lsp lsp, List<String> ids) throws PceException {
        var group = mover.groupOf(lsp);
        var path = group.pathOf(lsp);
        recomputation.requireNotForced(lsp);
        var links = follow(lsp, ids);
        if (lsp.links().equals(links) && path.members().stream().allMatch(each -> each.inFlight().open().isEmpty()
                && !each.isTornDown() && (each == lsp || ted.topology().mayMirror(links, each.links())))) {
            return CompletableFuture.completedFuture(List.of(mover.unchanged(lsp)));
        }
        if (lsp.isOwned() && !lsp.isWanted()) {
            throw new PceException(PceException.Failure.UPDATE_IN_PROGRESS, lsp + " is being removed");
        }
        mover.requireMovable(path);
        return mover.move(group, mover.onto(group, lsp, links, ted.underMaintenance())).thenApply(results ->
            results.stream().sorted(Comparator.comparing(result -> !result.lsp().equals(lsp.key()))).toList());
    }

    private List<LinkRef> follow(Lsp lsp, List<String> ids) throws PceException {
        var topology = ted.topology();
        var unknown = ids.stream().filter(id -> topology.linkNamed(id) == TeTopology.NONE).findFirst();
        if (unknown.isPresent() || resolver.head(lsp) == TeTopology.NONE || resolver.tail(lsp) == TeTopology.NONE) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT,
                "The topology has no " + unknown.map(id -> "link " + ted.names().link(id)).orElse("node for an end of "
                    + lsp));
        }
        var given = GivenPath.follow(topology, ids, resolver.head(lsp), resolver.tail(lsp));
        if (given.fault().isPresent()) {
            throw new PceException(PceException.Failure.INVALID_ROUTE,
                "That is no path for " + lsp + ": " + given.fault().orElseThrow());
        }
        return given.links();
    }

    private CircuitInstance circuit(String name) throws PceException {
        return inventory.current(name).filter(circuit -> !circuit.record().established().isEmpty()).orElseThrow(() ->
            new PceException(PceException.Failure.UNKNOWN_CIRCUIT, "No circuit " + name + " has been set up"));
    }

    private CompletionStage<List<MoveResult>> recompute(MoveCommand.RecomputeCircuit command) throws PceException {
        var circuit = circuit(command.name());
        var named = command.path().map(List::of).orElse(List.of(CircuitPath.WORKING, CircuitPath.PROTECT)).stream()
            .flatMap(path -> circuit.path(path).stream().limit(1)).toList();
        if (named.isEmpty()) {
            throw new PceException(PceException.Failure.UNKNOWN_LSP, "The circuit " + command.name() + " has no "
                + command.path().map(path -> path.label() + " ").orElse("") + "path");
        }
        var group = mover.groupOf(named.get(0));
        var all = named.stream().map(group::pathOf).toList();
        var free = all.stream().filter(path -> !PathMover.isOnGivenRoute(path)).toList();
        for (var path : free.isEmpty() ? all : free) {
            mover.requireMovable(path);
        }
        var moves = best(group, free);
        var rest = all.stream().flatMap(path -> path.members().stream()).filter(lsp -> !moves.containsKey(lsp))
            .map(lsp -> !free.contains(group.pathOf(lsp)) ? mover.left(lsp, PathMover.givenRoute(lsp))
                : group.pathOf(lsp).members().stream().anyMatch(each -> each.verdict().isBroken())
                    ? mover.left(lsp, MoveResult.Outcome.NO_PATH, "There is no path for it beside the other")
                    : mover.unchanged(lsp)).toList();
        return moves.isEmpty() ? CompletableFuture.completedFuture(rest)
            : mover.move(group, moves).thenApply(moved -> Stream.concat(rest.stream(), moved.stream()).toList());
    }

    /** The best paths together; if there are none, the best for one of them. Empty if they are as good as any. */
    private Map<Lsp, List<LinkRef>> best(PathGroup group, List<PathGroup.CoRoutedPath> paths) throws PceException {
        var together = recomputation.best(group, paths);
        if (together.failure().isEmpty()) {
            return recomputation.areAsGood(group, paths, together) ? Map.of() : mover.eitherWayRound(paths,
                together.moves()).min(Comparator.<Map<Lsp, List<LinkRef>>>comparingLong(MoveCommands::countMoved)
                    .thenComparingLong(moves -> Measure.TE.along(moves.get(paths.get(0).first()), ted.topology())
                        .orElseThrow())).orElseThrow();
        }
        for (var path : paths.size() > 1 ? paths : List.<PathGroup.CoRoutedPath>of()) {
            var alone = recomputation.best(group, List.of(path));
            if (alone.failure().isEmpty() && !recomputation.areAsGood(group, List.of(path), alone)) {
                return alone.moves();
            }
        }
        throw Queries.noPath(together.failure().orElseThrow());
    }

    private static long countMoved(Map<Lsp, List<LinkRef>> moves) {
        return moves.entrySet().stream().filter(move -> !move.getValue().equals(move.getKey().intendedLinks())).count();
    }
}
