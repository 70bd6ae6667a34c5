/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.TeTopology;

/**
 * The places that a path must pass, in order, and those that it must or should avoid.
 *
 * @param shunned avoided only if a path remains without them
 */
public record Itinerary(List<Waypoint> waypoints, List<Place> excluded, List<Place> shunned) {
    public static final Itinerary NONE = new Itinerary(List.of(), List.of(), List.of());

    public Itinerary {
        waypoints = List.copyOf(waypoints);
        excluded = List.copyOf(excluded);
        shunned = List.copyOf(shunned);
    }

    public boolean excludes(TeTopology topology, int link) {
        for (Place place : excluded) {
            if (place.isOn(topology, link)) {
                return true;
            }
        }
        return false;
    }

    public Itinerary excluding(Stream<Place> more) {
        return new Itinerary(waypoints, Stream.concat(excluded.stream(), more).toList(), shunned);
    }

    public Itinerary map(UnaryOperator<Place> change) {
        return new Itinerary(waypoints.stream()
            .map(each -> new Waypoint(change.apply(each.place), each.strict)).toList(),
            excluded.stream().map(change).toList(), shunned.stream().map(change).toList());
    }

    /** The same with the shunned places excluded too. */
    public Itinerary shunning() {
        return new Itinerary(waypoints, Stream.concat(excluded.stream(), shunned.stream()).toList(), List.of());
    }

    /** Whether a path, of at least one link, passes the waypoints. */
    public boolean isFollowedBy(TeTopology topology, int[] path) {
        int passed = passedAt(topology, topology.source(path[0]));
        for (int i = 0; i < path.length && passed >= 0 && passed < waypoints.size(); i++) {
            passed = passedAfter(topology, path[i], passed);
        }
        return passed == waypoints.size();
    }

    /** How many waypoints are passed by starting at the head. */
    public int passedAt(TeTopology topology, int head) {
        int passed = 0;
        while (passed < waypoints.size() && waypoints.get(passed).place().isNode(topology, head)) {
            passed++;
        }
        return passed;
    }

    /** How many are passed after taking a link, or -1 if that link strays from a strict waypoint. */
    public int passedAfter(TeTopology topology, int link, int passedBefore) {
        int passed = passedBefore;
        while (passed < waypoints.size() && waypoints.get(passed).place().isOn(topology, link)) {
            passed++;
        }
        return passed == passedBefore && passed < waypoints.size() && waypoints.get(passed).strict() ? -1 : passed;
    }

    /**
     * A place to pass.
     *
     * @param strict whether it must follow the one before with nothing in between (RFC 7896)
     */
    public record Waypoint(Place place, boolean strict) {
    }
}
