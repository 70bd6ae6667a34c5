/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import io.netty.channel.Channel;
import java.net.SocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.login.Login;
import org.circuitpce.management.login.Logins;
import org.circuitpce.management.rights.Guard;
import org.circuitpce.management.rights.Seats;
import org.opendaylight.netconf.shaded.sshd.server.auth.AsyncAuthException;
import org.opendaylight.netconf.shaded.sshd.server.auth.password.PasswordAuthenticator;
import org.opendaylight.netconf.shaded.sshd.server.session.ServerSession;
import org.opendaylight.yangtools.concepts.Registration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the passwords of the NETCONF port, and knows whose each connection is. */
final class SshLogins implements PasswordAuthenticator {
    private static final Logger LOG = LoggerFactory.getLogger(SshLogins.class);
    private static final long WATCH_SECONDS = 1;

    /** By a connection's two addresses, which are all that its SSH session and its channel have in common. */
    private final Map<List<SocketAddress>, Login> admitted = new ConcurrentHashMap<>();
    private final Seats seats = new Seats();
    private final Logins logins;
    private final Executor elsewhere;

    SshLogins(Logins logins, Executor elsewhere) {
        this.logins = logins;
        this.elsewhere = elsewhere;
    }

    private static String origin(SocketAddress client) {
        return Actor.origin("NETCONF", client);
    }

    /** A hash or a directory would stall the other sessions of the event loop, so the answer comes later. */
    @Override
    public boolean authenticate(String user, String password, ServerSession session) {
        var later = new AsyncAuthException();
        var ends = List.of(session.getRemoteAddress(), session.getLocalAddress());
        CompletableFuture.supplyAsync(() -> logins.admit(user, password, origin(ends.get(0))), elsewhere)
            .exceptionally(failure -> {
                LOG.error("A login cannot be checked", failure);
                return Optional.empty();
            }).thenAccept(login -> {
                login.ifPresent(known -> {
                    admitted.put(ends, known);
                    session.addCloseFutureListener(closed -> admitted.remove(ends, known));
                });
                later.setAuthed(login.isPresent());
            });
        throw later;
    }

    /** Absent if the role has no place left. The channel is closed when its user is changed or removed. */
    Optional<SessionRights> seat(Channel channel) {
        return Optional.ofNullable(admitted.get(List.of(channel.remoteAddress(), channel.localAddress())))
            .flatMap(login -> seat(login).map(seat -> {
                var watch = channel.eventLoop().scheduleWithFixedDelay(() -> {
                    if (!login.stands().getAsBoolean()) {
                        channel.close();
                    }
                }, WATCH_SECONDS, WATCH_SECONDS, TimeUnit.SECONDS);
                channel.closeFuture().addListener(closed -> {
                    watch.cancel(false);
                    seat.close();
                });
                return new SessionRights(login, new Guard(login.from(origin(channel.remoteAddress())), logins.trail()));
            }));
    }

    /** Admins have all the sessions and subscriptions that the others cannot take. */
    private Optional<Registration> seat(Login login) {
        return login.role() == Role.ADMIN ? Optional.of(() -> { }) : seats.take(login.role());
    }
}
