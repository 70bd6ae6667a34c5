/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.session;

import io.netty.channel.Channel;
import java.net.InetAddress;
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
import org.circuitpce.impl.codec.CodecLimits;
import org.circuitpce.impl.codec.PcepDecoder;
import org.circuitpce.impl.codec.PcepEncoder;
import org.circuitpce.impl.codec.Registry;

/** The sessions of a server, at most one for each address, and what they share. */
final class SessionTable {
    private final ConcurrentMap<InetAddress, PcepSession> sessions = new ConcurrentHashMap<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final AtomicInteger sessionIds = new AtomicInteger();
    private final Supplier<Registry> registry;
    private final SessionListener listener;
    private volatile SessionSettings settings = SessionSettings.DEFAULT;

    SessionTable(Supplier<Registry> registry, SessionListener listener) {
        this.registry = registry;
        this.listener = listener;
    }

    /** Puts the codec and a session on a new connection. */
    void attach(Channel channel, InetAddress peer) {
        connections.incrementAndGet();
        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
        channel.pipeline().addLast(new PcepDecoder(registry, CodecLimits.DEFAULT), new PcepEncoder(registry),
            new PcepSession(new Connection(channel, peer), this, listener));
    }

    boolean overfull() {
        return connections.get() > settings.maxSessions();
    }

    /** Makes the session the owner of its address, or returns the owner. */
    Optional<PcepSession> claim(PcepSession session) {
        return Optional.ofNullable(sessions.putIfAbsent(session.address(), session));
    }

    void release(PcepSession session) {
        sessions.remove(session.address(), session);
    }

    Handshake handshake(InetAddress peer, Consumer<PcepMessage> send) {
        var now = settings;
        var known = registry.get();
        return new Handshake(now, known, new Open(Open.VERSION, now.keepalive(), now.deadTimer(),
            sessionIds.getAndIncrement() & 0xFF, now.offerTo(peer).tlvs(known)), send);
    }

    SessionSettings settings() {
        return settings;
    }

    /** Capabilities are agreed in the Open, so a session whose offer changes must start again. */
    void configure(SessionSettings newSettings) {
        var old = settings;
        settings = newSettings;
        sessions.forEach((peer, session) -> {
            if (!old.offerTo(peer).equals(newSettings.offerTo(peer))) {
                session.close(Close.UNSTATED, "the capabilities offered to it were changed");
            }
        });
    }

    Collection<PcepSession> all() {
        return sessions.values();
    }
}
