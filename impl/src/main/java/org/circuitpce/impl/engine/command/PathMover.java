/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.circuit.CircuitLeg;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.MaintenanceScope;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.ted.LinkRef;

/** What the operator's moves have in common: who may not move, which links will not do, and the move itself. */
public final class PathMover {
    private final Ted ted;
    private final PathGroups groups;
    private final PathValidator validator;
    private final GroupSearch search;
    private final Recomputation recomputation;

    public PathMover(Ted ted, PathGroups groups, PathValidator validator, GroupSearch search,
            Recomputation recomputation) {
        this.ted = ted;
        this.groups = groups;
        this.validator = validator;
        this.search = search;
        this.recomputation = recomputation;
    }

    PathGroup groupOf(Lsp lsp) {
        return groups.of(lsp).orElseGet(() -> PathGroup.of(lsp));
    }

    /** Whether it is on the links that its circuit names. One that its router has put elsewhere may return to them. */
    static boolean isOnGivenRoute(PathGroup.CoRoutedPath path) {
        return CircuitLeg.of(path.first())
            .filter(leg -> !leg.spec().route().given(leg.role().path()).isEmpty()).isPresent()
            && path.members().stream().noneMatch(lsp ->
                lsp.verdict().reasons().contains(Violation.Reason.ROUTE_CONSTRAINT));
    }

    void requireMovable(PathGroup.CoRoutedPath path) throws PceException {
        for (Lsp lsp : path.members()) {
            recomputation.requireNotForced(lsp);
        }
        if (isOnGivenRoute(path)) {
            throw givenRoute(path.first());
        }
        for (Lsp lsp : path.members()) {
            if (lsp.isTornDown()) {
                throw new PceException(PceException.Failure.TORN_DOWN, lsp + " is torn down; restore it first");
            }
            requireReachable(lsp);
        }
        if (path.first().mustStay()) {
            throw new PceException(PceException.Failure.UPDATE_IN_PROGRESS,
                path.first() + " works, and waits until its circuit's other path is known to be up");
        }
    }

    /** An owned LSP that its router lacks is created on whichever links are held for it. */
    void requireReachable(Lsp lsp) throws PceException {
        if (lsp.isReported() || lsp.inFlight().pending().isPresent() || lsp.owner().flatMap(owner -> owner.session(lsp))
                .isEmpty()) {
            Recomputation.requireUpdatable(lsp);
        }
    }

    static PceException givenRoute(Lsp lsp) {
        return new PceException(PceException.Failure.GIVEN_ROUTE, "The circuit " + lsp.owner().orElseThrow().name()
            + " names the links of " + lsp + "; edit its route to move it");
    }

    /**
     * The links for each direction, if one LSP of the path is to take these.
     *
     * @param scope what they may not cross
     */
    Map<Lsp, List<LinkRef>> onto(PathGroup group, Lsp lsp, List<LinkRef> links, MaintenanceScope scope)
            throws PceException {
        var path = group.pathOf(lsp);
        var moves = new LinkedHashMap<Lsp, List<LinkRef>>();
        for (Lsp each : path.members()) {
            var own = each == lsp ? Optional.of(links) : ted.topology().mirror(links);
            var why = validator.faultsOf(each, own.orElse(links)).stream()
                .filter(fault -> own.isPresent() || fault.reason() == Violation.Reason.LINK_DOWN).findFirst()
                .map(Fault::toString).or(() -> own.isEmpty() ? Optional.of("one of them has no reverse")
                    : scope.crossedBy(own.orElseThrow()).or(() -> clash(group, path, own.orElseThrow())));
            if (why.isPresent()) {
                throw new PceException(PceException.Failure.NO_PATH,
                    each + " cannot take those links: " + why.orElseThrow());
            }
            moves.put(each, own.orElseThrow());
        }
        // Where a path crosses a LAN twice, both directions leave by the port in the middle.
        if (search.overbooked(moves).isPresent()) {
            throw new PceException(PceException.Failure.NO_PATH,
                lsp + " cannot take those links: a port has no room for both directions");
        }
        return moves;
    }

    /** What links would share with the group's other paths, where these are or may yet be. */
    Optional<String> clash(PathGroup group, PathGroup.CoRoutedPath path, List<LinkRef> links) {
        return group.paths().stream().flatMap(other -> group.between(path, other, false).stream()
            .flatMap(diversity -> other.members().stream().flatMap(Lsp::possibleLinks)
                .flatMap(theirs -> diversity.shared(ted.topology(), links, theirs).stream()))
            .map(shared -> "it would share " + shared + " with " + other.first())).findFirst();
    }

    /** The same links for a circuit's two paths, and the other way round if each path may have the other's. */
    Stream<Map<Lsp, List<LinkRef>>> eitherWayRound(List<PathGroup.CoRoutedPath> paths, Map<Lsp, List<LinkRef>> moves) {
        if (paths.size() != 2 || paths.get(0).members().size() != paths.get(1).members().size()) {
            return Stream.of(moves);
        }
        var swapped = new LinkedHashMap<Lsp, List<LinkRef>>();
        for (int i = 0; i < paths.get(0).members().size(); i++) {
            swapped.put(paths.get(0).members().get(i), moves.get(paths.get(1).members().get(i)));
            swapped.put(paths.get(1).members().get(i), moves.get(paths.get(0).members().get(i)));
        }
        return Stream.of(moves, swapped).filter(each -> each.entrySet().stream().allMatch(move ->
            each == moves || move.getValue().get(0).source().equals(moves.get(move.getKey()).get(0).source())
                && validator.faultsOf(move.getKey(), move.getValue()).isEmpty()));
    }

    /** Fails if a router does not carry its part out. */
    CompletionStage<List<MoveResult>> move(PathGroup group, Map<Lsp, List<LinkRef>> moves) {
        var before = Maps.toMap(moves.keySet(), this::describe);
        return recomputation.moveOrMoveBack(moves.keySet().iterator().next(), moves, Trigger.RECOMPUTE, !group.isLone())
            .thenApply(done -> before.entrySet().stream().map(old -> {
                var lsp = old.getKey();
                boolean same = describe(lsp).equals(old.getValue());
                return result(lsp, same ? MoveResult.Outcome.UNCHANGED : MoveResult.Outcome.MOVED,
                    Optional.of("its router is yet to create it").filter(any -> !lsp.isReported()), old.getValue());
            }).toList());
    }

    MoveResult unchanged(Lsp lsp) {
        return result(lsp, MoveResult.Outcome.UNCHANGED, Optional.empty(), describe(lsp));
    }

    /** For an LSP that stays where it is. */
    MoveResult left(Lsp lsp, PceException why) {
        return left(lsp, switch (why.failure()) {
            case PATH_MODIFICATION_BLOCKED -> MoveResult.Outcome.FORCED;
            case GIVEN_ROUTE -> MoveResult.Outcome.GIVEN_ROUTE;
            case NO_PATH -> MoveResult.Outcome.NO_PATH;
            default -> MoveResult.Outcome.NOT_CONTROLLED;
        }, why.getMessage());
    }

    MoveResult left(Lsp lsp, MoveResult.Outcome outcome, String why) {
        return result(lsp, outcome, Optional.of(why), describe(lsp));
    }

    private MoveResult result(Lsp lsp, MoveResult.Outcome outcome, Optional<String> detail, PathDescription old) {
        return new MoveResult(lsp.key(), lsp.owner().map(LspOwner::name), outcome, detail, old, describe(lsp));
    }

    PathDescription describe(Lsp lsp) {
        return ted.describe(lsp.hops(), lsp.lastLinks().orElse(List.of()));
    }
}
