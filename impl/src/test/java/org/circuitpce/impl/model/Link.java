/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.HashSet;
import java.util.Set;

/** One direction between two nodes as it is in the ground, and what the PCE has been able to learn of it. */
final class Link {
    final int index;
    final Node from;
    final Node to;
    final Port port;
    final boolean parallel;
    Link reverse;
    /** Its adjacency SID; see {@link Hops}. */
    int label;
    /** Its configured id. */
    String id;
    /** All that it has been called. */
    final Set<String> names = new HashSet<>();
    /** It carries nothing, although it is advertised. */
    boolean dark;
    /** While it is out, it is missing from the configuration and not just down. */
    boolean deletedWhenOut;
    /** Whether its part of the network has been advertised since the PCE started. */
    boolean known;
    boolean knownOut;
    /** Whether the PCE may have nothing of it, as of a link that is withdrawn or deleted. */
    boolean absent;

    Link(int index, Node from, Node to, Port port, boolean parallel) {
        this.index = index;
        this.from = from;
        this.to = to;
        this.port = port;
        this.parallel = parallel;
        id = toString();
    }

    boolean isOut() {
        return !port.up || !from.up || !to.up || port.lan && !reverse.port.up;
    }

    boolean isVisible() {
        return known && !absent;
    }

    boolean sharesFateWith(Link other) {
        return port == other.port || port == other.reverse.port || reverse.port == other.port
            || reverse.port == other.reverse.port;
    }

    @Override
    public String toString() {
        return from + (port.lan ? "~" : parallel ? "=" : "-") + to;
    }
}
