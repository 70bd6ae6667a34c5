/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/** What a router has been asked about one LSP, and how that has gone. */
public final class InFlight {
    /** With this many in doubt, nothing more is sent unasked. */
    private static final int MAX_DOUBTS = 16;
    private static final int MAX_SUSPECTS = 16;

    private final Retry retry = new Retry();
    private Optional<SrpRequest> pending = Optional.empty();
    private List<SrpRequest> doubts = List.of();
    private List<List<LinkRef>> suspects = List.of();
    private Optional<SrpRequest> lastDone = Optional.empty();
    private Optional<CircuitSpec> signalled = Optional.empty();
    private Optional<ToldReverse> toldReverse = Optional.empty();
    private List<LspInstance> released = List.of();
    private Optional<PathUpdate> replied = Optional.empty();
    private boolean returned;

    public Retry retry() {
        return retry;
    }

    /** The one request that may be under way. */
    public Optional<SrpRequest> pending() {
        return pending;
    }

    /** Those that are no longer waited for, and that the router may yet carry out. Oldest first. */
    public List<SrpRequest> doubts() {
        return doubts;
    }

    /** The pending one and those in doubt. */
    public List<SrpRequest> open() {
        return doubts.isEmpty() ? pending.map(List::of).orElse(List.of())
            : Stream.concat(doubts.stream(), pending.stream()).toList();
    }

    public boolean isIdle() {
        return pending.isEmpty() && !retry.isWaiting() && doubts.size() < MAX_DOUBTS;
    }

    public boolean isOpen(Trigger trigger) {
        return open().stream().anyMatch(request -> request.is(trigger));
    }

    public void begin(SrpRequest request) {
        pending = Optional.of(request);
        lastDone = Optional.empty();
        released = List.of();
        replied = Optional.empty();
    }

    /** The path of the last PCRep, unless a request has followed it. */
    public Optional<PathUpdate> replied() {
        return replied;
    }

    public void noteReplied(PathUpdate update) {
        replied = Optional.of(update);
    }

    /** Stops waiting for a request, or stops doubting it. */
    public void end(SrpRequest request) {
        pending = pending.filter(other -> other != request);
        doubts = doubts.contains(request) ? doubts.stream().filter(other -> other != request).toList() : doubts;
    }

    /** Returns the request that this one now stands for as well, if there are many that ask the same. */
    public Optional<SrpRequest> doubt(SrpRequest request) {
        var twin = doubts.stream().filter(old -> doubts.size() >= MAX_DOUBTS / 2 && old.kind() == request.kind()
            && old.update().equals(request.update()) && old.bandwidth() == request.bandwidth())
            .reduce((earlier, later) -> later);
        doubts = Stream.concat(doubts.stream(), Stream.of(request)).toList();
        return twin;
    }

    /** The request that was carried out a moment ago, and whose path may yet be withdrawn. */
    public Optional<SrpRequest> lastDone() {
        return lastDone;
    }

    public void setLastDone(Optional<SrpRequest> request) {
        lastDone = request;
    }

    /** Notes the instances that a router still names after it has taken a tear-down. */
    public void setReleased(List<LspInstance> instances) {
        released = instances;
    }

    /** Any other instance that is down on its hops may yet be brought up by its router. */
    public boolean isReleased(LspInstance instance) {
        return instance.report().lsp().state() == LspObject.DOWN && released.stream().anyMatch(old ->
            (old.lspId() == instance.lspId() || instance.lspId() == 0) && Hops.same(old.hops(), instance.hops()));
    }

    /** The paths that stayed down when they were sent once more. */
    public List<List<LinkRef>> suspects() {
        return suspects;
    }

    public void suspect(List<LinkRef> links) {
        suspects = Stream.concat(Stream.of(links), suspects.stream()).distinct().limit(MAX_SUSPECTS).toList();
    }

    public void trustAgain() {
        suspects = List.of();
    }

    /** The circuit as its router last took it, if that is known. */
    public Optional<CircuitSpec> signalled() {
        return signalled;
    }

    public void setSignalled(Optional<CircuitSpec> circuit) {
        signalled = circuit;
    }

    /** The path back that the last request in this session had, if one was sent. */
    public Optional<List<Hop>> reverseToldIn(PccSession session) {
        return toldReverse.filter(told -> told.session() == session).map(ToldReverse::hops);
    }

    public void noteReverseTold(PccSession session, List<Hop> hops) {
        toldReverse = Optional.of(new ToldReverse(session, hops));
    }

    /** Whether the operator gave its delegation back, so that it is not asked for again in this session. */
    public boolean isReturned() {
        return returned;
    }

    public void setReturned(boolean value) {
        returned = value;
    }

    boolean mayHaveBeenReturned() {
        return returned && doubts.stream().anyMatch(request -> request.is(Trigger.RETURN_DELEGATION));
    }

    private record ToldReverse(PccSession session, List<Hop> hops) {
    }
}
