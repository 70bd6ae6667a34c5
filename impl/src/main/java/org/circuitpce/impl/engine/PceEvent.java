/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.PathRecomputation;

/** Something that subscribers are told. */
public sealed interface PceEvent {
    /** The LSP of an alarm. It has no id if the router only asked for a path and has not reported it. */
    record Subject(InetAddress pcc, Optional<LspInstanceId> id, Optional<String> name) {
    }

    record Blocked(Subject subject, PathRecomputation flags, List<Violation> violations) implements PceEvent {
    }

    record Cleared(Subject subject) implements PceEvent {
    }

    record CircuitChanged(CircuitState circuit, Optional<CircuitState.Status> before) implements PceEvent {
    }

    record SessionChanged(InetAddress peer, boolean up, Instant at) implements PceEvent {
    }

    record LocalOverload(InetAddress peer, boolean begins, Instant at) implements PceEvent {
    }

    record PeerOverload(InetAddress peer, boolean begins, Optional<Duration> duration, Instant at)
            implements PceEvent {
    }
}
