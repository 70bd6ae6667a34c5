/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.ted.LinkRef;

/** Works out, without changing anything, the links that a circuit needs to be as ordered. */
public final class CircuitEditPlanner {
    /** The most paths that are searched for together, counting those of circuits that are yet to come. */
    private static final int MAX_LOOKAHEAD = 6;

    private final Ted ted;
    private final DiversityGroups ties;
    private final CircuitDemands demands;
    private final PathValidator validator;
    private final GroupSearch search;
    private final RouteCheck routes;

    public CircuitEditPlanner(Ted ted, DiversityGroups ties, CircuitDemands demands, PathValidator validator,
            GroupSearch search) {
        this.ted = ted;
        this.ties = ties;
        this.demands = demands;
        this.validator = validator;
        this.search = search;
        routes = new RouteCheck(ted, ties, demands);
    }

    /**
     * Plans, keeping every path that can stay.
     *
     * @param existing whose bookings count as the circuit's own, and whose paths do if it has the same LSPs
     */
    Plan plan(CircuitSpec wanted, Optional<CircuitInstance> existing) {
        var refusal = routes.whyRefused(wanted, existing).or(() -> existing
            .flatMap(circuit -> whyNotRestored(wanted, circuit).or(() -> whyUnsure(wanted, circuit))));
        if (refusal.isPresent()) {
            return Plan.failed(refusal.orElseThrow());
        }
        var kept = new LinkedHashMap<Leg, List<LinkRef>>();
        var reasons = new ArrayList<String>();
        var same = existing.filter(circuit -> circuit.spec().hasSameLsps(wanted));
        for (Leg leg : wanted.paths()) {
            same.flatMap(circuit -> linksOf(circuit, leg)).ifPresent(links -> {
                var unmet = unknownOf(links).filter(any -> wanted.route()
                    .addsPlacesTo(same.orElseThrow().spec().route()))
                    .or(() -> newlyUnmet(wanted, same.orElseThrow(), leg, links))
                    .or(() -> offNewRoute(wanted, same.orElseThrow(), leg, links)).or(() -> kept.values().stream()
                    .filter(other -> !isApartAlready(wanted, same.orElseThrow()))
                    .flatMap(other -> wanted.diversity().shared(ted.topology(), links, other).stream())
                    .map(shared -> "its paths share " + shared).findFirst());
                unmet.ifPresentOrElse(reasons::add, () -> kept.put(leg, links));
            });
        }
        var plan = search(wanted, existing, kept, reasons, List.of());
        if (plan.none.isEmpty()) {
            return kept.isEmpty() ? leavingRoom(wanted, existing, reasons).orElse(plan) : plan;
        }
        var afresh = kept.isEmpty() ? plan
            : search(wanted, existing, Map.of(), List.of("no path is apart from the one that it has"), List.of());
        return afresh.none.map(none -> Plan.failed(routes.whyNotGiven(wanted, existing, wanted.paths().stream()
            .filter(plan::isNew).toList())
            .orElseGet(() -> new OrderDiagnosis(ted, demands, search, wanted, existing).explain(none)))).orElse(afresh);
    }

    /** What is wrong with an edit of a circuit that is torn down, whatever paths it will get. */
    Optional<String> whyRefused(CircuitSpec wanted, CircuitInstance existing) {
        return routes.whyRefused(wanted, Optional.of(existing)).or(() -> existing.members()
            .filter(any -> wanted.hasLowerDelayThan(existing.spec()))
            .flatMap(lsp -> unknownDelay(wanted, lsp)).findFirst());
    }

    /** Orphans may be somebody's service, so they are left as they are unless they can be the order's LSPs. */
    Optional<String> whyNotTakenOver(CircuitSpec wanted, Map<Leg, Lsp> orphans) {
        return orphans.isEmpty() ? Optional.empty() : orphans.entrySet().stream()
            .filter(orphan -> !fits(wanted, orphan.getKey(), orphan.getValue()))
            .map(orphan -> orphan.getValue() + " is of an unknown circuit with other ends, colour or data plane;"
                + " order that again, or use remove-lsp").findFirst()
            .or(() -> routes.whyRefused(wanted, Optional.empty()))
            .or(() -> orphans.values().stream().flatMap(lsp -> unknownDelay(wanted, lsp)).findFirst());
    }

    private boolean fits(CircuitSpec wanted, Leg leg, Lsp orphan) {
        return orphan.reported().newest().report().setupType() == wanted.setupType()
            && orphan.color().orElse(wanted.color()) == wanted.color()
            && orphan.destination().flatMap(ted::nodeAt).orElse(wanted.tail(leg)).equals(wanted.tail(leg));
    }

    private Stream<String> unknownDelay(CircuitSpec wanted, Lsp lsp) {
        return PathCheck.ofUnknownDelay(ted.topology(), demands.oneWay(wanted, Optional.empty(), Leg.WORKING)
            .constraints(), lsp.lastLinks().orElse(List.of())).map(Fault::toString).stream();
    }

