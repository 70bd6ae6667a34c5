/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.util.List;
import org.circuitpce.impl.ted.LinkRef;

/**
 * Where a packet of one LSP goes.
 *
 * @param links those that it crosses, until it has no label left or one that its router does not know
 * @param arrives whether it comes out at the LSP's endpoint
 */
public record Trace(String head, String lsp, List<LinkRef> links, boolean arrives) {
    public Trace {
        links = List.copyOf(links);
    }
}
