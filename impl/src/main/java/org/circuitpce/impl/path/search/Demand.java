/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Dataplane;
import org.circuitpce.impl.path.Itinerary;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.ted.LinkIgp.Attribute;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/**
 * A path that is wanted. Either end may be {@link TeTopology#NONE}.
 *
 * @param back what the same links must offer in the other direction, for a co-routed pair
 */
public record Demand(int head, int tail, Constraints constraints, Predicate<TeLink> hasRoom, Optional<Demand> back) {
    public Demand(int head, int tail, Constraints constraints, Predicate<TeLink> hasRoom) {
        this(head, tail, constraints, hasRoom, Optional.empty());
    }

    public Demand pairedWith(Demand reverse) {
        return new Demand(head, tail, constraints, hasRoom, Optional.of(reverse));
    }

    /** Paired with a reverse that wants the same, though not past the same waypoints. */
    public Demand bothWays() {
        return pairedWith(new Demand(tail, head, constraints.toBuilder().itinerary(Itinerary.NONE).build(), hasRoom));
    }

    /** The same with a place excluded in both directions. */
    public Demand avoiding(Place place) {
        return with(old -> old.toBuilder().itinerary(old.itinerary().excluding(Stream.of(place))).build());
    }

    /** The same with both directions' constraints changed. */
    public Demand with(UnaryOperator<Constraints> change) {
        return new Demand(head, tail, change.apply(constraints), hasRoom, back.map(reverse -> reverse.with(change)));
    }

    /** Each direction's constraints. */
    Stream<Constraints> ways() {
        return Stream.concat(Stream.of(constraints), back.map(Demand::constraints).stream());
    }

    /** With the most SIDs that each direction's head end can impose. */
    Demand on(TeTopology topology) {
        return new Demand(head, tail, constraints.at(topology, head), hasRoom, back.map(way -> way.on(topology)));
    }

    /**
     * One demand for each MSD that the links of its head ends have, kept to the first links that allow as much. A
     * search minds one depth.
     */
    Stream<Demand> byMsd(TeTopology topology) {
        var msd = constraints.msd();
        var depths = msd.at(topology, head, constraints.setupType())
            .map(depth -> Math.min(depth, constraints.maxSids())).distinct().toArray();
        return Arrays.stream(depths).mapToObj(depth -> depths.length == 1 ? constraints.within(depth)
            : constraints.within(depth).toBuilder().itinerary(constraints.itinerary().excluding(
                Arrays.stream(topology.outgoing(head))
                    .filter(link -> msd.over(topology, link, constraints.setupType()) < depth)
                    .mapToObj(link -> new Place.NamedLink(topology.link(link).id())))).build())
            .map(own -> new Demand(head, tail, own, hasRoom))
            .flatMap(own -> back.map(way -> way.byMsd(topology).map(own::pairedWith)).orElseGet(() -> Stream.of(own)));
    }

    /** Whether to try first without the links whose SIDs a flap may change. What the LSP itself shuns counts more. */
    boolean prefersPersistentSids(TeTopology topology) {
        return constraints.lasting() && constraints.setupType() != SetupType.RSVP_TE && !constraints.allowsNodeSids()
            && constraints.itinerary().shunned().isEmpty() && topology.persistenceDiffers();
    }

    boolean persists(TeTopology topology, int link) {
        return topology.hasPersistentSids(link) && (back.isEmpty() || topology.reverse(link) == TeTopology.NONE
            || topology.hasPersistentSids(topology.reverse(link)));
    }

    /** The links that it may use, each taken by itself. */
    IntPredicate usable(TeTopology topology) {
        var plane = Dataplane.of(constraints.setupType()).orElseThrow();
        boolean boundsDelay = constraints.boundsDelay();
        IntPredicate forward = link -> topology.inService(link) && topology.mayLeave(topology.source(link), head)
            && topology.link(link).sr().igp().attribute() == Attribute.PRESENT
            && constraints.affinity().admits(topology.link(link))
            && (!boundsDelay || topology.link(link).statesDelay())
            && (constraints.allowsNodeSids() || plane.canName(topology, link, constraints))
            && !constraints.itinerary().excludes(topology, link)
            && (constraints.bandwidth() == 0 || hasRoom.test(topology.link(link)));
        return back.map(reverse -> reverse.usable(topology)).map(backward -> forward.and(
            link -> topology.reverse(link) != TeTopology.NONE && backward.test(topology.reverse(link))))
            .orElse(forward);
    }
}
