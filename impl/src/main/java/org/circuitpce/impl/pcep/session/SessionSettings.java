/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.util.Limits;

/** How sessions are run. Timers are in seconds; a limit on unknown messages or requests of 0 is none. */
public record SessionSettings(int keepalive, int deadTimer, boolean negotiable, TimerRange keepaliveRange,
        TimerRange deadTimerRange, long maxSessions, long maxUnknownRequests, long maxUnknownMessages, Offer offer,
        Map<InetAddress, Offer> peerOffers, Map<InetAddress, DialectSetting> peerDialects, Access access,
        Limits limits) {
    public static final SessionSettings DEFAULT =
        new SessionSettings(30, 120, true, TimerRange.ANY, TimerRange.ANY, 4096, 5, 5, Offer.EVERYTHING, Map.of(),
            Map.of(), Access.DEFAULT, Limits.DEFAULT);
    /** OpenWait and KeepWait, which RFC 5440 fixes in section 6.2. */
    public static final Duration HANDSHAKE_WAIT = Duration.ofSeconds(60);

    public SessionSettings {
        peerOffers = Map.copyOf(peerOffers);
        peerDialects = Map.copyOf(peerDialects);
    }

    DialectSetting dialectOf(InetAddress peer) {
        return peerDialects.getOrDefault(peer, DialectSetting.BY_OPEN);
    }

    Offer offerTo(InetAddress peer, Credentials credentials) {
        return offer.and(peerOffers.getOrDefault(peer, Offer.EVERYTHING)).and(access.offerFor(credentials));
    }

    /** The same Open with the acceptable timers nearest to its own. */
    Open acceptable(Open open) {
        int nearest = keepaliveRange.nearest(open.keepalive());
        // RFC 5440, section 7.3: without keepalives the dead timer means nothing.
        return open.withTimers(nearest, nearest == 0 ? open.deadTimer() : deadTimerRange.nearest(open.deadTimer()));
    }
}
