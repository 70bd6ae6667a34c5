/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.lsp.StateReport;
import org.circuitpce.impl.topology.LinkRef;

/** One LSP-ID of a tunnel. There are two during make-before-break. */
final class Instance {
    StateReport report;
    /** The links that its hops stood for when they were first resolved; empty until then. */
    List<LinkRef> links = List.of();
    Optional<LspSnapshot> shown = Optional.empty();

    Instance(StateReport report) {
        this.report = report;
    }

    List<Hop> hops() {
        return report.hops();
    }
}
