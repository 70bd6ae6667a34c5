/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.net.InetAddress;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.util.Addresses;

/**
 * What a router advertises for segment routing, beyond its SIDs.
 *
 * @param routerIds at most one of each family
 * @param swapsFirstLabel whether, as a head end, it reads a leading prefix SID in its own SRGB and not its next hop's
 * @param srv6 the format of its End SID
 */
public record NodeSr(List<InetAddress> routerIds, Srgb srgb, OptionalInt sidIndex, boolean swapsFirstLabel,
        List<Anycast> anycast, boolean overload, OptionalInt mplsMsd, OptionalInt srv6Msd, SidFormat srv6,
        TransitRole transit, NodeIgp igp) {
    public static final NodeSr NONE = new NodeSr(List.of(), Srgb.NONE, OptionalInt.empty(), true, List.of(), false,
        OptionalInt.empty(), OptionalInt.empty(), SidFormat.NONE, TransitRole.USUAL, NodeIgp.NONE);

    /** As many as the model has room for. */
    public static final int MAX_ANYCAST = 64;

    public NodeSr {
        routerIds = List.copyOf(routerIds);
        anycast = anycast.stream().sorted(Comparator.comparing(each -> Addresses.text(each.address()))).toList();
    }

    public OptionalInt msd(int setupType) {
        return switch (setupType) {
            case SetupType.SR_MPLS -> mplsMsd;
            // One SID needs no routing header: it is the destination address.
            case SetupType.SRV6 -> srv6Msd.orElse(1) == 0 ? OptionalInt.of(1) : srv6Msd;
            default -> OptionalInt.empty();
        };
    }

    NodeSr withAnycast(List<Anycast> all) {
        return new NodeSr(routerIds, srgb, sidIndex, swapsFirstLabel, all, overload, mplsMsd, srv6Msd, srv6, transit,
            igp);
    }

    public NodeSr with(TransitRole role) {
        return new NodeSr(routerIds, srgb, sidIndex, swapsFirstLabel, anycast, overload, mplsMsd, srv6Msd, srv6, role,
            igp);
    }
}
