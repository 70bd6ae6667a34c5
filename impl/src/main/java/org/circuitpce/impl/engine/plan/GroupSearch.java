/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.plan;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Outage;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.ImpactIndex;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.Meter;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.ledger.PortLoad;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.path.search.Searches;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeLink;

/** The one search: links for some paths of a group, apart from each other and from the paths that stay. */
public final class GroupSearch {
    private final Ted ted;
    private final Meter meter;
    private final PathResolver resolver;
    private final BandwidthAdmission admission;
    private final ImpactIndex impact;

    public GroupSearch(Ted ted, Meter meter, PathResolver resolver, BandwidthAdmission admission, ImpactIndex impact) {
        this.ted = ted;
        this.meter = meter;
        this.resolver = resolver;
        this.admission = admission;
        this.impact = impact;
    }

    /** For what has no LSP yet. */
    public PathResult find(Demand demand) {
        var outcome = find(List.of(new DisjointSearch.Wanted(demand, List.of())), (one, other) -> Optional.empty());
        return outcome.failure().map(PathResult.class::cast).orElseGet(() -> outcome.paths().get(0));
    }

    /** The same for several. None gets a link or passes a node that is under maintenance. */
    public DisjointSearch.Outcome find(List<DisjointSearch.Wanted> wanted, DisjointSearch.Rules rules) {
        var scope = ted.underMaintenance();
        if (scope.isEmpty()) {
            return search(wanted, rules);
        }
        var outcome = search(wanted.stream()
            .map(each -> new DisjointSearch.Wanted(scope.keepOut(each.demand()), each.avoid())).toList(), rules);
        if (outcome.failure().isEmpty()) {
            return outcome;
        }
        var regardless = search(wanted, rules);
        return regardless.failure().isPresent() ? regardless : regardless.paths().stream()
            .flatMap(path -> scope.crossedBy(path.links()).stream()).findFirst()
            .map(why -> new DisjointSearch.Outcome(List.of(), Optional.of(new PathResult.NotFound(
                PathResult.Cause.UNREACHABLE, why + ", and no other way meets the constraints")))).orElse(regardless);
    }

    private DisjointSearch.Outcome search(List<DisjointSearch.Wanted> wanted, DisjointSearch.Rules rules) {
        return meter.computing(() -> Searches.find(ted.igp(), wanted, rules));
    }

    /**
     * Searches, giving up what is only preferred if it must: first the wishes of groups that are not strict, then,
     * step by step, keeping off the paths that a router could not bring up.
     *
     * @param ignored paths whose links do not count
     */
    public Solution solve(PathGroup group, List<PathGroup.CoRoutedPath> free,
            Collection<PathGroup.CoRoutedPath> ignored) {
        Solution solution = null;
        for (List<LinkRef> shunned : shunnings(free)) {
            solution = solve(group, free, ignored, shunned, true);
            if (solution.failure().isPresent() && !group.rules().stream().allMatch(PathGroup.Disjointness::strict)) {
                solution = solve(group, free, ignored, shunned, false);
            }
            if (solution.moves().entrySet().stream().anyMatch(move -> darkSiblings(move.getKey())
                    .anyMatch(sibling -> sibling.intendedLinks().equals(move.getValue())))) {
                solution = new Solution(Map.of(), 0, false, Optional.of(new PathResult.NotFound(
                    PathResult.Cause.UNREACHABLE, "the only paths are those that its router calls down")));
            }
            if (solution.failure().isEmpty()) {
                break;
            }
        }
        return solution;
    }

    private Solution solve(PathGroup group, List<PathGroup.CoRoutedPath> free,
            Collection<PathGroup.CoRoutedPath> ignored, List<LinkRef> shunned, boolean wishes) {
        var wanted = new ArrayList<DisjointSearch.Wanted>();
        for (var path : free) {
            var avoid = group.paths().stream().filter(other -> !free.contains(other)
                    && (!ignored.contains(other) || PathGroup.areOfTwoOwners(path, other)))
                .flatMap(other -> group.between(path, other, wishes).stream()
                    .flatMap(diversity -> other.members().stream().flatMap(Lsp::possibleLinks)
                    .map(links -> new DisjointSearch.Fixed(links, diversity))))
                .collect(Collectors.toCollection(ArrayList::new));
            path.first().owner().stream().flatMap(LspOwner::reservedPaths).forEach(avoid::add);
            var forward = demand(path.first(), shunned);
            wanted.add(new DisjointSearch.Wanted(path.members().size() > 1
                ? forward.pairedWith(demand(path.members().get(1), shunned))
                : path.bothWays() ? forward.bothWays() : forward, avoid));
        }
        var outcome = find(wanted, (one, other) -> group.between(free.get(one), free.get(other), wishes));
        var moves = new LinkedHashMap<Lsp, List<LinkRef>>();
        for (int i = 0; i < outcome.paths().size(); i++) {
            var links = outcome.paths().get(i).links();
            for (Lsp lsp : free.get(i).members()) {
                moves.put(lsp, lsp == free.get(i).first() ? links : ted.topology().mirror(links).orElseThrow());
            }
        }
        return new Solution(moves, outcome.paths().stream().mapToLong(PathResult.Found::cost).sum(), wishes,
            outcome.failure().or(() -> moves.size() > 1 ? overbooked(moves) : Optional.empty()));
    }

