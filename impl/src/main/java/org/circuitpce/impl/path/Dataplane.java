/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.ted.TeTopology;

/** How one path setup type reads and writes hops. */
public interface Dataplane {
    static Optional<Dataplane> of(int setupType) {
        return switch (setupType) {
            case SetupType.RSVP_TE -> Optional.of(RsvpPlane.INSTANCE);
            case SetupType.SR_MPLS -> Optional.of(SrMplsPlane.INSTANCE);
            case SetupType.SRV6 -> Optional.of(Srv6Plane.INSTANCE);
            default -> Optional.empty();
        };
    }

    /** Reads a hop for a packet that is at one node and came from another, or from {@link TeTopology#NONE}. */
    Step read(Hop hop, IgpRouting igp, int at, int cameFrom);

    /** The same hops with one segment in each. */
    default List<Hop> oneByOne(List<Hop> hops, TeTopology topology, int head) {
        return hops;
    }

    /**
     * Whether packets follow the IGP to the destination from a last hop that is short of it. RSVP does (RFC 3209,
     * section 4.3.4.1), and in SRv6 the service SID leads on. A service label means nothing at another node.
     */
    default boolean goesOnFromLastHop() {
        return true;
    }

    /** Whether {@link #adjacency} can name this link. */
    boolean canName(TeTopology topology, int link, Constraints constraints);

    Subobject adjacency(TeTopology topology, int link, Constraints constraints);

    /** Whether an adjacency's hop also leads to the link's source from another node, along the IGP's paths. */
    default boolean routesTo(TeTopology topology, int from, int link) {
        return false;
    }

    /**
     * The hop that leads from one node to another along the IGP's paths.
     *
     * @param first whether it is the first of its list
     */
    Optional<Subobject> towards(IgpRouting igp, int from, int to, boolean first, Constraints constraints);
}
