/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The state of a peer.
 *
 * @param since when its session last came up or went down
 * @param opening its last OPEN that was accepted
 * @param holdTime as negotiated, while the session is up
 */
public record PeerStatus(BgpSettings.PeerSettings settings, SessionState session, Instant since, Table table,
        Optional<BgpMessage.Opening> opening, OptionalInt holdTime, Routes routes, Counts counts,
        Optional<String> lastError) {
    /** The state of its table. */
    public enum Table {
        AWAITED, SYNCHRONISED, STALE
    }

    /** How many NLRIs it has of each type. */
    public record Routes(int nodes, int links, int prefixes, int srv6Sids) {
        static final Routes NONE = new Routes(0, 0, 0, 0);
    }

    public record Counts(long sessions, long updates, long malformed, long ignored, long throttled) {
    }
}
