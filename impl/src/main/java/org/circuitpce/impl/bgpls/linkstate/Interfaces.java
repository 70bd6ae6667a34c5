/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.util.Addresses;

/** What tells a link from its parallels, as far as it is advertised. An id of 0 is not known. */
public record Interfaces(Optional<InetAddress> localIpv4, Optional<InetAddress> remoteIpv4,
        Optional<InetAddress> localIpv6, Optional<InetAddress> remoteIpv6, long localId, long remoteId) {
    public static final Interfaces NONE = new Interfaces(Optional.empty(), Optional.empty(), Optional.empty(),
        Optional.empty(), 0, 0);

    public Interfaces mirrored() {
        return new Interfaces(remoteIpv4, localIpv4, remoteIpv6, localIpv6, remoteId, localId);
    }

    /** With what it lacks taken from the other. */
    Interfaces or(Interfaces other) {
        return new Interfaces(localIpv4.or(other::localIpv4), remoteIpv4.or(other::remoteIpv4),
            localIpv6.or(other::localIpv6), remoteIpv6.or(other::remoteIpv6), localId != 0 ? localId : other.localId,
            remoteId != 0 ? remoteId : other.remoteId);
    }

    Interfaces localOnly() {
        return new Interfaces(localIpv4, Optional.empty(), localIpv6, Optional.empty(), localId, 0);
    }

    /** Whether both name the same link. Addresses decide before ids, which a restart may change. */
    public Match match(Interfaces other) {
        var byIds = Match.of(localId, other.localId).and(Match.of(remoteId, other.remoteId));
        var byAddresses = Match.of(localIpv4, other.localIpv4).and(Match.of(remoteIpv4, other.remoteIpv4))
            .orElse(Match.of(localIpv6, other.localIpv6).and(Match.of(remoteIpv6, other.remoteIpv6)));
        return byAddresses.orElse(byIds);
    }

    /** The local end in words; empty if nothing is known of it. */
    String tag() {
        return localIpv4.or(() -> localIpv6.filter(address -> localId == 0 || !address.isLinkLocalAddress()))
            .map(Addresses::text).orElse(localId == 0 ? "" : Long.toString(localId));
    }

    /** What two descriptions say of each other. */
    public enum Match {
        SAME, DIFFERENT, UNKNOWN;

        static Match of(Optional<InetAddress> one, Optional<InetAddress> other) {
            return one.isEmpty() || other.isEmpty() ? UNKNOWN : one.equals(other) ? SAME : DIFFERENT;
        }

        static Match of(long one, long other) {
            return one == 0 || other == 0 ? UNKNOWN : one == other ? SAME : DIFFERENT;
        }

        Match and(Match other) {
            return this == DIFFERENT || other == UNKNOWN ? this : other;
        }

        Match orElse(Match other) {
            return this == UNKNOWN ? other : this;
        }
    }
}
