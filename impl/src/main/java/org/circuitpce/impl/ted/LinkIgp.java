/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What only the IGP can tell of a link.
 *
 * @param areas the levels, areas and topologies whose shortest paths may take it; empty for a configured link
 * @param lanPort names the interface that it shares with the links to the other routers on a LAN
 * @param otherLabels labels that stand for it too and are not written, and whether each is protected
 * @param otherSids likewise for End.X SIDs
 * @param msds by setup type, how many SIDs its source can impose on what leaves by it
 * @param minDelay in microseconds
 */
public record LinkIgp(Set<String> areas, Optional<String> lanPort, Map<Integer, Boolean> otherLabels,
        Map<InetAddress, SidFormat> otherSids, Map<Integer, Integer> msds, long minDelay) {
    public static final LinkIgp NONE = new LinkIgp(Set.of(), Optional.empty(), Map.of(), Map.of(), Map.of(),
        TeLink.UNKNOWN_DELAY);

    /** The one area of a link that no shortest path takes. */
    public static final String NO_AREA = "none";

    public LinkIgp {
        areas = Set.copyOf(areas);
        otherLabels = Map.copyOf(otherLabels);
        otherSids = Map.copyOf(otherSids);
        msds = Map.copyOf(msds);
    }

    /** One SRv6 SID needs no routing header: it is the destination address. */
    public OptionalInt msd(int setupType) {
        return msds.containsKey(setupType) ? OptionalInt.of(Math.max(1, msds.get(setupType))) : OptionalInt.empty();
    }

    public LinkIgp withMsds(Map<Integer, Integer> newMsds) {
        return new LinkIgp(areas, lanPort, otherLabels, otherSids, newMsds, minDelay);
    }
}
