/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.tlv.LspErrorCode;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.circuit.CircuitInstance;
import org.circuitpce.impl.engine.circuit.CircuitLeg;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Multipath;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.pcep.session.Counters;

/**
 * An engine that has the facts of some LSPs, and routers that accept everything. It is made on the real engine's
 * thread, reads nothing there afterwards, and can then be run on any other.
 */
final class WhatIfEngine {
    private static final int MAX_ROUNDS = 1000;
    /** Routers count their PLSP-IDs up, so those of LSPs that are created here count down. */
    private static final int LAST_PLSP_ID = (1 << 20) - 1;

    /** What the real engine showed of those that are reported. */
    private final Map<Lsp, LspState> before = new LinkedHashMap<>();
    private final Map<Lsp, PathUpdate> underWay = new LinkedHashMap<>();
    /** Those that wait before their next try, with why the last one failed. */
    private final Map<Lsp, String> backingOff = new HashMap<>();
    private final EngineSettings settings;
    private final NullEnvironment environment;
    private final Wiring parts;
    private final List<CircuitRecord> circuits;
    private int created;

    /** It also has the orders with these names, whether or not they are built. */
    WhatIfEngine(Wiring real, EngineSettings realSettings, Instant now, Collection<Lsp> subjects, Set<String> orders) {
        var touched = withAllTied(real, subjects);
        circuits = touched.stream().flatMap(lsp -> CircuitLeg.of(lsp).stream()).map(CircuitLeg::circuit).distinct()
            .map(CircuitInstance::record).toList();
        var names = circuits.stream().map(circuit -> circuit.spec().name()).collect(Collectors.toSet());
        settings = realSettings.with(realSettings.policies(),
            realSettings.circuits().stream().filter(circuit -> names.contains(circuit.name())
                || orders.contains(circuit.name())).toList(), realSettings.maintenance());
        environment = new NullEnvironment(now);
        parts = new Wiring(environment, () -> settings, environment, environment, Map.of(), true);
        parts.ted.copy(real.ted, settings.limits());
        var sessions = new HashMap<PccSession, PccSession>();
        UnaryOperator<PccSession> mute = session -> sessions.computeIfAbsent(session, key -> key.copyOver(
            new NullEnvironment.MuteRouter(key.address(), key.router().localAddress(), key.router().credentials(),
                new Counters())));
        real.pccs.all().forEach(pcc -> pcc.session().map(mute).ifPresent(parts.pccs.at(pcc.address())::attach));
        for (Lsp lsp : touched) {
            var twin = parts.lsps.add(lsp.facts(), lsp.lastReported().isPresent() ? mute.apply(lsp.session()) : null);
            parts.tracker.copyTold(lsp, twin);
            lsp.inFlight().pending().filter(request -> request.kind() == SrpRequest.Kind.UPDATE && request.moves())
                .ifPresent(request -> underWay.put(twin, request.plain()));
            lsp.retry().failure().filter(any -> lsp.retry().isWaiting()).ifPresent(why -> backingOff.put(twin, why));
            if (!lsp.shown().isEmpty() && lsp.isReported()) {
                before.put(twin, Iterables.getLast(lsp.shown()));
            }
        }
        parts.transit.copy(real.transit, touched);
        parts.admission.copyOthers(real.admission, touched);
    }

    /** With all that they are tied to, and the LSPs behind binding SIDs that they use. */
    private static Set<Lsp> withAllTied(Wiring real, Collection<Lsp> subjects) {
        var found = new LinkedHashSet<>(subjects);
        if (found.stream().anyMatch(real.impact::usesBindings)) {
            real.lsps.all().stream().filter(lsp -> lsp.isReported() && !lsp.isTransit() && lsp.reported().bindings()
                .text().isPresent())
                .forEach(found::add);
        }
        var grouped = new HashSet<Lsp>();
        for (Lsp lsp : found) {
            if (!grouped.contains(lsp)) {
                real.groups.of(lsp).stream().flatMap(PathGroup::members).forEach(grouped::add);
            }
        }
        found.addAll(grouped);
        found.stream().flatMap(lsp -> CircuitLeg.of(lsp).stream()).map(CircuitLeg::circuit).distinct().toList()
            .forEach(circuit -> circuit.legs().forEach(leg -> found.add(leg.lsp())));
        return ImmutableSortedSet.copyOf(Lsp.ORDER, found);
    }

