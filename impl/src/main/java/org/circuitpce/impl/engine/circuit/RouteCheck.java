/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.GivenPath;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.EnumNames;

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

    /** What is wrong before any search. A link or node that was there when it was first named may have gone since. */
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
            .map(Fault::toString);
    }

    /**
     * Adds the route's constraints back, one kind after another, and names the first that leaves no paths.
     *
     * @param search finds the paths from the source for an order, the working one first
     * @return absent if there are none even without the constraints
     */
    Optional<String> blame(CircuitSpec wanted, Function<CircuitSpec, Optional<List<List<LinkRef>>>> search) {
        var last = Optional.<List<List<LinkRef>>>empty();
        var tried = Optional.<CircuitSpec>empty();
        for (Kind kind : Kind.values()) {
            var relaxed = upTo(kind, wanted);
            if (!tried.equals(Optional.of(relaxed))) {
                var found = search.apply(relaxed);
                if (found.isEmpty()) {
                    return last.map(paths -> EnumNames.of(kind) + ": " + culprit(kind, wanted, paths));
                }
                last = found;
                tried = Optional.of(relaxed);
            }
        }
        return Optional.empty();
    }

    /** Until the last step it goes by another name, so that the circuits which name it do not bind it either. */
    private CircuitSpec upTo(Kind kind, CircuitSpec wanted) {
        var all = wanted.route();
        return wanted.withRoute(new CircuitRoute(all.working(), all.protect(),
            kind.admit(Kind.INCLUDE_NODE, all.includedNodes()), kind.admit(Kind.EXCLUDE_NODE, all.excludedNodes()),
            kind.admit(Kind.EXCLUDE_LINK, all.excludedLinks()), kind.admit(Kind.EXCLUDE_SRLG, all.excludedSrlgs()),
            kind.admit(Kind.DIVERSE_FROM, all.diverseFrom())))
            .withName(kind == Kind.DIVERSE_FROM || ties.partners(wanted).isEmpty() ? wanted.name() : "");
    }

    /** What the best paths without a constraint hold against it. */
    private String culprit(Kind kind, CircuitSpec wanted, List<List<LinkRef>> paths) {
        var route = wanted.route();
        return switch (kind) {
            case INCLUDE_NODE -> "the working path cannot pass " + String.join(", then ",
                Lists.transform(route.includedNodes(), ted.names()::node));
            case EXCLUDE_NODE -> needed(id -> "node " + ted.names().node(id), route.excludedNodes(),
                Place.NamedNode::new, paths);
            case EXCLUDE_LINK -> needed(id -> "link " + ted.names().link(id), route.excludedLinks(), Place.Cable::new,
                paths);
            case EXCLUDE_SRLG -> needed(id -> "SRLG " + id, route.excludedSrlgs(), Place.RiskGroup::new, paths);
            default -> "at best " + paths.stream().flatMap(links -> demands.clash(wanted, links, any -> true).stream())
                .findFirst().orElse("it meets another circuit");
        };
    }

    private <T> String needed(Function<T, String> words, List<T> excluded, Function<T, Place> place,
            List<List<LinkRef>> paths) {
        var topology = ted.topology();
        var links = paths.stream().flatMap(List::stream).mapToInt(topology::indexOf).flatMap(topology::bothWays).boxed()
            .toList();
        return excluded.stream().filter(id -> links.stream().anyMatch(link -> place.apply(id).isOn(topology, link)))
            .map(words).collect(Collectors.joining(" and ", "nothing leads around ", ""));
    }

    /** The constraints of a route, in the order in which they are added back. */
    private enum Kind {
        NONE,
        EXCLUDE_NODE,
        EXCLUDE_LINK,
        EXCLUDE_SRLG,
        INCLUDE_NODE,
        DIVERSE_FROM;

        <T> List<T> admit(Kind part, List<T> values) {
            return compareTo(part) >= 0 ? values : List.of();
        }
    }
}
