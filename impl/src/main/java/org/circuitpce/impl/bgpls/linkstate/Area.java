/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.net.InetAddresses;
import java.util.Comparator;
import org.circuitpce.impl.util.Addresses;

/**
 * An IS-IS level or an OSPF area, as one exporter advertises it. The backbone sorts first.
 *
 * @param identifier the BGP-LS identifier (TLV 513), or 0. Two domains may differ in nothing else, and two exporters
 *     of one domain may differ in it too
 */
public record Area(int protocol, long number, long instance, long identifier) implements Comparable<Area> {
    static final int LEVEL_1 = 1;
    static final int LEVEL_2 = 2;
    private static final Comparator<Area> ORDER = Comparator.comparingInt(Area::protocol).reversed()
        .thenComparingLong(Area::instance).thenComparingLong(Area::number).thenComparingLong(Area::identifier);

    Area withoutIdentifier() {
        return identifier == 0 ? this : new Area(protocol, number, instance, 0);
    }

    /** Names the routers that run one shortest-path protocol with those of this area. */
    String domain() {
        return ((protocol <= LEVEL_2 ? "is-is" : "ospf") + suffix()).intern();
    }

    /** What tells it from the same level or area of other domains. */
    String suffix() {
        return Igp.ofProtocol(protocol).orElseThrow().suffix(instance) + (identifier == 0 ? "" : "#" + identifier);
    }

    @Override
    public int compareTo(Area other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return protocol <= LEVEL_2 ? "level-" + protocol
            : "area-" + Addresses.text(InetAddresses.fromInteger((int) number));
    }
}
