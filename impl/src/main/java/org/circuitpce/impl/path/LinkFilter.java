/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.circuitpce.impl.topology.TeLink;
import org.circuitpce.impl.topology.TeTopology;

/** Tells the links that a path may use, each taken by itself. */
final class LinkFilter implements IntPredicate {
    private final TeTopology topology;
    private final Constraints constraints;
    private final Dataplane plane;
    private final Predicate<TeLink> hasRoom;

    LinkFilter(TeTopology topology, Constraints constraints, Predicate<TeLink> hasRoom) {
        this.topology = topology;
        this.constraints = constraints;
        this.hasRoom = hasRoom;
        plane = Dataplane.of(constraints.setupType()).orElseThrow();
    }

    @Override
    public boolean test(int link) {
        if (!admits(link)) {
            return false;
        }
        if (!constraints.bidirectional()) {
            return true;
        }
        int reverse = topology.reverse(link);
        return reverse != TeTopology.NONE && admits(reverse);
    }

    private boolean admits(int link) {
        return topology.inService(link) && constraints.affinity().admits(topology.link(link))
            && (constraints.allowsNodeSids() || plane.canName(topology, link, constraints))
            && !constraints.itinerary().excludes(topology, link)
            && (constraints.bandwidth() == 0 || hasRoom.test(topology.link(link)));
    }
}
