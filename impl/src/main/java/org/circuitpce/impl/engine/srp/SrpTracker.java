/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.srp;

import com.google.common.collect.Streams;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.Exchange;
import org.circuitpce.impl.engine.state.InFlight;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.EnumNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes every request through its {@link SrpRequest.State states}, and is alone in changing them. One in doubt keeps
 * its booking until the router answers it, answers a later one, or synchronises anew.
 */
public final class SrpTracker {
    private static final Logger LOG = LoggerFactory.getLogger(SrpTracker.class);
    private static final int MAX_WAITS = 10;
    /** A path outwaits a transit router or two that do not answer, and then goes through others. */
    private static final int WAITS_FOR_TRANSIT = 3;

    private final Map<PccSession, Map<Long, SrpRequest>> open = new HashMap<>();
    private final List<SrpRequest> decided = new ArrayList<>();
    private final List<SrpRequest> preparing = new ArrayList<>();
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
        heldPaths.whenForgotten(lsp -> lsp.inFlight().doubts().stream()
            .filter(request -> request.sent().orElseThrow().session().isOver()).forEach(this::close));
    }

    /** The LSP has no other request pending. */
    public SrpRequest decide(SrpRequest.Kind kind, Lsp lsp, PathUpdate update, PathDescription oldPath,
            boolean needsTransit) {
        var request = new SrpRequest(kind, lsp, update, oldPath,
            needsTransit ? SrpRequest.State.PREPARING : SrpRequest.State.DECIDED);
        if (request.is(Trigger.TEAR_DOWN)) {
            heldPaths.setTornDown(lsp, true);
        }
        (needsTransit ? preparing : decided).add(request);
        return request;
    }

    /** The requests that have come to need transit policies since the last call. */
    public List<SrpRequest> takePreparing() {
        var taken = preparing.stream().filter(SrpRequest::isPending).toList();
        preparing.clear();
        var patience = settings.get().requestTimeout().multipliedBy(WAITS_FOR_TRANSIT);
        taken.forEach(request -> request.setDeadline(timers.after(patience, () -> fail(request,
            new PceException(PceException.Failure.TIMEOUT, "The transit policies for " + request.lsp()
                + " did not come up within " + patience.toSeconds() + " s"), false))));
        return taken;
    }

    /** Its transit policies are up, and these are the hops for its router. */
    public void prepared(SrpRequest request, List<Hop> hops) {
        request.setHops(hops);
        request.setState(SrpRequest.State.DECIDED);
        decided.add(request);
    }

    public void tie(List<SrpRequest> requests) {
        requests.forEach(request -> request.setCompanions(requests));
    }

    /** Nothing is sent before the store has confirmed all, and with it that this PCE is still the active one. */
    public void storeDecided() {
        var batch = decided.stream().filter(SrpRequest::isPending).toList();
        decided.clear();
        if (!batch.isEmpty()) {
            batch.forEach(request -> await(request, 1, () -> timedOut(request)));
            // The empty task wakes the engine, which then sends these.
            storing.add(new Storing(batch, durability.then(() -> { })));
        }
        durability.ask();
    }

    /** The requests that the store has confirmed since the last call. */
    public List<SrpRequest> takeStored() {
        var stored = new ArrayList<SrpRequest>();
        while (!storing.isEmpty() && storing.element().confirmed().getAsBoolean()) {
            storing.remove().requests().stream().filter(SrpRequest::isPending).forEach(stored::add);
        }
        stored.forEach(request -> request.setState(SrpRequest.State.STORED));
        return stored;
    }

    public boolean isStoring() {
        return !storing.isEmpty();
    }

    /**
     * Sends a request.
     *
     * @param reverse the path back that the message has
     * @param whenOverdue what becomes of it if it is still pending at the request timer
     */
    public void send(SrpRequest request, PccSession session, long srpId, PcepMessage message,
        Optional<List<Hop>> reverse,
            Runnable whenOverdue) {
        LOG.debug("Sending {} of {}: {}", request.kind(), request.lsp(), request.update());
        request.setExchange(Exchange.of(request, session, srpId, timers.now()));
        request.setState(SrpRequest.State.SENT);
        if (request.kind() == SrpRequest.Kind.UPDATE) {
            request.lsp().inFlight().setReturned(request.is(Trigger.RETURN_DELEGATION));
        }
        reverse.ifPresent(any -> request.lsp().inFlight().setReverseSent(reverse));
        open.computeIfAbsent(session, key -> new HashMap<>()).put(srpId, request);
        await(request, 1, whenOverdue);
        session.count(request.kind() == SrpRequest.Kind.UPDATE ? Counter.UPDATES_SENT : Counter.INITIATIONS_SENT);
        session.send(message);
    }

    /** The answer may be among the messages that we have not got to, and then the delay is not the router's. */
    private void await(SrpRequest request, int waits, Runnable whenOverdue) {
        request.setDeadline(timers.after(settings.get().requestTimeout(), () -> {
            if (waits < MAX_WAITS && request.sent().map(sent -> sent.session().router().isHeldBack())
                    .orElse(request.state() == SrpRequest.State.STORED)) {
                await(request, waits + 1, whenOverdue);
            } else {
                whenOverdue.run();
            }
        }));
    }

    public Optional<SrpRequest> find(PccSession session, long srpId) {
        return Optional.ofNullable(open.getOrDefault(session, Map.of()).get(srpId));
    }

    /**
     * A report has had the request's SRP id.
     *
     * @param lspId the instance that it is about, or -1 if that says nothing of the request
     */
    void answered(SrpRequest request, int lspId) {
        request.setExchange(request.sent().orElseThrow().answeredOn(lspId));
        if (request.state() == SrpRequest.State.SENT) {
            request.setState(SrpRequest.State.ANSWERED);
        }
    }

    void made(SrpRequest request, int lspId) {
        request.setExchange(request.sent().orElseThrow().making(lspId));
    }

    void overtaken(SrpRequest request) {
        request.setExchange(request.sent().orElseThrow().asOvertaken());
    }

    /** Its path is neither up nor given up. The task runs if no report says more within the patience. */
    void probe(SrpRequest request, Runnable task) {
        request.setProbe(timers.after(Liveness.PATIENCE, task));
    }

    /** The router has yet to get to the later requests for the same hops, and may do so after any other change. */
    void tookEffect(SrpRequest request) {
        var inFlight = request.lsp().inFlight();
        if (!request.is(Trigger.TEAR_DOWN)) {
            inFlight.open().stream().filter(later -> later.isSent() && later.kind() == SrpRequest.Kind.UPDATE
                    && Hops.same(later.update().hops(), request.update().hops()))
                .forEach(this::overtaken);
        } else if (request.isAnswered() && request.lsp().isReported() && inFlight.open().isEmpty()) {
            inFlight.setReleased(request.lsp().reported().instances());
            inFlight.setSignalled(Optional.empty());
        }
    }

    /** Notes which intent the LSP's router has, or that this is not known. */
    public void signalled(Lsp lsp, Optional<LspIntent> intent) {
        lsp.inFlight().setSignalled(intent);
    }

    /** For a what-if, in which a router need not be told again what it has been told. */
    public void copyTold(Lsp real, Lsp twin) {
        signalled(twin, real.inFlight().signalled());
        twin.inFlight().setReverseSent(real.inFlight().reverseSent());
    }

    public void replied(Lsp lsp, PathUpdate update) {
        lsp.inFlight().setReplied(update);
    }

    /** A session has reported the LSP for the first time, so what earlier ones were sent no longer applies. */
    void reportedAnew(Lsp lsp, PccSession session) {
        accountedFor(lsp, Optional.of(session));
        lsp.retry().endWait();
        lsp.retry().trustAgain();
        var inFlight = lsp.inFlight();
        inFlight.setLastDone(Optional.empty());
        inFlight.setReturned(false);
        inFlight.setReleased(List.of());
        inFlight.setSignalled(Optional.empty());
        if (inFlight.open().isEmpty()) {
            inFlight.setReverseSent(Optional.empty());
        }
    }

    /** Until the request timer has run once more, losing the path counts as a failure of this request. */
    public void done(SrpRequest request, PathChange change) {
        var lsp = request.lsp();
        var inFlight = lsp.inFlight();
        if (request.isOvertaken() && !request.isAnswered()) {
            keepInDoubt(request);
        } else {
            close(request);
        }
        lsp.retry().succeeded();
        inFlight.setLastDone(Optional.of(request));
        request.setDeadline(timers.after(settings.get().requestTimeout(), () -> {
            if (inFlight.lastDone().filter(request::equals).isPresent()) {
                inFlight.setLastDone(Optional.empty());
                lsp.retry().reset();
            }
        }));
        request.outcome().complete(change);
    }

    /** The router has said that it will not carry the request out. */
    public void refused(SrpRequest request, String why) {
        if (request.isPending()) {
            fail(request, rejection(request, why), false);
        } else {
            close(request);
            if (request.is(Trigger.TEAR_DOWN) && !request.wasTornDown() && request.lsp().hasPath()
                    && !request.lsp().inFlight().isOpen(Trigger.TEAR_DOWN)) {
                heldPaths.setTornDown(request.lsp(), false);
                work.add(request.lsp());
            }
        }
    }

    public static PceException rejection(SrpRequest request, String why) {
        var lsp = request.lsp();
        return new PceException(PceException.Failure.ROUTER_REJECTED, request.kind() == SrpRequest.Kind.UPDATE
            ? "The router rejected the update of " + lsp + ": " + why
            : Addresses.text(lsp.key().pcc()) + " did not " + EnumNames.of(request.kind()) + " " + lsp.key().name()
                + ": " + why);
    }

    public void timedOut(SrpRequest request) {
        var time = " within " + settings.get().requestTimeout().toSeconds() + " s";
        fail(request, request.kind() != SrpRequest.Kind.UPDATE ? rejection(request, "no answer" + time)
            : new PceException(PceException.Failure.TIMEOUT, (request.isSent() ? "The router did not answer"
                : request.state() == SrpRequest.State.STORED ? "The circuit's other path held up"
                : "The datastore did not confirm") + " the update of " + request.lsp() + time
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
                && lsp.retry().failure().isPresent())) {
            lsp.retry().suspect(request.update().links());
        }
        if (inDoubt) {
            abandon(request, failure);
        } else {
            withdraw(request, failure);
        }
        backOff(request, failure.getMessage());
    }

    public void backOff(SrpRequest request, String why) {
        var lsp = request.lsp();
        if (request.sent().map(sent -> sent.session().mayLog()).orElse(true)) {
            LOG.warn("Request failed: {}", why);
        }
        decisions.note(lsp, Decision.Kind.UPDATE_FAILED, why);
        lsp.inFlight().setLastDone(Optional.empty());
        // An owner's new LSPs come together or not at all, so they wait together.
        lsp.intent().filter(intent -> request.kind() == SrpRequest.Kind.CREATE && !intent.isEstablished())
            .map(intent -> intent.owner().creationRetry(lsp)).orElse(lsp.retry())
            .failed(why, timers, settings.get().backOff(), () -> work.add(lsp));
        work.add(lsp);
    }

    /** Ends a request that has certainly not taken effect. */
    public void withdraw(SrpRequest request, PceException why) {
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

    /** Of many that ask the same, the last stands for the one before it too. */
    private void keepInDoubt(SrpRequest request) {
        var doubts = request.lsp().inFlight().doubts();
        enter(request, SrpRequest.State.IN_DOUBT);
        Streams.findLast(doubts.stream().filter(old -> doubts.size() >= InFlight.MAX_DOUBTS / 2
            && old.kind() == request.kind()
            && old.update().equals(request.update()) && old.bandwidth() == request.bandwidth())).ifPresent(this::close);
    }

    private void enter(SrpRequest request, SrpRequest.State state) {
        request.setState(state);
        work.add(request.lsp());
    }

    /** What was planned to follow it is planned anew. */
    private void giveUp(SrpRequest request, PceException why) {
        work.reconsider(request.lsp());
        request.outcome().completeExceptionally(why);
        request.lsp().owner().filter(any -> request.moves()).stream().flatMap(LspOwner::members)
            .flatMap(other -> other.inFlight().pending().stream()).filter(next -> !next.isSent() && next.moves())
            .toList().forEach(next -> {
                if (next.isPending()) {
                    withdraw(next, why);
                }
            });
    }

    /** There is no more to hear of it. */
    public void close(SrpRequest request) {
        enter(request, SrpRequest.State.CLOSED);
        request.sent().ifPresent(sent -> open.computeIfPresent(sent.session(), (session, requests) -> {
            requests.remove(sent.srpId());
            return requests.isEmpty() ? null : requests;
        }));
    }

    public void ended(PccSession session) {
        Optional.ofNullable(open.remove(session)).stream().flatMap(requests -> requests.values().stream())
            .filter(SrpRequest::isPending).forEach(this::interrupted);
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
        earlier.stream().filter(SrpRequest::isPending).forEach(this::interrupted);
        earlier.forEach(this::close);
    }

    /** The LSP no longer exists. */
    public void forget(Lsp lsp) {
        lsp.inFlight().pending().ifPresent(request ->
            withdraw(request, new PceException(PceException.Failure.UNKNOWN_LSP, lsp + " was removed")));
        lsp.inFlight().doubts().forEach(this::close);
        lsp.inFlight().setLastDone(Optional.empty());
        lsp.retry().reset();
    }

    private record Storing(List<SrpRequest> requests, BooleanSupplier confirmed) {
    }
}
