/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.net.InetAddress;

/** A peer that advertises a node in one area. */
public record AreaPeer(String area, InetAddress peer) {
    /** The area's name without its level or number, which is the same for all areas of an IGP domain. */
    public String domain() {
        return area.replaceFirst("-[0-9.]+", "");
    }
}
