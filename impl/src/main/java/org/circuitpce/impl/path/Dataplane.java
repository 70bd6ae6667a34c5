/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.topology.TeNode;
import org.circuitpce.impl.topology.TeTopology;

/** How one path setup type reads and writes hops. */
interface Dataplane {
    static Optional<Dataplane> of(int setupType) {
        return switch (setupType) {
            case SetupType.RSVP_TE -> Optional.of(RsvpPlane.INSTANCE);
            case SetupType.SR_MPLS -> Optional.of(SrMplsPlane.INSTANCE);
            case SetupType.SRV6 -> Optional.of(Srv6Plane.INSTANCE);
            default -> Optional.empty();
        };
    }

    /** Reads a hop for a packet that is at one node and came from another, or from {@link TeTopology#NONE}. */
    Step read(Hop hop, TeTopology topology, int at, int cameFrom);

    /** Whether {@link #adjacency} can name this link. */
    boolean canName(TeTopology topology, int link, Constraints constraints);

    Subobject adjacency(TeTopology topology, int link, Constraints constraints);

    /** Whether an adjacency's hop also leads to the link's source from afar, along the IGP's paths. */
    default boolean routesToAdjacencies() {
        return false;
    }

    /** The hop that leads to a node along the IGP's paths. */
    Optional<Subobject> towards(TeNode node, Constraints constraints);
}
