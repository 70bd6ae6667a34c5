/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.util.Map;
import java.util.function.Supplier;
import org.circuitpce.impl.engine.circuit.CircuitBuilder;
import org.circuitpce.impl.engine.circuit.CircuitController;
import org.circuitpce.impl.engine.circuit.CircuitDemands;
import org.circuitpce.impl.engine.circuit.CircuitEditPlanner;
import org.circuitpce.impl.engine.circuit.CircuitInventory;
import org.circuitpce.impl.engine.circuit.CircuitPreviewer;
import org.circuitpce.impl.engine.circuit.DiversityGroups;
import org.circuitpce.impl.engine.circuit.OrderApplier;
import org.circuitpce.impl.engine.circuit.Orphans;
import org.circuitpce.impl.engine.circuit.RebuildReservations;
import org.circuitpce.impl.engine.circuit.Restorer;
import org.circuitpce.impl.engine.circuit.SrPolicies;
import org.circuitpce.impl.engine.command.CircuitCommands;
import org.circuitpce.impl.engine.command.Commands;
import org.circuitpce.impl.engine.command.MaintenanceController;
import org.circuitpce.impl.engine.command.MoveCommands;
import org.circuitpce.impl.engine.command.PathMover;
import org.circuitpce.impl.engine.command.Queries;
import org.circuitpce.impl.engine.command.Recomputation;
import org.circuitpce.impl.engine.intake.ErrorAndNotificationHandler;
import org.circuitpce.impl.engine.intake.ReportHandler;
import org.circuitpce.impl.engine.intake.Sessions;
import org.circuitpce.impl.engine.judge.OutageDetector;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.judge.ReversePaths;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.plan.Replanner;
import org.circuitpce.impl.engine.plan.Rerouter;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.BindingTable;
import org.circuitpce.impl.engine.record.DisplacedPaths;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.record.EffectivePolicy;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.record.ImpactIndex;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.record.Recorder;
import org.circuitpce.impl.engine.show.Alarms;
import org.circuitpce.impl.engine.show.LspPublisher;
import org.circuitpce.impl.engine.show.Verdicts;
import org.circuitpce.impl.engine.signal.Initiations;
import org.circuitpce.impl.engine.signal.PathMessages;
import org.circuitpce.impl.engine.signal.RequestAnswerer;
import org.circuitpce.impl.engine.signal.RequestQueue;
import org.circuitpce.impl.engine.signal.RequestSubjects;
import org.circuitpce.impl.engine.signal.Sender;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.srp.UpdateAnswers;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.Meter;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Quota;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.transit.PolicyKeeper;
import org.circuitpce.impl.engine.transit.TransitController;
import org.circuitpce.impl.engine.transit.TransitPublisher;
import org.circuitpce.impl.engine.transit.TransitRouters;
import org.circuitpce.impl.engine.transit.TransitTable;
import org.circuitpce.impl.engine.transit.TransitView;

/** Puts one engine together, stage by stage. Each part is handed what it uses, and none is handed this. */
final class Wiring {
    final Ted ted = new Ted();
    final Meter meter = new Meter();
    final WorkQueue work;
    final PccTable pccs;
    final LspTable lsps;
    final Sessions sessions;
    final ReportHandler reports;
    final ErrorAndNotificationHandler notices;
    final EffectivePolicy policy;
    final HeldPaths heldPaths;
    final BandwidthAdmission admission;
    final ImpactIndex impact;
    final PathGroups groups;
    final SrpTracker tracker;
    final Rerouter rerouter;
    final RequestQueue requests;
    final LspPublisher publisher;
    final CircuitInventory inventory;
    final SrPolicies policies;
    final CircuitController circuits;
    final Commands commands;
    final Queries queries;
    final CircuitPreviewer previewer;
    final DisplacedPaths displacements;
    final MaintenanceController maintenances;
    final MoveCommands moves;
    final TransitController transit;
    final TransitPublisher transitPolicies;
    final Reconciler reconciler;

