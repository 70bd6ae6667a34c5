/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.net.InetAddress;
import java.time.Instant;
import java.util.Optional;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.engine.spi.PeerState;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.pcep.session.Counters;
import org.circuitpce.impl.pcep.session.Negotiated;

/** An address from which a router has a session, or had one lately. */
public final class Pcc {
    private final InetAddress address;
    /** Of the sessions that have ended. */
    private final Counters counters = new Counters();
    private Instant countedSince;
    private Optional<Instant> lastUp = Optional.empty();
    private Optional<Instant> lastFailedOpening = Optional.empty();
    private Optional<Instant> lastLost = Optional.empty();
    private Optional<Open> open = Optional.empty();
    private Optional<PccSession> session = Optional.empty();

    Pcc(InetAddress address, Instant now) {
        this.address = address;
        countedSince = now;
    }

    public InetAddress address() {
        return address;
    }

    public Optional<PccSession> session() {
        return session;
    }

    public void attach(PccSession newSession) {
        session = Optional.of(newSession);
    }

    public void established(Negotiated negotiated, Instant now) {
        open = Optional.of(negotiated.theirs());
        lastUp = Optional.of(now);
        counters.count(Counter.SESSIONS_ESTABLISHED);
    }

    public void ended(PccSession old, Instant now) {
        session = Optional.empty();
        counters.add(old.router().counters().drain());
        if (old.isUp()) {
            lastLost = Optional.of(now);
        } else {
            lastFailedOpening = Optional.of(now);
            counters.count(Counter.SESSIONS_FAILED);
        }
    }

    public void resetCounters(Instant now) {
        counters.drain();
        countedSince = now;
        session.ifPresent(current -> current.resetCounters(now));
    }

    PeerState snapshot() {
        var current = session.map(PccSession::snapshot);
        var total = new Counters();
        total.add(counters.snapshot());
        current.ifPresent(state -> total.add(state.counters()));
        return new PeerState(address, countedSince, lastUp, lastFailedOpening, lastLost, open, current,
            total.snapshot());
    }
}