    /** Those that it stands in for and that are down for no reason that the topology shows. */
    private static Stream<Lsp> darkSiblings(Lsp lsp) {
        return lsp.sharers().stream().filter(any -> lsp.standsIn())
            .filter(other -> other.verdict().has(Outage.Cause.ROUTER_DOWN) && other.verdict().violations().stream()
                .noneMatch(violation -> new Fault(violation.reason(), violation.detail()).stopsTraffic()));
    }

    /** All links of all paths that stayed down; those of the last; any one of those; and in the end none. */
    private static List<List<LinkRef>> shunnings(List<PathGroup.CoRoutedPath> free) {
        var down = free.stream().flatMap(path -> path.members().stream()).flatMap(lsp -> Stream.concat(
            Stream.of(lsp).filter(own -> own.verdict().has(Outage.Cause.ROUTER_DOWN)), darkSiblings(lsp))).toList();
        if (down.isEmpty()) {
            return List.of(List.of());
        }
        var last = down.stream().flatMap(lsp -> lsp.lastLinks().stream()).flatMap(List::stream).toList();
        var all = Stream.concat(last.stream(), down.stream().flatMap(lsp -> lsp.retry().suspects().stream())
            .flatMap(List::stream)).distinct().toList();
        return Stream.of(Stream.of(all, last), last.stream().map(List::of), Stream.of(List.<LinkRef>of()))
            .flatMap(Function.identity()).distinct().toList();
    }

    private Demand demand(Lsp lsp, List<LinkRef> shunned) {
        var constraints = lsp.constraints();
        if (!shunned.isEmpty()) {
            constraints = constraints.toBuilder().itinerary(constraints.itinerary()
                .excluding(shunned.stream().map(link -> new Place.NamedLink(link.id())))).build();
        }
        return new Demand(resolver.head(lsp), resolver.tail(lsp), constraints, impact.watchingRoom(lsp));
    }

    /**
     * Paths that need not be apart, and the directions of one, were each given all the room that a link or a port has.
     */
    public Optional<PathResult.NotFound> overbooked(Map<Lsp, List<LinkRef>> moves) {
        var topology = ted.topology();
        for (var move : moves.entrySet()) {
            var lsp = move.getKey();
            var others = new PortLoad(topology);
            Maps.filterKeys(moves, other -> other != lsp).forEach((other, links) ->
                others.add(links, other.intendedLinks(), other.constraints().bandwidth()));
            if (move.getValue().stream().map(link -> topology.link(topology.indexOf(link))).anyMatch(link ->
                    others.on(link) > 0 && !admission.roomFor(Optional.of(lsp),
                        lsp.constraints().bandwidth() + others.on(link)).test(link))) {
                return Optional.of(new PathResult.NotFound(PathResult.Cause.BANDWIDTH,
                    "the paths do not fit together"));
            }
        }
        return Optional.empty();
    }

    /** Whether this much is not booked on a link. */
    public boolean isFree(TeLink link, long bandwidth) {
        return admission.roomFor(Optional.empty(), bandwidth).test(link);
    }

    /** Whether any path is better, since none that is found passes through an overloaded node. */
    public boolean crossOverload(List<PathGroup.CoRoutedPath> paths) {
        return paths.stream().anyMatch(path -> ted.topology().crossesOverload(path.first().intendedLinks()));
    }

    /** The same for what is under maintenance, which only the operator moves a path off. */
    public boolean crossMaintenance(List<PathGroup.CoRoutedPath> paths) {
        return paths.stream()
            .anyMatch(path -> ted.underMaintenance().crossedBy(path.first().intendedLinks()).isPresent());
    }

    /** How many more nodes and SRLGs the paths that are to be furthest apart would share after these moves. */
    public int addedSharing(PathGroup group, Map<Lsp, List<LinkRef>> moves) {
        return sharing(group, lsp -> moves.getOrDefault(lsp, lsp.intendedLinks())) - sharing(group, Lsp::intendedLinks);
    }

    private int sharing(PathGroup group, Function<Lsp, List<LinkRef>> links) {
        return group.rules().stream().filter(rule -> rule.diversity().furthest() && rule.paths().size() == 2)
            .map(PathGroup.Disjointness::paths)
            .mapToInt(pair -> Diversity.allShared(ted.topology(), links.apply(pair.get(0).first()),
            links.apply(pair.get(1).first())).size()).sum();
    }

    /** What the paths cost where they are. */
    public long cost(List<PathGroup.CoRoutedPath> paths) {
        return paths.stream().map(PathGroup.CoRoutedPath::first).mapToLong(lsp ->
            lsp.constraints().objective().along(lsp.intendedLinks(), ted.topology()).orElseThrow()).sum();
    }

    /**
     * The links for each LSP, and what the paths cost together; to be used only without a failure.
     *
     * @param apart whether the wishes of groups that are not strict are met too
     */
    public record Solution(Map<Lsp, List<LinkRef>> moves, long cost, boolean apart,
            Optional<PathResult.NotFound> failure) {
    }
}
