/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

/** An interface, with what is advertised of it. It has one link, or on a LAN one to each other router. */
final class Port {
    static final long OVERRIDE = 1L << 24;

    /** What the ports of one cable or LAN have in common. */
    final int cable;
    final boolean lan;
    boolean up = true;
    long capacity;
    long igp;
    long te;
    /** Whether the operator has configured {@link #OVERRIDE} in place of that TE metric. */
    boolean overridden;
    long delay;
    int groups;
    /** Stands for its address or, if it is unnumbered, for its interface id. */
    int subnet;
    boolean unnumbered;
    /** Whether others than the PCE may have put more on it than fits. */
    boolean squeezed;

    Port(int cable, boolean lan) {
        this.cable = cable;
        this.lan = lan;
    }

    long cost() {
        return overridden ? OVERRIDE : te;
    }

    String address(Node end) {
        return "10." + cable + "." + subnet + "." + end.number;
    }

    long interfaceId(Node end) {
        return 1000L * subnet + 10L * cable + end.number;
    }
}
