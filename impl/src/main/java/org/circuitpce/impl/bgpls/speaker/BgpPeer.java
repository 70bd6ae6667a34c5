/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.base.Throwables;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.LogBudget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One configured peer: calls it, takes its calls, and keeps one session of those. One thread uses it. */
final class BgpPeer implements TableListener {
    static final String OWN_FAULT = "the PCE failed on its message; see the log";

    private static final Logger LOG = LoggerFactory.getLogger(BgpPeer.class);
    private static final BackOff RETRY = new BackOff(Duration.ofSeconds(1), Duration.ofSeconds(30));
    /** After too many routes, which it would only send again. */
    private static final Duration IDLE_HOLD_TIME = Duration.ofMinutes(1);

    private final List<BgpSession> sessions = new ArrayList<>();
    private final LogBudget log = new LogBudget();
    private final Surroundings speaker;
    private final SessionTimer retry;
    private final SessionTimer idleHold;
    private final SessionTimer tableWait;
    private BgpSettings.Local local;
    private BgpSettings.PeerSettings settings;
    private Optional<ChannelFuture> call = Optional.empty();
    private int failures;
    private boolean stopped;

    private PeerStatus.Table table = PeerStatus.Table.AWAITED;
    private Instant since = Instant.now();
    private Optional<BgpMessage.Opening> opening = Optional.empty();
    private PeerStatus.Routes lastRoutes = PeerStatus.Routes.NONE;
    private Optional<String> lastError = Optional.empty();
    private long sessionCount;
    private long updates;
    private long malformed;
    private long ignored;
    private long throttles;

    BgpPeer(BgpSettings.Local local, BgpSettings.PeerSettings settings, EventExecutor executor, Surroundings speaker) {
        this.local = local;
        this.settings = settings;
        this.speaker = speaker;
        retry = new SessionTimer(executor, this::call);
        idleHold = new SessionTimer(executor, this::call);
        tableWait = new SessionTimer(executor, speaker::changed);
    }

    void start() {
        tableWait.set(intake().waitTime());
        call();
    }

    void configure(BgpSettings.Local newLocal, BgpSettings.PeerSettings newSettings) {
        if (!local.equals(newLocal) || !settings.equals(newSettings)) {
            local = newLocal;
            settings = newSettings;
            hangUp(BgpError.CONFIGURATION_CHANGED, "its settings changed");
            failures = 0;
            call();
        }
    }

    void stop(BgpError why) {
        stopped = true;
        tableWait.cancel();
        hangUp(why, "the PCE is done with it");
    }

    private void hangUp(BgpError why, String reason) {
        stopCalling();
        List.copyOf(sessions).forEach(session -> session.close(why.with(), reason));
        retry.cancel();
        idleHold.cancel();
    }

    private void stopCalling() {
        var old = call;
        call = Optional.empty();
        old.ifPresent(pending -> pending.channel().close());
    }

    /** Ends the sessions that came in at an address where the PCE no longer listens. */
    void keepCalledAt(Predicate<InetAddress> listening) {
        sessions.stream().filter(session -> !session.isOutgoing() && !listening.test(session.localAddress())).toList()
            .forEach(session -> session.close(BgpError.CONFIGURATION_CHANGED.with(), "the PCE listens elsewhere"));
    }

    BgpSettings.Local local() {
        return local;
    }

    BgpSettings.PeerSettings settings() {
        return settings;
    }

    BgpSettings.Intake intake() {
        return speaker.intake();
    }

    long nanoTime() {
        return speaker.nanoTime();
    }

    private boolean isIdle() {
        return stopped || settings.barred() || idleHold.isRunning();
    }

    private void call() {
        if (!isIdle() && !settings.passive() && call.isEmpty() && sessions.isEmpty()) {
            var attempt = speaker.dial(settings);
            call = Optional.of(attempt);
            attempt.addListener(done -> answered(attempt));
        }
        changed();
    }

    private void answered(ChannelFuture attempt) {
        if (!call.equals(Optional.of(attempt))) {
            return;
        }
        call = Optional.empty();
        if (attempt.isSuccess()) {
            begin(attempt.channel(), true);
        } else {
            failed("it cannot be called: " + Throwables.getRootCause(attempt.cause()).getMessage());
            callLater();
        }
    }

    /** It has one call that is not yet a session, so that one that calls again and again takes no more room. */
    void accept(Channel channel) {
        if (isIdle()) {
            channel.writeAndFlush(BgpWriter.notification(BgpError.CONNECTION_REJECTED.with()));
            channel.close();
            return;
        }
        var earlier = sessions.stream()
            .filter(old -> !old.isOutgoing() && old.state() != SessionState.ESTABLISHED).toList();
        begin(channel, false);
        earlier.forEach(old -> old.close(BgpError.COLLISION.with(), "it called again"));
    }

    private void begin(Channel channel, boolean outgoing) {
        var session = new BgpSession(this, channel, outgoing);
        sessions.add(session);
        session.start();
        changed();
    }

    /** Closes one of two connections (RFC 4271, section 6.8), and returns whether the one that has an OPEN stays. */
    boolean resolveCollision(BgpSession opened) {
        for (BgpSession other : List.copyOf(sessions)) {
            if (other == opened || other.state() == SessionState.OPEN_SENT) {
                continue;
            }
            boolean isUp = other.state() == SessionState.ESTABLISHED;
            if (isUp && other.theirs().orElseThrow().restartTime().isPresent()) {
                // RFC 4724, section 4.2
                other.drop("it has restarted");
            } else if (isUp || opened.isOutgoing() != outranks(opened.theirs().orElseThrow())) {
                opened.close(BgpError.COLLISION.with(), "it has another connection");
                return false;
            } else {
                other.close(BgpError.COLLISION.with(), "it has another connection");
            }
        }
        opening = opened.theirs();
        return true;
    }

