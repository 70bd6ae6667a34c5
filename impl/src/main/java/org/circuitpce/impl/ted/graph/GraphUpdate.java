/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.util.Map;
import java.util.Optional;
import org.circuitpce.impl.ted.TeTopology;

/**
 * A snapshot, and what differs from the last one. An absent value stands for an entry that is gone.
 *
 * @param identities by their keys, to be stored
 */
public record GraphUpdate(TeTopology topology, Map<ElementId, Optional<ShownEntry>> entries,
        Map<ElementId, Optional<Identity>> identities) {
}
