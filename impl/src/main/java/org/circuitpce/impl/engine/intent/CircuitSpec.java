/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Itinerary;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.path.Protection;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Bandwidths;
import org.circuitpce.impl.pcep.lsp.Flags;

/**
 * A circuit as the operator orders it.
 *
 * @param source a node id, as is the destination
 * @param diversity how far apart its two paths are at least, if it has two
 * @param restoration its wait to revert, if it has restoration
 * @param extraLabels how much of its head ends' MSD is not for its paths
 */
public record CircuitSpec(String name, String source, String destination, long color, int setupType, long bandwidth,
        boolean bidirectional, boolean protect, Diversity diversity, Optional<Long> maxDelay, Affinity affinity,
        PathRecomputation recomputation, CircuitRoute route, Optional<Duration> restoration, int extraLabels) {
    private static final int LOWEST_PRIORITY = 7;
    private static final PathRecomputation REPAIRABLE = new PathRecomputation(false, false);

    public CircuitSpec {
        bandwidth = Math.min(bandwidth, Constraints.MAX_BANDWIDTH);
    }

    /** One that leaves its route to the PCE, and has no restoration. */
    public CircuitSpec(String name, String source, String destination, long color, int setupType, long bandwidth,
            boolean bidirectional, boolean protect, Diversity diversity, Optional<Long> maxDelay, Affinity affinity,
            PathRecomputation recomputation) {
        this(name, source, destination, color, setupType, bandwidth, bidirectional, protect, diversity, maxDelay,
            affinity, recomputation, CircuitRoute.NONE, Optional.empty(), 0);
    }

    /** Those that it always has, and so none of a restoration. */
    public List<Leg> legs() {
        if (!bidirectional) {
            return paths();
        }
        return protect ? List.of(Leg.WORKING, Leg.WORKING_REVERSE, Leg.PROTECT, Leg.PROTECT_REVERSE)
            : List.of(Leg.WORKING, Leg.WORKING_REVERSE);
    }

    /** The forward ones of those. */
    public List<Leg> paths() {
        return protect ? List.of(Leg.WORKING, Leg.PROTECT) : List.of(Leg.WORKING);
    }

    /** How far apart from another circuit it must be, by the word of either. */
    public Optional<Diversity> diversityFrom(CircuitSpec other) {
        return Stream.concat(Stream.of(diversity).filter(any -> route.diverseFrom().contains(other.name)),
            Stream.of(other.diversity).filter(any -> other.route.diverseFrom().contains(name))).reduce(Diversity::and);
    }

    /** Whether a router would be told the same of both. */
    public boolean isSignalledAs(CircuitSpec other) {
        return equals(other) || withRoute(other.route).withRestoration(other.restoration)
            .withExtraLabels(other.extraLabels).equals(other);
    }

    /** Whether the other's LSPs can be these LSPs, updated. */
    public boolean hasSameLsps(CircuitSpec other) {
        return source.equals(other.source) && destination.equals(other.destination) && color == other.color
            && setupType == other.setupType;
    }

    /** Whether a link that had the bandwidth, the delay and the groups for the other may not have them for this. */
    public boolean asksMoreOfLinksThan(CircuitSpec other) {
        return bandwidth > other.bandwidth || hasLowerDelayThan(other)
            || !affinity.equals(other.affinity) && !affinity.equals(Affinity.NONE);
    }

    public boolean hasLowerDelayThan(CircuitSpec other) {
        return maxDelay.orElse(Long.MAX_VALUE) < other.maxDelay.orElse(Long.MAX_VALUE);
    }

    /** With keys in the place of names, or the other way round. */
    public CircuitSpec map(UnaryOperator<String> node, UnaryOperator<String> link) {
        var mapped = new CircuitSpec(name, node.apply(source), node.apply(destination), color, setupType, bandwidth,
            bidirectional, protect, diversity, maxDelay, affinity, recomputation, route.map(node, link), restoration,
                extraLabels);
        return mapped.equals(this) ? this : mapped;
    }

    public CircuitSpec withRecomputation(PathRecomputation flags) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth, bidirectional, protect,
            diversity, maxDelay, affinity, flags, route, restoration, extraLabels);
    }

    public CircuitSpec withRoute(CircuitRoute newRoute) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth, bidirectional, protect,
            diversity, maxDelay, affinity, recomputation, newRoute, restoration, extraLabels);
    }

    public CircuitSpec withRestoration(Optional<Duration> waitToRevert) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth, bidirectional, protect,
            diversity, maxDelay, affinity, recomputation, route, waitToRevert, extraLabels);
    }

        /** With only the paths and directions of which it has these legs. */
    public CircuitSpec withLegs(Set<Leg> legs) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth,
            legs.contains(Leg.of(false, true)), legs.contains(Leg.PROTECT), diversity, maxDelay, affinity,
            recomputation, route, restoration, extraLabels);
    }

    public CircuitSpec withBandwidth(long newBandwidth) {
        return new CircuitSpec(name, source, destination, color, setupType, newBandwidth, bidirectional, protect,
            diversity, maxDelay, affinity, recomputation, route, restoration, extraLabels);
    }

    public CircuitSpec withDiversity(Diversity newDiversity) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth, bidirectional, protect,
            newDiversity, maxDelay, affinity, recomputation, route, restoration, extraLabels);
    }

    public CircuitSpec withExtraLabels(int labels) {
        return new CircuitSpec(name, source, destination, color, setupType, bandwidth, bidirectional, protect,
            diversity, maxDelay, affinity, recomputation, route, restoration, labels);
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

    /** A restoration path is there to be repaired, whatever holds the others. */
    public Flags flags(Leg leg) {
        return leg.isRestoration() ? new Flags(true, Optional.of(REPAIRABLE)) : flags();
    }

    /** Its SIDs are unprotected: the circuit's own protection is the only one. */
    public Constraints constraints(Msd msd, Itinerary itinerary) {
        var builder = Constraints.builder(setupType).strict(true).bandwidth(bandwidth).affinity(affinity)
            .protection(Protection.UNPROTECTED_REQUIRED).msd(msd.sparing(extraLabels).withTransit(true)).lasting(true)
            .itinerary(itinerary);
        maxDelay.ifPresent(limit -> builder.bound(Measure.DELAY, limit));
        return builder.build();
    }

    /** The constraints as a router is told them. */
    public Attributes attributes(Leg leg, boolean withRecomputation) {
        var bodies = new ArrayList<ObjectBody>();
        bodies.add(new Lspa(affinity.excludeAny(), affinity.includeAny(), affinity.includeAll(), LOWEST_PRIORITY,
            LOWEST_PRIORITY, Lspa.ENFORCE_PROTECTION,
            withRecomputation ? Tlvs.of(flags(leg).recomputation().orElseThrow()) : Tlvs.NONE));
        bodies.add(Bandwidths.object(bandwidth));
        maxDelay.ifPresent(limit -> bodies.add(new Metric(Metric.DELAY, true, false, limit)));
        return new Attributes(bodies.stream().map(PcepObject::of).toList());
    }
}
