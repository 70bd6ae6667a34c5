/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.CircuitLeg;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sees every request through: stored, sent, and then done, failed or in doubt. One in doubt keeps its booking until
 * the router answers it, answers a later one, or synchronises anew.
 */
public final class SrpTracker {
    private static final Logger LOG = LoggerFactory.getLogger(SrpTracker.class);
    private static final int MAX_WAITS = 10;

    private final Map<PccSession, Map<Long, SrpRequest>> open = new HashMap<>();
    private final Queue<Storing> storing = new ArrayDeque<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final WorkQueue work;
    private final DecisionLog decisions;
    private final HeldPaths heldPaths;
    private final Durability durability;

    public SrpTracker(Timers timers, Supplier<EngineSettings> settings, WorkQueue work, DecisionLog decisions,
            HeldPaths heldPaths, Durability durability) {
        this.timers = timers;
        this.settings = settings;
        this.work = work;
        this.decisions = decisions;
        this.heldPaths = heldPaths;
        this.durability = durability;
    }

    /** Nothing is sent before the store has confirmed all, and with it that this PCE is still the active one. */
    public void storeDecided() {
        var decided = work.takeDecided().stream().filter(SrpTracker::isPending).toList();
        if (!decided.isEmpty()) {
            decided.forEach(request -> await(request, 1, () -> timedOut(request)));
            storing.add(new Storing(decided, durability.then(this::takeStored)));
        }
        durability.ask();
    }

    /** Has the requests that the store has confirmed by now looked at, and so sent. */
    private void takeStored() {
        takeStored(request -> work.add(request.lsp()));
    }

    /** Hands on the requests that the store has confirmed by now. */
    public void takeStored(Consumer<SrpRequest> next) {
        while (!storing.isEmpty() && storing.element().confirmed().getAsBoolean()) {
            for (SrpRequest request : storing.remove().requests()) {
                request.markStored();
                next.accept(request);
            }
        }
    }

    public boolean isStoring() {
        return !storing.isEmpty();
    }

    /**
     * Sends a request.
     *
     * @param whenOverdue what becomes of it if it is still pending at the request timer
     */
    void send(SrpRequest request, PccSession session, long srpId, PcepMessage message, Runnable whenOverdue) {
        LOG.debug("Sending {} of {}: {}", request.kind(), request.lsp(), request.update());
        request.markSent(session, srpId, timers.now());
        open.computeIfAbsent(session, key -> new HashMap<>()).put(srpId, request);
        await(request, 1, whenOverdue);
        session.count(request.kind() == SrpRequest.Kind.UPDATE ? Counter.UPDATES_SENT : Counter.INITIATIONS_SENT);
        session.send(message);
    }

    /** The answer may be among the messages that we have not got to, and then the delay is not the router's. */
    private void await(SrpRequest request, int waits, Runnable whenOverdue) {
        request.setDeadline(timers.after(settings.get().requestTimeout(), () -> {
            if (waits < MAX_WAITS && request.sent().map(sent -> sent.session().router().isHeldBack())
                    .orElseGet(request::isStored)) {
                await(request, waits + 1, whenOverdue);
            } else {
                whenOverdue.run();
            }
        }));
    }

    public Optional<SrpRequest> find(PccSession session, long srpId) {
        return Optional.ofNullable(open.getOrDefault(session, Map.of()).get(srpId));
    }

    static boolean isPending(SrpRequest request) {
        return request.lsp().inFlight().pending().filter(request::equals).isPresent();
    }

    /** Until the request timer has run once more, losing the path counts as a failure of this request. */
    void done(SrpRequest request, PathChange change) {
        var inFlight = request.lsp().inFlight();
        if (request.isOvertaken() && !request.isAnswered()) {
            keepInDoubt(request);
        } else {
            close(request);
        }
        inFlight.retry().succeeded();
        inFlight.setLastDone(Optional.of(request));
        request.setDeadline(timers.after(settings.get().requestTimeout(), () -> {
            if (inFlight.lastDone().filter(request::equals).isPresent()) {
                inFlight.setLastDone(Optional.empty());
                inFlight.retry().reset();
            }
        }));
        request.outcome().complete(change);
    }

    /** The router has said that it will not carry the request out. */
    public void refused(SrpRequest request, String why) {
        if (isPending(request)) {
            fail(request, rejection(request, why), false);
        } else {
            close(request);
        }
    }

    static PceException rejection(SrpRequest request, String why) {
        var lsp = request.lsp();
        return new PceException(PceException.Failure.ROUTER_REJECTED, request.kind() == SrpRequest.Kind.UPDATE
            ? "The router rejected the update of " + lsp + ": " + why
            : Addresses.text(lsp.key().pcc()) + " did not " + EnumNames.of(request.kind()) + " " + lsp.key().name()
                + ": " + why);
    }

    void timedOut(SrpRequest request) {
        var time = " within " + settings.get().requestTimeout().toSeconds() + " s";
        fail(request, request.kind() != SrpRequest.Kind.UPDATE ? rejection(request, "no answer" + time)
            : new PceException(PceException.Failure.TIMEOUT, (request.isSent() ? "The router did not answer"
                : request.isStored() ? "The circuit's other path held up" : "The datastore did not confirm")
                + " the update of " + request.lsp() + time
                + (request.isSent() && request.is(Trigger.TEAR_DOWN) ? "; it counts as torn down" : "")), true);
    }

