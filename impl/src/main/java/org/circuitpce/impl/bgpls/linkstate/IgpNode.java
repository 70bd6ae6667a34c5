/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.Comparator;
import java.util.HexFormat;
import org.circuitpce.impl.util.Addresses;

/**
 * A router or a pseudonode of one IGP instance, whichever peer advertises it and in whichever area. The AS and TLV 513
 * are no part of it, since peers differ in them.
 *
 * @param router its system id or router id
 * @param circuit for a pseudonode, its circuit or its designated router's interface; otherwise {@link #NO_CIRCUIT}
 */
public record IgpNode(Igp igp, long instance, long router, long circuit) implements Comparable<IgpNode> {
    public static final long NO_CIRCUIT = -1;

    private static final Comparator<IgpNode> ORDER = Comparator.comparingLong(IgpNode::instance)
        .thenComparing(IgpNode::igp).thenComparingLong(IgpNode::router).thenComparingLong(IgpNode::circuit);

    public boolean isPseudonode() {
        return circuit != NO_CIRCUIT;
    }

    boolean isInInstanceOf(IgpNode other) {
        return igp == other.igp && instance == other.instance;
    }

    /** An OSPF router id, as the address that it is written as. */
    InetAddress dottedId() {
        return InetAddresses.fromInteger((int) router);
    }

    @Override
    public int compareTo(IgpNode other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        var text = new StringBuilder(igp == Igp.IS_IS ? HexFormat.of().toHexDigits(router, 12)
            : Addresses.text(dottedId()));
        if (igp == Igp.IS_IS) {
            text.insert(8, '.').insert(4, '.');
        }
        if (isPseudonode()) {
            text.append('.').append(igp == Igp.OSPF_V2 ? Addresses.text(InetAddresses.fromInteger((int) circuit))
                : Long.toString(circuit));
        }
        return text + igp.suffix(instance);
    }
}
