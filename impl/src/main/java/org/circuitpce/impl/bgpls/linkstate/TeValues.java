/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.OptionalLong;
import java.util.Set;

/**
 * What traffic engineering knows of a link.
 *
 * @param delay in microseconds, as is the least that was measured
 * @param maximum in bits per second, as is what is reservable
 */
public record TeValues(OptionalLong metric, OptionalLong delay, OptionalLong minDelay, OptionalLong maximum,
    OptionalLong reservable,
        OptionalLong groups, Set<Long> srlgs) {
    /** With what it lacks taken from the other. */
    TeValues or(TeValues other) {
        return new TeValues(either(metric, other.metric), either(delay, other.delay), either(minDelay, other.minDelay),
            either(maximum, other.maximum),
            either(reservable, other.reservable), either(groups, other.groups), srlgs.isEmpty() ? other.srlgs : srlgs);
    }

    static OptionalLong either(OptionalLong preferred, OptionalLong other) {
        return preferred.isPresent() ? preferred : other;
    }

    /** Routers without RSVP call nothing reservable, beside a real maximum. */
    public OptionalLong bandwidth() {
        return reservable.orElse(0) > 0 ? reservable : maximum.orElse(0) > 0 ? maximum : OptionalLong.empty();
    }
}
