/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.object.Open;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.pcep.session.Credentials;

/**
 * A snapshot of a router.
 *
 * @param open the last Open that it sent
 * @param counters over all its sessions
 */
public record PeerState(InetAddress address, Instant countedSince, Optional<Instant> lastUp,
        Optional<Instant> lastFailedOpening, Optional<Instant> lastLost, Optional<Open> open,
        Optional<SessionState> session, Map<Counter, Long> counters) {
    /** A snapshot of its connection. */
    public record SessionState(Phase phase, Instant created, Instant phaseSince, Instant countedSince, Open ours,
            Optional<Open> theirs, Optional<Sync> sync, boolean overloaded, boolean peerOverloaded,
            Credentials credentials, List<String> dialects, Map<Counter, Long> counters) {
    }

    public enum Phase {
        OPEN_WAIT, KEEP_WAIT, UP
    }

    public enum Sync {
        PENDING, ONGOING, FINISHED
    }
}