    Wiring(Timers timers, Supplier<EngineSettings> settings, StateSink sink, HeldPathStore store,
            Map<InetAddress, Map<String, Long>> recoveredBookings, boolean whatIf) {
        var quota = new Quota(settings);
        final var decisions = new DecisionLog(timers, ted, quota, sink);
        final var backlog = new Backlog();
        work = new WorkQueue(timers, backlog);
        pccs = new PccTable(timers, sink, ted);
        lsps = new LspTable(timers, ted, work, quota);

        final var table = new TransitTable();
        final var view = new TransitView(ted, table, new TransitRouters(timers, settings, ted, pccs, table), whatIf);
        ted.setTransit(view);
        final var bindings = new BindingTable(lsps, work);
        final var resolver = new PathResolver(ted, lsps, bindings);
        policy = new EffectivePolicy(settings, ted, work, lsps, bindings, Orphans::flagsOf);
        admission = new BandwidthAdmission(timers, store, ted, pccs, lsps, work, recoveredBookings);
        heldPaths = new HeldPaths(timers, settings, store, ted, lsps, work, quota, admission);
        impact = new ImpactIndex(ted, work, admission);
        final var durability = new Durability(timers, store, admission.recovery());
        displacements = new DisplacedPaths(store, lsps);
        final var recorder = new Recorder(lsps, decisions, policy, resolver, heldPaths, admission, impact, bindings,
            displacements);

        final var outages = new OutageDetector(timers, lsps);
        final var validator = new PathValidator(ted, admission, resolver, outages);
        final var ties = new DiversityGroups();
        groups = new PathGroups(lsps);
        final var reversePaths = new ReversePaths(ted, groups);

        final var search = new GroupSearch(ted, meter, resolver, admission, impact);
        tracker = new SrpTracker(timers, settings, work, decisions, heldPaths, durability);
        rerouter = new Rerouter(ted, work, recorder, resolver, heldPaths, tracker);

        final var messages = new PathMessages(settings, ted, reversePaths);
        final var answers = new UpdateAnswers(ted, lsps, decisions, resolver, heldPaths, outages, tracker);
        final var initiations = new Initiations(ted, tracker);
        final var sender = new Sender(work, reversePaths, meter, validator, groups, messages, tracker, answers);
        transitPolicies = new TransitPublisher(sink, view);
        transit = new TransitController(timers, settings, pccs, lsps, work,
            new PolicyKeeper(timers, settings, store, lsps, work, policy, impact, view), transitPolicies,
            new TransitController.Stages(bindings, tracker, rerouter, sender));
        final var answerer = new RequestAnswerer(ted, lsps, policy, admission, search, new RequestSubjects(ted, lsps),
            messages, tracker, transit);

        publisher = new LspPublisher(sink, ted);
        inventory = new CircuitInventory(timers, settings, store, pccs, lsps, work, recorder, ties, displacements);
        final var demands = new CircuitDemands(ted, pccs, admission, ties);
        final var planner = new CircuitEditPlanner(ted, ties, demands, validator, search);
        policies = new SrPolicies(settings, ted, pccs, lsps, inventory);
        final var applier = new OrderApplier(ted, pccs, inventory, ties, policy, policies,
            new RebuildReservations(admission, work, ties), planner, rerouter);
        circuits = new CircuitController(timers, sink, work, backlog, applier,
            new CircuitBuilder(timers, settings, ted, work, rerouter, inventory),
            new Restorer(timers, settings, ted, work, validator, search, rerouter, inventory));
        transit.whenRoutersChange(() -> {
            impact.transitChanged();
            circuits.wake();
        });
        previewer = new CircuitPreviewer(ted, lsps, pccs, inventory, ties, demands, planner, policies, applier);
        final var recomputation = new Recomputation(timers, ted, work, decisions, groups, validator, search, rerouter);
        commands = new Commands(ted, lsps, heldPaths, durability, validator, rerouter, recomputation);
        queries = new Queries(ted, admission, search);

        reconciler = new Reconciler(sink, lsps, work, backlog, new Pacer(timers, sink, durability, backlog), meter,
            new Reconciler.Recording(recorder, heldPaths, admission, impact, durability),
            new Reconciler.Deciding(groups, validator,
                new Replanner(settings, ted, work, validator, reversePaths, search, rerouter)),
            new Reconciler.Sending(tracker, sender, transit),
            new Verdicts(timers, decisions, outages, publisher, new Alarms(sink, work)), circuits);
        final var mover = new PathMover(ted, groups, validator, search, recomputation);
        maintenances = new MaintenanceController(timers, sink, ted, pccs, lsps,
            new MaintenanceController.Records(resolver, impact, admission.recovery(), displacements), search, mover,
                tracker, backlog);
        moves = new MoveCommands(ted, resolver, inventory, commands, recomputation, mover, maintenances,
            new CircuitCommands(ted, inventory, durability, search, rerouter, mover, applier));
        requests = new RequestQueue(timers, settings, sink, ted, pccs, quota, durability, (session, batch) -> {
            // An answer is computed over a settled state.
            reconciler.settle();
            return answerer.answer(session, batch);
        });

        var events = new Dispatcher(recorder, admission, tracker, answers, initiations, requests, transit, circuits);
        sessions = new Sessions(timers, settings, sink, ted, pccs, lsps, work, events);
        reports = new ReportHandler(timers, settings, ted, lsps, work, quota, sessions, events);
        notices = new ErrorAndNotificationHandler(timers, settings, sink, pccs, lsps, work, events);
    }
}
