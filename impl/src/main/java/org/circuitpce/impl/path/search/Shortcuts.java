/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.search;

import com.google.common.math.LongMath;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.ShortestPaths;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Rules out, without a search for each, the paths that some improved links cannot shorten. */
public final class Shortcuts {
    /** With more improved links than this, two trees for each cost more than they save. */
    private static final int MAX_LINKS = 32;

    private final TeTopology topology;
    private final List<Integer> improved;
    private final Map<Measure, List<Detour>> detours = new EnumMap<>(Measure.class);

    public Shortcuts(TeTopology topology, List<Integer> improved) {
        this.topology = topology;
        this.improved = improved;
    }

    /** False only if no path between the ends of these links, over an improved link, is cheaper than they are. */
    public boolean mayShorten(List<LinkRef> links, Measure objective) {
        var cost = objective.along(links, topology);
        if (links.isEmpty() || cost.isEmpty() || improved.size() > MAX_LINKS) {
            return true;
        }
        int head = topology.nodeNamed(links.get(0).source());
        int tail = topology.nodeNamed(links.get(links.size() - 1).destination());
        return detours.computeIfAbsent(objective, this::detoursBy).stream()
            .anyMatch(detour -> detour.cost(head, tail) < cost.orElseThrow());
    }

    private List<Detour> detoursBy(Measure measure) {
        return improved.stream().map(link -> new Detour(
            ShortestPaths.towards(topology, topology.source(link), measure, topology::inService),
            measure.of(topology.link(link)),
            ShortestPaths.from(topology, topology.destination(link), TeTopology.NONE, measure, topology::inService)))
            .toList();
    }

    private record Detour(ShortestPaths before, long across, ShortestPaths after) {
        long cost(int head, int tail) {
            return LongMath.saturatedAdd(LongMath.saturatedAdd(before.distance(head), across), after.distance(tail));
        }
    }
}
