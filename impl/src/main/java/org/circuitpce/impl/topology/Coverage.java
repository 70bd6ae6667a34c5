/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.topology;

import java.util.Set;

/**
 * How much of the network a snapshot is known to hold.
 *
 * @param awaitsPeers whether a node that it lacks may be one that a peer has yet to tell of
 * @param expectsMore whether more is likely to come: an earlier run knew more, or the peers have had little time
 * @param partlyTold the nodes that it has, and that are in another area too which it does not have
 */
public record Coverage(boolean awaitsPeers, boolean expectsMore, Set<String> partlyTold) {
    public static final Coverage WHOLE = new Coverage(false, false, Set.of());

    public Coverage {
        partlyTold = Set.copyOf(partlyTold);
    }
}
