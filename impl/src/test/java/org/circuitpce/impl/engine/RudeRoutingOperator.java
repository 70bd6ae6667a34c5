/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.google.common.base.Throwables;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;

/** Between the steps of a history, gives circuits routes and restoration, and empties links. */
final class RudeRoutingOperator implements RudeSequence.Interlude {
    /** With a request timer. */
    private static final int LONGEST_BACK_OFF = 340;

    private final Random random;
    private final RudeWorld world;
    private final Lab lab;
    private final RudeSequence sequence;
    private final RudeRoutingOracle oracle;
    private final List<Runnable> deeds;
    private Engine engine;
    private Maintenance closed = RudeRoutingOracle.NOTHING;

    RudeRoutingOperator(long seed, RudeWorld world, RudeSequence sequence, Multiset<RudeRoutingRule> exercised) {
        random = new Random(new SplittableRandom(~seed).nextLong());
        this.world = world;
        this.sequence = sequence;
        lab = world.lab;
        oracle = new RudeRoutingOracle(world, exercised);
        deeds = Stream.<Runnable>of(this::editRoute, this::editRoute, this::toggleMaintenance, this::maintain,
            this::moveLsp, this::recompute, this::cutAllPaths, this::cutAllPaths, this::calmDown, this::worksInCalm,
                this::restorationInCalm, this::tieCircuits)
            .filter(deed -> random.nextInt(4) > 0).collect(Collectors.toCollection(ArrayList::new));
        deeds.add(this::editRestoration);
    }

    @Override
    public void begin() {
        var router = lab.observer;
        lab.observer = router.andThen((address, message) -> world.lsps().stream()
            .flatMap(lsp -> lsp.requests.stream()).filter(request -> request.message == message).toList()
            .forEach(oracle::judge));
        world.orders.values().forEach(order -> order.waitToRevert = random.nextInt(3) > 0 ? anyWait() : null);
        afterStep();
        commit();
    }

    @Override
    public void afterStep() {
        if (engine != lab.engine) {
            engine = lab.engine;
            oracle.crashed();
        }
        oracle.note();
        if (random.nextInt(7) == 0) {
            world.oracle.disturb();
            any(deeds).orElseThrow().run();
            world.routers.forEach(RudeRouter::flush);
            world.pass(Duration.ofMillis(1));
            oracle.note();
        }
    }

    @Override
    public void end() {
        close(RudeRoutingOracle.NOTHING);
    }

    @Override
    public void atRest() {
        oracle.note();
        oracle.checkCalm();
    }

    private <T> Optional<T> any(Collection<T> choices) {
        return choices.isEmpty() ? Optional.empty()
            : Optional.of(Iterables.get(choices, random.nextInt(choices.size())));
    }

    private Integer anyWait() {
        return any(List.of(0, 5, 20, 60)).orElseThrow();
    }

    private void commit() {
        world.orders.values().forEach(order -> world.trace("%s has %s, wait %s", order.name, order.spec().route(),
            order.waitToRevert));
        world.oracle.ordered();
        lab.order(world.orders.values().stream().map(Order::spec).toArray(CircuitSpec[]::new));
    }

    private void editRestoration() {
        any(world.orders.values()).ifPresent(order -> order.waitToRevert = random.nextInt(5) > 0 ? anyWait() : null);
        commit();
    }

    private List<String> anyPath(int head, int tail) {
        return world.network.somePath(head, tail, link -> link.up).links().stream().map(link -> link.id).toList();
    }

    private void editRoute() {
        var node = List.of(anyTransitNode());
        any(world.orders.values()).ifPresent(order -> {
            order.working = order.protectLinks = order.includedNodes = List.of();
            order.excludedNodes = order.excludedLinks = List.of();
            switch (random.nextInt(6)) {
                case 0 -> order.working = anyPath(order.source, order.destination);
                case 1 -> order.protectLinks = anyPath(order.source, order.destination);
                case 2 -> order.includedNodes = node;
                case 3 -> order.excludedNodes = node;
                case 4 -> order.excludedLinks = anyLinkInUse().stream().toList();
                default -> order.diverseFrom = List.of();
            }
        });
        commit();
    }

    private Optional<String> anyLinkInUse() {
        return any(world.lsps().stream().flatMap(lsp -> lsp.paths().stream()).flatMap(path -> path.links().stream())
            .map(link -> link.id).toList());
    }

