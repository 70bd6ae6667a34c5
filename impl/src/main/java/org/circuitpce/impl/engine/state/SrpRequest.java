/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.path.Hops;

/** A PCUpd or PCInitiate, from the decision to send it until it is known what the router made of it. */
public final class SrpRequest {
    private final Kind kind;
    private final Lsp lsp;
    private final PathUpdate update;
    private final PathDescription oldPath;
    private final boolean wasTornDown;
    private final boolean moves;
    private final CompletableFuture<PathChange> outcome = new CompletableFuture<>();
    private List<SrpRequest> companions = List.of();
    private boolean stored;
    private Optional<Sent> sent = Optional.empty();
    private List<Integer> lookalikes = List.of();
    private boolean answered;
    private boolean overtaken;
    private int lspId = -1;
    private Timers.Timer deadline = Timers.Timer.NONE;
    private Timers.Timer probe = Timers.Timer.NONE;

    public SrpRequest(Kind kind, Lsp lsp, PathUpdate update, PathDescription oldPath) {
        this.kind = kind;
        this.lsp = lsp;
        this.update = update;
        this.oldPath = oldPath;
        wasTornDown = lsp.isTornDown();
        moves = update.leaves(lsp.lastLinks());
    }

    public Kind kind() {
        return kind;
    }

    public Lsp lsp() {
        return lsp;
    }

    public PathUpdate update() {
        return update;
    }

    public boolean is(Trigger trigger) {
        return kind == Kind.UPDATE && update.trigger() == trigger;
    }

    public PathDescription oldPath() {
        return oldPath;
    }

    public boolean wasTornDown() {
        return wasTornDown;
    }

    /** Whether it puts the LSP on other links. */
    public boolean moves() {
        return moves && !(overtaken && lsp.isReported() && lsp.reported().current().carriesTraffic()
            && Hops.same(lsp.hops(), update.hops()));
    }

    /** Whether an earlier request has brought its hops about, so that these do not show that it was carried out. */
    public boolean isOvertaken() {
        return overtaken;
    }

    public void markOvertaken() {
        overtaken = true;
    }

    public CompletableFuture<PathChange> outcome() {
        return outcome;
    }

    /** Those, this one among them, that are sent together or not at all; empty if it was planned alone. */
    public List<SrpRequest> companions() {
        return companions;
    }

    public static void tie(List<SrpRequest> requests) {
        requests.forEach(request -> request.companions = requests);
    }

    /** Whether what it depends on would survive a crash. */
    public boolean isStored() {
        return stored;
    }

    public void markStored() {
        stored = true;
    }

    public Optional<Sent> sent() {
        return sent;
    }

    public boolean isSent() {
        return sent.isPresent();
    }

    public void markSent(PccSession session, long srpId, Instant now) {
        sent = Optional.of(new Sent(session, srpId, lsp.constraints().bandwidth(), lsp.circuit(), now));
        if (lsp.isReported() && lsp.reported().instances().size() > 1) {
            lookalikes = lsp.reported().instances().stream().filter(instance -> instance != lsp.reported().current()
                && Hops.same(instance.hops(), update.hops())).map(LspInstance::lspId).toList();
        }
    }

    /** Whether an instance had this request's hops before it was sent, so that they say nothing of the request. */
    public boolean isLookalike(int instance) {
        return lookalikes.contains(instance) && !made(instance);
    }

    /** An instance that carries the answer is no mere lookalike. */
    public void answeredOn(int instance) {
        if (!lookalikes.isEmpty()) {
            lookalikes = lookalikes.stream().filter(other -> other != instance).toList();
        }
    }

    /** What it asks for, in bits per second. */
    public long bandwidth() {
        return sent.map(Sent::bandwidth).orElseGet(() -> lsp.constraints().bandwidth());
    }

    /** Whether a report has had its SRP id. */
    public boolean isAnswered() {
        return answered;
    }

    public void markAnswered() {
        answered = true;
    }

    /** Whether the router set this instance up for it. */
    public boolean made(int instance) {
        return lspId == instance;
    }

    public void markMade(int instance) {
        lspId = instance;
    }

    public void setDeadline(Timers.Timer timer) {
        deadline.cancel();
        deadline = timer;
    }

    /** Sets the timer after which a state between up and failed is believed. */
    public void setProbe(Timers.Timer timer) {
        probe.cancel();
        probe = timer;
    }

    public enum Kind {
        UPDATE, CREATE, ADOPT, REMOVE
    }

    /**
     * How it went out.
     *
     * @param circuit as the message told it
     */
    public record Sent(PccSession session, long srpId, long bandwidth, Optional<CircuitSpec> circuit, Instant at) {
    }
}
