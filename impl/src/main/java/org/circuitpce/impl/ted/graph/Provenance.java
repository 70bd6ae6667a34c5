/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import org.circuitpce.impl.bgpls.linkstate.LearnedFrom;

/** Where an entry of the graph came from. */
public record Provenance(Origin origin, LearnedFrom learnedFrom) {
    static final Provenance CONFIGURATION = new Provenance(Origin.CONFIGURED, LearnedFrom.NOBODY);

    static Provenance of(boolean configured, LearnedFrom learnedFrom) {
        return new Provenance(configured ? Origin.BOTH : Origin.LEARNED, learnedFrom);
    }

    /** Who tells of it. */
    public enum Origin {
        CONFIGURED, LEARNED, BOTH
    }
}