    /** Bandwidth on a link of unknown capacity is a circuit's only for as long as its LSPs have it. */
    Optional<String> whyNotSoldAgain(CircuitSpec wanted, Plan plan) {
        return plan.links().values().stream().flatMap(List::stream).filter(link -> wanted.bandwidth() > 0
                && !ted.topology().link(ted.topology().indexOf(link)).statesCapacity()).findFirst()
            .map(link -> "link " + ted.names().link(link.id()) + " states no capacity");
    }

    /** A restoration path carries the circuit, so an edit needs room on it or on another that could replace it. */
    private Optional<String> whyNotRestored(CircuitSpec wanted, CircuitInstance circuit) {
        return linksOf(circuit, Leg.RESTORATION)
            .filter(any -> wanted.restoration().isPresent() && circuit.spec().hasSameLsps(wanted))
            .filter(links -> wanted.legs().stream().filter(leg -> !leg.isProtect())
                .flatMap(leg -> member(circuit, Leg.of(CircuitPath.RESTORATION, leg.isReverse())).stream())
                .anyMatch(lsp -> newFault(wanted, circuit, CircuitLeg.of(lsp).orElseThrow().role(), lsp.intendedLinks())
                .isPresent()))
            .flatMap(any -> search.find(toFind(wanted, Optional.of(circuit), List.of(Leg.RESTORATION), List.of()),
                (one, other) -> Optional.empty()).failure())
            .map(none -> "its restoration path cannot follow: " + none.detail());
    }

    /** Unless it has a new route, a circuit gets no terms that one of its paths cannot be held against. */
    private Optional<String> whyUnsure(CircuitSpec wanted, CircuitInstance circuit) {
        var applied = circuit.spec();
        return applied.hasSameLsps(wanted) && wanted.asksMoreOfLinksThan(applied) && wanted.route()
            .equals(applied.route())
            ? wanted.paths().stream().flatMap(leg -> linksOf(circuit, leg).flatMap(this::unknownOf).stream())
            .findFirst() : Optional.empty();
    }

    private Optional<String> unknownOf(List<LinkRef> links) {
        return links.stream().filter(ted.topology()::isWithdrawn).findFirst().map(link -> "while link " + ted.names()
            .link(link.id()) + " is gone, it cannot be told whether its path meets the new terms");
    }

    /** Whether the edit asks no more of how far apart the paths are. What they share then is not its fault. */
    private static boolean isApartAlready(CircuitSpec wanted, CircuitInstance circuit) {
        return circuit.spec().protect() && circuit.spec().diversity().equals(wanted.diversity());
    }

    /** The best paths of one circuit may be a trap for another that must stay apart from it and has none yet. */
    private Optional<Plan> leavingRoom(CircuitSpec wanted, Optional<CircuitInstance> existing, List<String> reasons) {
        var coming = ties.orderedWith(wanted).stream().filter(other -> ties.partners(wanted).stream()
            .noneMatch(built -> built.spec().name().equals(other.name()))).toList();
        return coming.isEmpty() ? Optional.empty()
            : Optional.of(search(wanted, existing, Map.of(), reasons, coming)).filter(plan -> plan.failure().isEmpty());
    }

    private Plan search(CircuitSpec wanted, Optional<CircuitInstance> existing, Map<Leg, List<LinkRef>> kept,
            List<String> reasons, List<CircuitSpec> coming) {
        var free = wanted.paths().stream().filter(leg -> !kept.containsKey(leg)).toList();
        var owners = new ArrayList<>(Collections.nCopies(free.size(), wanted));
        var all = new ArrayList<>(toFind(wanted, existing, free, kept.values()));
        for (CircuitSpec other : coming) {
            if (all.size() + other.paths().size() <= MAX_LOOKAHEAD) {
                owners.addAll(Collections.nCopies(other.paths().size(), other));
                all.addAll(toFind(other, Optional.empty(), other.paths(), List.of()));
            }
        }
        var outcome = search.find(all, (one, other) -> owners.get(one).equals(owners.get(other))
            ? Optional.of(owners.get(one).diversity().asFarAsPossible()) : owners.get(one)
            .diversityFrom(owners.get(other)));
        var found = new ArrayList<>(outcome.paths().stream().limit(free.size()).toList());
        // The working path is the cheaper, unless the route or old bookings tie each to the leg that it was found for.
        if (wanted.route().treatsPathsAlike()
                && existing.filter(circuit -> circuit.members().findAny().isPresent()).isEmpty()) {
            found.sort(Comparator.comparingLong(PathResult.Found::cost));
        }
        var links = new EnumMap<Leg, List<LinkRef>>(Leg.class);
        links.putAll(kept);
        for (int i = 0; i < found.size(); i++) {
            links.put(free.get(i), found.get(i).links());
        }
        for (Leg leg : wanted.bidirectional() ? List.copyOf(links.keySet()) : List.<Leg>of()) {
            ted.topology().mirror(links.get(leg)).ifPresent(back -> links.put(leg.opposite(), back));
        }
        return new Plan(links, Set.copyOf(free), reasons.stream().findFirst(),
            outcome.failure());
    }

