/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.wire.Wire;

/** A circuit that a test edits: by default from node 1 to node 4, both ways and unprotected. */
final class Order {
    String name = "c";
    int source = 1;
    int destination = 4;
    long color = 100;
    int setupType = SetupType.SR_MPLS;
    long bandwidth = 4000;
    boolean bidirectional = true;
    boolean protect;
    Diversity diversity = Diversity.LINK;
    Long maxDelay;
    int excludeAny;
    int flags;
    int extraLabels;
    List<String> working = List.of();
    List<String> protectLinks = List.of();
    List<String> includedNodes = List.of();
    List<String> excludedNodes = List.of();
    List<String> excludedLinks = List.of();
    List<Long> excludedSrlgs = List.of();
    List<String> diverseFrom = List.of();
    /** In seconds; null for no restoration. */
    Integer waitToRevert;

    CircuitSpec spec() {
        return new CircuitSpec(name, Integer.toString(source), Integer.toString(destination), color, setupType,
            bandwidth, bidirectional, protect, diversity, Optional.ofNullable(maxDelay), new Affinity(excludeAny, 0, 0),
            new PathRecomputation((flags & Wire.PERMANENT) != 0, (flags & Wire.FORCE) != 0),
            new CircuitRoute(working, protectLinks, includedNodes, excludedNodes, excludedLinks, excludedSrlgs,
                diverseFrom),
            Optional.ofNullable(waitToRevert).map(Duration::ofSeconds), extraLabels);
    }
}
