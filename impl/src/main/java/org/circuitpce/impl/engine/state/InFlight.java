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
import org.circuitpce.impl.path.Hops;

/** The open requests of one LSP, and what its router has been told and has taken. SrpTracker alone changes it. */
public final class InFlight {
    /** With this many in doubt, nothing more is sent unasked. */
    public static final int MAX_DOUBTS = 16;

    private Optional<SrpRequest> pending = Optional.empty();
    private List<SrpRequest> doubts = List.of();
    private Optional<SrpRequest> lastDone = Optional.empty();
    private Optional<LspIntent> signalled = Optional.empty();
    private Optional<List<Hop>> reverseSent = Optional.empty();
    private List<LspInstance> released = List.of();
    private Optional<PathUpdate> replied = Optional.empty();
    private boolean returned;

    /** Keeps a request where its state says. */
    void file(SrpRequest request) {
        if (request.isPending()) {
            pending = Optional.of(request);
            lastDone = Optional.empty();
            released = List.of();
            replied = Optional.empty();
            return;
        }
        pending = pending.filter(other -> other != request);
        if (request.state() == SrpRequest.State.IN_DOUBT) {
            doubts = Stream.concat(doubts.stream(), Stream.of(request)).toList();
        } else if (doubts.contains(request)) {
            doubts = doubts.stream().filter(other -> other != request).toList();
        }
    }

    /** The one request that is waited for. */
    public Optional<SrpRequest> pending() {
        return pending;
    }

    /** Whether that one waits for transit policies, so that its hops are not final. */
    public boolean isPreparing() {
        return pending.filter(request -> request.state() == SrpRequest.State.PREPARING).isPresent();
    }

    /** Oldest first. */
    public List<SrpRequest> doubts() {
        return doubts;
    }

    /** Those in doubt, and then the pending one. */
    public List<SrpRequest> open() {
        return doubts.isEmpty() ? pending.map(List::of).orElse(List.of()) : Stream.concat(doubts.stream(),
            pending.stream()).toList();
    }

    boolean hasRoom() {
        return pending.isEmpty() && doubts.size() < MAX_DOUBTS;
    }

    public boolean isOpen(Trigger trigger) {
        return open().stream().anyMatch(request -> request.is(trigger));
    }

    /** The path of the last PCRep, unless a request has followed it. */
    public Optional<PathUpdate> replied() {
        return replied;
    }

    public void setReplied(PathUpdate update) {
        replied = Optional.of(update);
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

    /** The intent as its router last took it, if that is known. */
    public Optional<LspIntent> signalled() {
        return signalled;
    }

    public void setSignalled(Optional<LspIntent> intent) {
        signalled = intent;
    }

    /** The path back that the last request in this session had, if the router takes one. */
    public Optional<List<Hop>> reverseSent() {
        return reverseSent;
    }

    public void setReverseSent(Optional<List<Hop>> hops) {
        reverseSent = hops;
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
}
