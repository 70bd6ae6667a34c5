/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.path.Resource;
import org.circuitpce.impl.ted.LinkRef;

/**
 * A snapshot of a circuit.
 *
 * @param editBlocked whether the configuration differs from what is applied because the flags forbid the move
 * @param activePaths for each of its directions, forward first
 * @param restoration the LSPs of its restoration path, which are not among the legs
 */
public record CircuitState(CircuitSpec ordered, Status status, Optional<String> detail, boolean editBlocked,
        List<LegState> legs, List<ActivePath> activePaths, List<LegState> restoration, Optional<Instant> revertsAt,
            Service service) {
    public ActivePath activePath() {
        return activePaths.stream().reduce(ActivePath::and).orElse(ActivePath.NONE);
    }

    public String name() {
        return ordered.name();
    }

    /** The terms that it has, or else those that it is to get. */
    public CircuitSpec terms() {
        return service.inForce.orElse(ordered);
    }

    /**
     * What its customer gets.
     *
     * @param inForce present if it is built with other terms than the ordered ones
     * @param editFailed whether that is because they cannot be had
     * @param shared by its working and its protect path
     * @param policyClash what else is in its SR Policy
     */
    public record Service(Optional<CircuitSpec> inForce, boolean editFailed, List<Resource> shared, boolean tornDown,
            Optional<String> policyClash) {
        public static final Service PLAIN = new Service(Optional.empty(), false, List.of(), false, Optional.empty());
    }

    public enum Status {
        PENDING, UP, DEGRADED, DOWN, FAILED
    }

    public enum LegStatus {
        ABSENT, ACCEPTED, UP, BROKEN
    }

    /** What a router can be told of a circuit if it has negotiated it. */
    public enum Feature {
        STRICT_PATH, PATH_RECOMPUTATION, COLOR, DISJOINTNESS, BIDIRECTIONAL, DROP_UPON_INVALID
    }

    /** One of its LSPs. */
    public record LegState(Leg leg, HeldKey key, Optional<LspInstanceId> id, LegStatus status, List<LinkRef> links,
            List<Feature> notSignalled) {
    }
}
