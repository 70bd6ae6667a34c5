/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.List;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.ted.LinkRef;

/** The outcome of a search. */
public sealed interface PathResult {
    /** A path, with its cost by the objective. */
    record Found(List<LinkRef> links, List<Hop> hops, long cost) implements PathResult {
    }

    /** No path, and the first constraint that rules the last one out. */
    record NotFound(Cause cause, String detail) implements PathResult {
    }

    enum Cause {
        UNKNOWN_SOURCE, UNKNOWN_DESTINATION, UNREACHABLE, SIDS, AFFINITY, ITINERARY, BANDWIDTH, BOUND, SID_DEPTH,
        NOT_DISJOINT, GAVE_UP
    }
}
