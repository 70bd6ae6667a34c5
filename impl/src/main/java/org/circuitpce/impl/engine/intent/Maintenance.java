/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import java.util.Set;

/** Links, in both directions, and nodes that are to take no new path. */
public record Maintenance(String name, Set<String> links, Set<String> nodes) {
    public Maintenance {
        links = Set.copyOf(links);
        nodes = Set.copyOf(nodes);
    }
}
