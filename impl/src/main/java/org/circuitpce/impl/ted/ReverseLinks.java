/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;

/** Finds the other direction of each link. */
final class ReverseLinks {
    private ReverseLinks() {
    }

    /**
     * Links whose addresses or interface ids mirror each other are a pair. So are two that are the only ones left
     * between their nodes, as while a link is renumbered one end after the other. Other parallel links have no reverse.
     */
    static int[] pair(List<TeLink> links) {
        var paired = new int[links.size()];
        Arrays.fill(paired, TeTopology.NONE);
        pairBy(links, paired, TeLink::localAddress, TeLink::remoteAddress);
        pairBy(links, paired, link -> link.sr().localId(), link -> link.sr().remoteId());
        pairBy(links, paired, link -> link.sr().localIpv6(), link -> link.sr().remoteIpv6());
        pairBy(links, paired, link -> "", link -> "");
        return paired;
    }

    private static void pairBy(List<TeLink> links, int[] paired, Function<TeLink, ?> local, Function<TeLink,
            ?> remote) {
        var byEnds = new HashMap<Ends, Integer>();
        for (int i = 0; i < paired.length; i++) {
            if (paired[i] == TeTopology.NONE) {
                var link = links.get(i);
                byEnds.merge(new Ends(link.ref().source(), local.apply(link), link.ref().destination(),
                    remote.apply(link)), i, (one, other) -> TeTopology.NONE);
            }
        }
        byEnds.forEach((ends, link) -> {
            if (link != TeTopology.NONE) {
                paired[link] = byEnds.getOrDefault(ends.mirrored(), TeTopology.NONE);
            }
        });
    }

    private record Ends(String source, Object local, String destination, Object remote) {
        Ends mirrored() {
            return new Ends(destination, remote, source, local);
        }
    }
}
