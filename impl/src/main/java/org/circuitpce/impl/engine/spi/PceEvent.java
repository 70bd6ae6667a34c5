/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.ted.LinkRef;

/** Something that subscribers are told. */
public sealed interface PceEvent {
    /** The LSP of an alarm. It has no id if no router reports it. */
    record Subject(InetAddress pcc, Optional<LspInstanceId> id, Optional<String> name) {
    }

    /** An event about one LSP. */
    sealed interface AboutLsp extends PceEvent {
        Subject subject();
    }

    record Blocked(Subject subject, PathRecomputation flags, List<Violation> violations) implements AboutLsp {
    }

    record Cleared(Subject subject) implements AboutLsp {
    }

    record Broken(Subject subject, Optional<Outage> outage, List<Violation> violations) implements AboutLsp {
    }

    record Recovered(Subject subject, Ending resolution) implements AboutLsp {
    }

    record HeldPathChanged(Subject subject, List<LinkRef> oldLinks, List<LinkRef> newLinks, Actor movedBy)
            implements AboutLsp {
    }

    /** Why an alarm ends. */
    enum Ending {
        WORKING, TORN_DOWN, DELETED
    }

    enum Actor {
        PCE, OPERATOR, ROUTER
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
