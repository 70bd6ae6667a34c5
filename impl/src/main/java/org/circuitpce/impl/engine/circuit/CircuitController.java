/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.Gate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.EffectivePolicy;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.Job;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.EditStep;
import org.circuitpce.impl.ted.CircuitEnds;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Compares what the configuration orders with what is built: starts circuits, applies edits, and shows the result. */
public final class CircuitController {
    static final String OTHER_LSPS = "its ends, colour or data plane change";

    /** Freed bandwidth is looked at this much later, so that a burst of changes costs one search. */
    private static final Duration ROOM_DELAY = Duration.ofMillis(500);

    /** Those that wait for something that none of their own LSPs would tell them of. */
    private final Set<String> unsettled = new LinkedHashSet<>();
    private final Timers timers;
    private final Ted ted;
    private final PccTable pccs;
    private final WorkQueue work;
    private final Rerouter rerouter;
    private final CircuitInventory inventory;
    private final CircuitBuilder builder;
    private final CircuitEditPlanner planner;
    private final CircuitReporter reporter;
    private final RebuildReservations reservations;
    private final EffectivePolicy policy;
    private final DiversityGroups ties;
    private final Restorer restorer;
    private final CircuitQueue queue;
    private final Backlog backlog;
    private final SrPolicies policies;
    private final Orphans orphans;
    private Map<String, CircuitSpec> ordered = Map.of();
    private boolean roomTimerRuns;

    public CircuitController(Timers timers, StateSink sink, Ted ted, PccTable pccs, WorkQueue work,
            Records records, Rerouter rerouter, CircuitBuilder builder, CircuitEditPlanner planner, Restorer restorer) {
        this.timers = timers;
        this.ted = ted;
        this.pccs = pccs;
        this.work = work;
        this.rerouter = rerouter;
        this.restorer = restorer;
        inventory = records.inventory;
        policy = records.policy;
        ties = records.ties;
        this.builder = builder;
        this.planner = planner;
        policies = records.policies;
        orphans = new Orphans(sink);
        reporter = new CircuitReporter(sink, ted, ties, policies);
        reservations = new RebuildReservations(records.admission, work);
        queue = inventory.queue();
        backlog = records.backlog;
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
            pccs.settledAt(spec.head(leg)).filter(session -> session.negotiated().dialects().tellCandidatePathsApart())
                .isPresent());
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
        if (wanted.isEmpty()) {
            inventory.current(name).ifPresent(circuit -> inventory.update(circuit, circuit.record().retired()));
        }
        final var unrestored = inventory.current(name).flatMap(restorer::review);
        inventory.current(name).ifPresent(built -> inventory.update(built, built.record().at(built.remainingEdit())
            .in(phaseOf(built))));
        inventory.named(name).forEach(builder::pursue);
        var notApplied = wanted.flatMap(this::apply);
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

    /** A rebuild is over once a path is up, or has been going up for as long as FRR's do for ever. */
    private CircuitRecord.Phase phaseOf(CircuitInstance circuit) {
        var phase = circuit.record().phase();
        return phase == CircuitRecord.Phase.REBUILDING && circuit.workingPaths().anyMatch(path -> circuit.path(path)
            .stream().allMatch(lsp -> lsp.isReported()
            && lsp.verdict().service() == Verdict.Service.WORKS && (lsp.reported().current().carriesTraffic()
                || work.hasCome(Instant.ofEpochMilli(lsp.reported().liveness().since()).plus(Liveness.PATIENCE), lsp))))
                ? CircuitRecord.Phase.USUAL : phase;
    }

