/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.ted.TeTopology;

/**
 * How many SIDs a router may be given to impose. What the IGP says of the outgoing link goes before what it says of
 * the node (RFC 8491, section 4), and both go before the session's Open (RFC 8664, section 5.1).
 *
 * @param offered the depth in the router's Open
 * @param kept the most hops that the router keeps of a path, whatever it can impose
  * @param spare how many of the labels that it can impose are not for the path
 * @param transit whether transit policies may take a strict path further
 */
public record Msd(int offered, int kept, int spare, boolean transit) {
    /** For a router without a session, which the topology alone limits. */
    public static final Msd UNSTATED = new Msd(Integer.MAX_VALUE, Integer.MAX_VALUE, 0, false);
    /** For a search that is to disregard what the head end can impose. */
    public static final Msd IGNORED = new Msd(-1, Integer.MAX_VALUE, 0, false);

    /** For a path that leaves the router by this link. */
    public int over(TeTopology topology, int link, int setupType) {
        var own = topology.link(link).sr().igp().msd(setupType);
        int msd = limit(own.isPresent() ? own : topology.node(topology.source(link)).sr().msd(setupType));
        return setupType == SetupType.SRV6 && topology.sids().limitsSegmentsLeft() && !equals(IGNORED)
            ? Math.min(msd, Packing.MAX_SRH_ENTRIES) : msd;
    }

    /** Over each link of a node, which may be {@link TeTopology#NONE}. There is one value at least. */
    public IntStream at(TeTopology topology, int node, int setupType) {
        if (node == TeTopology.NONE) {
            return IntStream.of(limit(OptionalInt.empty()));
        }
        return topology.outgoing(node).length == 0 ? IntStream.of(limit(topology.node(node).sr().msd(setupType)))
            : Arrays.stream(topology.outgoing(node)).map(link -> over(topology, link, setupType));
    }

    /** A router that reports a path has shown that it keeps that many hops. */
    public Msd havingReported(int hops) {
        return hops > kept ? new Msd(offered, hops, spare, transit) : this;
    }

    public Msd sparing(int labels) {
        return new Msd(offered, kept, labels, transit);
    }

    public Msd withTransit(boolean allowed) {
        return new Msd(offered, kept, spare, allowed);
    }

    private int limit(OptionalInt advertised) {
        int imposed = offered == IGNORED.offered ? Integer.MAX_VALUE : advertised.orElse(offered);
        return Math.min(kept, imposed == Integer.MAX_VALUE ? imposed : Math.max(0, imposed - spare));
    }
}
