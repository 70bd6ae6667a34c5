/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;

/**
 * What kind of router is played.
 *
 * @param circuitStyle whether it has what its make has of the flags and, unless it is under load, the associations
 */
public record RouterProfile(Vendor vendor, int msd, boolean circuitStyle, Optional<Load> load,
        Optional<Rudeness> rudeness) {
    public static final RouterProfile DEFAULT = of(Vendor.DRAFT);

    static final int KEEPALIVE = 30;

    public RouterProfile(int msd, boolean circuitStyle, Optional<Load> load) {
        this(Vendor.DRAFT, msd, circuitStyle, load, Optional.empty());
    }

    public static RouterProfile of(Vendor vendor) {
        return new RouterProfile(vendor, vendor.msd(), true, Optional.empty(), Optional.empty());
    }

    boolean hasFlags() {
        return circuitStyle && vendor == Vendor.DRAFT;
    }

    Open open(int sessionId) {
        int flags = StatefulFlag.UPDATE.mask() | StatefulFlag.INSTANTIATION.mask()
            | (hasFlags() ? StatefulFlag.STRICT_PATH.mask() | StatefulFlag.PATH_RECOMPUTATION.mask() : 0);
        var tlvs = new ArrayList<>(List.of(new StatefulCapability(flags), vendor.setupCapability(msd)));
        if (circuitStyle && load.isEmpty()) {
            tlvs.addAll(vendor.otherCapabilities());
        }
        return new Open(Open.VERSION, KEEPALIVE, 4 * KEEPALIVE, sessionId & 0xFF, new Tlvs(tlvs));
    }

    /**
     * For a benchmark. Such a router encodes its first sync before it calls, so as to take little of the PCE's time.
     *
     * @param received is shown every message as it arrives
     */
    public record Load(Duration answerDelay, BiConsumer<InetAddress, PcepMessage> received) {
    }
}
