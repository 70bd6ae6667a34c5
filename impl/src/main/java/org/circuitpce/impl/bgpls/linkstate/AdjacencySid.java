/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;
import java.util.OptionalLong;
import org.circuitpce.impl.ted.SidFormat;

/**
 * A SID of algorithm 0 that stands for one link.
 *
 * @param neighbour the id of the router that it leads to, if it is for a LAN
 */
public record AdjacencySid(Value value, boolean backup, boolean persistent, OptionalLong neighbour) {
    /** The SID itself. */
    public sealed interface Value {
    }

    /** A label, or an index into its router's SRGB. */
    public record Mpls(int number, boolean isIndex, boolean ipv6) implements Value {
    }

    public record EndX(InetAddress sid, SidFormat format) implements Value {
    }
}
