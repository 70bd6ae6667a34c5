/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.GivenPath;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Says which part of a circuit's route is at fault. */
final class RouteCheck {
    private final Ted ted;
    private final DiversityGroups ties;
    private final CircuitDemands demands;

    RouteCheck(Ted ted, DiversityGroups ties, CircuitDemands demands) {
        this.ted = ted;
        this.ties = ties;
        this.demands = demands;
    }

    /**
     * What is wrong before any search. A link, node or circuit that was there when it was first named may have gone
     * since.
     */
    Optional<String> whyRefused(CircuitSpec wanted, Optional<CircuitInstance> existing) {
        var route = wanted.route();
        var same = existing.filter(circuit -> circuit.spec().hasSameLsps(wanted)
            && circuit.members().findAny().isPresent());
        var applied = same.map(circuit -> circuit.spec().route()).orElse(CircuitRoute.NONE);
        var topology = ted.topology();
        var ends = List.of(wanted.source(), wanted.destination());
        return Streams.concat(
            ends.stream().filter(any -> same.isEmpty()).flatMap(node -> ted.underMaintenance().has(node).stream()),
            Stream.of("protect-link needs protection").filter(any -> !wanted.protect() && !route.protect().isEmpty()),
            Stream.of("diverse-from names the circuit itself")
                .filter(any -> route.diverseFrom().contains(wanted.name())),
            added(route, applied, CircuitRoute::diverseFrom).filter(other -> !other.equals(wanted.name())
                && !ties.isOrdered(other)).map(other -> "diverse-from: there is no circuit " + other),
            Stream.of("diverse-from ties more than " + DiversityGroups.MAX_TIED + " circuits together")
                .filter(any -> ties.tiedTo(wanted).size() >= DiversityGroups.MAX_TIED),
            route.excludedNodes().stream().filter(ends::contains).map(id -> "exclude-node: " + topology.names().node(id)
                + " is an end"),
            Stream.concat(added(route, applied, CircuitRoute::includedNodes),
                added(route, applied, CircuitRoute::excludedNodes))
                .filter(id -> topology.nodeNamed(id) == TeTopology.NONE).map(id -> "the topology has no node "
                + topology.names().node(id)),
            added(route, applied, CircuitRoute::excludedLinks)
                .filter(id -> topology.linkNamed(id) == TeTopology.NONE)
                .map(id -> "the topology has no link " + topology.names().link(id)),
            wanted.paths().stream().filter(leg -> !route.given(leg.path()).equals(applied.given(leg.path())))
                .flatMap(leg -> demands.given(wanted, existing, leg).flatMap(GivenPath::fault)
                    .map(why -> leg.label() + "-link: " + why).stream())).findFirst();
    }

    private static Stream<String> added(CircuitRoute route, CircuitRoute applied,
            Function<CircuitRoute, List<String>> part) {
        return part.apply(route).stream().filter(id -> !part.apply(applied).contains(id));
    }

    /** Why the links that are named for these paths cannot be had. */
    Optional<String> whyNotGiven(CircuitSpec wanted, Optional<CircuitInstance> existing, List<Leg> paths) {
        var earlier = new ArrayList<List<LinkRef>>();
        for (Leg leg : paths) {
            var given = demands.given(wanted, existing, leg);
            var why = given.flatMap(path -> path.fault().or(() -> fault(wanted, existing, leg, path.links()))
                .or(() -> ted.underMaintenance().crossedBy(path.links()))
                .or(() -> demands.clash(wanted, path.links(), any -> true))
                .or(() -> earlier.stream().flatMap(other -> wanted.diversity()
                    .shared(ted.topology(), path.links(), other).stream()).findFirst()
                    .map(shared -> "it shares " + shared + " with the working path")));
            if (why.isPresent()) {
                return why.map(text -> leg.label() + "-link: " + text);
            }
            given.map(GivenPath::links).ifPresent(earlier::add);
        }
        return Optional.empty();
    }

    private Optional<String> fault(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg forward,
            List<LinkRef> links) {
        var topology = ted.topology();
        var there = fault(demands.oneWay(wanted, existing, forward), links);
        return !wanted.bidirectional() ? there : there.or(() -> links.stream()
            .filter(link -> topology.reverse(topology.indexOf(link)) == TeTopology.NONE).findFirst()
            .map(link -> "link " + topology.names().link(link.id()) + " has no reverse"))
            .or(() -> fault(demands.oneWay(wanted, existing, forward.opposite()),
                topology.mirror(links).orElseThrow()));
    }

    private Optional<String> fault(Demand demand, List<LinkRef> links) {
        return PathCheck.ofLinks(ted.igp(), demand.constraints(), links, demand.hasRoom()).stream().findFirst()
            .or(() -> PathCheck.ofUnknownDelay(ted.topology(), demand.constraints(), links)).map(Fault::toString);
    }
}
