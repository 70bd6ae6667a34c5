/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.circuitpce.impl.engine.circuit.CircuitController;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.judge.Validation;
import org.circuitpce.impl.engine.plan.Replanner;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.record.ImpactIndex;
import org.circuitpce.impl.engine.record.Recorder;
import org.circuitpce.impl.engine.show.Verdicts;
import org.circuitpce.impl.engine.signal.Sender;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.Job;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.Meter;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.transit.TransitController;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each LSP that needs a look through the stages, round after round, until none is left. */
final class Reconciler {
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);
    /** A change comes to rest in a handful of rounds. The limit keeps a fault here from stopping the whole PCE. */
    private static final int MAX_ROUNDS = 1000;

    private final StateSink sink;
    private final LspTable lsps;
    private final WorkQueue work;
    private final Backlog backlog;
    private final Pacer pacer;
    private final Meter meter;
    private final Recording recording;
    private final Deciding deciding;
    private final Sending sending;
    private final Verdicts verdicts;
    private final CircuitController circuits;
    private long failures;

    Reconciler(StateSink sink, LspTable lsps, WorkQueue work, Backlog backlog, Pacer pacer, Meter meter,
        Recording recording,
            Deciding deciding, Sending sending, Verdicts verdicts, CircuitController circuits) {
        this.sink = sink;
        this.lsps = lsps;
        this.work = work;
        this.backlog = backlog;
        this.pacer = pacer;
        this.meter = meter;
        this.recording = recording;
        this.deciding = deciding;
        this.sending = sending;
        this.verdicts = verdicts;
        this.circuits = circuits;
    }

    long failures() {
        return failures;
    }

    void settle() {
        takeSlices();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (!work.lsps().isEmpty() || !recording.admission.isSettled() || sending.transit.hasWork()) {
                new Round().run();
                continue;
            }
            sendDue();
            if (!work.lsps().isEmpty()) {
                continue;
            }
            // Only now, so that what follows is planned over bookings that are complete.
            var names = circuits.takeDue();
            names.forEach(name -> contain(name, () -> circuits.review(name)));
            if (names.isEmpty() && !run(pacer.nextSlice())) {
                sending.tracker.storeDecided();
                return;
            }
        }
        failures++;
        LOG.error("These do not come to rest and are left for later: {}", Iterables.limit(work.lsps(), 10));
    }

    private void takeSlices() {
        boolean showingWaits = work.hasManyRepairs();
        if (showingWaits) {
            sink.repairing(true);
        }
        while (work.hasSlicesLeft()) {
            run(backlog.takeSlice(backlog.next().orElseThrow()));
            new Round().run();
            sendDue();
            if (showingWaits && work.hasSeenAllHit() && !sending.tracker.isStoring()) {
                showingWaits = false;
                sink.repairing(false);
            }
        }
        if (showingWaits) {
            recording.durability.then(() -> sink.repairing(false));
        }
    }

    private void sendDue() {
        sending.sender.takeDue().forEach(request -> contain(request.lsp(), () -> sending.sender.sendInTurn(request)));
    }

    private boolean run(List<Job> slice) {
        slice.forEach(job -> contain("A job", job::run));
        return !slice.isEmpty();
    }

    private void contain(Object subject, Runnable task) {
        Contained.run(task).ifPresent(failure -> {
            failures++;
            LOG.error("{} could not be examined", subject, failure);
        });
    }

    record Recording(Recorder recorder, HeldPaths heldPaths, BandwidthAdmission admission, ImpactIndex impact,
            Durability durability) {
    }

    record Deciding(PathGroups groups, PathValidator validator, Replanner planner) {
    }

    record Sending(SrpTracker tracker, Sender sender, TransitController transit) {
    }

    /** One look at all that needs one. */
    private final class Round {
        private final Map<Lsp, Optional<Resolution>> recorded = new LinkedHashMap<>();
        private final Set<Lsp> tied = new HashSet<>();
        private final List<PathGroup> groups = new ArrayList<>();
        private final Map<Lsp, Validation> validations = new LinkedHashMap<>();

        void run() {
            record();
            judge();
            forEach(sending.sender::review);
            // A request withdrawn just now is still booked, so nothing new is planned before the next round.
            var unsettled = Set.copyOf(work.lsps());
            var calm = groups.stream().filter(group -> group.members().noneMatch(unsettled::contains))
                .filter(this::isJudged).toList();
            calm.forEach(group -> contain("A group", () -> deciding.planner.repair(group, validations)));
            validations.values().stream().filter(Validation::needsNewLinks).map(Validation::lsp)
                .filter(lsp -> !unsettled.contains(lsp) && !tied.contains(lsp)).sorted(WorkQueue.URGENCY).toList()
                .forEach(lsp -> contain(lsp, () -> repairInTurn(lsp)));
            forEach(validation -> {
                if (!unsettled.contains(validation.lsp())) {
                    deciding.planner.refresh(validation);
                }
            });
            sending.transit.takeSteps().forEach(step -> contain("A transit policy", step));
            // Now, so that the repairs do not wait behind all that there is to show.
            sending.tracker.storeDecided();
            forEach(validation -> {
                if (validation.noPath().isPresent() || !awaitsItsUpdateAlone(validation.lsp())) {
                    show(validation, unsettled);
                }
            });
            // Before the last slice, an LSP that has moved may not have been shown.
            if (!work.hasSlicesLeft()) {
                recording.heldPaths.takeMoves().forEach(sink::announce);
            }
            // Broken paths get the bandwidth that is left before sound ones are improved.
            if (work.isRepairing()) {
                validations.keySet().stream().filter(work::mayImprove).forEach(work::addAfterRepairs);
                return;
            }
            validations.keySet().stream().filter(lsp -> work.mayImprove(lsp) && !tied.contains(lsp)
                && !unsettled.contains(lsp) && lsp.isReady()).map(PathGroup::of).filter(this::isJudged)
                .forEach(this::optimise);
            calm.forEach(this::optimise);
        }

        /** One that gives way drops out of this round. */
        private void repairInTurn(Lsp lsp) {
            if (work.givesWay(lsp)) {
                validations.remove(lsp);
            } else {
                deciding.planner.repair(PathGroup.of(lsp), validations);
            }
        }

        /** Such an LSP is shown at its next look, since nobody else's fate depends on its verdict. */
        private boolean awaitsItsUpdateAlone(Lsp lsp) {
            return work.isPostponed(lsp) && !tied.contains(lsp) && !lsp.isOwned()
                && lsp.inFlight().pending().isPresent();
        }

        /** Where a path may go depends on all the others of its group. */
        private boolean isJudged(PathGroup group) {
            return group.members().map(validations::get).allMatch(each -> each != null && each.isJudged());
        }

        private void optimise(PathGroup group) {
            contain("A group", () -> deciding.planner.optimise(group, validations));
        }

        private void forEach(Consumer<Validation> step) {
            validations.values().forEach(validation -> contain(validation.lsp(), () -> step.accept(validation)));
        }

        /** Every booking is made before any LSP is judged, since each verdict depends on all of them. */
        private void record() {
            int passes = 0;
            do {
                // One without a path gets its held links only if the others leave room, so it comes last.
                work.takeLsps().stream().filter(lsps::contains)
                    .sorted(Comparator.comparing(lsp -> lsp.isReported() && !lsp.hasPath()))
                    .forEach(lsp -> contain(lsp, () -> record(lsp)));
                var roomier = recording.admission.settle();
                roomier.forEach(recording.impact::roomGained);
                if (!roomier.isEmpty()) {
                    circuits.roomGained();
                }
            } while (!work.lsps().isEmpty() && ++passes < MAX_ROUNDS);
        }

        private void record(Lsp lsp) {
            if (lsp.isTransit()) {
                sending.transit.review(lsp);
                return;
            }
            if (!lsp.isOwned() && lsp.isAbsent(Absence.Kind.DELETED)) {
                sending.tracker.forget(lsp);
            }
            recorded.put(lsp, recording.recorder.record(lsp));
            sending.transit.recorded(lsp);
            if (!tied.contains(lsp)) {
                deciding.groups.of(lsp).ifPresent(group -> {
                    groups.add(group);
                    group.members().forEach(tied::add);
                    group.members().filter(other -> !recorded.containsKey(other)).forEach(work::add);
                });
            }
        }

        private void judge() {
            recorded.forEach((lsp, resolution) -> contain(lsp, () -> {
                meter.examined();
                validations.put(lsp, deciding.validator.alone(lsp, resolution));
                followUp(validations.get(lsp));
            }));
            groups.stream().filter(this::isJudged)
                .forEach(group -> contain("A group", () -> deciding.validator.together(group, validations)));
            forEach(deciding.validator::findNeed);
        }

        private void followUp(Validation validation) {
            var lsp = validation.lsp();
            if (validation.finding().service() == Verdict.Service.WORKS) {
                lsp.retry().trustAgain();
            }
            if (validation.followUp().hot()) {
                lsps.noteHot(lsp);
            }
            validation.followUp().lookAgain().ifPresent(time -> work.addAt(time, lsp));
            validation.followUp().lacksRoom().ifPresent(links -> recording.impact.wantsRoomOn(lsp, links));
        }

        private void show(Validation validation, Set<Lsp> unsettled) {
            var lsp = validation.lsp();
            circuits.judged(lsp);
            if (isKept(lsp)) {
                // Other hops for its links may become possible too, when more routers can hold transit policies.
                recording.impact.searched(lsp, validation.noPath().isPresent() || validation.isBlocked()
                    && validation.faults().stream().allMatch(Fault::isOfEncoding)
                    || validation.finding().outage().isPresent() && lsp.isLive() && lsp.links().size() > lsp.hops()
                    .size());
                verdicts.pass(validation);
            } else if (!unsettled.contains(lsp)) {
                verdicts.retire(lsp);
                sending.tracker.forget(lsp);
                recording.recorder.forget(lsp);
                sending.transit.recorded(lsp);
            }
        }

        /** Whether there is any reason left to know of an LSP. */
        private boolean isKept(Lsp lsp) {
            return lsp.isReported() || lsp.held().stored().isPresent() || lsp.isOwned()
                || lsp.isAbsent(Absence.Kind.AWAITED) || recording.admission.isReserved(lsp) || verdicts.keeps(lsp)
                || lsp.isAbsent(Absence.Kind.REMOVED) && !lsp.inFlight().open().isEmpty();
        }
    }
}
