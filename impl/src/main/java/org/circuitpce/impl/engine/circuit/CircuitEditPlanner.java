/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.state.CircuitInstance;
import org.circuitpce.impl.engine.state.CircuitLeg;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.intent.CircuitSpec;
import org.circuitpce.impl.intent.Leg;
import org.circuitpce.impl.path.Demand;
import org.circuitpce.impl.path.DisjointSearch;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.topology.LinkRef;

/** Works out, without changing anything, the links that a circuit needs to be as ordered. */
public final class CircuitEditPlanner {
    private final Ted ted;
    private final PccTable pccs;
    private final BandwidthAdmission admission;
    private final PathValidator validator;
    private final GroupSearch search;

    public CircuitEditPlanner(Ted ted, PccTable pccs, BandwidthAdmission admission, PathValidator validator,
            GroupSearch search) {
        this.ted = ted;
        this.pccs = pccs;
        this.admission = admission;
        this.validator = validator;
        this.search = search;
    }

    /**
     * Plans, keeping every path that can stay.
     *
     * @param existing whose bookings count as the circuit's own, and whose paths do if it has the same LSPs
     */
    Plan plan(CircuitSpec wanted, Optional<CircuitInstance> existing) {
        var kept = new LinkedHashMap<Leg, List<LinkRef>>();
        var reasons = new ArrayList<String>();
        var paths = wanted.legs().stream().filter(leg -> !leg.isReverse()).toList();
        var same = existing.filter(circuit -> circuit.spec().hasSameLsps(wanted, ted::nodeId));
        for (Leg leg : paths) {
            same.flatMap(circuit -> linksOf(circuit, leg)).ifPresent(links -> {
                var unmet = newlyUnmet(wanted, same.orElseThrow(), leg, links).or(() -> kept.values().stream()
                    .filter(other -> !isApartAlready(wanted, same.orElseThrow()))
                    .flatMap(other -> wanted.diversity().shared(ted.topology(), links, other).stream())
                    .map(shared -> "its paths share " + shared).findFirst());
                unmet.ifPresentOrElse(reasons::add, () -> kept.put(leg, links));
            });
        }
        var plan = search(wanted, existing, paths, kept, reasons);
        if (plan.failure().isEmpty() || kept.isEmpty()) {
            return plan;
        }
        var afresh = search(wanted, existing, paths, Map.of(), List.of("no path is apart from the one that it has"));
        return afresh.failure().isEmpty() ? afresh : plan;
    }

    /** Whether the edit asks no more of how far apart the paths are. What they share then is not its fault. */
    private static boolean isApartAlready(CircuitSpec wanted, CircuitInstance circuit) {
        return circuit.spec().protect() && circuit.spec().diversity().equals(wanted.diversity());
    }

    private Plan search(CircuitSpec wanted, Optional<CircuitInstance> existing, List<Leg> paths,
            Map<Leg, List<LinkRef>> kept, List<String> reasons) {
        var free = paths.stream().filter(leg -> !kept.containsKey(leg)).toList();
        var avoid = kept.values().stream().map(links -> new DisjointSearch.Fixed(links, wanted.diversity())).toList();
        var outcome = search.find(
            free.stream().map(leg -> new DisjointSearch.Wanted(demand(wanted, existing, leg), avoid)).toList(),
            (one, other) -> Optional.of(wanted.diversity()));
        var found = outcome.paths().stream().sorted(Comparator.comparingLong(PathResult.Found::cost)).toList();
        var links = new EnumMap<Leg, List<LinkRef>>(Leg.class);
        links.putAll(kept);
        // The working path is the cheaper, unless old bookings tie each path to the leg that it was found for.
        boolean untied = existing.filter(circuit -> circuit.members().findAny().isPresent()).isEmpty();
        for (int i = 0; i < found.size(); i++) {
            links.put(free.get(i), (untied ? found : outcome.paths()).get(i).links());
        }
        for (Leg leg : wanted.bidirectional() ? List.copyOf(links.keySet()) : List.<Leg>of()) {
            ted.topology().mirror(links.get(leg)).ifPresent(back -> links.put(Leg.of(leg.isProtect(), true), back));
        }
        return new Plan(links, Set.copyOf(free), reasons.stream().findFirst(),
            outcome.failure().map(PathResult.NotFound::detail));
    }

    private static Optional<Lsp> member(CircuitInstance circuit, Leg role) {
        return circuit.leg(role).filter(leg -> leg.isWanted() && leg.isPlaced()).map(CircuitLeg::lsp);
    }

    /** The links of a path from the source, whichever of its two LSPs has them. */
    private Optional<List<LinkRef>> linksOf(CircuitInstance circuit, Leg forward) {
        return member(circuit, forward).flatMap(Lsp::lastLinks).or(() ->
            member(circuit, Leg.of(forward.isProtect(), true)).flatMap(Lsp::lastLinks).flatMap(ted.topology()::mirror));
    }

    /** What the edit asks of a path that the path cannot give. A fault that it has already is not the edit's. */
    private Optional<String> newlyUnmet(CircuitSpec wanted, CircuitInstance circuit, Leg forward, List<LinkRef> links) {
        for (Leg leg : wanted.legs()) {
            if (leg.isProtect() != forward.isProtect()) {
                continue;
            }
            var member = member(circuit, leg);
            var own = member.flatMap(Lsp::lastLinks)
                .or(() -> leg.isReverse() ? ted.topology().mirror(links) : Optional.of(links));
            if (own.isEmpty()) {
                return Optional.of("a link of its path has no reverse");
            }
            var old = member.map(found -> validator.faultsOf(found, own.orElseThrow())).orElse(List.of()).stream()
                .map(Fault::reason).filter(reason -> reason != Violation.Reason.BANDWIDTH
                    || wanted.bandwidth() <= circuit.spec().bandwidth()).toList();
            var demand = oneWay(wanted, Optional.of(circuit), leg);
            var fault = PathCheck.ofLinks(ted.igp(), demand.constraints(), own.orElseThrow(), demand.hasRoom())
                .stream().filter(found -> !old.contains(found.reason())).findFirst();
            if (fault.isPresent()) {
                return fault.map(Fault::toString);
            }
        }
        return Optional.empty();
    }

    private Demand demand(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg forward) {
        var demand = oneWay(wanted, existing, forward);
        return wanted.bidirectional() ? demand.pairedWith(oneWay(wanted, existing, Leg.of(forward.isProtect(), true)))
            : demand;
    }

    private Demand oneWay(CircuitSpec wanted, Optional<CircuitInstance> existing, Leg leg) {
        var constraints = wanted.constraints(pccs.settledAt(wanted.head(leg))
            .map(session -> session.negotiated().maxSids(wanted.setupType())).orElse(Integer.MAX_VALUE));
        return new Demand(ted.topology().nodeNamed(wanted.head(leg)), ted.topology().nodeNamed(wanted.tail(leg)),
            constraints, admission.roomFor(existing.flatMap(circuit -> circuit.leg(leg)).map(CircuitLeg::lsp),
                wanted.bandwidth()));
    }

    /**
     * The links of every leg, unless there is a failure.
     *
     * @param searched the forward legs whose links are new
     * @param whyMoved why a path that exists cannot stay, if one cannot
     */
    record Plan(Map<Leg, List<LinkRef>> links, Set<Leg> searched, Optional<String> whyMoved, Optional<String> failure) {
        boolean isNew(Leg leg) {
            return searched.contains(Leg.of(leg.isProtect(), false));
        }
    }
}
