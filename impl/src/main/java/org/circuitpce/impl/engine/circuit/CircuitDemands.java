/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.GivenPath;
import org.circuitpce.impl.path.Msd;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;

/** What an order asks of a search, before it has LSPs that could say so. */
public final class CircuitDemands {
    private final Ted ted;
    private final PccTable pccs;
    private final BandwidthAdmission admission;
    private final DiversityGroups ties;

    public CircuitDemands(Ted ted, PccTable pccs, BandwidthAdmission admission, DiversityGroups ties) {
        this.ted = ted;
        this.pccs = pccs;
        this.admission = admission;
        this.ties = ties;
    }

    /** For a path in all its directions. The bookings of the existing circuit count as its own. */
    Demand of(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg forward) {
        var demand = oneWay(wanted, existing, forward);
        return wanted.bidirectional() ? demand.pairedWith(oneWay(wanted, existing, forward.opposite())) : demand;
    }

    Demand oneWay(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg leg) {
        var constraints = wanted.constraints(pccs.settledAt(wanted.head(leg))
            .map(session -> session.negotiated().msd(wanted.setupType())).orElse(Msd.UNSTATED),
            RouteConstraints.of(ted, wanted.route(), leg, onRoute(wanted, existing, leg)));
        return new Demand(ted.topology().nodeNamed(wanted.head(leg)), ted.topology().nodeNamed(wanted.tail(leg)),
            constraints, room(existing, leg, wanted.bandwidth()));
    }

    Predicate<TeLink> room(Optional<CircuitInstance> existing, Leg leg, long bandwidth) {
        return admission.roomToSell(existing.flatMap(circuit -> circuit.leg(leg)).map(CircuitLeg::lsp), bandwidth);
    }

    /** The links that the order names for a path; absent if it names none. */
    Optional<GivenPath> given(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg forward) {
        var topology = ted.topology();
        return Optional.of(RouteConstraints.given(ted, wanted.route(), forward, onRoute(wanted, existing, forward)))
            .filter(ids -> !ids.isEmpty()).map(ids -> GivenPath.follow(topology, ids,
                topology.nodeNamed(wanted.source()), topology.nodeNamed(wanted.destination())));
    }

    /** LSPs that are to be replaced will be gone when the route is next read, and so must not help to read it. */
    private Optional<Lsp> onRoute(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg leg) {
        return existing.filter(circuit -> circuit.spec().hasSameLsps(wanted)
                && circuit.spec().route().given(leg.path()).equals(wanted.route().given(leg.path())))
            .flatMap(circuit -> circuit.leg(leg)).map(CircuitLeg::lsp);
    }

    /** The paths of the circuits that it must stay apart from, by circuit. */
    Map<String, List<DisjointSearch.Fixed>> foreign(CircuitSpec wanted) {
        var paths = new LinkedHashMap<String, List<DisjointSearch.Fixed>>();
        for (CircuitInstance other : ties.partners(wanted)) {
            wanted.diversityFrom(other.spec()).ifPresent(diversity -> paths.put(other.spec().name(), other.members()
                .flatMap(Lsp::possibleLinks).map(links -> new DisjointSearch.Fixed(links, diversity)).toList()));
        }
        for (CircuitSpec other : ties.orderedWith(wanted)) {
            Optional.of(ties.reservedFor(other, wanted).toList()).filter(reserved -> !reserved.isEmpty())
                .ifPresent(reserved -> paths.putIfAbsent(other.name(), reserved));
        }
        return paths;
    }

    /** What these links share with such a circuit, in words. */
    Optional<String> clash(CircuitSpec wanted, List<LinkRef> links, Predicate<String> whichCircuits) {
        return Maps.filterKeys(foreign(wanted), whichCircuits::test).entrySet().stream()
            .flatMap(other -> other.getValue().stream()
                .flatMap(path -> path.diversity().shared(ted.topology(), links, path.links()).stream())
                .map(shared -> "it shares " + shared + " with the circuit " + other.getKey())).findFirst();
    }
}
