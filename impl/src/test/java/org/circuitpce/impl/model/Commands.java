/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;

/** The operator's commands, and what their answers must say. */
final class Commands {
    private final World world;
    private final Operator operator;
    private final Clockwork clockwork;
    private int switches;
    private Optional<Runnable> unanswered = Optional.empty();

    Commands(World world, Operator operator, Clockwork clockwork) {
        this.world = world;
        this.operator = operator;
        this.clockwork = clockwork;
    }

    /** Gives the last command again, if the PCE died before it answered. */
    void repeat() {
        unanswered.ifPresent(Runnable::run);
    }

    void forLsp() {
        world.any(world.lsps().filter(lsp -> lsp.exists() || !lsp.isLeg())).ifPresent(lsp -> forLsp(lsp,
            world.oneIn(2) ? world.pick(EnumSet.range(Account.Command.RECOMPUTE, Account.Command.RESTORE_OR_RECOMPUTE))
                : lsp.exists() && lsp.paths().isEmpty() ? Account.Command.RESTORE : Account.Command.RECOMPUTE));
    }

    private void forLsp(Lsp lsp, Account.Command command) {
        world.trace("the operator commands %s of %s", command, lsp);
        unanswered = Optional.of(command == Account.Command.TEAR_DOWN ? () -> forLsp(lsp, command)
            : unlessMoved(lsp::equals, () -> forLsp(lsp, command)));
        give(List.of(lsp), command, () -> world.pce.command(lsp, command)).thenAccept(change -> world.pce.watch(() -> {
            if (command != Account.Command.TEAR_DOWN) {
                world.oracle.checkDone(lsp, change);
            }
        }));
    }

    /** A path that is down is recomputed off its links, and a second time perhaps back to some of them. */
    private Runnable unlessMoved(Predicate<Lsp> subjects, Runnable command) {
        var down = Maps.toMap(world.lsps().filter(subjects.and(lsp -> lsp.exists() && !lsp.isAlive())).toList(),
            Lsp::paths);
        return () -> {
            if (down.keySet().stream().allMatch(lsp -> lsp.paths().equals(down.get(lsp)))) {
                command.run();
            }
        };
    }

    private <T> CompletableFuture<T> give(List<Lsp> subjects, Account.Command command,
            Supplier<CompletableFuture<T>> call) {
        subjects.forEach(lsp -> lsp.account.commands.add(command));
        world.oracle.note();
        world.oracle.routing.note();
        return call.get().whenComplete((result, failure) -> {
            world.trace("  PCE answers %s", failure == null ? describe(result) : failure.getMessage());
            unanswered = Optional.empty();
            subjects.forEach(lsp -> lsp.account.answered(command, failure == null));
        });
    }

    private static Object describe(Object answer) {
        return answer instanceof List<?> all ? Lists.transform(all, Commands::describe)
            : answer instanceof MoveResult one ? one.lsp().name() + " " + one.outcome() + " " + one.detail().orElse("")
            : ((PathChange) answer).newPath().links();
    }

    private CompletableFuture<List<MoveResult>> move(MoveCommand command, Predicate<Lsp> subjects) {
        world.trace("the operator commands %s", command);
        unanswered = Optional.of(command instanceof MoveCommand.RecomputeCircuit ? unlessMoved(subjects,
            () -> move(command, subjects)) : () -> move(command, subjects));
        return give(world.lsps().filter(subjects).toList(), Account.Command.MOVE, () -> world.pce.move(command, false));
    }

    void moveLsp() {
        world.any(world.lsps().filter(Lsp::exists)).ifPresent(lsp -> move(new MoveCommand.MoveLsp(lsp.selector(),
            world.network.names(operator.anyPath(lsp.router.node, lsp.tail))), lsp::equals));
    }

    void recomputeCircuit() {
        world.any(world.orders.keySet().stream()).ifPresent(name -> move(new MoveCommand.RecomputeCircuit(name,
            Optional.of(world.pick(List.of(CircuitPath.values()))).filter(path -> world.oneIn(2))),
                lsp -> lsp.circuit.equals(name)));
    }

    void toggleCircuit() {
        world.any(world.orders.values().stream()).ifPresent(order -> switchCircuit(order, order.mayBeTornDown
            || world.oneIn(4)));
    }

    private void switchCircuit(Order order, boolean on) {
        world.trace("the operator %s %s", on ? "restores" : "tears down", order.name);
        unanswered = Optional.of(() -> switchCircuit(order, on));
        order.mayBeTornDown |= !on;
        order.tornDown &= !on;
        int serial = ++switches;
        var command = on ? new MoveCommand.RestoreCircuit(order.name) : new MoveCommand.TearDownCircuit(order.name);
        var answer = give(world.lsps().filter(lsp -> lsp.circuit.equals(order.name)).toList(),
            on ? Account.Command.RESTORE_OR_RECOMPUTE : Account.Command.TEAR_DOWN,
            () -> world.pce.move(command, false));
        answer.thenAccept(results -> {
            if (serial == switches && (!on || results.stream().map(MoveResult::outcome)
                    .allMatch(Set.of(MoveResult.Outcome.MOVED, MoveResult.Outcome.UNCHANGED)::contains))) {
                order.mayBeTornDown = order.tornDown = !on;
            }
        });
    }

