/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.Pcc;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Router;

/** Follows routers through their sessions, and says what has become of the LSPs that they no longer report. */
public final class Sessions {
    /** Past this many routers, one that never got a session up is forgotten at once. */
    private static final int MAX_REMEMBERED = 20_000;
    private static final Duration COUNTER_INTERVAL = Duration.ofSeconds(1);
    private static final Duration SETTLING_TIME = Duration.ofSeconds(1);

    /** Each runs from the loss of a session until another has synchronised. */
    private final Map<InetAddress, Timers.Timer> stateTimers = new HashMap<>();
    private final Map<PccSession, Timers.Timer> settling = new HashMap<>();
    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final StateSink sink;
    private final Ted ted;
    private final PccTable pccs;
    private final LspTable lsps;
    private final WorkQueue work;
    private final RouterEvents events;

    public Sessions(Timers timers, Supplier<EngineSettings> settings, StateSink sink, Ted ted, PccTable pccs,
            LspTable lsps, WorkQueue work, RouterEvents events) {
        this.timers = timers;
        this.settings = settings;
        this.sink = sink;
        this.ted = ted;
        this.pccs = pccs;
        this.lsps = lsps;
        this.work = work;
        this.events = events;
        timers.after(COUNTER_INTERVAL, this::showCounters);
    }

    /** Gives a router that had LSPs before the PCE started as long to return as if its session were lost. */
    public void await(InetAddress address) {
        stateTimers.computeIfAbsent(address, key -> timers.after(settings.get().stateTimeout(), () -> expire(address)));
        pccs.show(address);
    }

    public Optional<PccSession> of(Router router) {
        return pccs.session(router.address()).filter(session -> session.router() == router);
    }

    public void opening(Router router, Handshake.Progress progress) {
        var session = of(router).orElseGet(() -> new PccSession(router, progress, timers.now()));
        pccs.at(router.address()).attach(session);
        session.opening(progress, timers.now());
        pccs.show(router.address());
    }

    public void established(PccSession session, Negotiated negotiated) {
        session.established(negotiated, timers.now());
        pccs.at(session.address()).established(negotiated, timers.now());
        pccs.show(session.address());
        sink.announce(new PceEvent.SessionChanged(session.address(), true, timers.now()));
    }

    /** A router has reported an LSP that its session had not. */
    void syncing(PccSession session) {
        if (!session.hasReached(PccSession.Stage.ONGOING)) {
            session.reach(PccSession.Stage.ONGOING);
            pccs.show(session.address());
        } else if (settling.containsKey(session)) {
            awaitSettling(session);
        }
    }

    private void awaitSettling(PccSession session) {
        cancel(settling.put(session, timers.after(SETTLING_TIME, () -> {
            settling.remove(session);
            session.reach(PccSession.Stage.SETTLED);
            events.sessionChanged(session);
        })));
    }

    /** The sync speaks for the router's node, so also for its other addresses that have no session. */
    void synchronised(PccSession session) {
        if (session.hasReached(PccSession.Stage.FINISHED)) {
            return;
        }
        var address = session.address();
        session.reach(PccSession.Stage.FINISHED);
        cancel(stateTimers.remove(address));
        var node = ted.nodeAt(address).or(() -> lsps.at(address).stream().findFirst().flatMap(lsps::nodeOf));
        for (Lsp lsp : lsps.ofRouter(address, node)) {
            if (lsp.key().pcc().equals(address) || pccs.session(lsp.key().pcc()).isEmpty()) {
                review(lsp, Absence.Kind.MISSING);
            }
        }
        events.accountedFor(address);
        stateTimers.keySet().stream().filter(other -> ted.areOneNode(address, other) && pccs.session(other).isEmpty())
            .forEach(events::accountedFor);
        awaitSettling(session);
        pccs.show(address);
    }

    private void review(Lsp lsp, Absence.Kind unlessReported) {
        if (lsp.isLive()) {
            // One that is sound, tied to nothing and stays where it is has not been waiting for the sync.
            if (!lsp.hasPath() || !lsp.verdict().equals(Verdict.SOUND) || !lsp.groups().isEmpty()
                    || lsp.isOwned() || !lsp.held().underWay().isEmpty()
                    || lsp.flags().held() && !lsp.reported().current().carriesTraffic()) {
                work.add(lsp);
            } else if (lsp.isOptimisable()) {
                work.reconsiderAtLeisure(lsp);
            }
        } else if (lsp.absence().map(Absence::isUncertain).orElse(true) || !lsp.inFlight().doubts().isEmpty()
                || lsp.isWanted() && unlessReported == Absence.Kind.AWAY) {
            // Records that an earlier release left under both addresses are one LSP's.
            boolean copy = !lsp.isOwned() && lsps.findElsewhere(lsp.key(), lsps.nodeOf(lsp))
                .filter(Lsp::isLive).isPresent();
            // A grace that a restart cut short begins anew, since the LSP may have been about to come back.
            boolean removed = lsp.lastReported().isEmpty()
                && lsp.held().stored().filter(HeldRecord::removed).isPresent();
            lsps.absent(lsp, copy ? Absence.Kind.DELETED : removed ? Absence.Kind.REMOVED : unlessReported);
            events.absent(lsp);
        }
    }

    public void ended(PccSession session) {
        final var address = session.address();
        session.end();
        cancel(settling.remove(session));
        pccs.at(address).ended(session, timers.now());
        events.ended(session);
        if (session.hasReached(PccSession.Stage.SETTLED)) {
            events.sessionChanged(session);
        }
        if (session.hasReached(PccSession.Stage.ONGOING)) {
            // What this session reported gets the whole time-out.
            cancel(stateTimers.remove(address));
            lsps.at(address).forEach(work::add);
        }
        if (isOutlived(session)) {
            List.copyOf(lsps.at(address)).forEach(lsp -> review(lsp, Absence.Kind.MISSING));
            events.accountedFor(address);
        }
        pccs.show(address);
        if (session.isUp()) {
            sink.announce(new PceEvent.SessionChanged(address, false, timers.now()));
        }
        if (!stateTimers.containsKey(address) && lsps.at(address).isEmpty() && pccs.all().size() > MAX_REMEMBERED) {
            expire(address);
        } else {
            await(address);
        }
    }

    /** Whether its router has since synchronised from another address, as when a reboot left this one half open. */
    private boolean isOutlived(PccSession session) {
        return pccs.all().stream().flatMap(pcc -> pcc.session().stream()).anyMatch(other ->
            other.hasReached(PccSession.Stage.FINISHED) && !other.created().isBefore(session.created())
                && ted.areOneNode(other.address(), session.address()));
    }

    private void expire(InetAddress address) {
        stateTimers.remove(address);
        var kind = ted.nodeAt(address).flatMap(pccs::settledAt).isPresent() ? Absence.Kind.MISSING : Absence.Kind.AWAY;
        List.copyOf(lsps.at(address)).forEach(lsp -> review(lsp, kind));
        events.accountedFor(address);
        if (pccs.session(address).isEmpty()) {
            pccs.remove(address);
        }
    }

    public void resetCounters() {
        pccs.all().forEach(pcc -> {
            pcc.resetCounters(timers.now());
            pccs.show(pcc.address());
        });
    }

    private void showCounters() {
        timers.after(COUNTER_INTERVAL, this::showCounters);
        pccs.all().stream().filter(pcc -> pcc.session().isPresent()).map(Pcc::address).forEach(pccs::show);
    }

    private static void cancel(Timers.Timer timer) {
        if (timer != null) {
            timer.cancel();
        }
    }
}
