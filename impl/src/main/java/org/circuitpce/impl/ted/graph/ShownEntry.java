/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.util.Optional;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;

/** An entry of the graph as the operator sees it. */
public sealed interface ShownEntry {
    record OfNode(TeNode node, Provenance provenance, Optional<String> igpId, Optional<String> hostName,
            Optional<Configured.Position> position) implements ShownEntry {
    }

    record OfLink(TeLink link, Provenance provenance) implements ShownEntry {
    }
}
