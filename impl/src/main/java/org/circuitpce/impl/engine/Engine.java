/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Sets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.command.Commands;
import org.circuitpce.impl.engine.command.Queries;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.EngineStatistics;
import org.circuitpce.impl.engine.spi.FailureImpact;
import org.circuitpce.impl.engine.spi.LspDirectory;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.spi.PathQuery;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.engine.state.Pcc;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The PCE without threads or I/O. One thread calls it; after any number of calls, {@link #settle} draws the
 * consequences.
 */
public final class Engine {
    private final Timers timers;
    private final StateSink sink;
    private final Wiring parts;
    private final NameBindings names;
    private EngineSettings written;
    /** With keys in the place of names. */
    private EngineSettings settings;
    private Timers.Timer reoptimisation = Timers.Timer.NONE;

    public Engine(Timers timers, StateSink sink, HeldPathStore store, RecoveredState stored, EngineSettings settings) {
        this.timers = timers;
        this.sink = sink;
        written = settings;
        this.settings = settings;
        parts = new Wiring(timers, () -> this.settings, sink, store, stored.bookings(), false);
        names = new NameBindings(store, parts.ted, stored.names());
        this.settings = names.bind(settings);
        stored.paths().stream().sorted(Comparator.comparing(HeldRecord::seniority, HeldRecord.Seniority.ORDER))
            .map(parts.heldPaths::recover).forEach(lsp -> {
                parts.policy.derive(lsp);
                parts.lsps.noteNode(lsp);
                parts.admission.book(lsp);
            });
        parts.transit.recover(stored.transitPolicies(), !stored.paths().isEmpty() || !stored.bookings().isEmpty());
        parts.inventory.recover(stored.circuits());
        parts.displacements.recover(stored.displacements());
        parts.maintenances.configure(this.settings.maintenance());
        parts.circuits.configure(this.settings.circuits());
        Sets.union(parts.lsps.addresses(), parts.admission.recovery().routers()).forEach(parts.sessions::await);
        scheduleReoptimisation();
    }

    /** Takes settings and a snapshot that were read together. New names are bound in that snapshot. */
    public void apply(EngineSettings next, Optional<TeTopology> topology) {
        final boolean wasLoaded = parts.ted.isLoaded();
        final var before = parts.ted.topology();
        var change = topology.map(snapshot -> parts.ted.use(snapshot, next.limits()));
        change.ifPresent(parts.impact::topologyChanged);
        boolean reshaped = parts.ted.names() != before.names();
        if (reshaped) {
            parts.inventory.upgrade(parts.ted.topology());
            parts.displacements.upgrade(parts.ted);
            parts.admission.recovery().upgrade(parts.ted.topology());
        }
        if (reshaped || !next.equals(written)) {
            written = next;
            use(names.bind(next));
        }
        if (topology.isPresent()) {
            parts.transit.topologyChanged(reshaped);
            topologyChanged(before, wasLoaded);
        }
    }

    public void configure(EngineSettings next) {
        apply(next, Optional.empty());
    }

    public void useTopology(TeTopology topology) {
        apply(written, Optional.of(topology));
    }

    private void use(EngineSettings next) {
        var old = settings;
        settings = next;
        if (!old.limits().equals(next.limits())) {
            parts.ted.use(parts.ted.topology(), next.limits());
        }
        if (!old.policies().equals(next.policies())) {
            parts.lsps.all().forEach(parts.policy::derive);
            parts.circuits.wake();
        }
        if (!old.maintenance().equals(next.maintenance())) {
            parts.maintenances.configure(next.maintenance());
            if (!next.maintenance().containsAll(old.maintenance())) {
                parts.impact.reopened();
                parts.circuits.wake();
            }
        }
        if (!old.circuits().equals(next.circuits())) {
            parts.circuits.configure(next.circuits());
        }
        if (!old.transit().equals(next.transit())) {
            parts.transit.settingsChanged();
        }
        if (!old.reoptimiseInterval().equals(next.reoptimiseInterval())) {
            scheduleReoptimisation();
        }
    }

    private void topologyChanged(TeTopology before, boolean wasLoaded) {
        var topology = parts.ted.topology();
        sink.topologyChanged(topology);
        parts.maintenances.show();
        parts.circuits.wake();
        // A router that turns out to be a node has that node's held paths and policies.
        for (Pcc pcc : parts.pccs.all()) {
            int node = before.nodeAt(pcc.address());
            if (parts.ted.nodeAt(pcc.address()).filter(id -> node == TeTopology.NONE || !before.node(node).addresses()
                    .equals(topology.node(topology.nodeNamed(id)).addresses())).isPresent()) {
                pcc.session().ifPresent(parts.reports::reconsider);
                parts.lsps.at(pcc.address()).forEach(parts.policy::derive);
            }
        }
        if (parts.ted.isLoaded() && (!wasLoaded || !before.coverage().equals(topology.coverage()))) {
            parts.lsps.all().forEach(parts.policy::derive);
            parts.lsps.all().forEach(parts.work::add);
            settle();
        }
        parts.requests.topologyChanged();
    }

    public void opening(Router router, Handshake.Progress progress) {
        parts.sessions.opening(router, progress);
    }

    public void established(Router router, Negotiated negotiated) {
        parts.sessions.of(router).ifPresent(session -> parts.sessions.established(session, negotiated));
    }

    public void received(Router router, PcepMessage message) {
        parts.sessions.of(router).filter(session -> !session.isOver()).ifPresent(session -> {
            switch (message.type()) {
                case REPORT -> parts.reports.handle(session, message);
                case ERROR -> parts.notices.error(session, message);
                case NOTIFICATION -> parts.notices.notification(session, message);
                case REQUEST -> parts.requests.handle(session, message);
                default -> throw new IllegalArgumentException("A PCE does not take " + message.type());
            }
        });
    }

    public void ended(Router router) {
        parts.sessions.of(router).ifPresent(session -> {
            session.end();
            parts.requests.ended(session);
            parts.notices.ended(session);
            parts.sessions.ended(session);
        });
    }

    /** The operator's commands, over a settled state. */
    public Commands commands() {
        settle();
        return parts.commands;
    }

    public CompletionStage<List<MoveResult>> move(MoveCommand command) throws PceException {
        settle();
        return parts.moves.run(command);
    }

    public WhatIf<CompletionStage<List<MoveResult>>> dryRun(MoveCommand command) throws PceException {
        return previews().of(command);
    }

    public WhatIf<CompletionStage<CircuitPreview>> preview(CircuitSpec order) throws PceException {
        return previews().of(names.preview(order));
    }

    public WhatIf<FailureImpact> simulator(ElementFailure failure) throws PceException {
        return previews().of(failure.boundTo(parts.ted.topology()));
    }

    private Previews previews() throws PceException {
        settle();
        Queries.requireTopology(parts.ted);
        return new Previews(parts, settings, timers.now());
    }

    public PathDescription compute(PathQuery query) throws PceException {
        settle();
        return parts.queries.compute(query);
    }

    public long freeColor(String source, String destination) throws PceException {
        settle();
        return parts.policies.freeColor(parts.queries.nodeKey(source), parts.queries.nodeKey(destination));
    }

    public TransitState.Page transitOf(LspSelector lsp, int offset, int limit) throws PceException {
        return parts.transitPolicies.of(commands().find(lsp), offset, limit);
    }

    public TransitState.Page transitAt(String node, int offset, int limit) throws PceException {
        settle();
        return parts.transitPolicies.at(parts.queries.nodeKey(node), offset, limit);
    }

    public void resetCounters() {
        parts.sessions.resetCounters();
    }

    public void settle() {
        parts.reconciler.settle();
    }

    public EngineStatistics statistics() {
        settle();
        return parts.meter.read((int) parts.pccs.all().stream().flatMap(pcc -> pcc.session().stream())
            .filter(PccSession::isUp).count());
    }

    /** By link id. */
    public Map<String, Long> bookings() {
        return parts.admission.totals();
    }

    /** The ordered circuits as they were last shown. */
    public List<CircuitState> circuitStates() {
        return parts.circuits.states();
    }

    public TeTopology topology() {
        return parts.ted.topology();
    }

    /** Any thread may ask for it. */
    public LspDirectory directory() {
        return parts.publisher.directory();
    }

    /** How many times the engine has caught a fault of its own. */
    public long failures() {
        return parts.reconciler.failures();
    }

    private void scheduleReoptimisation() {
        reoptimisation.cancel();
        if (!settings.reoptimiseInterval().isZero()) {
            reoptimisation = timers.after(settings.reoptimiseInterval(), () -> {
                parts.impact.reoptimiseAll();
                scheduleReoptimisation();
            });
        }
    }
}
