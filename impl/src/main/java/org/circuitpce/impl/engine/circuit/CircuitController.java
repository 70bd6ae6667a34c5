/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.Job;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.CircuitRecord;

/** Reviews each circuit when its order or its LSPs have changed, and shows the result. */
public final class CircuitController {
    /** Freed bandwidth is looked at this much later, so that a burst of changes costs one search. */
    private static final Duration ROOM_DELAY = Duration.ofMillis(500);

    /** Those that wait for something that none of their own LSPs would tell them of. */
    private final Set<String> unsettled = new LinkedHashSet<>();
    private final Timers timers;
    private final PccTable pccs;
    private final WorkQueue work;
    private final CircuitInventory inventory;
    private final CircuitBuilder builder;
    private final OrderApplier applier;
    private final CircuitReporter reporter;
    private final RebuildReservations reservations;
    private final DiversityGroups ties;
    private final Restorer restorer;
    private final CircuitQueue queue;
    private final Backlog backlog;
    private final Orphans orphans;
    private Map<String, CircuitSpec> ordered = Map.of();
    private boolean roomTimerRuns;

    public CircuitController(Timers timers, StateSink sink, WorkQueue work, Backlog backlog, OrderApplier applier,
            CircuitBuilder builder, Restorer restorer) {
        this.timers = timers;
        this.work = work;
        this.backlog = backlog;
        this.applier = applier;
        this.builder = builder;
        this.restorer = restorer;
        pccs = applier.pccs();
        inventory = applier.inventory();
        ties = applier.ties();
        reservations = applier.reservations();
        queue = inventory.queue();
        orphans = new Orphans(sink);
        reporter = new CircuitReporter(sink, applier.ted(), ties, applier.policies());
    }

    public void configure(List<CircuitSpec> circuits) {
        var old = ordered;
        ordered = Maps.uniqueIndex(circuits, CircuitSpec::name);
        ties.order(ordered);
        var changed = Sets.union(ordered.keySet(), old.keySet()).stream()
            .filter(name -> !Objects.equals(old.get(name), ordered.get(name))).toList();
        changed.stream().filter(ordered::containsKey).forEach(name ->
            inventory.current(name).ifPresent(circuit -> holdAtOnce(circuit, ordered.get(name))));
        var named = changed.stream().flatMap(name -> ties.orderedWith(ordered.getOrDefault(name, old.get(name)))
            .stream()).map(CircuitSpec::name);
        Stream.concat(changed.stream(), named).forEach(name -> backlog.add(new Review(this, name, Job.Priority.ORDER)));
    }

    /** What keeps paths in place does not wait for its turn, or a failure that came after it would move them. */
    private void holdAtOnce(CircuitInstance circuit, CircuitSpec wanted) {
        var spec = wanted.flags().pinned() ? circuit.spec().withRecomputation(wanted.recomputation()) : circuit.spec();
        boolean restores = wanted.restoration().isPresent() && spec.legs().stream().allMatch(leg ->
            pccs.settledAt(spec.head(leg))
            .or(() -> circuit.leg(leg).map(CircuitLeg::lsp).filter(Lsp::isReported).map(Lsp::session))
            .filter(session -> session.negotiated().dialects().tellCandidatePathsApart()).isPresent());
        inventory.update(circuit,
            circuit.record().withSpec(restores ? spec.withRestoration(wanted.restoration()) : spec));
    }

    /** The topology, a maintenance, a policy or a router's session has changed. */
    public void wake() {
        unsettled.forEach(name -> backlog.add(new Review(this, name, inventory.current(name)
            .filter(built -> !built.record().established().isEmpty()).isPresent() ? Job.Priority.RETRY
            : Job.Priority.ORDER)));
    }

    private List<String> headsOf(String name) {
        return Stream.concat(Stream.ofNullable(ordered.get(name)),
                inventory.current(name).map(CircuitInstance::spec).stream())
            .flatMap(spec -> spec.legs().stream().map(spec::head)).distinct().toList();
    }

    private void lookAt(String name) {
        queue.add(name);
        if (unsettled.contains(name)) {
            inventory.current(name).stream().flatMap(CircuitInstance::members).forEach(work::add);
        }
    }

    /** An LSP that has gone may have had a colour that an order waits for. */
    public void judged(Lsp lsp) {
        lsp.owner().ifPresent(LspOwner::reviewSoon);
        orphans.show(lsp);
        Orphans.circuitOf(lsp).ifPresent(circuit -> inventory.keepIdsOf(lsp, circuit));
        if (!lsp.isReported() && !lsp.isOwned()) {
            roomGained();
        }
    }

    public void roomGained() {
        if (!roomTimerRuns && !unsettled.isEmpty()) {
            roomTimerRuns = true;
            timers.after(ROOM_DELAY, () -> {
                roomTimerRuns = false;
                wake();
            });
        }
    }

