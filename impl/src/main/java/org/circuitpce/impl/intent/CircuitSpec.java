/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.intent;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.lsp.Attributes;
import org.circuitpce.impl.lsp.Bandwidths;
import org.circuitpce.impl.lsp.Flags;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Protection;

/**
 * A circuit as the operator orders it.
 *
 * @param source a node id, as is the destination
 * @param diversity how far apart its two paths are, if it has two
 */
public record CircuitSpec(String name, String source, String destination, long color, int setupType, long bandwidth,
        boolean bidirectional, boolean protect, Diversity diversity, Optional<Long> maxDelay, Affinity affinity,
        PathRecomputation recomputation) {
    private static final int LOWEST_PRIORITY = 7;

    public CircuitSpec {
        bandwidth = Math.min(bandwidth, Constraints.MAX_BANDWIDTH);
    }

    public List<Leg> legs() {
        return Stream.of(Leg.values())
            .filter(leg -> (protect || !leg.isProtect()) && (bidirectional || !leg.isReverse())).toList();
    }

    /** Whether the other's LSPs can be these LSPs, updated. */
    public boolean hasSameLsps(CircuitSpec other, UnaryOperator<String> presentId) {
        return presentId.apply(source).equals(presentId.apply(other.source))
            && presentId.apply(destination).equals(presentId.apply(other.destination)) && color == other.color
            && setupType == other.setupType;
    }

    public CircuitSpec withRecomputation(PathRecomputation flags) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth, bidirectional, protect,
            diversity,
            maxDelay, affinity, flags);
    }

    public String head(Leg leg) {
        return leg.isReverse() ? destination : source;
    }

    public String tail(Leg leg) {
        return leg.isReverse() ? source : destination;
    }

    public Bytes lspName(Leg leg) {
        return Bytes.utf8(name + "." + leg.label());
    }

    public Flags flags() {
        return new Flags(true, Optional.of(recomputation));
    }

    /** Its SIDs are unprotected: the circuit's own protection is the only one. */
    public Constraints constraints(int sessionMsd) {
        var builder = Constraints.builder(setupType).strict(true).bandwidth(bandwidth).affinity(affinity)
            .protection(Protection.UNPROTECTED_REQUIRED).sessionMsd(sessionMsd).lasting(true);
        maxDelay.ifPresent(limit -> builder.bound(Measure.DELAY, limit));
        return builder.build();
    }

    /** The constraints as a router is told them. */
    public Attributes attributes(boolean withRecomputation) {
        var bodies = new ArrayList<ObjectBody>();
        bodies.add(new Lspa(affinity.excludeAny(), affinity.includeAny(), affinity.includeAll(), LOWEST_PRIORITY,
            LOWEST_PRIORITY, Lspa.ENFORCE_PROTECTION, withRecomputation ? Tlvs.of(recomputation) : Tlvs.NONE));
        bodies.add(Bandwidths.object(bandwidth));
        maxDelay.ifPresent(limit -> bodies.add(new Metric(Metric.DELAY, true, false, limit)));
        return new Attributes(bodies.stream().map(PcepObject::of).toList());
    }
}
