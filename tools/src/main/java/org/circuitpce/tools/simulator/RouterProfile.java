/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.util.List;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;

/** What kind of router is played. */
public record RouterProfile(int msd, boolean circuitStyle) {
    public static final RouterProfile DEFAULT = new RouterProfile(10, true);

    static final int KEEPALIVE = 30;

    Open open(int sessionId) {
        int flags = StatefulFlag.UPDATE.mask()
            | (circuitStyle ? StatefulFlag.STRICT_PATH.mask() | StatefulFlag.PATH_RECOMPUTATION.mask() : 0);
        return new Open(Open.VERSION, KEEPALIVE, 4 * KEEPALIVE, sessionId & 0xFF, Tlvs.of(new StatefulCapability(flags),
            new SetupTypeCapability(List.of(SetupType.RSVP_TE, SetupType.SR_MPLS),
                Tlvs.of(new SrCapability(false, false, msd)))));
    }
}
