/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/**
 * What only the IGP can tell of a link.
 *
 * @param areas the levels, areas and topologies whose shortest paths may take it; empty for a configured link
 * @param domains the IGP instances that those are in
 * @param lanPort names the interface that it shares with the links to the other routers on a LAN
 * @param otherLabels labels that stand for it too and are not written, and whether each is protected
 * @param otherSids likewise for End.X SIDs
 * @param msds by setup type, how many SIDs its source can impose on what leaves by it
 * @param minDelay in microseconds
 */
public record LinkIgp(Set<String> areas, Map<String, Role> domains, Attribute attribute, Optional<String> lanPort,
        Map<Integer, Boolean> otherLabels, Map<InetAddress, SidFormat> otherSids, Map<Integer, Integer> msds,
            long minDelay) {
    public static final LinkIgp NONE = new LinkIgp(Set.of(), Map.of(), Attribute.PRESENT, Optional.empty(), Map.of(),
        Map.of(), Map.of(), TeLink.UNKNOWN_DELAY);

    /** The one area of a link that no shortest path takes. */
    public static final String NO_AREA = "none";

    public LinkIgp {
        areas = Set.copyOf(areas);
        domains = Map.copyOf(domains);
        otherLabels = Map.copyOf(otherLabels);
        otherSids = Map.copyOf(otherSids);
        msds = Map.copyOf(msds);
    }

    /** One SRv6 SID needs no routing header: it is the destination address. */
    public OptionalInt msd(int setupType) {
        return msds.containsKey(setupType) ? OptionalInt.of(Math.max(1, msds.get(setupType))) : OptionalInt.empty();
    }

    public LinkIgp withMsds(Map<Integer, Integer> newMsds) {
        return new LinkIgp(areas, domains, attribute, lanPort, otherLabels, otherSids, newMsds, minDelay);
    }

    /**
     * What a link is to the shortest paths of one domain.
     *
     * @param metric absent if it is the one that the link has in the graph
     */
    public record Role(Set<String> areas, OptionalLong metric) {
        public Role {
            areas = Set.copyOf(areas);
        }
    }

    /** Whether a route came with its link-state attribute. The better sorts first. */
    public enum Attribute {
        PRESENT,
        /** It came without, and has the values from before. */
        KEPT,
        /** It came without, and its values are not known. */
        MISSING
    }
}