    /** The names of those that are to be reviewed. */
    public List<String> takeDue() {
        return queue.take();
    }

    public void review(String name) {
        var wanted = Optional.ofNullable(ordered.get(name));
        wanted.ifPresent(order -> inventory.current(name).ifPresent(circuit -> holdAtOnce(circuit, order)));
        if (wanted.isEmpty()) {
            inventory.current(name).ifPresent(circuit -> inventory.update(circuit, circuit.record().retired()));
        }
        final var unrestored = inventory.current(name).flatMap(restorer::review);
        inventory.current(name).ifPresent(built -> inventory.update(built, built.record()
            .at(built.remainingEdit(applier.ted()))
            .in(phaseOf(built))));
        wanted.ifPresent(order -> inventory.current(name).ifPresent(circuit -> keepIfWhole(circuit, order)));
        inventory.named(name).forEach(builder::pursue);
        var notApplied = wanted.flatMap(applier::apply);
        var circuit = inventory.current(name);
        notApplied.filter(found -> found.kind() != NotApplied.Kind.WAITING)
            .ifPresent(found -> circuit.ifPresent(stuck -> builder.takeBackIfHalfBuilt(stuck, found.detail())));
        if (wanted.isEmpty() || circuit.filter(built -> !built.record().established().isEmpty()).isPresent()) {
            reservations.release(name);
        }
        if (notApplied.isEmpty() && unrestored.isEmpty() && inventory.named(name).size() == circuit.stream().count()
                && circuit.stream().flatMap(built -> built.legs().stream()).allMatch(leg -> leg.isWanted()
                    ? leg.isEstablished() && leg.lsp().isLive() && leg.session().isPresent()
                        && leg.circuit().record().key(leg.role()).equals(Optional.of(leg.lsp().key()))
                    : !leg.lsp().isReported())) {
            unsettled.remove(name);
        } else {
            unsettled.add(name);
        }
        if (inventory.named(name).stream().flatMap(each -> each.legs().stream()).map(CircuitLeg::lsp)
                .noneMatch(lsp -> lsp.inFlight().pending().isPresent() || work.lsps().contains(lsp))) {
            backlog.finished(new Review(this, name, Job.Priority.ORDER));
        }
        // Whatever has just been started will bring the circuit here again, with a state that is worth telling.
        if (wanted.isEmpty()) {
            reporter.remove(name);
        } else if (circuit.stream().flatMap(built -> built.legs().stream()).map(CircuitLeg::lsp)
                .noneMatch(work.lsps()::contains) && reporter.show(wanted.orElseThrow(), circuit, notApplied,
                    unrestored, circuit.flatMap(restorer::revertsAt), reservations.has(name))) {
            // It may have left links that these were refused for.
            ties.orderedWith(wanted.orElseThrow()).stream().map(CircuitSpec::name).filter(unsettled::contains)
                .forEach(queue::add);
        }
    }

    /** An edit may have dropped the legs that a half-built circuit lacks, so the rest are not to be taken back. */
    private void keepIfWhole(CircuitInstance circuit, CircuitSpec wanted) {
        if (circuit.record().established().isEmpty() && circuit.spec().hasSameLsps(wanted)
                && wanted.legs().size() < circuit.spec().legs().size() && wanted.legs().stream().allMatch(role ->
                    circuit.leg(role).filter(leg -> leg.isWanted() && leg.lsp().hasPath() && !leg.isLeftOver())
                        .isPresent())) {
            inventory.update(circuit, circuit.record().establishing(wanted.legs()));
        }
    }

    /** A rebuild is over once a path is up, or has been going up for as long as FRR's do for ever. */
    private CircuitRecord.Phase phaseOf(CircuitInstance circuit) {
        var phase = circuit.record().phase();
        return phase == CircuitRecord.Phase.REBUILDING
            && circuit.workingPaths().anyMatch(path -> circuit.path(path).stream().allMatch(lsp -> lsp.isReported()
            && lsp.verdict().service() == Verdict.Service.WORKS && (lsp.reported().current().carriesTraffic()
                || work.hasCome(Instant.ofEpochMilli(lsp.reported().liveness().since()).plus(Liveness.PATIENCE), lsp))))
                ? CircuitRecord.Phase.USUAL : phase;
    }

    /** The ordered circuits as they were last shown. */
    public List<CircuitState> states() {
        return reporter.shown();
    }

    /** Only orders, edits and deletions count against a router's window. */
    private record Review(CircuitController controller, String name, Priority priority) implements Job {
        @Override
        public void run() {
            controller.lookAt(name);
        }

        @Override
        public List<String> routers() {
            return priority == Priority.ORDER ? controller.headsOf(name) : List.of();
        }
    }
}