    /** Applies the order as far as that can be done now, and says why it cannot. */
    Optional<NotApplied> apply(CircuitSpec wanted) {
        var current = inventory.current(wanted.name());
        // The flags need no path, and may be what holds the rest of an edit back.
        current.ifPresent(circuit -> inventory.update(circuit,
            circuit.record().withSpec(circuit.spec().withRecomputation(wanted.recomputation())
                .withRestoration(circuit.spec().restoration().flatMap(old -> wanted.restoration())))));
        if (current.filter(circuit -> circuit.spec().equals(wanted) && circuit.legsOfSpec()
                .filter(leg -> leg.isWanted() && leg.isPlaced()).count() == wanted.legs().size()).isPresent()) {
            return Optional.empty();
        }
        if (!ted.isLoaded()) {
            return NotApplied.waiting("no topology is loaded");
        }
        if (!ted.covers(wanted.source()) || !ted.covers(wanted.destination())
                || !current.stream().flatMap(CircuitInstance::members).allMatch(ted::covers)) {
            return NotApplied.waiting("its part of the network has yet to be learned from BGP-LS");
        }
        var unknown = Stream.of(wanted.source(), wanted.destination())
            .filter(node -> ted.topology().nodeNamed(node) == TeTopology.NONE).findFirst();
        if (unknown.isPresent()) {
            return NotApplied.failed("the topology has no node " + ted.names().node(unknown.orElseThrow()));
        }
        if (current.filter(CircuitInstance::isTornDown).isPresent()) {
            return applyWithoutPaths(wanted, current.orElseThrow());
        }
        if (current.filter(circuit -> !circuit.spec().hasSameLsps(wanted)).isPresent()) {
            return replace(wanted, current.orElseThrow());
        }
        if (current.isEmpty() && !reservations.has(wanted.name())) {
            resumeRebuild(wanted);
        }
        return whyNotAtRouters(wanted, current).or(() -> current.isPresent() ? Optional.empty()
            : planner.whyNotTakenOver(wanted, inventory.orphansOf(wanted)).flatMap(NotApplied::failed))
            .or(() -> current.or(() -> begin(wanted))
            .map(circuit -> extend(wanted, circuit)).orElseGet(() -> NotApplied.failed("its ends have no addresses of "
                + "one family, or there are " + CircuitRecord.MAX_ID + " circuits already")));
    }

    /** A circuit that is torn down takes an edit at once, so that it is restored with the new terms. */
    private Optional<NotApplied> applyWithoutPaths(CircuitSpec wanted, CircuitInstance circuit) {
        var notApplied = !circuit.legsOfSpec().filter(CircuitLeg::isPlaced).allMatch(CircuitLeg::isOutOfService)
            ? NotApplied.waiting("it is being torn down")
            : !circuit.spec().hasSameLsps(wanted)
            ? NotApplied.waiting("it is torn down, and " + OTHER_LSPS + " once it is restored")
            : planner.whyRefused(wanted, circuit).or(() -> wanted.legs().stream().flatMap(leg -> whyUnsupported(wanted,
            wanted.head(leg)).stream()).findFirst()).flatMap(NotApplied::failed);
        inventory.update(circuit, circuit.record().withSpec(notApplied.isEmpty() ? wanted : circuit.spec()
            .withBandwidth(Math.min(wanted.bandwidth(), circuit.spec().bandwidth()))));
        return notApplied;
    }

    /** Tells whether a circuit that is torn down has been given up for the other LSPs that its order now needs. */
    public boolean replaceTornDown(CircuitInstance circuit) throws PceException {
        var wanted = ordered.get(circuit.name());
        if (wanted == null || !circuit.isTornDown() || circuit.spec().hasSameLsps(wanted)
                || !circuit.members().allMatch(this::mayBeEdited)) {
            return false;
        }
        var failure = whyNotAtRouters(wanted, Optional.empty()).map(NotApplied::detail)
            .or(() -> planner.plan(wanted, Optional.of(circuit)).failure());
        if (failure.isPresent()) {
            throw new PceException(PceException.Failure.NO_PATH, "It cannot be had: " + failure.orElseThrow());
        }
        inventory.update(circuit, circuit.record().retired());
        queue.add(wanted.name());
        return true;
    }

    /** Other ends, another colour or another data plane make other LSPs, which is a move like any other. */
    private Optional<NotApplied> replace(CircuitSpec wanted, CircuitInstance old) {
        if (!old.record().established().isEmpty()) {
            var notApplied = whyBusy(old, true).or(() -> whyPinned(old, OTHER_LSPS))
                .or(() -> whyNotAtRouters(wanted, Optional.of(old)));
            if (notApplied.isPresent()) {
                return notApplied;
            }
            var plan = planner.plan(wanted, Optional.of(old));
            var failure = plan.failure().or(() -> planner.whyNotSoldAgain(wanted, plan));
            if (failure.isPresent()) {
                return failure.flatMap(NotApplied::failed);
            }
            reservations.reserve(old, wanted, plan);
        }
        inventory.update(old, old.record().retired());
        return apply(wanted);
    }

