/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;

/** The most SIDs that a router can push (RFC 8491 and RFC 9352, section 4.3). */
public record Depths(OptionalInt mpls, OptionalInt srv6) {
    static final Depths NONE = new Depths(OptionalInt.empty(), OptionalInt.empty());

    /** What holds for both. */
    Depths least(Depths other) {
        return other.equals(NONE) ? this : new Depths(IntStream.concat(mpls.stream(), other.mpls.stream()).min(),
            IntStream.concat(srv6.stream(), other.srv6.stream()).min());
    }

    /** With what it lacks taken from the other. */
    Depths or(Depths other) {
        return other.equals(NONE) ? this : new Depths(mpls.isPresent() ? mpls : other.mpls,
            srv6.isPresent() ? srv6 : other.srv6);
    }

    /** What a router says of itself in each domain. That is of its interfaces there (RFC 8491, section 2). */
    static Map<String, Depths> byDomain(List<Copy> copies) {
        var found = new HashMap<String, Depths>();
        for (Copy copy : copies) {
            if (copy.route().details() instanceof Route.NodeDetails node && !node.depths().equals(NONE)) {
                found.putIfAbsent(copy.nlri().area().domain(), node.depths());
            }
        }
        return found;
    }

    Map<Integer, Integer> bySetupType() {
        var depths = new HashMap<Integer, Integer>();
        mpls.ifPresent(depth -> depths.put(SetupType.SR_MPLS, depth));
        srv6.ifPresent(depth -> depths.put(SetupType.SRV6, depth));
        return depths;
    }
}