    private void cutAllPaths() {
        any(world.orders.values().stream().filter(order -> order.waitToRevert != null).toList()).ifPresent(order ->
            oracle.lsps(order.name, "").stream().filter(lsp -> !lsp.name.endsWith("-reverse"))
                .flatMap(lsp -> lsp.paths().stream()).filter(path -> !path.isCut())
                .forEach(path -> any(path.links()).ifPresent(link -> {
                    world.trace("link %s is cut", link.id);
                    link.up = world.network.reverse(link).up = false;
                })));
        world.oracle.note();
        oracle.note();
        lab.load();
    }

    private void close(Maintenance entry) {
        world.trace("under maintenance: %s %s", entry.links(), entry.nodes());
        closed = entry;
        oracle.close(entry);
        lab.maintain();
        if (isUnderMaintenance()) {
            lab.maintain(entry);
        }
    }

    private boolean isUnderMaintenance() {
        return !closed.equals(RudeRoutingOracle.NOTHING);
    }

    private void toggleMaintenance() {
        close(isUnderMaintenance() ? RudeRoutingOracle.NOTHING
            : random.nextInt(4) == 0 ? new Maintenance("m", Set.of(), Set.of(anyTransitNode()))
            : new Maintenance("m", anyLinkInUse().map(Set::of).orElse(Set.of()), Set.of()));
    }

    private String anyTransitNode() {
        return Integer.toString(4 + random.nextInt(3));
    }

    private static MoveCommand forMaintenance(boolean back) {
        return new MoveCommand.ForMaintenance("m",
            back ? MaintenanceState.Command.MOVE_BACK : MaintenanceState.Command.EVACUATE);
    }

    private void maintain() {
        if (!isUnderMaintenance()) {
            toggleMaintenance();
        }
        if (random.nextInt(3) == 0) {
            give(forMaintenance(true), any -> true);
            return;
        }
        var there = Maps.toMap(world.lsps().stream().filter(this::isSurelyThere).toList(), lsp -> lsp.instances.get(0));
        give(forMaintenance(false), any -> true).thenAccept(results -> lab.watch(() -> there.forEach((lsp, then) -> {
            if (isSurelyThere(lsp) && lsp.instances.get(0) == then) {
                oracle.require(RudeRoutingRule.EVACUATION_IS_HONEST, isLeft(results, lsp) || results.stream()
                    .anyMatch(result -> result.lsp().name().isEmpty()), "%s is still on %s", lsp, lsp.paths());
            }
        })));
    }

    /** Whether it is on what is under maintenance, and the PCE knows that and wants it to exist. */
    private boolean isSurelyThere(RudeLsp lsp) {
        return lsp.router.isSynced() && lsp.isSteady() && lsp.isAlive()
            && lsp.paths().stream().anyMatch(oracle::crossesMaintenance)
            && world.shown(lsp).stream().noneMatch(LspState::tornDown)
            && (!lsp.isLeg() || world.oracle.isOrdered(lsp));
    }

    private boolean isLeft(List<MoveResult> results, RudeLsp lsp) {
        return outcome(results, lsp).filter(found -> found != MoveResult.Outcome.MOVED).isPresent();
    }

    private void tieCircuits() {
        any(world.orders.values()).ifPresent(order -> order.diverseFrom =
            any(Sets.difference(world.orders.keySet(), Set.of(order.name))).stream().toList());
        commit();
    }

    /** A failure of all paths and its end, with routers that oblige and perhaps a crash on the way. */
    private void restorationInCalm() {
        sequence.oblige();
        sequence.mend();
        passInCalm(LONGEST_BACK_OFF);
        cutAllPaths();
        crashSometimes();
        passInCalm(10);
        sequence.mend();
        for (int seconds : List.of(1, 3, 15, 50)) {
            passInCalm(seconds);
        }
        crashSometimes();
    }

    private void passInCalm(int seconds) {
        world.oracle.disturb();
        sequence.notice();
        sequence.pass(seconds);
        oracle.note();
    }

    private void crashSometimes() {
        if (random.nextInt(3) == 0) {
            sequence.crashNow();
            engine = lab.engine;
            oracle.crashed();
            sequence.oblige();
            sequence.pass(10);
        }
    }

    private void moveLsp() {
        any(world.lsps().stream().filter(RudeLsp::exists).toList()).ifPresent(lsp ->
            give(new MoveCommand.MoveLsp(new LspSelector.ByName(lsp.router.address(), lsp.name),
                anyPath(lsp.router.node, lsp.tail)), lsp::equals));
    }

