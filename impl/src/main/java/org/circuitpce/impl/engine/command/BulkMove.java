/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.base.Throwables;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.circuit.ActivePaths;
import org.circuitpce.impl.engine.circuit.CircuitLeg;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.Job;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.Contained;

/** Moves many LSPs, each in its turn of the backlog. Of paths that are tied together, the idle one moves first. */
final class BulkMove {
    /** One move may make room for another that had none, so those are tried again. */
    private static final int MAX_PASSES = 8;
    /** How often an LSP waits for an update in its group that is not this move's. */
    private static final int MAX_WAITS = 8;
    private static final int MAX_SHOWN = 1000;

    private final Set<Lsp> remaining = new HashSet<>();
    private final Map<Lsp, CompletableFuture<?>> underWay = new HashMap<>();
    private final Multiset<Lsp> waits = HashMultiset.create();
    private final Map<Lsp, MoveResult> results = new LinkedHashMap<>();
    private final CompletableFuture<List<MoveResult>> answer = new CompletableFuture<>();
    private final MaintenanceState.Command command;
    private final MaintenanceTask task;
    private final Context engine;
    private List<MoveResult> left = List.of();
    private int passes;
    private int moved;
    private int movedBeforePass;
    private int notMoved;

    BulkMove(MaintenanceState.Command command, MaintenanceTask task, Context engine) {
        this.command = command;
        this.task = task;
        this.engine = engine;
        if (!beginPass()) {
            finish();
        }
    }

    MaintenanceState.Command command() {
        return command;
    }

    CompletableFuture<List<MoveResult>> answer() {
        return answer;
    }

    MaintenanceState.Progress progress() {
        return new MaintenanceState.Progress(command, !answer.isDone(), remaining.size(), moved, notMoved, left);
    }

    private void finish() {
        var absentees = task.absentees();
        var all = Stream.concat(absentees.stream(), results.values().stream())
            .sorted(Comparator.comparing(MoveResult::outcome)).toList();
        notMoved += absentees.size();
        left = all.stream().filter(MoveResult::isLeft).limit(MAX_SHOWN).toList();
        answer.complete(all);
    }

    private void enqueue(Lsp lsp) {
        engine.backlog.add(new Turn(this, lsp));
    }

    private void take(Turn turn) {
        if (!answer.isDone()) {
            Contained.run(() -> {
                attend(turn.lsp);
                if (remaining.isEmpty() && underWay.isEmpty() && !beginPass()) {
                    finish();
                }
            }).ifPresent(answer::completeExceptionally);
            engine.whenChanged.run();
        }
        if (!underWay.containsKey(turn.lsp)) {
            engine.backlog.finished(turn);
        }
    }

    /** Tells whether there is anything to do. */
    private boolean beginPass() {
        if (++passes > MAX_PASSES) {
            return false;
        }
        if (moved > movedBeforePass) {
            int before = results.size();
            results.values().removeIf(result -> result.outcome() == MoveResult.Outcome.NO_PATH);
            notMoved -= before - results.size();
        }
        movedBeforePass = moved;
        var subjects = task.subjects().stream().filter(lsp -> !results.containsKey(lsp)).toList();
        remaining.addAll(subjects);
        subjects.forEach(this::enqueue);
        return !subjects.isEmpty();
    }

    private void attend(Lsp lsp) {
        if (!remaining.contains(lsp) || underWay.containsKey(lsp)) {
            return;
        }
        if (!engine.lsps.contains(lsp)) {
            remaining.remove(lsp);
            return;
        }
        var group = engine.mover.groupOf(lsp);
        if (waitsFor(group, lsp)) {
            return;
        }
        if (!task.concerns(group.pathOf(lsp))) {
            task.arrived(lsp);
            remaining.remove(lsp);
            return;
        }
        var due = group.paths().stream().filter(path -> path.first().owner().equals(lsp.owner())
            && (path.members().contains(lsp) || path.members().stream().noneMatch(results::containsKey))
            && task.concerns(path)).sorted(Comparator.comparingInt(BulkMove::busyness)).toList();
        move(group, due);
        // Its own path may have been passed over for an idler one.
        if (!underWay.containsKey(lsp)) {
            enqueue(lsp);
        }
    }

