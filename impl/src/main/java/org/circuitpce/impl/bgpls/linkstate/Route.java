/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.circuitpce.impl.ted.LinkIgp.Attribute;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.Srgb;

/** An NLRI and the attribute of its last advertisement, which replaces all earlier ones. */
public record Route(Nlri nlri, Details details, Attribute attribute) {
    /**
     * A speaker on the way discards an attribute that it finds malformed and passes on the NLRI (RFC 9552, section
     * 8.2.2). That says nothing of the network, so the values from before stay.
     */
    Route orValuesOf(Route earlier) {
        return attribute == Attribute.MISSING && earlier.attribute != Attribute.MISSING && earlier.alwaysHasAttribute()
            ? new Route(nlri, earlier.details, Attribute.KEPT) : this;
    }

    /** Where it had only what a router may take back, such as a flag or a SID, no attribute is left to send. */
    private boolean alwaysHasAttribute() {
        if (details instanceof NodeDetails node) {
            return node.name().isPresent() || !node.routerIds().isEmpty() || !node.srgb().isEmpty();
        }
        return !(details instanceof PrefixDetails prefix) || prefix.hasMetric();
    }

    /** The link-state attribute, read for one type of NLRI and one IGP. */
    public sealed interface Details {
    }

    /**
     * Of a node.
     *
     * @param segmentsLeft the most that it takes in an SRH (RFC 9352, section 4.1)
     * @param isisArea the lowest of its area addresses, in hex; empty if it has none
     */
    public record NodeDetails(Optional<String> name, List<InetAddress> routerIds, boolean overload, Srgb srgb,
        Srgb srlb,
            Depths depths, OptionalInt segmentsLeft, String isisArea) implements Details {
    }

    /**
     * Of a link.
     *
     * @param ids its interface ids, where they come as an attribute
     * @param routerIds of its source
     */
    public record LinkDetails(OptionalLong igpMetric, TeValues te, Interfaces ids, List<InetAddress> routerIds,
            Depths depths, OptionalInt segmentsLeft, List<AdjacencySid> sids) implements Details {
    }

    /**
     * Of a prefix.
     *
     * @param index of its SID of algorithm 0
     * @param namesNode whether it has the node flag; absent if nothing that could carry the flag came
     * @param leaked whether it is another router's, or comes from outside the IGP
     */
    public record PrefixDetails(OptionalInt index, Optional<Boolean> namesNode, boolean leaked, boolean hasMetric)
            implements Details {
    }

    /** Of an SRv6 SID. */
    public record SidDetails(int algorithm, SidFormat format) implements Details {
    }
}
