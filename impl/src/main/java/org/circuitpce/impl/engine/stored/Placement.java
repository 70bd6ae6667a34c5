/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.util.List;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Where an LSP was put.
 *
 * @param links empty if its hops were never resolved
 * @param hops in the words of {@link Hops#text}
 * @param provisional whether the hops were followed over a stale or partly learned network
 * @param lastSure the links before, while these are provisional or unknown
 * @param via the hops that stand for other LSPs
 */
public record Placement(List<LinkRef> links, String hops, boolean provisional, List<LinkRef> lastSure,
        List<Binding> via) {
    public Placement {
        links = List.copyOf(links);
    }

    public Placement(List<LinkRef> links, String hops) {
        this(links, hops, false, List.of(), List.of());
    }

    /** The last links that are beyond doubt, if any ever were. */
    public List<LinkRef> sureLinks() {
        return provisional || links.isEmpty() ? lastSure : links;
    }

    public Placement on(List<LinkRef> others) {
        return others.equals(links) ? this : new Placement(others, hops, provisional, provisional ? lastSure
            : List.of(), via);
    }
}
