/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.ted.LinkRef;

/**
 * How far an edit of a circuit has come.
 *
 * @param leaving the legs that it moves, with the links that they are to leave
 * @param unsignalled the legs whose routers have yet to take it
 */
public record EditStep(Map<Leg, List<LinkRef>> leaving, Set<Leg> unsignalled) {
    public static final EditStep NONE = new EditStep(Map.of(), Set.of());

    public EditStep {
        leaving = Map.copyOf(leaving);
        unsignalled = Set.copyOf(unsignalled);
    }

    /** Whether the leg is still on the links that it is to leave. */
    public boolean isLeaving(Leg leg, Optional<List<LinkRef>> links) {
        return links.isPresent() && links.orElseThrow().equals(leaving.get(leg));
    }
}
