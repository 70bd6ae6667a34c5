/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.base.Preconditions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.path.Hops;

/** A PCUpd or PCInitiate, from the decision to send it until it is known what the router made of it. */
public final class SrpRequest {
    private final Kind kind;
    private final Lsp lsp;
    private final PathUpdate plain;
    private final PathDescription oldPath;
    private final boolean wasTornDown;
    private final boolean moves;
    private final CompletableFuture<PathChange> outcome = new CompletableFuture<>();
    private List<SrpRequest> companions = List.of(this);
    private boolean tied;
    private PathUpdate update;
    private State state;
    private Optional<Exchange> sent = Optional.empty();
    private Timers.Timer deadline = Timers.Timer.NONE;
    private Timers.Timer probe = Timers.Timer.NONE;

    public SrpRequest(Kind kind, Lsp lsp, PathUpdate update, PathDescription oldPath, State first) {
        this.kind = kind;
        this.lsp = lsp;
        this.update = update;
        plain = update;
        state = first;
        this.oldPath = oldPath;
        wasTornDown = lsp.isTornDown();
        moves = update.leaves(lsp.lastLinks());
        lsp.inFlight().file(this);
    }

    // SrpTracker alone calls the constructor and these setters, as ArchitectureTest holds.

    public void setState(State next) {
        Preconditions.checkState(state.leadsTo(next), "%s cannot follow %s", next, state);
        state = next;
        if (!isPending()) {
            setDeadline(Timers.Timer.NONE);
            setProbe(Timers.Timer.NONE);
            lsp.inFlight().file(this);
        }
    }

    public void setHops(List<Hop> hops) {
        update = new PathUpdate(plain.trigger(), plain.links(), hops);
    }

    public void setExchange(Exchange exchange) {
        sent = Optional.of(exchange);
    }

    public void setCompanions(List<SrpRequest> requests) {
        companions = requests;
        tied = true;
    }

    public void setDeadline(Timers.Timer timer) {
        deadline.cancel();
        deadline = timer;
    }

    /** Sets the timer after which a path that is neither up nor given up is taken as it is. */
    public void setProbe(Timers.Timer timer) {
        probe.cancel();
        probe = timer;
    }

    public State state() {
        return state;
    }

    /** Whether it is the one request of its LSP that is waited for. */
    public boolean isPending() {
        return state != State.IN_DOUBT && state != State.CLOSED;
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

    /** As it was decided, before any binding labels took the place of hops. */
    public PathUpdate plain() {
        return plain;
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
        return moves && !(isOvertaken() && lsp.isReported() && lsp.reported().current().carriesTraffic()
            && Hops.same(lsp.hops(), update.hops()));
    }

    public CompletableFuture<PathChange> outcome() {
        return outcome;
    }

    /** Those, this one among them, that are sent together or not at all. */
    public List<SrpRequest> companions() {
        return companions;
    }

    /** Whether it was planned for a group, whose other paths count on it. */
    public boolean isTied() {
        return tied;
    }

    public Optional<Exchange> sent() {
        return sent;
    }

    public boolean isSent() {
        return sent.isPresent();
    }

    public boolean isAnswered() {
        return sent.filter(Exchange::answered).isPresent();
    }

    public boolean isOvertaken() {
        return sent.filter(Exchange::overtaken).isPresent();
    }

    /** Whether the router set this instance up for it. */
    public boolean made(int lspId) {
        return sent.filter(exchange -> exchange.made() == lspId).isPresent();
    }

    /** Whether an instance had this request's hops before it was sent, so that they say nothing of the request. */
    public boolean isLookalike(int lspId) {
        return sent.filter(exchange -> exchange.lookalikes().contains(lspId)).isPresent() && !made(lspId);
    }

    /** What it asks for, in bits per second. */
    public long bandwidth() {
        return sent.map(Exchange::bandwidth).orElseGet(() -> lsp.constraints().bandwidth());
    }

    public enum Kind {
        UPDATE, CREATE, ADOPT, REMOVE
    }

    /** In every state but the last, its links are booked, and those of a held path are stored. */
    public enum State {
        /** Its hops are too many for its router, and transit policies for some are being set up. */
        PREPARING,
        /** What it depends on is being stored. */
        DECIDED,
        /** That would survive a crash. It waits for its companions, or for its turn. */
        STORED,
        SENT,
        /** A report has had its SRP id, and its path is not yet up. */
        ANSWERED,
        /** It is no longer waited for, and the router may yet carry it out. */
        IN_DOUBT,
        /** It was carried out, refused or withdrawn, or a later word of the router has settled it. */
        CLOSED;

        boolean leadsTo(State next) {
            return next == CLOSED || switch (this) {
                case PREPARING -> next == DECIDED;
                case DECIDED -> next == STORED;
                case STORED -> next == SENT;
                case SENT -> next == ANSWERED || next == IN_DOUBT;
                case ANSWERED -> next == IN_DOUBT;
                case IN_DOUBT, CLOSED -> false;
            };
        }
    }
}
