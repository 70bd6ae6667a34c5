/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.command;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.net.Inet6Address;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.spi.PathQuery;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Itinerary;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;

/** Answers {@code compute-path}, which sends and books nothing. */
public final class Queries {
    private final Ted ted;
    private final BandwidthAdmission admission;
    private final GroupSearch search;

    public Queries(Ted ted, BandwidthAdmission admission, GroupSearch search) {
        this.ted = ted;
        this.admission = admission;
        this.search = search;
    }

    public PathDescription compute(PathQuery query) throws PceException {
        requireTopology(ted);
        var itinerary = query.constraints().itinerary().map(place -> place.boundTo(ted.topology()));
        final var constraints = query.constraints().toBuilder().itinerary(itinerary).build();
        for (Place place : Iterables.concat(Lists.transform(itinerary.waypoints(), Itinerary.Waypoint::place),
                itinerary.excluded())) {
            requireKnown(place);
        }
        int head = node(query.source());
        var sharing = Addresses.parse(query.destination()).map(ted.topology()::nodesAt).orElse(List.of());
        int tail = sharing.size() > 1 ? ted.igp().tailAmong(sharing, head, List.of()) : node(query.destination());
        boolean ipv6 = Addresses.parse(query.destination()).or(() -> ted.topology().node(tail).address(false))
            .filter(Inet6Address.class::isInstance).isPresent();
        var result = search.find(new Demand(head, tail, constraints.toBuilder().ipv6(ipv6).build(),
            admission.roomFor(Optional.empty(), constraints.bandwidth())));
        if (result instanceof PathResult.Found found) {
            return ted.describe(found.hops(), found.links());
        }
        throw noPath((PathResult.NotFound) result);
    }

    public String nodeKey(String idOrAddress) throws PceException {
        requireTopology(ted);
        return ted.topology().node(node(idOrAddress)).id();
    }

    /** A typing error in something to avoid would otherwise go unnoticed. */
    private void requireKnown(Place place) throws PceException {
        if (place instanceof Place.NamedNode node && ted.topology().nodeNamed(node.id()) == TeTopology.NONE) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, "The topology has no node " + ted.names()
                .node(node.id()));
        }
        if (place instanceof Place.NamedLink link && ted.topology().linkNamed(link.id()) == TeTopology.NONE) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT, "The topology has no link " + ted.names()
                .link(link.id()));
        }
    }

    private int node(String idOrAddress) throws PceException {
        return Optional.of(ted.topology().nodeNamed(ted.topology().nodeKey(idOrAddress)))
            .filter(node -> node != TeTopology.NONE)
            .or(() -> Addresses.parse(idOrAddress).map(ted.topology()::nodeAt))
            .filter(node -> node != TeTopology.NONE).orElseThrow(() ->
                new PceException(PceException.Failure.UNKNOWN_ELEMENT, "The topology has no node " + idOrAddress));
    }

    public static void requireTopology(Ted ted) throws PceException {
        if (!ted.isLoaded()) {
            throw new PceException(PceException.Failure.NO_TOPOLOGY, "The network 'te' is not configured");
        }
    }

    static PceException noPath(PathResult.NotFound none) {
        return new PceException(PceException.Failure.NO_PATH, "There is no path: " + none.detail());
    }
}