    private void recompute() {
        any(world.orders.keySet()).ifPresent(name -> give(new MoveCommand.RecomputeCircuit(name,
            any(List.of(CircuitPath.values())).filter(path -> random.nextBoolean())),
            lsp -> lsp.name.startsWith(name + ".")));
    }

    /** Until its answer, these LSPs count as commanded to move. */
    private CompletableFuture<List<MoveResult>> give(MoveCommand command, Predicate<RudeLsp> subjects) {
        world.trace("the operator commands %s", command);
        var over = new CompletableFuture<PathChange>();
        world.lsps().stream().filter(subjects)
            .forEach(lsp -> world.oracle.command(lsp, RudeAccount.CommandKind.RECOMPUTE, () -> over));
        world.oracle.note();
        oracle.commanded(command.equals(forMaintenance(true)));
        oracle.note();
        var answer = lab.command(operator -> lab.engine.move(command));
        answer.whenComplete((results, failure) -> {
            world.trace("  PCE answers %s", failure == null ? results.stream()
                .map(result -> result.lsp().name() + " " + result.outcome() + " " + result.detail().orElse("")).toList()
                : failure.getMessage());
            if (failure != null && !(Throwables.getRootCause(failure) instanceof PceException)) {
                lab.watch(() -> fail("The command has failed in the engine", failure));
            }
            oracle.answered();
            over.completeExceptionally(new CancellationException("it is over"));
        });
        return answer;
    }

    private void calmDown() {
        sequence.oblige();
        sequence.pass(2 * LONGEST_BACK_OFF);
        passInCalm(LONGEST_BACK_OFF);
        oracle.checkCalm();
    }

    private Map<RudeLsp, List<RudePath>> paths() {
        return Maps.toMap(world.lsps(), RudeLsp::paths);
    }

    private Optional<MoveResult.Outcome> outcome(List<MoveResult> results, RudeLsp lsp) {
        return results.stream().filter(result -> result.lsp().name().equals(lsp.name)
            && RudeNetwork.nodeAt(result.lsp().pcc()) == lsp.router.node).map(MoveResult::outcome).findFirst();
    }

    private List<MoveResult> inCalm(MoveCommand command) {
        world.oracle.disturb();
        var answer = give(command, any -> true);
        for (int minutes = 0; minutes < 10 && !answer.isDone(); minutes++) {
            sequence.pass(60);
        }
        assertThat(answer).as("the answer to %s", command).isCompleted();
        return answer.join();
    }

    /** A whole maintenance, with routers that oblige and perhaps a crash in the middle. */
    private void worksInCalm() {
        close(RudeRoutingOracle.NOTHING);
        calmDown();
        toggleMaintenance();
        if (!isUnderMaintenance()) {
            return;
        }
        final var before = paths();
        var foreseen = lab.command(operator -> lab.engine.dryRun(forMaintenance(false)).run()).join();
        var evacuated = inCalm(forMaintenance(false));
        paths().forEach((lsp, paths) -> {
            if (lsp.isAlive() && paths.stream().anyMatch(oracle::crossesMaintenance)) {
                var outcome = outcome(evacuated, lsp).orElse(MoveResult.Outcome.MOVED);
                oracle.require(RudeRoutingRule.EVACUATION_IS_HONEST, outcome != MoveResult.Outcome.MOVED
                    && outcome == MoveResult.Outcome.FORCED == outcome(foreseen, lsp)
                        .equals(Optional.of(MoveResult.Outcome.FORCED)), "%s is on %s with %s", lsp, paths, outcome);
            }
        });
        // The room that a move frees may let an edit through.
        final var edited = Set.copyOf(Maps.filterValues(world.orders, order -> !oracle.isApplied(order)).keySet());
        crashSometimes();
        var returned = inCalm(forMaintenance(true));
        before.forEach((lsp, paths) -> {
            if (outcome(evacuated, lsp).equals(Optional.of(MoveResult.Outcome.MOVED)) && paths.size() == 1
                    && !lsp.name.contains(".restoration") && lsp.isSteady() && world.shown(lsp).stream()
                        .allMatch(state -> state.recomputation().isPresent() && !state.broken())
                    && world.network.carries(paths.get(0)) && !(lsp.isLeg() && edited.contains(lsp.circuit()))) {
                oracle.require(RudeRoutingRule.MOVES_BACK, lsp.paths().equals(paths) || isLeft(returned, lsp),
                    "%s was on %s and is on %s", lsp, paths, lsp.paths());
            }
        });
    }
}