    private List<DisjointSearch.Wanted> toFind(CircuitSpec spec, Optional<CircuitInstance> existing, List<Leg> paths,
            Collection<List<LinkRef>> kept) {
        var avoid = Stream.concat(kept.stream()
            .map(links -> new DisjointSearch.Fixed(links, spec.diversity().asFarAsPossible())),
            demands.foreign(spec).values().stream().flatMap(List::stream)).toList();
        return paths.stream().map(leg -> new DisjointSearch.Wanted(demands.of(spec, existing, leg), avoid)).toList();
    }

    private static Optional<Lsp> member(CircuitInstance circuit, Leg role) {
        return circuit.leg(role).filter(leg -> leg.isWanted() && leg.isPlaced()).map(CircuitLeg::lsp);
    }

    /** The links of a path from the source, whichever of its two LSPs has them. */
    private Optional<List<LinkRef>> linksOf(CircuitInstance circuit, Leg forward) {
        return member(circuit, forward).flatMap(Lsp::lastLinks).or(() ->
            member(circuit, forward.opposite()).flatMap(Lsp::lastLinks).flatMap(ted.topology()::mirror));
    }

    /** What the edit asks of a path that the path cannot give. A fault that it has already is not the edit's. */
    private Optional<String> newlyUnmet(CircuitSpec wanted, CircuitInstance circuit, Leg forward,
            List<LinkRef> links) {
        for (Leg leg : wanted.legs()) {
            if (leg.path() != forward.path()) {
                continue;
            }
            var member = member(circuit, leg);
            var own = member.flatMap(Lsp::lastLinks)
                .or(() -> leg.isReverse() ? ted.topology().mirror(links) : Optional.of(links));
            if (own.isEmpty()) {
                return Optional.of("a link of its path has no reverse");
            }
            var closed = ted.underMaintenance().crossedBy(own.orElseThrow()).filter(any -> member.isEmpty());
            if (closed.isPresent()) {
                return closed;
            }
            var fault = newFault(wanted, circuit, leg, own.orElseThrow());
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }

    private Optional<String> newFault(CircuitSpec wanted, CircuitInstance circuit, Leg leg, List<LinkRef> links) {
        var old = member(circuit, leg).map(found -> validator.faultsOf(found, links)).orElse(List.of()).stream()
            .map(Fault::reason)
            .filter(reason -> reason != Violation.Reason.BANDWIDTH || wanted.bandwidth() <= circuit.spec().bandwidth())
            .filter(reason -> reason != Violation.Reason.ROUTE_CONSTRAINT
            || wanted.route().equals(circuit.spec().route())).toList();
        var demand = demands.oneWay(wanted, Optional.of(circuit), leg);
        return PathCheck.ofLinks(ted.igp(), demand.constraints(), links, demand.hasRoom()).stream()
            .filter(found -> !old.contains(found.reason())).findFirst()
            .or(() -> member(circuit, leg).filter(lsp -> wanted.extraLabels() > circuit.spec().extraLabels()
                && !lsp.mayChange(Trigger.REPAIR, false)
                && demand.constraints().needsTransit(ted.topology(), links, lsp.hops()))
                .map(lsp -> new Fault(Violation.Reason.SID_DEPTH, "its labels leave no room for the extra ones")))
            .or(() -> PathCheck.ofUnknownDelay(ted.topology(), demand.constraints(), links)
                .filter(any -> member(circuit, leg).isEmpty() || wanted.hasLowerDelayThan(circuit.spec())))
                .map(Fault::toString);
    }

    /** The same for links that it newly names, and for circuits that it is newly to stay apart from. */
    private Optional<String> offNewRoute(CircuitSpec wanted, CircuitInstance circuit, Leg forward,
            List<LinkRef> links) {
        var applied = circuit.spec();
        return demands.given(wanted, Optional.of(circuit), forward).filter(given -> !given.links().equals(links)
            && !wanted.route().given(forward.path()).equals(applied.route().given(forward.path())))
            .map(any -> "other links are named for its " + forward.label() + " path")
            .or(() -> demands.clash(wanted, links, other -> wanted.route().diverseFrom().contains(other)
                && !(applied.route().diverseFrom().contains(other) && applied.diversity().equals(wanted.diversity()))));
    }

    /**
     * The links of every leg, unless there is a failure.
     *
     * @param searched the forward legs whose links are new
     * @param whyMoved why a path that exists cannot stay, if one cannot
     */
    record Plan(Map<Leg, List<LinkRef>> links, Set<Leg> searched, Optional<String> whyMoved,
            Optional<PathResult.NotFound> none) {
        static Plan failed(String why) {
            return new Plan(Map.of(), Set.of(), Optional.empty(),
                Optional.of(new PathResult.NotFound(PathResult.Cause.UNREACHABLE, why)));
        }

        Optional<String> failure() {
            return none.map(PathResult.NotFound::detail);
        }

        boolean isNew(Leg leg) {
            return searched.contains(Leg.of(leg.path(), false));
        }
    }
}