    /**
     * Ends the wait for a request, and pauses before the next.
     *
     * @param inDoubt whether the router may yet carry it out
     */
    void fail(SrpRequest request, PceException failure, boolean inDoubt) {
        var lsp = request.lsp();
        if (request.isSent() && (request.is(Trigger.RETRY) || request.is(Trigger.RESUME)
                && lsp.inFlight().retry().failure().isPresent())) {
            lsp.inFlight().suspect(request.update().links());
        }
        if (inDoubt) {
            abandon(request, failure);
        } else {
            withdraw(request, failure);
        }
        backOff(request, failure.getMessage());
    }

    void backOff(SrpRequest request, String why) {
        var lsp = request.lsp();
        if (request.sent().map(sent -> sent.session().mayLog()).orElse(true)) {
            LOG.warn("Request failed: {}", why);
        }
        decisions.note(lsp, Decision.Kind.UPDATE_FAILED, why);
        lsp.inFlight().setLastDone(Optional.empty());
        // A circuit's new LSPs come together or not at all, so they wait together.
        var fresh = lsp.leg().filter(leg -> request.kind() == SrpRequest.Kind.CREATE && !leg.isEstablished());
        fresh.map(CircuitLeg::creationRetry).orElse(lsp.inFlight().retry())
            .failed(why, timers, settings.get().backOff(), () -> work.add(lsp));
        work.add(lsp);
    }

    /** Ends a request that has certainly not taken effect. */
    void withdraw(SrpRequest request, PceException why) {
        LOG.debug("{} of {} ends: {}", request.update(), request.lsp(), why.getMessage());
        close(request);
        if (request.is(Trigger.TEAR_DOWN)) {
            heldPaths.setTornDown(request.lsp(), request.wasTornDown());
        }
        giveUp(request, why);
    }

    /** Ends the wait for one that the router may yet carry out, so a tear-down stands and a first path is held. */
    void abandon(SrpRequest request, PceException why) {
        var lsp = request.lsp();
        if (!request.isSent()) {
            withdraw(request, why);
            return;
        }
        keepInDoubt(request);
        if (lsp.flags().pinned() && !lsp.hasPath() && !request.update().links().isEmpty()
                && request.update().passes(lsp.flags(), lsp.lastLinks())) {
            heldPaths.place(lsp, request.update());
        }
        giveUp(request, why);
    }

    private void keepInDoubt(SrpRequest request) {
        stopWaiting(request);
        request.lsp().inFlight().doubt(request).ifPresent(this::close);
    }

    /** What was planned to follow it is planned anew. */
    private void giveUp(SrpRequest request, PceException why) {
        work.reconsider(request.lsp());
        request.outcome().completeExceptionally(why);
        request.lsp().leg().filter(leg -> request.moves()).stream().flatMap(leg -> leg.circuit().members())
            .flatMap(other -> other.inFlight().pending().stream()).filter(next -> !next.isSent() && next.moves())
            .toList().forEach(next -> {
                if (isPending(next)) {
                    withdraw(next, why);
                }
            });
    }

    /** There is no more to hear of it. */
    void close(SrpRequest request) {
        stopWaiting(request);
        request.sent().ifPresent(sent -> open.computeIfPresent(sent.session(), (session, requests) -> {
            requests.remove(sent.srpId());
            return requests.isEmpty() ? null : requests;
        }));
    }

    private void stopWaiting(SrpRequest request) {
        request.setDeadline(Timers.Timer.NONE);
        request.setProbe(Timers.Timer.NONE);
        request.lsp().inFlight().end(request);
        work.add(request.lsp());
    }

    public void ended(PccSession session) {
        Optional.ofNullable(open.remove(session)).stream().flatMap(requests -> requests.values().stream())
            .filter(SrpTracker::isPending).forEach(this::interrupted);
    }

    private void interrupted(SrpRequest request) {
        if (request.kind() == SrpRequest.Kind.UPDATE) {
            abandon(request, new PceException(PceException.Failure.ROUTER_UNAVAILABLE,
                "The session ended before the router answered"));
        } else {
            fail(request, rejection(request, "its session ended"), true);
        }
    }

    /** A later session has told what became of the LSP, so nothing that an earlier one was sent is open any more. */
    public void accountedFor(Lsp lsp, Optional<PccSession> by) {
        if (lsp.inFlight().open().isEmpty()) {
            return;
        }
        var earlier = lsp.inFlight().open().stream().filter(request -> request.sent()
            .filter(sent -> by.map(session -> session != sent.session()).orElseGet(sent.session()::isOver))
            .isPresent()).toList();
        earlier.stream().filter(SrpTracker::isPending).forEach(this::interrupted);
        earlier.forEach(this::close);
    }

    /** The LSP no longer exists. */
    public void forget(Lsp lsp) {
        lsp.inFlight().pending().ifPresent(request ->
            withdraw(request, new PceException(PceException.Failure.UNKNOWN_LSP, lsp + " was removed")));
        lsp.inFlight().doubts().forEach(this::close);
        lsp.inFlight().setLastDone(Optional.empty());
        lsp.inFlight().retry().reset();
    }

    private record Storing(List<SrpRequest> requests, BooleanSupplier confirmed) {
    }
}
