/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.Optional;

/**
 * Takes into this member's journal what an interface sees and the PCE does not. Published as an OSGi service. Its
 * methods do not block, and enter refusals only up to a rate.
 */
public interface AuditTrail {
    void loginRefused(String user, String origin, String why);

    void denied(Denial denial);

    /** A request that may change something outside the PCE, such as a user of OpenDaylight's own. */
    void passed(Actor actor, String request);

    /**
     * An attempt that the table of rights forbids.
     *
     * @param attempt as in "call evacuate"
     * @param circuit that it was aimed at
     */
    record Denial(Actor actor, String attempt, Role needed, Optional<String> circuit) {
        public String message() {
            return "The user " + actor.user() + " may not " + attempt + ": that takes the role " + needed.label()
                + ", not " + actor.role().label();
        }
    }
}
