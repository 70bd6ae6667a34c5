/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.ted.LinkIgp.Attribute;

/**
 * One copy of one direction, with a LAN already crossed.
 *
 * @param twoWay whether the far router advertises the way back in the same area and topology
 * @param lanPort the near interface, if it is on a LAN
 */
record HalfLink(IgpNode destination, Copy copy, Interfaces interfaces, boolean twoWay, List<AdjacencySid> sids,
        Optional<String> lanPort) {
    boolean isUsable() {
        return twoWay && (hasMetric() || copy.route().attribute() == Attribute.MISSING);
    }

    HalfLink oneWay() {
        return new HalfLink(destination, copy, interfaces, false, sids, lanPort);
    }

    boolean hasMetric() {
        return copy.ofLink().igpMetric().isPresent();
    }

    long metric() {
        return copy.ofLink().igpMetric().orElseThrow();
    }

    boolean isInPlaneOf(HalfLink other) {
        return copy.nlri().area().equals(other.copy.nlri().area())
            && copy.nlri().topology() == other.copy.nlri().topology();
    }
}
