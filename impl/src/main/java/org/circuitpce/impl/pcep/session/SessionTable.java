/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.handler.ssl.SslContext;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Close;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.pcep.codec.CodecLimits;
import org.circuitpce.impl.pcep.codec.PcepDecoder;
import org.circuitpce.impl.pcep.codec.PcepEncoder;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.LogBudget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sessions of a server, at most one for each address, and what they share. */
final class SessionTable {
    /** So that one caller cannot take every place. */
    private static final int MAX_HALF_OPEN_PER_ADDRESS = 4;
    private static final Logger LOG = LoggerFactory.getLogger(SessionTable.class);

    private final ConcurrentMap<InetAddress, PcepSession> sessions = new ConcurrentHashMap<>();
    private final ConcurrentMap<EventLoop, Keepalives> keepalives = new ConcurrentHashMap<>();
    private final AtomicInteger connections = new AtomicInteger();
    /** The address of each connection whose session is not up. */
    private final Multiset<InetAddress> halfOpen = HashMultiset.create();
    private final Backlog backlog = new Backlog();
    private final LogBudget log = new LogBudget();
    private final AtomicInteger sessionIds = new AtomicInteger();
    private final Supplier<Registry> registry;
    private final SessionListener listener;
    private final Callers callers;
    private volatile SessionSettings settings = SessionSettings.DEFAULT;
    private volatile Optional<SslContext> tls = Optional.empty();

    SessionTable(Supplier<Registry> registry, SessionListener listener, Callers callers) {
        this.callers = callers;
        this.registry = registry;
        this.listener = listener;
    }

    /** Takes a new connection, whose segments the kernel has checked against the key if there is one. */
    void attach(Channel channel, InetAddress peer, Optional<Secret> md5Key) {
        channel.pipeline().addLast(new Doorway(new Connection(channel, peer, backlog), this, md5Key));
    }

    /** Counts a connection until it closes, or names the limit that leaves no room for it. */
    Optional<String> count(Connection connection) {
        synchronized (halfOpen) {
            if (connections.get() >= settings.maxSessions()) {
                return Optional.of("max-sessions is reached");
            }
            if (halfOpen.size() >= settings.limits().of(Limit.HALF_OPEN_SESSIONS)
                    || halfOpen.count(connection.peer()) >= MAX_HALF_OPEN_PER_ADDRESS) {
                return Optional.of("too many sessions are half open");
            }
            connections.incrementAndGet();
            halfOpen.add(connection.peer());
        }
        connection.channel().closeFuture().addListener(closed -> connections.decrementAndGet());
        connection.whenUpOrClosed(() -> {
            synchronized (halfOpen) {
                halfOpen.remove(connection.peer());
            }
        });
        return Optional.empty();
    }

    void startSession(Connection connection, Credentials credentials) {
        callers.admitted(connection.peer());
        var limits = new CodecLimits(settings.limits().of(Limit.HOPS_PER_PATH),
            settings.limits().of(Limit.TLVS_PER_OBJECT), CodecLimits.DEFAULT.maxNesting());
        var session = new PcepSession(connection, credentials, this, listener);
        connection.channel().pipeline().addLast(new PcepDecoder(registry, limits), newEncoder(), session);
        session.begin();
    }

    PcepEncoder newEncoder() {
        return new PcepEncoder(registry);
    }

    Optional<SslContext> tls() {
        return tls;
    }

    boolean mayLog() {
        return log.allows();
    }

    Optional<String> objectionIfStranger(InetAddress peer, Credentials credentials) {
        return settings.access().objectionToStranger(credentials).filter(why -> !callers.knows(peer));
    }

    void turnedAway(InetAddress peer, String why) {
        callers.refused(peer, why, Instant.now());
        if (mayLog()) {
            LOG.warn("A connection from {} is refused: {}", Addresses.text(peer), why);
        }
    }

    /** Makes the session the owner of its address, or returns the owner. */
    Optional<PcepSession> claim(PcepSession session) {
        return Optional.ofNullable(sessions.putIfAbsent(session.address(), session));
    }

    void release(PcepSession session) {
        sessions.remove(session.address(), session);
    }

    Handshake handshake(InetAddress peer, Credentials credentials, Consumer<PcepMessage> send) {
        var now = settings;
        var known = registry.get();
        return new Handshake(now, now.dialectOf(peer), known, new Open(Open.VERSION, now.keepalive(), now.deadTimer(),
            sessionIds.getAndIncrement() & 0xFF, now.offerTo(peer, credentials).tlvs(known)), send);
    }

    Keepalives keepalives(EventLoop loop) {
        return keepalives.computeIfAbsent(loop, Keepalives::new);
    }

    SessionSettings settings() {
        return settings;
    }

    /** Capabilities are agreed in the Open, so a session whose offer changes must start again. */
    void configure(SessionSettings newSettings) {
        var old = settings;
        var access = newSettings.access();
        if (!old.access().tls().equals(access.tls())) {
            tls = access.tls().flatMap(SessionTable::newContext);
        }
        settings = newSettings;
        if (!old.access().equals(access)) {
            callers.forgetRefusals();
        }
        // Only then: a router whose node leaves the network keeps its session, so that its LSPs are still watched.
        boolean listEmptied = !old.access().allowed().isEmpty() && access.allowed().isEmpty();
        boolean trustShrank = old.access().tls().flatMap(before -> access.tls()
            .filter(now -> !now.trusted().containsAll(before.trusted()))).isPresent();
        sessions.forEach((peer, session) -> {
            var credentials = session.credentials();
            access.objection(peer, credentials)
                .or(() -> objectionIfStranger(peer, credentials).filter(why -> listEmptied))
                .ifPresent(why -> session.close(Close.UNSTATED, why));
            if (trustShrank && !credentials.chain().isEmpty()) {
                session.close(Close.UNSTATED, "its certificate must be checked again");
            } else if (!old.offerTo(peer, credentials).equals(newSettings.offerTo(peer, credentials))) {
                session.close(Close.UNSTATED, "the capabilities offered to it were changed");
            } else if (!old.dialectOf(peer).equals(newSettings.dialectOf(peer))) {
                session.close(Close.UNSTATED, "its dialect was changed");
            }
        });
    }

    private static Optional<SslContext> newContext(Pceps pceps) {
        try {
            return Optional.of(pceps.newContext());
        } catch (GeneralSecurityException e) {
            LOG.error("No router can start TLS", e);
            return Optional.empty();
        }
    }

    Collection<PcepSession> all() {
        return sessions.values();
    }
}
