/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.time.Instant;
import java.util.Locale;

/**
 * One way in which a path fails its constraints.
 *
 * @param detail where, in words
 */
public record Violation(Reason reason, String detail, Instant since) {
    /** The values of {@code violation-reason} in {@code pcep-circuit-style}. Later releases may add more. */
    public enum Reason {
        LINK_DOWN, NODE_DOWN, UNKNOWN_SID, SID_CHANGED, NOT_STRICT, BANDWIDTH, METRIC_BOUND, AFFINITY, SID_DEPTH,
        NOT_DISJOINT, NO_PATH, CAPABILITY_NOT_NEGOTIATED, PROTECTION, ROUTE_CONSTRAINT, NOT_CO_ROUTED;

        public String yangName() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