    /** What a rebuild had reserved is not stored, so after a restart it is reserved again under the old LSPs. */
    private void resumeRebuild(CircuitSpec wanted) {
        inventory.named(wanted.name()).stream().filter(old -> old.leg(Leg.of(false, false)).map(CircuitLeg::lsp)
            .filter(lsp -> lsp.lastReported().isEmpty() && lsp.held().stored().isPresent()).isPresent()).findFirst()
            .ifPresent(old -> Optional.of(planner.plan(wanted, Optional.of(old)))
                .filter(plan -> plan.failure().isEmpty()).ifPresent(plan -> reservations.reserve(old, wanted, plan)));
    }

    /** A circuit that cannot be had says so even while its routers are away. */
    Optional<NotApplied> whyNotAtRouters(CircuitSpec wanted, Optional<CircuitInstance> circuit) {
        var heads = wanted.legs().stream().map(wanted::head).distinct().toList();
        return policies.whyTaken(wanted, circuit)
            .or(() -> heads.stream().flatMap(node -> whyUnsupported(wanted, node).stream()).findFirst()
            .flatMap(NotApplied::failed))
            .or(() -> heads.stream().filter(node -> pccs.settledAt(node).isEmpty()).findFirst()
            .flatMap(node -> Optional.of(wanted).filter(spec -> !reservations.has(spec.name()))
                .flatMap(spec -> planner.plan(spec, circuit).failure()).flatMap(NotApplied::failed)
                .or(() -> NotApplied.waiting("router " + ted.names().node(node) + " has no synchronised session"))));
    }

    private Optional<String> whyUnsupported(CircuitSpec wanted, String head) {
        return pccs.settledAt(head).flatMap(session -> session.lacksToInitiate(wanted.setupType())
            .map(lack -> "has not negotiated " + lack)
            .or(() -> Optional.of("protection").filter(any -> wanted.protect()).or(() -> wanted.restoration()
            .map(any -> "restoration"))
                .filter(any -> !session.negotiated().dialects().tellCandidatePathsApart())
                .map(what -> "takes one candidate path for a colour and an endpoint, and " + what + " needs two")))
            .map(why -> "router " + ted.names().node(head) + " " + why);
    }

    private Optional<CircuitInstance> begin(CircuitSpec wanted) {
        var pce = pccs.settledAt(wanted.source()).orElseThrow().router().localAddress();
        var topology = ted.topology();
        return CircuitEnds.of(topology.node(topology.nodeNamed(wanted.source())),
                topology.node(topology.nodeNamed(wanted.destination())), wanted.setupType() == SetupType.SRV6,
                pccs::knows)
            .flatMap(ends -> inventory.begin(wanted, new CircuitRecord.Naming(ends.source(), ends.destination(), pce),
                reservations.has(wanted.name()) ? CircuitRecord.Phase.REBUILDING : CircuitRecord.Phase.USUAL));
    }

