/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.pcep.session.Secret;

/** The speaker's settings, and its peers. */
public record BgpSettings(Local local, int port, Intake intake, List<PeerSettings> peers) {
    public static final int PORT = 179;
    public static final BgpSettings OFF = new BgpSettings(new Local(1, InetAddresses.fromInteger(1), 0), PORT,
        Intake.DEFAULT, List.of());

    public BgpSettings {
        peers = List.copyOf(peers);
    }

    public boolean hasKeys() {
        return peers.stream().anyMatch(peer -> peer.key().isPresent() || peer.barred());
    }

    /** What goes into the OPEN, so that a change takes a new session. */
    public record Local(long as, InetAddress identifier, int holdTime) {
    }

    /**
     * How tables are taken in.
     *
     * @param quietTime this long without a new route stands in for End-of-RIB
     * @param waitTime the same where End-of-RIB was promised, and how long a peer may take before it is a problem
     * @param burstTime changes are handed on once none has come for this long
     */
    public record Intake(Duration quietTime, Duration waitTime, Duration burstTime, int maxRoutes,
            int maxMessageRate) {
        public static final Intake DEFAULT = new Intake(Duration.ofSeconds(10), Duration.ofMinutes(2),
            Duration.ofMillis(50), 1_000_000, 200_000);
    }

    /**
     * One peer.
     *
     * @param barred whether its settings cannot be used. It gets no session, but its table is waited for
     */
    public record PeerSettings(InetAddress address, long as, int port, boolean passive,
            Optional<InetAddress> localAddress, Optional<Secret> key, boolean barred) {
    }
}
