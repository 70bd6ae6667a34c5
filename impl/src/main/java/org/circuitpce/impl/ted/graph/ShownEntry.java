/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;

/** An entry of the graph as the operator sees it, with names in the place of keys. */
public sealed interface ShownEntry {
    Provenance provenance();

    /** The node that advertises it. */
    String owner();

    default boolean isStale() {
        return provenance().learnedFrom().stale();
    }

    default Stream<String> staleAreas() {
        return isStale() && this instanceof OfLink entry ? entry.link.sr().igp().areas().stream() : Stream.empty();
    }

    record OfNode(TeNode node, Provenance provenance, Optional<String> igpId, Optional<String> hostName,
            Optional<Configured.Position> position) implements ShownEntry {
        @Override
        public String owner() {
            return node.id();
        }
    }

    record OfLink(TeLink link, Provenance provenance) implements ShownEntry {
        @Override
        public String owner() {
            return link.ref().source();
        }
    }
}