    /** If something is under way in its group, it is queued again when that is over. */
    private boolean waitsFor(PathGroup group, Lsp lsp) {
        Optional<CompletableFuture<?>> busy = group.members().map(underWay::get).filter(Objects::nonNull)
            .<CompletableFuture<?>>map(own -> own).findFirst()
            .or(() -> group.members().flatMap(each -> each.inFlight().pending().stream()).findFirst()
                .filter(any -> waits.add(lsp, 1) < MAX_WAITS).map(SrpRequest::outcome));
        busy.ifPresent(other -> other.whenComplete((done, failure) -> enqueue(lsp)));
        return busy.isPresent();
    }

    /** A dead path is the idlest. Where routers do not say which they use, it is taken to be the preferred one. */
    private static int busyness(PathGroup.CoRoutedPath path) {
        if (path.members().stream().anyMatch(lsp -> lsp.verdict().service() == Verdict.Service.DEAD)) {
            return Integer.MIN_VALUE;
        }
        return CircuitLeg.of(path.first()).map(leg -> (ActivePaths.isInUse(leg.circuit(), leg.role().path())
            ? CircuitPath.values().length : 0) - leg.role().path().ordinal()).orElseGet(() ->
                path.first().isReported() && path.first().reported().current().report().lsp().state()
                    == LspObject.ACTIVE ? 1 : PathGroups.isProtecting(path.first()) ? -1 : 0);
    }

    private void move(PathGroup group, List<PathGroup.CoRoutedPath> due) {
        var path = due.get(0);
        Map<Lsp, List<LinkRef>> moves;
        try {
            engine.mover.requireMovable(path);
            moves = task.plan(group, due);
        } catch (PceException e) {
            path.members().forEach(lsp -> conclude(lsp, engine.mover.left(lsp, e)));
            return;
        }
        var concluded = new CompletableFuture<Void>();
        for (Lsp lsp : moves.keySet()) {
            task.leaving(lsp);
            underWay.put(lsp, concluded);
        }
        engine.mover.move(group, moves).whenComplete((done, failure) -> {
            var lsps = List.copyOf(moves.keySet());
            for (int i = 0; i < lsps.size(); i++) {
                var lsp = lsps.get(i);
                underWay.remove(lsp);
                conclude(lsp, failure == null ? confirmed(path, lsp, done.get(i))
                    : failed(lsp, Throwables.getRootCause(failure).getMessage()));
            }
            concluded.complete(null);
            lsps.forEach(this::enqueue);
        });
    }

    /** A path that needed no update may still be taken elsewhere by an earlier one, or by another instance. */
    private MoveResult confirmed(PathGroup.CoRoutedPath path, Lsp lsp, MoveResult result) {
        if (!task.hasArrived(path)) {
            return failed(lsp, "Its router has another instance of it, or may yet carry out an earlier update");
        }
        task.arrived(lsp);
        return result;
    }

    private MoveResult failed(Lsp lsp, String why) {
        task.failed(lsp);
        return engine.mover.left(lsp, MoveResult.Outcome.FAILED, why);
    }

    private void conclude(Lsp lsp, MoveResult result) {
        count(results.put(lsp, result), -1);
        count(result, 1);
        remaining.remove(lsp);
    }

    private void count(MoveResult result, int sign) {
        if (result != null) {
            moved += result.outcome() == MoveResult.Outcome.MOVED ? sign : 0;
            notMoved += result.isLeft() ? sign : 0;
        }
    }

    /** What it needs of the engine. */
    record Context(Backlog backlog, LspTable lsps, PathMover mover, Runnable whenChanged) {
    }

    /** It stays in its router's window while the LSP is being moved, and comes once more when that is over. */
    private record Turn(BulkMove move, Lsp lsp) implements Job {
        @Override
        public Priority priority() {
            return Priority.MOVE;
        }

        @Override
        public void run() {
            move.take(this);
        }

        @Override
        public List<String> routers() {
            return move.remaining.contains(lsp) ? move.engine.lsps.nodeOf(lsp).stream().toList() : List.of();
        }
    }
}
