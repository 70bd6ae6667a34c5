/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.record.DisplacedPaths;
import org.circuitpce.impl.engine.record.ImpactIndex;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.record.RecoveryReservations;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.util.EnumNames;

/** Follows the configured maintenances, runs their commands, and shows how far these are. */
public final class MaintenanceController {
    private final Map<String, BulkMove> bulkMoves = new HashMap<>();
    private final Map<String, MaintenanceState> shown = new HashMap<>();
    private final Set<String> outdated = new HashSet<>();
    private final Timers timers;
    private final StateSink sink;
    private final Ted ted;
    private final PccTable pccs;
    private final LspTable lsps;
    private final Records records;
    private final GroupSearch search;
    private final PathMover mover;
    private final SrpTracker tracker;
    private final Backlog backlog;
    private Set<String> names = Set.of();

    public MaintenanceController(Timers timers, StateSink sink, Ted ted, PccTable pccs, LspTable lsps, Records records,
            GroupSearch search, PathMover mover, SrpTracker tracker, Backlog backlog) {
        this.timers = timers;
        this.sink = sink;
        this.ted = ted;
        this.pccs = pccs;
        this.lsps = lsps;
        this.records = records;
        this.search = search;
        this.mover = mover;
        this.tracker = tracker;
        this.backlog = backlog;
        records.displacements.whenDropped(this::showSoon);
    }

    public void configure(List<Maintenance> entries) {
        ted.setMaintenance(entries);
        names = entries.stream().map(Maintenance::name).collect(Collectors.toSet());
        for (String name : Set.copyOf(Sets.difference(shown.keySet(), names))) {
            shown.remove(name);
            sink.maintenanceRemoved(name);
            Optional.ofNullable(bulkMoves.remove(name)).ifPresent(bulkMove -> cancel(name, bulkMove));
        }
        records.displacements.keepOnly(names);
        show();
    }

    /** A move that still waits for its transit policies would be carried out long after the command has failed. */
    private void cancel(String name, BulkMove bulkMove) {
        var why = new PceException(PceException.Failure.SUPERSEDED, "The maintenance " + name + " was deleted");
        if (bulkMove.answer().completeExceptionally(why)) {
            for (DisplacedPath record : List.copyOf(records.displacements.of(name))) {
                records.displacements.lspOf(record).flatMap(lsp -> lsp.inFlight().pending())
                    .filter(request -> request.is(Trigger.RECOMPUTE) && request.state() == SrpRequest.State.PREPARING)
                    .ifPresent(request -> tracker.withdraw(request, why));
            }
        }
    }

    public void show() {
        names.forEach(this::show);
    }

    private void show(String name) {
        if (names.contains(name)) {
            var state = new MaintenanceState(name, ted.isLoaded() ? ted.scopeOf(name).unknown() : List.of(),
                records.displacements.of(name).size(),
                Optional.ofNullable(bulkMoves.get(name)).map(BulkMove::progress));
            if (!state.equals(shown.put(name, state))) {
                sink.maintenanceChanged(state);
            }
        }
    }

    private void showSoon(String name) {
        if (outdated.add(name)) {
            timers.after(Duration.ZERO, () -> {
                outdated.remove(name);
                show(name);
            });
        }
    }

    CompletionStage<List<MoveResult>> run(MoveCommand.ForMaintenance order) throws PceException {
        var name = order.name();
        var task = task(order);
        var bulkMove = bulkMoves.get(name);
        if (bulkMove == null || bulkMove.answer().isDone()) {
            bulkMove = new BulkMove(order.command(), task,
                new BulkMove.Context(backlog, lsps, mover, () -> showSoon(name)));
            bulkMoves.put(name, bulkMove);
            show(name);
        } else if (bulkMove.command() != order.command()) {
            throw new PceException(PceException.Failure.BUSY,
                EnumNames.of(bulkMove.command()) + " is running for the maintenance " + name + "; try again");
        }
        return bulkMove.answer();
    }

    Collection<Lsp> subjects(MoveCommand.ForMaintenance order) throws PceException {
        return task(order).subjects();
    }

    private MaintenanceTask task(MoveCommand.ForMaintenance order) throws PceException {
        var name = order.name();
        if (!names.contains(name)) {
            throw new PceException(PceException.Failure.UNKNOWN_MAINTENANCE, "There is no maintenance " + name);
        }
        if (order.command() == MaintenanceState.Command.MOVE_BACK) {
            return new MoveBack(name, ted, pccs, records.resolver, records.displacements, mover);
        }
        // A typing error would otherwise look like a link that has been emptied.
        var unknown = ted.scopeOf(name).unknown();
        if (!unknown.isEmpty()) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, "The topology has no " + unknown.get(0));
        }
        return new Evacuation(name, ted, pccs, lsps, records.impact, records.recovery, records.displacements, search,
            mover);
    }

    /** What is known of where LSPs are and were. */
    public record Records(PathResolver resolver, ImpactIndex impact, RecoveryReservations recovery,
            DisplacedPaths displacements) {
    }
}