    /** Gives links to the legs that have none, and applies an edit if that can be done whole. */
    private Optional<NotApplied> extend(CircuitSpec wanted, CircuitInstance circuit) {
        for (Leg role : wanted.legs()) {
            if (circuit.leg(role).isEmpty() && !inventory.claim(circuit, role.isReverse(),
                    pccs.settledAt(wanted.head(role)).orElseThrow().address())) {
                return NotApplied.waiting("the LSPs of an earlier circuit of this name are being removed");
            }
            if (inventory.isNameTaken(circuit.leg(role).orElseThrow())) {
                return NotApplied.failed("router " + ted.names().node(wanted.head(role))
                    + " has an LSP of its own named "
                    + wanted.lspName(role).toText());
            }
        }
        if (circuit.legs().stream().allMatch(leg -> !leg.isPlaced() && leg.lsp().inFlight().pending().isEmpty())) {
            // Nothing is there to edit, and the old order may have legs that will never get a router.
            inventory.update(circuit, circuit.record().withSpec(wanted));
        }
        var busy = whyBusy(circuit, false);
        if (busy.isPresent()) {
            return busy;
        }
        var plan = reservations.planOver(circuit, () -> planner.plan(wanted, Optional.of(circuit)));
        var notApplied = plan.failure().flatMap(NotApplied::failed)
            .or(() -> plan.whyMoved().flatMap(why -> whyPinned(circuit, why)));
        if (notApplied.isPresent()) {
            return notApplied;
        }
        // One record has the new order and what it moves, so that no crash can come between them.
        var leaving = new EnumMap<Leg, List<LinkRef>>(Leg.class);
        wanted.legs().stream().filter(role -> plan.isNew(role) && wanted.restoration().isPresent()).forEach(role ->
            circuit.leg(role).flatMap(leg -> leg.lsp().lastLinks()).filter(old -> !old.equals(plan.links().get(role)))
                .ifPresent(old -> leaving.put(role, old)));
        var edited = circuit.record().withSpec(wanted);
        inventory.update(circuit, edited.at(new EditStep(leaving, edited.edit().unsignalled())));
        inventory.decideWanted(circuit);
        var moves = new LinkedHashMap<Lsp, List<LinkRef>>();
        circuit.legsOfSpec().filter(leg -> plan.isNew(leg.role()) || !leg.isPlaced())
            .forEach(leg -> moves.put(leg.lsp(), plan.links().get(leg.role())));
        rerouter.move(moves, Trigger.REPAIR, true);
        if (reservations.has(wanted.name())) {
            reservations.reserve(circuit, wanted, plan);
        }
        return Optional.empty();
    }

    /**
     * An edit that a router keeps refusing does not stand in the way of the next, which may take it back.
     *
     * @param leaving whether its LSPs are to be removed, which does not wait for a router that is away
     */
    private Optional<NotApplied> whyBusy(CircuitInstance circuit, boolean leaving) {
        if (circuit.retry().isWaiting()) {
            return NotApplied.failed(circuit.retry().failure().orElseThrow());
        }
        var tornDown = circuit.legsOfSpec().filter(leg -> leg.lsp().isTornDown()).findFirst();
        if (tornDown.isPresent()) {
            return NotApplied.waiting("its " + tornDown.orElseThrow().role().path().label() + " path is torn down");
        }
        boolean reached = inventory.mayBuild(circuit) || leaving && circuit.legsOfSpec()
            .allMatch(leg -> leg.session().isPresent() || leg.lsp().isAbsent(Absence.Kind.AWAY));
        boolean idle = reached && circuit.legs().stream().allMatch(leg ->
            leg.lsp().inFlight().pending().isEmpty() && (!leg.lsp().isReported() || leg.isWanted()
                && leg.lsp().isControlled() && leg.lsp().obstacle().isEmpty() && !leg.lsp().session().isPeerOverloaded()
                && (!leg.lsp().owesResignalling() || leg.lsp().retry().failure().isPresent()
                    || leg.lsp().verdict().isBroken())));
        return idle ? Optional.empty() : NotApplied.waiting("a router has yet to answer or to come back");
    }

    /** An edit is the operator's own act, so that the circuit has restoration does not hold it back. */
    Optional<NotApplied> whyPinned(CircuitInstance circuit, String why) {
        return circuit.legsOfSpec().filter(leg -> leg.isEstablished() && leg.isPlaced()).map(CircuitLeg::lsp)
            .anyMatch(lsp -> !lsp.isControlled() || !mayBeEdited(lsp))
            ? NotApplied.blocked(why) : Optional.empty();
    }

    private boolean mayBeEdited(Lsp lsp) {
        return Gate.allows(policy.statedFlags(lsp), Trigger.REPAIR, true);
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

    /** What is kept of circuits and their LSPs. */
    public record Records(CircuitInventory inventory, DiversityGroups ties, EffectivePolicy policy,
            BandwidthAdmission admission, Backlog backlog, SrPolicies policies) {
    }
}
