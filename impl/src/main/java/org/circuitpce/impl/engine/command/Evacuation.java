/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.circuit.CircuitLeg;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.record.DisplacedPaths;
import org.circuitpce.impl.engine.record.ImpactIndex;
import org.circuitpce.impl.engine.record.RecoveryReservations;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.ted.LinkRef;

/** Takes paths off what is under one maintenance, and notes where they were. */
record Evacuation(String maintenance, Ted ted, PccTable pccs, LspTable lsps, ImpactIndex impact,
    RecoveryReservations recovery,
        DisplacedPaths displacements, GroupSearch search, PathMover mover) implements MaintenanceTask {
    @Override
    public Collection<Lsp> subjects() {
        var scope = ted.scopeOf(maintenance);
        return scope.linkIds().flatMap(link -> impact.on(link).stream()).distinct()
            .filter(lsp -> crosses(lsp) || whereabouts(lsp).anyMatch(links -> scope.atEndOf(links).isPresent()))
            .sorted(Lsp.ORDER).toList();
    }

    @Override
    public boolean concerns(PathGroup.CoRoutedPath path) {
        return path.members().stream().anyMatch(lsp -> crosses(lsp)
            || whereabouts(lsp).anyMatch(links -> ted.scopeOf(maintenance).atEndOf(links).isPresent()));
    }

    @Override
    public boolean hasArrived(PathGroup.CoRoutedPath path) {
        return path.members().stream().noneMatch(this::crosses);
    }

    private boolean crosses(Lsp lsp) {
        return whereabouts(lsp).anyMatch(links -> ted.scopeOf(maintenance).crossedBy(links).isPresent());
    }

    /** Where it carries traffic or may come to. One that is torn down or on its way out needs no other place. */
    private Stream<List<LinkRef>> whereabouts(Lsp lsp) {
        if (isTornDownForSure(lsp) || (lsp.isOwned() ? !lsp.isWanted()
                : lsp.absence().filter(absence -> !absence.isUncertain()).isPresent())) {
            return Stream.empty();
        }
        return Streams.concat(lsp.lastLinks().stream(), lsp.possibleLinks(),
            lsp.lastReported().stream().flatMap(last -> last.instances().stream())
                .filter(instance -> instance.standing() != LspInstance.Standing.SUPERSEDED)
                .flatMap(instance -> Stream.of(instance.links(), instance.whereabouts())),
            lsp.isMultipath() ? lsp.reported().current().furtherLinks().stream() : Stream.empty());
    }

    /** A tear-down that its router has not answered stands, although the LSP may still carry traffic. */
    private static boolean isTornDownForSure(Lsp lsp) {
        return lsp.isTornDown() && lsp.lastReported().stream().flatMap(last -> last.instances().stream())
            .noneMatch(instance -> !instance.hops().isEmpty() && !instance.report().isDownOrGoing());
    }

    @Override
    public Map<Lsp, List<LinkRef>> plan(PathGroup group, List<PathGroup.CoRoutedPath> due) throws PceException {
        var path = due.get(0);
        if (path.members().stream().noneMatch(this::crosses)) {
            throw new PceException(PceException.Failure.NO_PATH, "It starts or ends there: " + path.members().stream()
                .flatMap(this::whereabouts).flatMap(links -> ted.scopeOf(maintenance).atEndOf(links).stream())
                .findFirst().orElseThrow());
        }
        if (path.members().stream().anyMatch(Lsp::isMultipath)) {
            throw new PceException(PceException.Failure.LSP_IN_USE,
                path.first() + " has several segment lists, which could not be put back; use recompute-lsp");
        }
        var alone = search.solve(group, List.of(path), List.of());
        if (alone.failure().isPresent()) {
            throw Queries.noPath(alone.failure().orElseThrow());
        }
        return leavingRoom(group, due).orElse(alone.moves());
    }

    /** The best links for one path alone may leave none for the other, which is next. */
    private Optional<Map<Lsp, List<LinkRef>>> leavingRoom(PathGroup group, List<PathGroup.CoRoutedPath> due) {
        var path = due.get(0);
        return Optional.of(due).filter(both -> both.size() == 2 && path.first().isOwned())
            .map(both -> search.solve(group, both, List.of())).filter(found -> found.failure().isEmpty()).stream()
            .flatMap(found -> mover.eitherWayRound(due, found.moves()))
            .filter(moves -> mover.clash(group, path, moves.get(path.first())).isEmpty())
            .min(Comparator.comparingLong(moves -> Measure.TE.along(moves.get(due.stream()
                .map(PathGroup.CoRoutedPath::first)
                .min(Comparator.comparing(lsp -> CircuitLeg.of(lsp).orElseThrow().role()))
                .orElseThrow()), ted.topology()).orElseThrow()))
            .map(moves -> Maps.toMap(path.members(), moves::get));
    }

    @Override
    public void leaving(Lsp lsp) {
        displacements.note(maintenance, lsp);
    }

    @Override
    public void arrived(Lsp lsp) {
        // Its record stays until it is back.
    }

    @Override
    public void failed(Lsp lsp) {
        displacements.find(maintenance, lsp).filter(record -> lsp.inFlight().open().isEmpty()
            && lsp.intendedLinks().equals(record.origin().links())).ifPresent(displacements::drop);
    }

    /** A router whose LSPs are not all known may have some there, and the link must not look empty. */
    @Override
    public List<MoveResult> absentees() {
        var links = ted.scopeOf(maintenance).linkIds().collect(Collectors.toSet());
        var syncing = pccs.all().stream().flatMap(pcc -> pcc.session().stream()).filter(session ->
            session.hasReached(PccSession.Stage.ONGOING) && !session.hasReached(PccSession.Stage.FINISHED));
        var unfollowed = lsps.all().stream().filter(lsp -> lsp.hasUnknownLinks() && !lsp.isTransit()
            && (!ted.covers(lsp)
            || ted.expectsMoreFor(lsp)));
        return Streams.concat(recovery.routersOn(links), syncing.map(PccSession::address),
            unfollowed.map(lsp -> lsp.key().pcc())).distinct()
            .map(router -> new MoveResult(new HeldKey(router, ""), Optional.empty(), MoveResult.Outcome.NOT_CONTROLLED,
                Optional.of("The router may have LSPs there that it has yet to report, or that cannot be followed yet"),
                    PathDescription.NONE,
                PathDescription.NONE)).toList();
    }
}
