/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.util.Map;

/** The keys that the names in one entry of the configuration stood for when they were written. */
public record BoundNames(Entry entry, Map<String, String> nodes, Map<String, String> links) {
    public BoundNames {
        nodes = Map.copyOf(nodes);
        links = Map.copyOf(links);
    }

    public BoundNames(Entry entry) {
        this(entry, Map.of(), Map.of());
    }

    public boolean isEmpty() {
        return nodes.isEmpty() && links.isEmpty();
    }

    public record Entry(Kind kind, String name) {
    }

    public enum Kind {
        CIRCUIT, MAINTENANCE, POLICY
    }
}
