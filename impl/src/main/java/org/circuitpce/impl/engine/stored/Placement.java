/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.util.List;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Where an LSP was put.
 *
 * @param links empty if its hops were never resolved
 * @param hops in the words of {@link Hops#text}
 */
public record Placement(List<LinkRef> links, String hops) {
    public Placement {
        links = List.copyOf(links);
    }
}
