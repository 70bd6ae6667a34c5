/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.tlv.StatefulFlag;

/**
 * Who may have a session.
 *
 * @param allowed if it is empty, the routers that are known or that authenticate themselves
 * @param tlsWanted whether TLS is configured, usable or not
 * @param barred routers whose TCP-MD5 key cannot be used
 */
public record Access(List<IpPrefix> allowed, boolean authenticationRequired, boolean flagsNeedAuthentication,
        boolean tlsWanted, Optional<Pceps> tls, Map<InetAddress, Secret> md5Keys, Set<InetAddress> barred) {
    public static final Access DEFAULT =
        new Access(List.of(), false, false, false, Optional.empty(), Map.of(), Set.of());

    public Access {
        allowed = List.copyOf(allowed);
        md5Keys = Map.copyOf(md5Keys);
        barred = Set.copyOf(barred);
    }

    /** Why a connection is not even answered. */
    Optional<String> objectionToCaller(InetAddress peer, Credentials credentials) {
        if (!allowed.isEmpty() && allowed.stream().noneMatch(prefix -> prefix.contains(peer))) {
            return Optional.of("it is not on the allow-list");
        }
        return barred.contains(peer) || !Optional.ofNullable(md5Keys.get(peer)).equals(credentials.md5Key())
            ? Optional.of("it is not signed with its present TCP-MD5 key") : Optional.empty();
    }

    /** Why it may have no session. TLS that has become unusable ends none that it let in. */
    Optional<String> objection(InetAddress peer, Credentials credentials) {
        return objectionToCaller(peer, credentials).or(() -> {
            if (credentials.chain().isEmpty()) {
                return authenticationRequired && !credentials.authenticated()
                    ? Optional.of("it is not authenticated") : Optional.empty();
            }
            return tlsWanted ? tls.flatMap(settings -> settings.objection(peer, credentials.chain()))
                : Optional.of("TLS is switched off");
        });
    }

    /** A revocation list that has become unusable lets nobody in anew, and ends no session. */
    Optional<String> objectionToNewSession(InetAddress peer, Credentials credentials) {
        return objection(peer, credentials).or(() -> tls.filter(settings -> !credentials.chain().isEmpty())
            .flatMap(settings -> settings.revocations().doubt(credentials.chain())));
    }

    /** Why a caller may not come in that is none of the known routers. */
    Optional<String> objectionToStranger(Credentials credentials) {
        return allowed.isEmpty() && !credentials.authenticated()
            ? Optional.of("no node of the network has this address, and the allow-list is empty") : Optional.empty();
    }

    Offer offerFor(Credentials credentials) {
        return flagsNeedAuthentication && !credentials.authenticated()
            ? new Offer(true, Set.of(StatefulFlag.STRICT_PATH, StatefulFlag.PATH_RECOMPUTATION), Set.of())
            : Offer.EVERYTHING;
    }
}
