/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.util.Map;
import org.circuitpce.impl.bgpls.linkstate.LearnedNetwork;
import org.circuitpce.impl.bgpls.linkstate.PeerTables;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;

/** What the graph is made of. The configured entries are by their names. */
record Sources(Map<String, Configured<TeNode>> nodes, Map<String, Configured<TeLink>> links, PeerTables tables,
        LearnedNetwork learned) {
}
