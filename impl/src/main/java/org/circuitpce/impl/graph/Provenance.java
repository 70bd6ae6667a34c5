/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.graph;

import org.circuitpce.impl.linkstate.Telling;

/** Where an entry of the graph came from. */
public record Provenance(Origin origin, Telling telling) {
    static final Provenance CONFIGURATION = new Provenance(Origin.CONFIGURED, Telling.NOBODY);

    static Provenance of(boolean configured, Telling telling) {
        return new Provenance(configured ? Origin.BOTH : Origin.LEARNED, telling);
    }

    /** Who tells of it. */
    public enum Origin {
        CONFIGURED, LEARNED, BOTH
    }
}