    // RFC 6286, section 2.3
    private boolean outranks(BgpMessage.Opening theirs) {
        int order = Arrays.compareUnsigned(local.identifier().getAddress(), theirs.identifier().getAddress());
        return order == 0 ? local.as() > theirs.as() : order > 0;
    }

    void established(BgpSession session) {
        if (log.allows()) {
            LOG.info("The BGP session with {} is up, with a hold time of {} s", this, session.holdTime().toSeconds());
        }
        sessionCount++;
        since = Instant.now();
        retry.cancel();
        // A call that got through now would look like a restart, and end this session (RFC 4724, section 4.2).
        stopCalling();
        changed();
    }

    void received(BgpMessage.Update update) {
        updates++;
        ignored += update.ignored();
        update.fault().ifPresent(fault -> {
            malformed++;
            failed("an UPDATE was malformed: " + fault);
        });
        changed();
    }

    void throttled() {
        throttles++;
    }

    void holdIdle() {
        idleHold.set(IDLE_HOLD_TIME);
    }

    void ended(BgpSession session, boolean wasUp, String reason) {
        sessions.remove(session);
        if (wasUp) {
            since = Instant.now();
            lastRoutes = session.table().orElseThrow().size();
        }
        // The loser of a collision is no error.
        if (wasUp || sessions.isEmpty()) {
            failed(reason);
        }
        callLater();
    }

    private void failed(String reason) {
        if (!lastError.equals(Optional.of(reason)) && !stopped && log.allows()) {
            LOG.warn("BGP peer {}: {}", this, reason);
        }
        lastError = Optional.of(reason);
    }

    private void callLater() {
        if (!stopped && sessions.isEmpty()) {
            retry.set(RETRY.after(++failures));
        }
        changed();
    }

    void changed() {
        speaker.changed();
    }

    @Override
    public void changed(InetAddress peer, Collection<RouteChange> changes, long time) {
        table = lostExport().isEmpty() ? PeerStatus.Table.SYNCHRONISED : PeerStatus.Table.STALE;
        speaker.tables().changed(peer, changes, time);
        changed();
    }

    @Override
    public void synchronised(InetAddress peer, Collection<Route> routes, long time) {
        // Not as soon as it is up: one whose table always ends the session must be called less and less often.
        failures = 0;
        table = PeerStatus.Table.SYNCHRONISED;
        speaker.tables().synchronised(peer, routes, time);
        changed();
    }

    @Override
    public void lost(InetAddress peer, long lastAlive) {
        table = PeerStatus.Table.STALE;
        speaker.tables().lost(peer, lastAlive);
        changed();
    }

    PeerStatus status() {
        var up = sessions.stream().filter(session -> session.state() == SessionState.ESTABLISHED).findFirst();
        var state = sessions.stream().map(BgpSession::state).max(Comparator.naturalOrder())
            .orElse(isIdle() ? SessionState.IDLE : call.isPresent() ? SessionState.CONNECT : SessionState.ACTIVE);
        return new PeerStatus(settings, state, since, table, opening,
            up.stream().mapToInt(session -> (int) session.holdTime().toSeconds()).findFirst(),
            up.flatMap(BgpSession::table).map(AdjRibIn::size).orElse(lastRoutes),
            new PeerStatus.Counts(sessionCount, updates, malformed, ignored, throttles), lastError);
    }

    Optional<String> problem() {
        var cause = sessions.stream().flatMap(session -> session.table().stream()).findFirst().map(this::whatLacks)
            .or(() -> lastError).orElse(settings.passive() ? "it has not called" : "it does not answer");
        return switch (table) {
            case SYNCHRONISED -> Optional.empty();
            case STALE -> Optional.of("bgp-ls/peer " + this + ": what it told is stale, and a failure that only it "
                + "would advertise goes unseen (" + cause + ")");
            case AWAITED -> Optional.of("bgp-ls/peer " + this + ": has sent no table, and LSPs in a part of the "
                + "network that only it would advertise are not judged (" + cause + ")")
                .filter(any -> !tableWait.isRunning());
        };
    }

    private String whatLacks(AdjRibIn routes) {
        return "its session is up, but " + lostExport().map(export -> "it has lost the exporter of " + export)
            .orElse(routes.hasTooFewRouters() ? "it advertises fewer than two routers" : "its table is not yet whole");
    }

    /** One of them, if there are several. */
    private Optional<String> lostExport() {
        return sessions.stream().flatMap(session -> session.table().stream())
            .flatMap(routes -> routes.lostExports().stream()).map(Export::toString).min(Comparator.naturalOrder());
    }

    @Override
    public String toString() {
        return Addresses.text(settings.address());
    }

    /** What a peer needs of its speaker. */
    interface Surroundings {
        BgpSettings.Intake intake();

        TableListener tables();

        /** A monotonic clock that all peers share. */
        long nanoTime();

        ChannelFuture dial(BgpSettings.PeerSettings peer);

        /** The peer's status may have changed. */
        void changed();
    }
}