    private static MoveCommand forMaintenance(MaintenanceState.Command command) {
        return new MoveCommand.ForMaintenance(Closure.NAME, command);
    }

    CompletableFuture<List<MoveResult>> moveBack() {
        world.oracle.routing.unbindMaintenance();
        var answer = move(forMaintenance(MaintenanceState.Command.MOVE_BACK), any -> true);
        unanswered = unanswered.map(any -> this::moveBack);
        return answer;
    }

    CompletableFuture<List<MoveResult>> evacuate() {
        final var closure = world.closure;
        var there = Maps.toMap(world.lsps().filter(this::isSurelyThere).toList(), Lsp::first);
        return move(forMaintenance(MaintenanceState.Command.EVACUATE), any -> true).whenComplete((results, failure) ->
            world.pce.watch(() -> there.forEach((lsp, then) -> {
                if (failure == null && closure == world.closure && isSurelyThere(lsp) && lsp.first() == then) {
                    world.require(Rule.EVACUATION_IS_HONEST, isLeft(results, lsp)
                        || results.stream().anyMatch(result -> result.lsp().name().isEmpty()), "%s is still there: %s",
                        lsp, then);
                }
            })));
    }

    /** Whether its traffic is on what is under maintenance, and the PCE can know that and wants it to exist. */
    private boolean isSurelyThere(Lsp lsp) {
        return lsp.router.isSynced() && lsp.isSteady() && lsp.isAlive() && !lsp.account.mayBeTornDown
            && (!lsp.isLeg() || lsp.account.order.isPresent()) && world.closure.isCrossedBy(lsp.first().traffic())
            && world.closure.isCrossedBy(lsp.first().booked);
    }

    private static Optional<MoveResult.Outcome> outcome(List<MoveResult> results, Lsp lsp) {
        return results.stream().filter(result -> result.lsp().name().equals(lsp.name)
            && Node.at(result.lsp().pcc()) == lsp.router.node)
            .map(MoveResult::outcome).findFirst();
    }

    private static boolean isLeft(List<MoveResult> results, Lsp lsp) {
        return outcome(results, lsp).filter(found -> found != MoveResult.Outcome.MOVED).isPresent();
    }

    private List<MoveResult> await(CompletableFuture<List<MoveResult>> answer) {
        world.oracle.disturb();
        for (int minutes = 0; minutes < 10 && !answer.isDone(); minutes++) {
            clockwork.pass(60);
        }
        world.require(Rule.COMES_TO_REST, answer.isDone() && !answer.isCompletedExceptionally(), "a command ends as %s",
            answer);
        return answer.exceptionally(failure -> List.of()).getNow(List.of());
    }

    /** Evacuates and moves back, with routers that are at rest and oblige. */
    void playMaintenance(Runnable meanwhile) {
        final var before = Maps.toMap(world.lsps()
            .filter(lsp -> lsp.account.isAgreed() && !lsp.first().mayStray()).toList(), lsp -> lsp.first().path);
        var foreseen = await(world.pce.move(forMaintenance(MaintenanceState.Command.EVACUATE), true));
        var evacuated = await(evacuate());
        world.lsps().filter(lsp -> lsp.isAlive()
            && lsp.current().stream().anyMatch(each -> each.understood && world.closure.isCrossedBy(each.traffic())))
            .forEach(lsp -> {
                var forced = Optional.of(MoveResult.Outcome.FORCED);
                world.require(Rule.EVACUATION_IS_HONEST, isLeft(evacuated, lsp)
                    && outcome(evacuated, lsp).equals(forced) == outcome(foreseen, lsp).equals(forced),
                    "%s has %s with %s", lsp, lsp.instances, outcome(evacuated, lsp));
            });
        // The room that a move frees may let an edit through.
        final var edited = Set.copyOf(Maps.filterValues(world.orders, order -> !world.oracle.routing.isApplied(order))
            .keySet());
        meanwhile.run();
        var returned = await(moveBack());
        before.forEach((lsp, path) -> {
            if (outcome(evacuated, lsp).equals(Optional.of(MoveResult.Outcome.MOVED)) && lsp.account.isHeld()
                && lsp.isSteady()
                    && path.carries() && !edited.contains(lsp.circuit)) {
                world.require(Rule.MOVES_BACK, lsp.first().readings.contains(path) || isLeft(returned, lsp),
                    "%s was on %s and is on %s", lsp, path, lsp.paths());
            }
        });
    }
}
