/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** What a history may have, besides rude routers, circuits, commands and crashes. */
enum Feature {
    /** Routes, restoration, moves and maintenance. */
    ROUTING,
    /** Routers of several makes, whose flags come from policies for their colours. */
    MAKES,
    /** Links that shrink, and routers that put more on a link than fits. */
    OVERBOOKING,
    /** Configured links get other ids, or a parallel link. */
    LINK_IDS,
    /** Links get other addresses or interface ids. Without this, some LSPs are RSVP-TE, whose hops are addresses. */
    ADDRESSES,
    /** Nodes get other ids or host names. */
    NODE_NAMES,
    /** The network comes from BGP-LS. */
    LEARNED,
    /** Two levels and three peers, which lose their sessions, send half tables, and come late or never. */
    LATE_FEED,
    /** A configured copy of the learned network comes and goes. */
    OVERLAY,
    /** The three routers share a LAN. */
    LAN,
    /** Paths with node SIDs, and changes of IGP metrics. */
    LOOSE,
    /** Adjacency SIDs change, swap, or pass to a parallel link. */
    SID_CHANGES,
    SRV6,
    PATH_REQUESTS,
    /** Routers report a disjoint group. */
    GROUPS,
    /** Circuits are torn down as a whole, and restored. */
    TEAR_DOWNS,
    /** Nine nodes, nearly in a ring, that all speak PCEP and take two or three labels. */
    TRANSIT,
    /** Routers oblige, no two paths cost the same, and there is room for all. */
    CALM,
    /** A fault that the rules must catch: the PCE is not given the flags. */
    HIDDEN_FLAGS,
    /** Another: half a table is passed off as whole. */
    EARLY_END_OF_RIB;

    static final Set<Feature> USUAL = Sets.immutableEnumSet(EnumSet.range(ROUTING, TEAR_DOWNS));

    /** Adds what these need, and drops what the model cannot play beside them. */
    static Set<Feature> consistent(Set<Feature> wanted) {
        var features = EnumSet.noneOf(Feature.class);
        features.addAll(wanted);
        if (features.contains(TRANSIT)) {
            // Only strict SR-MPLS paths get transit policies, and the ring has one level and no LAN.
            features.removeAll(Set.of(LOOSE, SRV6, PATH_REQUESTS, LATE_FEED, LAN));
        }
        if (features.containsAll(Set.of(TRANSIT, LEARNED)) || features.containsAll(Set.of(TRANSIT, OVERLAY))) {
            // The labels that FRR must be given are configured.
            features.remove(MAKES);
        }
        if (features.contains(CALM)) {
            // Who gets the last room on a link is a race, and a LAN has ties.
            features.removeAll(Set.of(OVERBOOKING, LAN, OVERLAY, PATH_REQUESTS));
        }
        if (features.contains(LOOSE)) {
            // The model's IGP has one level and no pseudonodes.
            features.removeAll(Set.of(LATE_FEED, LAN));
        }
        if (features.contains(MAKES)) {
            features.removeAll(Set.of(SRV6, PATH_REQUESTS, GROUPS));
        }
        if (features.contains(LAN)) {
            features.remove(OVERLAY);
        }
        if (!Collections.disjoint(features, Set.of(LATE_FEED, OVERLAY, LAN))) {
            features.add(LEARNED);
        }
        return features;
    }
}
