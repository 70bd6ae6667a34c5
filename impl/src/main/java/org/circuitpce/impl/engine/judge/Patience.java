/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import java.time.Instant;
import java.util.Optional;
import org.circuitpce.impl.engine.state.Liveness;

/** Tells whether a state has lasted, and if not, keeps the time at which that is to be asked again. */
final class Patience {
    private final Instant now;
    private Optional<Instant> until = Optional.empty();

    Patience(Instant now) {
        this.now = now;
    }

    boolean hasLasted(Instant since) {
        var end = since.plus(Liveness.PATIENCE);
        if (end.isAfter(now)) {
            until = Optional.of(until.filter(end::isAfter).orElse(end));
        }
        return !end.isAfter(now);
    }

    boolean hasLasted(long sinceMillis) {
        return hasLasted(Instant.ofEpochMilli(sinceMillis));
    }

    Optional<Instant> until() {
        return until;
    }
}
