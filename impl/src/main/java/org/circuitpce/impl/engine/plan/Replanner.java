/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.judge.ReversePaths;
import org.circuitpce.impl.engine.judge.Validation;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.path.PathResult;

/** Repairs and improves groups, moving as few of their paths as it can and both directions together. */
public final class Replanner {
    private final Supplier<EngineSettings> settings;
    private final Ted ted;
    private final WorkQueue work;
    private final PathValidator validator;
    private final ReversePaths reversePaths;
    private final GroupSearch search;
    private final Rerouter rerouter;

    public Replanner(Supplier<EngineSettings> settings, Ted ted, WorkQueue work, PathValidator validator,
            ReversePaths reversePaths, GroupSearch search, Rerouter rerouter) {
        this.reversePaths = reversePaths;
        this.settings = settings;
        this.ted = ted;
        this.work = work;
        this.validator = validator;
        this.search = search;
        this.rerouter = rerouter;
    }

    public void repair(PathGroup group, Map<Lsp, Validation> validations) {
        new Plan(group, validations).repair();
    }

    public void optimise(PathGroup group, Map<Lsp, Validation> validations) {
        new Plan(group, validations).optimise();
    }

    /** Sends what leaves the LSP on its links: other hops, the same once more, or news of its intent or reverse. */
    public void refresh(Validation validation) {
        var lsp = validation.lsp();
        if (!lsp.isReported() || validation.need().isEmpty() && !lsp.isOwned() && lsp.groups().isEmpty()
                || !lsp.isReady()) {
            return;
        }
        validation.need().filter(need -> !validation.isBlocked()).flatMap(Validation.Need::sameLinks)
            .or(() -> lsp.lastLinks().filter(links -> validation.isSuspect() && validation.noPath().isPresent()
                && validation.faults().isEmpty()).map(links -> lsp.hasPath()
                    ? new PathUpdate(Trigger.RETRY, links, lsp.hops()) : rerouter.encode(lsp, Trigger.RESUME, links)))
            .or(() -> Optional.of(new PathUpdate(Trigger.RESIGNAL, lsp.links(), lsp.hops()))
                .filter(same -> hasNews(validation)))
            .ifPresent(update -> rerouter.decide(lsp, update));
    }

    private boolean hasNews(Validation validation) {
        var lsp = validation.lsp();
        return lsp.owesResignalling() && !mustMoveFirst(validation)
            || validation.need().isEmpty() && reversePaths.isOutdated(lsp);
    }

    /** A router may take a path down if it is told constraints that the path does not meet. */
    private static boolean mustMoveFirst(Validation validation) {
        return validation.lsp().isGrowing() && validation.has(Violation.Reason.BANDWIDTH) || validation.needsNewLinks()
            && (validation.has(Violation.Reason.AFFINITY) || validation.has(Violation.Reason.METRIC_BOUND));
    }

    /** The work on one group. */
    private final class Plan {
        private final PathGroup group;
        private final Map<Lsp, Validation> validations;

        Plan(PathGroup group, Map<Lsp, Validation> validations) {
            this.group = group;
            this.validations = validations;
        }

        void repair() {
            var free = new ArrayList<PathGroup.CoRoutedPath>();
            for (var path : group.paths()) {
                if (all(path).noneMatch(Validation::needsNewLinks) || path.members().stream().anyMatch(this::isBusy)
                        || followPartner(path)) {
                    continue;
                }
                if (!mayMove(path)) {
                    fail(path, new PathResult.NotFound(PathResult.Cause.NOT_DISJOINT,
                        "it must take the links of its reverse, which may not be moved"));
                } else if (!isReady(path)) {
                    // The search runs even when nothing can be sent, so that the lack of a path is listed.
                    failure(search.solve(group, List.of(path), dead(List.of(path))))
                        .ifPresent(none -> fail(path, none));
                } else if (!path.shortestFirst() || !takesShortest(path)) {
                    free.add(path);
                }
            }
            if (group.paths().size() == 1) {
                free.forEach(path -> tryToMove(free, List.of()).ifPresent(none -> fail(path, none)));
            } else if (!free.isEmpty()) {
                place(free);
            }
        }

        /** A lone LSP is not searched for where nothing could come of it, nor in the middle of a sync. */
        private boolean isBusy(Lsp lsp) {
            return lsp.inFlight().pending().isPresent() || group.isLone() && (!lsp.isReported()
                || lsp.terms().notNegotiated().isPresent()
                || lsp.isLive() && !lsp.session().hasReached(PccSession.Stage.FINISHED));
        }

        private void place(List<PathGroup.CoRoutedPath> needy) {
            var fewest = new ArrayList<PathGroup.CoRoutedPath>();
            for (var path : needy) {
                // Of two paths that have no fault but each other, the first can stay.
                if (all(path).anyMatch(each -> each.isBroken() || !onlyClashes(each))
                        || group.paths().stream().anyMatch(other -> !fewest.contains(other)
                            && (!needy.contains(other) || needy.indexOf(other) < needy.indexOf(path))
                            && group.clash(ted.topology(), path, other, false).isPresent())) {
                    fewest.add(path);
                }
            }
            var most = group.paths().stream().filter(path -> needy.contains(path) || isOptimisable(path)).toList();
            if (Stream.of(fewest, needy, most).distinct().noneMatch(free -> !free.isEmpty()
                    && tryToMove(free, List.of()).isEmpty())) {
                // One path is better than none. A broken path that is about to be left need not be avoided.
                var waiting = new ArrayList<>(needy);
                for (var path : needy) {
                    var ignored = Stream.concat(dead(List.of(path)).stream(),
                        waiting.stream().filter(other -> all(other).anyMatch(Validation::isBroken))).toList();
                    tryToMove(List.of(path), ignored).ifPresentOrElse(none -> fail(path, none),
                        () -> waiting.remove(path));
                }
            }
        }

