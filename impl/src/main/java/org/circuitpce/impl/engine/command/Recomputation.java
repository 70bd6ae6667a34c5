/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.circuit.Orphans;
import org.circuitpce.impl.engine.gate.Gate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.ted.LinkRef;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The operator's move of an LSP to the best path. Its reverse moves with it, and it stays apart from the others. */
public final class Recomputation {
    private static final Logger LOG = LoggerFactory.getLogger(Recomputation.class);

    private final Timers timers;
    private final Ted ted;
    private final WorkQueue work;
    private final DecisionLog decisions;
    private final PathGroups groups;
    private final PathValidator validator;
    private final GroupSearch search;
    private final Rerouter rerouter;

    public Recomputation(Timers timers, Ted ted, WorkQueue work, DecisionLog decisions, PathGroups groups,
            PathValidator validator, GroupSearch search, Rerouter rerouter) {
        this.timers = timers;
        this.ted = ted;
        this.work = work;
        this.decisions = decisions;
        this.groups = groups;
        this.validator = validator;
        this.search = search;
        this.rerouter = rerouter;
    }

    /** The trigger is RESTORE only for an LSP that never had a path, which the force flag does not forbid. */
    CompletionStage<PathChange> start(Lsp lsp, Trigger trigger) throws PceException {
        var group = groups.of(lsp).orElseGet(() -> PathGroup.of(lsp));
        var path = group.pathOf(lsp);
        for (Lsp each : path.members()) {
            if (!each.isReported() || each.isTornDown() && each != lsp && !lsp.isTornDown()) {
                throw new PceException(PceException.Failure.ROUTER_UNAVAILABLE,
                    each + ", which must move with it, is missing or torn down");
            }
            if (trigger == Trigger.RECOMPUTE) {
                requireNotForced(each);
            }
            requireUpdatable(each);
        }
        Queries.requireTopology(ted);
        var best = best(group, List.of(path));
        if (best.failure().isPresent()) {
            throw Queries.noPath(best.failure().orElseThrow());
        }
        if (areAsGood(group, List.of(path), best)) {
            return unchanged(lsp);
        }
        LOG.info("The operator asks for a new path for {}", path.members());
        return moveOrMoveBack(lsp, best.moves(), trigger, !group.isLone());
    }

    /** The way back of the LSP that it is co-routed with, if that has links. */
    Optional<List<LinkRef>> wayBack(Lsp lsp) {
        return groups.of(lsp).stream().flatMap(group -> group.pathOf(lsp).members().stream())
            .flatMap(other -> other.lastLinks().flatMap(ted.topology()::mirror).stream()).findFirst();
    }

    /** A partner that carries nothing constrains nothing, though it is kept clear of where that can be. */
    GroupSearch.Solution best(PathGroup group, List<PathGroup.CoRoutedPath> paths) {
        var best = search.solve(group, paths, List.of());
        var dead = group.paths().stream().filter(other -> !paths.contains(other) && other.members().stream()
            .anyMatch(each -> each.verdict().service() == Verdict.Service.DEAD
                && each.inFlight().open().stream().noneMatch(SrpRequest::moves))).toList();
        return best.failure().isPresent() && !dead.isEmpty() ? search.solve(group, paths, dead) : best;
    }

    /** An equally good path is no reason to move traffic. To share less counts before the cost. */
    boolean areAsGood(PathGroup group, List<PathGroup.CoRoutedPath> paths, GroupSearch.Solution best) {
        int added = search.addedSharing(group, best.moves());
        return paths.stream().flatMap(path -> path.members().stream())
            .allMatch(each -> each.hasPath() && !each.verdict().isBroken() && !each.isTornDown()
                && ted.metrics(each.links()).isPresent())
            && (added > 0 || added == 0 && search.cost(paths) <= best.cost()) && !search.crossOverload(paths)
            && !search.crossMaintenance(paths);
    }

    /** If one router refuses, the other is taken back where that can be. One that is only slow may yet follow. */
    CompletionStage<PathChange> moveOrMoveBack(Lsp lsp, Map<Lsp, List<LinkRef>> moves, Trigger trigger,
            boolean tied) {
        var oldPath = ted.describe(lsp);
        var before = Maps.toMap(moves.keySet(), Lsp::intendedLinks);
        var requests = rerouter.move(moves, trigger, tied);
        var outcome = new CompletableFuture<PathChange>();
        CompletableFuture.allOf(requests.stream().map(SrpRequest::outcome).toArray(CompletableFuture<?>[]::new))
            // Later, since this is in the middle of a router's message.
            .whenComplete((done, failure) -> timers.after(Duration.ZERO, () -> {
                if (failure == null) {
                    outcome.complete(new PathChange(!requests.isEmpty() || !oldPath.equals(ted.describe(lsp)), oldPath,
                        ted.describe(lsp)));
                    return;
                }
                if (moves.keySet().stream().anyMatch(each -> each.inFlight().open().isEmpty()
                        && each.intendedLinks().equals(before.get(each)))) {
                    requests.stream().filter(request -> !request.outcome().isCompletedExceptionally())
                        .map(SrpRequest::lsp).filter(each -> each.isReported() && each.isReady()
                            && validator.faultsOf(each, before.get(each)).isEmpty())
                        .forEach(each -> rerouter.move(Map.of(each, before.get(each)), Trigger.RECOMPUTE, true));
                }
                outcome.completeExceptionally(failure.getCause());
            }));
        return outcome;
    }

    void requireNotForced(Lsp lsp) throws PceException {
        if (!Gate.allows(lsp.flags(), Trigger.RECOMPUTE, true)) {
            decisions.note(lsp, Decision.Kind.REFUSED,
                "The operator asked for a new path, which the force flag refused");
            work.add(lsp);
            throw new PceException(PceException.Failure.PATH_MODIFICATION_BLOCKED, lsp + " has the force flag (F), "
                + "set by " + lsp.intent().filter(intent -> intent.flags().force())
                    .map(intent -> "circuit " + intent.owner().name()).or(() -> lsp.terms().policy()
                        .filter(any -> lsp.lastReported().filter(last -> last.flags().force()).isEmpty())
                        .map(policy -> "lsp-policy " + policy)).or(() -> Orphans.circuitOf(lsp)
                        .map(name -> "the PCE, as its circuit " + name + " is not known"))
                .orElse(lsp.held().stated().recomputation().isPresent()
                        || !lsp.isReported()
                    || lsp.reported().bindings().text().isEmpty() ? "its router" : "a path that uses its binding SID")
                + "; it can only be torn down and restored");
        }
    }

    static void requireUpdatable(Lsp lsp) throws PceException {
        var obstacle = lsp.obstacle();
        if (obstacle.isPresent()) {
            throw obstacle.orElseThrow();
        }
        if (lsp.inFlight().pending().isPresent()) {
            throw new PceException(PceException.Failure.UPDATE_IN_PROGRESS,
                lsp + " has an update that is not yet answered; try again");
        }
    }

    CompletionStage<PathChange> unchanged(Lsp lsp) {
        var path = ted.describe(lsp);
        return CompletableFuture.completedFuture(new PathChange(false, path, path));
    }
}
