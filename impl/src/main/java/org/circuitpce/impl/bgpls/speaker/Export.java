/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.net.InetAddresses;
import org.circuitpce.impl.bgpls.linkstate.Area;
import org.circuitpce.impl.util.Addresses;

/**
 * The routes of one exporter in one level or area.
 *
 * @param exporter their ORIGINATOR_ID (RFC 4456, section 8)
 */
record Export(int exporter, Area area) {
    /** Stands for the exporter of routes that were not reflected. */
    static final int THE_PEER = 0;

    @Override
    public String toString() {
        return area + (area.instance() == 0 ? "" : " of instance " + Long.toUnsignedString(area.instance()))
            + (exporter == THE_PEER ? "" : " (" + Addresses.text(InetAddresses.fromInteger(exporter)) + ")");
    }
}