    Wiring parts() {
        return parts;
    }

    Map<Lsp, LspState> before() {
        return Collections.unmodifiableMap(before);
    }

    List<CircuitState> circuitStates() {
        return List.copyOf(environment.circuits.values());
    }

    EngineSettings settings() {
        return settings;
    }

    /** Takes up the configuration, and the moves that are under way. */
    void start() {
        parts.inventory.recover(circuits);
        parts.circuits.configure(settings.circuits());
        parts.maintenances.configure(settings.maintenance());
        underWay.forEach(parts.rerouter::decide);
    }

    /** Gives a command, and lets the routers carry it out. The answer is complete when this returns. */
    <T> CompletionStage<T> play(Command<T> command) {
        start();
        // What the PCE would do by itself later is not the command's doing.
        backingOff.forEach((lsp, why) -> lsp.retry().failed(why, environment, settings.backOff(), () -> { }));
        parts.reconciler.settle();
        try {
            var answer = command.give().toCompletableFuture();
            runToRest();
            answer.completeExceptionally(new PceException(PceException.Failure.UPDATE_IN_PROGRESS,
                "The outcome depends on what a router has yet to answer; try again"));
            return answer;
        } catch (PceException e) {
            return CompletableFuture.failedStage(e);
        }
    }

    void runToRest() {
        boolean busy = true;
        for (int round = 0; busy && round < MAX_ROUNDS + parts.lsps.size(); round++) {
            parts.reconciler.settle();
            busy = environment.runDue() | acceptRequests() | !parts.work.lsps().isEmpty();
        }
        if (busy || parts.reconciler.failures() > 0) {
            throw new IllegalStateException("The simulation did not come to an end; see the log");
        }
    }

    /** An answer frees the old links, which may give another LSP the room that it lacked. */
    private boolean acceptRequests() {
        var sent = parts.lsps.all().stream().flatMap(lsp -> lsp.inFlight().pending().stream())
            .filter(request -> request.isSent() && !request.isAnswered()).toList();
        sent.forEach(request -> parts.reports.apply(request.sent().orElseThrow().session(), answer(request)));
        return !sent.isEmpty();
    }

    /** Up on the path that it was sent or had, with no word of an earlier error. */
    private StateReport answer(SrpRequest request) {
        var lsp = request.lsp();
        var last = lsp.isReported() ? lsp.reported().newest().report() : creation(lsp.intent().orElseThrow());
        var object = new LspObject(last.lsp().plspId(), last.lsp().flags() & ~LspObject.SYNC | LspObject.DELEGATE
            | (request.kind() == SrpRequest.Kind.REMOVE ? LspObject.REMOVE : 0),
            new Tlvs(last.lsp().tlvs().list().stream().filter(tlv -> !(tlv instanceof LspErrorCode)).toList()));
        return new StateReport(0, last.setupType(), object, last.hops(), last.attributes(), last.otherObjects(),
            last.actual(), last.setupTypeGuessed(), last.color(), last.multipath()).upOn(
                request.sent().orElseThrow().srpId(),
                request.update().hops().isEmpty() ? last.hops() : request.update().hops());
    }

    private StateReport creation(LspIntent intent) {
        var lsp = new LspObject(LAST_PLSP_ID - created++,
            LspObject.DELEGATE | LspObject.ADMIN_UP | LspObject.CREATED_BY_PCE,
            Tlvs.of(new SymbolicPathName(intent.name())));
        return new StateReport(0, intent.setupType(), lsp, List.of(), Attributes.NONE, List.of(),
            StateReport.Actual.NONE, false, Optional.empty(), Multipath.NONE);
    }

    @FunctionalInterface
    interface Command<T> {
        CompletionStage<T> give() throws PceException;
    }
}