        /** The other paths that carry nothing and are going nowhere. They constrain nothing. */
        private List<PathGroup.CoRoutedPath> dead(List<PathGroup.CoRoutedPath> except) {
            return group.paths().stream().filter(path -> !except.contains(path) && all(path).anyMatch(each ->
                each.isBroken() && each.service() == Verdict.Service.DEAD
                    && each.lsp().inFlight().open().stream().noneMatch(SrpRequest::moves))).toList();
        }

        private boolean onlyClashes(Validation validation) {
            return validation.lsp().lastLinks().isPresent()
                && validation.faults().stream().allMatch(fault -> fault.reason() == Violation.Reason.NOT_DISJOINT);
        }

        void optimise() {
            var free = group.paths().stream().filter(path -> isOptimisable(path)
                && all(path).allMatch(each -> each.need().isEmpty() && each.faults().isEmpty())).toList();
            var lsps = free.stream().flatMap(path -> path.members().stream()).toList();
            if (lsps.stream().noneMatch(work::mayImprove)) {
                return;
            }
            lsps.forEach(work::improved);
            var best = search.solve(group, free, List.of());
            boolean cheaper = settings.get().isWorthMoving(search.cost(free), best.cost())
                || search.crossOverload(free);
            // Getting apart, where that is only wished for, is worth a dearer path.
            boolean worthIt = lsps.stream().allMatch(lsp -> validations.get(lsp).isApart()) ? cheaper && best.apart()
                : cheaper || best.apart();
            if (best.failure().isEmpty() && worthIt) {
                rerouter.move(best.moves(), Trigger.OPTIMISE, !group.isLone());
            }
        }

        /** Where one direction is sound, the other takes its links. */
        private boolean followPartner(PathGroup.CoRoutedPath path) {
            if (path.members().size() < 2
                    || all(path).anyMatch(each -> each.has(Violation.Reason.NOT_DISJOINT) || each.isSuspect())) {
                return false;
            }
            for (int i = 0; i < 2; i++) {
                var leader = validations.get(path.members().get(i));
                var follower = validations.get(path.members().get(1 - i));
                var links = ted.topology().mirror(leader.lsp().intendedLinks()).filter(back -> !leader.isBroken()
                    && follower.needsNewLinks() && validator.faultsOf(follower.lsp(), back).isEmpty());
                if (links.isPresent()) {
                    if (follower.lsp().isReady() && !mustStay(path)) {
                        rerouter.move(Map.of(follower.lsp(), links.orElseThrow()), Trigger.REPAIR, true);
                    }
                    return true;
                }
            }
            return false;
        }

        /** RFC 8800, section 5.2. It is not moved again for a clash: that is for the others to end. */
        private boolean takesShortest(PathGroup.CoRoutedPath path) {
            return all(path).allMatch(this::onlyClashes)
                && group.paths().stream().anyMatch(other -> !other.shortestFirst() && mayMove(other))
                || tryToMove(List.of(path), group.paths().stream().filter(this::mayMove).toList()).isEmpty();
        }

        private Optional<PathResult.NotFound> tryToMove(List<PathGroup.CoRoutedPath> free,
                Collection<PathGroup.CoRoutedPath> ignored) {
            var solution = search.solve(group, free, ignored);
            var failure = failure(solution);
            if (failure.isEmpty()) {
                if (group.isLone()) {
                    work.improved(free.get(0).first());
                }
                rerouter.move(solution.moves(), Trigger.REPAIR, !group.isLone());
            }
            return failure;
        }

        private Optional<PathResult.NotFound> failure(GroupSearch.Solution solution) {
            return solution.failure().or(() -> solution.moves().entrySet().stream()
                .filter(move -> validations.get(move.getKey()).isSuspect()
                    && move.getKey().lastLinks().equals(Optional.of(move.getValue()))).findAny()
                .map(move -> new PathResult.NotFound(PathResult.Cause.UNREACHABLE,
                    "the only path is the one that its router does not bring up")));
        }

        /** A sound held path is not moved merely because its reverse has yet to get one. */
        private boolean mayMove(PathGroup.CoRoutedPath path) {
            boolean repairs = all(path).anyMatch(each -> !each.faults().isEmpty() || each.isSuspect());
            return path.members().stream().allMatch(lsp -> lsp.isControlled() && !validations.get(lsp).isLeftAlone()
                && (lsp.lastLinks().isEmpty() || lsp.mayChange(repairs ? Trigger.REPAIR : Trigger.OPTIMISE, true)));
        }

        private boolean isOptimisable(PathGroup.CoRoutedPath path) {
            return !path.shortestFirst() && isReady(path)
                && path.members().stream().allMatch(lsp -> lsp.isOptimisable() && lsp.hasPath() && lsp.isUnderstood());
        }

        private boolean isReady(PathGroup.CoRoutedPath path) {
            return path.members().stream().allMatch(Lsp::isReady) && !mustStay(path);
        }

        private boolean mustStay(PathGroup.CoRoutedPath path) {
            return path.first().mustStay();
        }

        private void fail(PathGroup.CoRoutedPath path, PathResult.NotFound why) {
            all(path).filter(Validation::needsNewLinks).forEach(each -> each.foundNoPath(why));
        }

        private Stream<Validation> all(PathGroup.CoRoutedPath path) {
            return path.members().stream().map(validations::get);
        }
    }
}
