/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.PathResult;
import org.circuitpce.impl.path.ShortestPaths;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Where every search begins. Transit policies are used only where paths that fit their head ends do less well. */
public final class Searches {
    private Searches() {
    }

    public static DisjointSearch.Outcome find(IgpRouting igp, List<DisjointSearch.Wanted> wanted,
            DisjointSearch.Rules rules) {
        var best = search(igp, wanted, rules);
        var tooLong = IntStream.range(0, best.paths().size())
            .filter(i -> needsTransit(igp.topology(), wanted.get(i).demand(), best.paths().get(i))).toArray();
        if (tooLong.length == 0 || Arrays.stream(tooLong).anyMatch(i -> isOutOfReach(igp, wanted.get(i).demand()))) {
            return best;
        }
        var direct = search(igp, wanted.stream().map(each -> new DisjointSearch.Wanted(
            each.demand().with(Constraints::withoutTransit), each.avoid())).toList(), rules);
        return direct.failure().isEmpty() && FewestShared.shared(igp.topology(), wanted, rules, direct.paths()).size()
            <= FewestShared.shared(igp.topology(), wanted, rules, best.paths()).size() ? direct : best;
    }

    /** One that is tied to nothing takes the short way. */
    private static DisjointSearch.Outcome search(IgpRouting igp, List<DisjointSearch.Wanted> wanted,
            DisjointSearch.Rules rules) {
        if (wanted.size() != 1 || !wanted.get(0).avoid().isEmpty()) {
            return DisjointSearch.find(igp, wanted, rules);
        }
        var result = PathFinder.find(igp, wanted.get(0).demand());
        return result instanceof PathResult.Found found ? DisjointSearch.Outcome.found(List.of(found))
            : DisjointSearch.Outcome.none(result);
    }

    private static boolean needsTransit(TeTopology topology, Demand demand, PathResult.Found path) {
        return demand.constraints().needsTransit(topology, path.links(), path.hops()) || demand.back()
            .map(Demand::constraints).filter(back -> back.allowsTransit()
                && back.needsTransit(topology, topology.mirror(path.links()).orElseThrow(), path.hops())).isPresent();
    }

    /** Whether even the fewest links are too many for a head end, so that there is no need to search. */
    private static boolean isOutOfReach(IgpRouting igp, Demand demand) {
        long fewest = ShortestPaths.between(igp, demand.head(), demand.tail(), Measure.HOPS,
            demand.usable(igp.topology())).distance(demand.tail());
        return demand.on(igp.topology()).ways().anyMatch(way -> way.allowsTransit() && fewest > way.maxSids());
    }

    /** Why transit policies do not take a strict path over these links, which are too many for its head end. */
    public static Optional<String> whyNoTransit(IgpRouting igp, Constraints constraints, List<LinkRef> links) {
        if (!constraints.strict() || !constraints.msd().transit()) {
            return Optional.empty();
        }
        return constraints.setupType() == SetupType.SRV6 ? Optional.of("SRv6 paths get no transit policies")
            : igp.transit().flatMap(transit -> transit.obstacles(links));
    }
}
