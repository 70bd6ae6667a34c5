/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.net.InetAddresses;
import org.circuitpce.impl.util.Addresses;

/** An IS-IS level, or an OSPF area. The backbone sorts first. */
public record Area(int protocol, long number) implements Comparable<Area> {
    static final int LEVEL_1 = 1;
    static final int LEVEL_2 = 2;

    @Override
    public int compareTo(Area other) {
        return protocol != other.protocol ? Integer.compare(other.protocol, protocol)
            : Long.compare(number, other.number);
    }

    @Override
    public String toString() {
        return protocol <= LEVEL_2 ? "level-" + protocol
            : "area-" + Addresses.text(InetAddresses.fromInteger((int) number));
    }
}
