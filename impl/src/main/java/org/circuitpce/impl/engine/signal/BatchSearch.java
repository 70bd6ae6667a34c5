/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.impl.engine.plan.GroupSearch;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.PathCheck;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.ledger.PortLoad;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.ted.LinkRef;

/** Finds paths for the requests of a batch: all of them, or none. */
final class BatchSearch {
    private static final int MAX_REQUESTS = 32;

    private final Ted ted;
    private final GroupSearch search;
    private final RequestTies ties;

    BatchSearch(Ted ted, GroupSearch search, RequestTies ties) {
        this.ted = ted;
        this.search = search;
        this.ties = ties;
    }

    /**
     * Searches, giving up the wishes of groups that are not strict if it must.
     *
     * @param kept the requests of the batch that get the links held for them
     * @param asking the LSPs that the batch is known to be for
     */
    Result find(Map<PathRequest, Demand> open, Map<PathRequest, List<LinkRef>> kept, Collection<Lsp> asking) {
        if (open.size() > MAX_REQUESTS) {
            return Result.failed(PathResult.Cause.GAVE_UP, "more than " + MAX_REQUESTS + " requests are tied together");
        }
        var best = new Attempt(open, kept, asking, true).run();
        return best.failure().isEmpty() || open.keySet().stream().allMatch(request -> request.associations().isEmpty())
            ? best : new Attempt(open, kept, asking, false).run();
    }

    /**
     * The links for each request; to be used only without a failure.
     *
     * @param apart whether the wishes are met too
     */
    record Result(Map<PathRequest, List<LinkRef>> links, boolean apart, Optional<PathResult.NotFound> failure) {
        static Result failed(PathResult.Cause cause, String detail) {
            return new Result(Map.of(), false, Optional.of(new PathResult.NotFound(cause, detail)));
        }
    }

    /** One try, with or without the wishes. */
    private final class Attempt {
        private final Map<PathRequest, Demand> open;
        private final Map<PathRequest, List<LinkRef>> placed;
        private final Collection<Lsp> asking;
        private final boolean wishes;

        Attempt(Map<PathRequest, Demand> open, Map<PathRequest, List<LinkRef>> kept, Collection<Lsp> asking,
                boolean wishes) {
            this.open = open;
            this.asking = asking;
            this.wishes = wishes;
            placed = new LinkedHashMap<>(kept);
        }

        Result run() {
            var leaders = new ArrayList<PathRequest>();
            for (PathRequest request : open.keySet()) {
                var opposite = placed.keySet().stream()
                    .filter(other -> RequestTies.areCoRouted(request, other)).findFirst().map(placed::get)
                    .or(() -> ties.reverseOf(request, asking).map(Lsp::intendedLinks));
                if (opposite.isPresent()) {
                    var back = ted.topology().mirror(opposite.orElseThrow()).filter(links -> suits(request, links));
                    if (back.isEmpty()) {
                        return Result.failed(PathResult.Cause.NOT_DISJOINT, "it cannot take the links of its reverse");
                    }
                    placed.put(request, back.orElseThrow());
                } else if (leaders.stream().noneMatch(leader -> follower(leader).equals(Optional.of(request)))) {
                    leaders.add(request);
                }
            }
            var before = Map.copyOf(placed);
            var failure = leaders.isEmpty() ? Optional.<PathResult.NotFound>empty() : place(leaders);
            if (failure.isEmpty() && leaders.size() > 1 && !fitTogether()) {
                // Each was given all the room that a link has. One by one, each finds what the others left.
                placed.keySet().retainAll(before.keySet());
                for (int i = 0; i < leaders.size() && failure.isEmpty(); i++) {
                    failure = place(List.of(leaders.get(i)));
                }
            }
            return new Result(placed, wishes, failure);
        }

        private Optional<PathRequest> follower(PathRequest leader) {
            return open.keySet().stream()
                .filter(other -> other != leader && RequestTies.areCoRouted(leader, other)).findFirst();
        }

        private Optional<PathResult.NotFound> place(List<PathRequest> leaders) {
            var outcome = search.find(leaders.stream().map(this::wanted).toList(),
                (one, other) -> RequestTies.between(leaders.get(one), leaders.get(other), wishes));
            for (int i = 0; i < outcome.paths().size(); i++) {
                var links = outcome.paths().get(i).links();
                placed.put(leaders.get(i), links);
                follower(leaders.get(i))
                    .ifPresent(reverse -> placed.put(reverse, ted.topology().mirror(links).orElseThrow()));
            }
            return outcome.failure();
        }

        private DisjointSearch.Wanted wanted(PathRequest request) {
            var forward = demand(request);
            boolean bothWays = request.parameters().has(RequestParameters.BIDIRECTIONAL)
                || request.associations().stream().anyMatch(Groups::isCoRouted);
            return new DisjointSearch.Wanted(follower(request).map(this::demand).map(forward::pairedWith)
                .orElseGet(() -> bothWays ? forward.bothWays() : forward), avoided(request));
        }

        private List<DisjointSearch.Fixed> avoided(PathRequest request) {
            return Stream.concat(ties.avoided(request, asking, wishes).stream(), placed.entrySet().stream()
                .flatMap(other -> RequestTies.between(request, other.getKey(), wishes).stream()
                    .map(diversity -> new DisjointSearch.Fixed(other.getValue(), diversity)))).toList();
        }

        /** With the room that is left beside the others that have been placed. */
        private Demand demand(PathRequest request) {
            var own = open.get(request);
            var taken = new PortLoad(ted.topology());
            placed.forEach((other, links) -> {
                if (other != request && open.containsKey(other)) {
                    taken.add(links, List.of(), other.attributes().bandwidth());
                }
            });
            return new Demand(own.head(), own.tail(), own.constraints(), own.hasRoom().and(link ->
                taken.on(link) == 0 || search.isFree(link, taken.on(link) + own.constraints().bandwidth())));
        }

        private boolean fitTogether() {
            return open.keySet().stream().allMatch(request -> isValid(request, placed.get(request)));
        }

        private boolean isValid(PathRequest request, List<LinkRef> links) {
            var demand = demand(request);
            return PathCheck.ofLinks(ted.igp(), demand.constraints(), links, demand.hasRoom()).isEmpty();
        }

        private boolean suits(PathRequest request, List<LinkRef> links) {
            var topology = ted.topology();
            var demand = open.get(request);
            return topology.nodeNamed(links.get(0).source()) == demand.head()
                && topology.nodeNamed(Iterables.getLast(links).destination()) == demand.tail()
                && isValid(request, links) && avoided(request).stream()
                    .allMatch(other -> other.diversity().shared(topology, links, other.links()).isEmpty());
        }
    }
}
