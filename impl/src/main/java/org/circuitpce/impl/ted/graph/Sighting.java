/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;

/**
 * A node or link as the sources have it now, and how much speaks for its being one that is remembered.
 *
 * @param firstKey the key that it gets if it is new and that is free
 * @param configured whether the operator chose its name
 * @param withdrawn whether it was learned, and no peer advertises it
 * @param persistent whether its SIDs outlive a flap
 */
record Sighting(String name, String firstKey, List<String> ends, Optional<String> igpId, Marks marks,
        Set<AreaPeer> areaPeers, boolean configured, boolean withdrawn, boolean persistent) {
    // Any two of an address, a configured id and a persistent SID outweigh the third.
    private static final int SAME_IGP_NODE = 100;
    private static final int ADDRESS = 16;
    private static final int CONFIGURED_ID = 12;
    private static final int PERSISTENT_SID = 8;
    private static final int INTERFACE_ID = 10;
    private static final int HINT = 2;
    /** Lets one that was there a moment ago take over the address of a parallel that has gone. */
    private static final int STILL_THERE = 9;

    /** 0 if nothing does. A name alone counts only while neither the IGP nor an absence speaks against it. */
    int likenessToNode(Identity old) {
        if (igpId.isPresent() && old.igpId().isPresent()) {
            // A router that is replaced keeps its router id, and cannot have it while the IGP still has the old one.
            boolean gainsRouterId = marks.routerId().isPresent() && old.marks().routerId().isEmpty();
            int byRouterId = points(marks.routerId().isPresent() && marks.routerId().equals(old.marks().routerId()),
                ADDRESS);
            return !IgpIds.overlap(igpId, old.igpId()) ? byRouterId : gainsRouterId ? HINT : SAME_IGP_NODE + byRouterId;
        }
        boolean named = name.equals(old.name()) && (old.gone() == 0 || marks.sharesAddress(old.marks())
            || marks.sharesSid(old.marks()) || marks.addresses().isEmpty() || old.marks().addresses().isEmpty());
        int evidence = points(marks.sharesAddress(old.marks()), ADDRESS) + points(named, CONFIGURED_ID);
        return evidence == 0 ? 0 : evidence + points(marks.sharesSid(old.marks()), PERSISTENT_SID)
            + points(old.gone() == 0, HINT);
    }

    /**
     * The same for a link between the same nodes.
     *
     * @param alone whether neither has a parallel
     */
    int likenessToLink(Identity old, boolean alone) {
        boolean sameIgpId = IgpIds.overlap(igpId, old.igpId());
        if (withdrawn) {
            return points(sameIgpId, 1);
        }
        // New addresses flap the adjacency, which takes dynamic labels with it.
        boolean renumbered = alone && (marks.isEmpty() && old.marks().isEmpty() || igpId.isPresent()
            && old.igpId().isPresent() && (!persistent || marks.sids().isEmpty())
            && marks.srlgs().equals(old.marks().srlgs()));
        int evidence = points(marks.sharesAddress(old.marks()), ADDRESS)
            + points(name.equals(old.name()), configured ? CONFIGURED_ID : HINT)
            + points(marks.sharesSid(old.marks()), persistent ? PERSISTENT_SID : HINT)
            + points(marks.interfaceId() != 0 && marks.interfaceId() == old.marks().interfaceId(), INTERFACE_ID)
            + points(sameIgpId || renumbered, HINT);
        return evidence == 0 ? 0 : evidence + points(old.gone() == 0, STILL_THERE);
    }

    private static int points(boolean holds, int weight) {
        return holds ? weight : 0;
    }
}
