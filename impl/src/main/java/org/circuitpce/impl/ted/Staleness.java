/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.Collections;
import java.util.Set;

/**
 * What a snapshot has from BGP sessions that have been lost.
 *
 * @param nodes those whose own entry, or that of a link from them, is stale
 * @param areas those with a stale link
 */
public record Staleness(Set<String> nodes, Set<String> areas) {
    public static final Staleness NONE = new Staleness(Set.of(), Set.of());

    public Staleness {
        nodes = Set.copyOf(nodes);
        areas = Set.copyOf(areas);
    }

    /** Whether the IGP may by now prefer another way to this link. */
    public boolean isNear(TeLink link) {
        var own = link.sr().igp().areas();
        return own.isEmpty() ? !nodes.isEmpty() : !Collections.disjoint(own, areas);
    }
}
