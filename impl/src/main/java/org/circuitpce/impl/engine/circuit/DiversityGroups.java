/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.ted.LinkRef;

/** Which circuits must stay apart from which. It makes no difference which of two names the other. */
public final class DiversityGroups {
    /** The most that may hang together, since each is judged and searched for with all the others. */
    public static final int MAX_TIED = 16;

    private final Map<String, CircuitInstance> built = new HashMap<>();
    private final SetMultimap<String, String> namedByBuilt = HashMultimap.create();
    private final SetMultimap<String, String> namedByOrdered = HashMultimap.create();
    private final ListMultimap<String, List<LinkRef>> reserved = ArrayListMultimap.create();
    private Map<String, CircuitSpec> ordered = Map.of();

    public void order(Map<String, CircuitSpec> circuits) {
        ordered = circuits;
        namedByOrdered.clear();
        circuits.forEach((name, spec) -> spec.route().diverseFrom().forEach(other -> namedByOrdered.put(other, name)));
    }

    /** Files a circuit as it is applied now. */
    public void add(CircuitInstance circuit) {
        if (!circuit.record().removing()) {
            built.put(circuit.spec().name(), circuit);
            circuit.spec().route().diverseFrom().forEach(other -> namedByBuilt.put(other, circuit.spec().name()));
        }
    }

    /** Call it before its record changes. */
    public void remove(CircuitInstance circuit) {
        if (built.remove(circuit.spec().name(), circuit)) {
            circuit.spec().route().diverseFrom().forEach(other -> namedByBuilt.remove(other, circuit.spec().name()));
        }
    }

    /** The circuits with paths that one with this order must stay apart from. */
    public List<CircuitInstance> partners(CircuitSpec spec) {
        return names(spec, namedByBuilt).map(built::get)
            .filter(other -> other != null && other.members().findAny().isPresent()).toList();
    }

    /** Those, and theirs in turn, by name. */
    public Collection<CircuitInstance> tiedTo(CircuitSpec spec) {
        if (spec.route().diverseFrom().isEmpty() && !namedByBuilt.containsKey(spec.name())) {
            return List.of();
        }
        var found = new TreeMap<String, CircuitInstance>();
        for (var open = new ArrayDeque<>(partners(spec)); !open.isEmpty(); ) {
            var next = open.remove();
            if (!next.spec().name().equals(spec.name()) && found.put(next.spec().name(), next) == null) {
                open.addAll(partners(next.spec()));
            }
        }
        return found.values();
    }

    /** A circuit with these paths, and those tied to it. They come by name, so the group is the same for each. */
    PathGroup groupOf(CircuitInstance circuit, List<PathGroup.CoRoutedPath> own) {
        var byCircuit = new TreeMap<CircuitSpec, List<PathGroup.CoRoutedPath>>(Comparator.comparing(CircuitSpec::name));
        byCircuit.put(circuit.spec(), own);
        tiedTo(circuit.spec()).forEach(other -> byCircuit.put(other.spec(), other.paths()));
        var rules = new ArrayList<PathGroup.Disjointness>();
        byCircuit.forEach((spec, paths) -> {
            rules.add(new PathGroup.Disjointness(paths.stream().filter(path -> !path.standsIn()).toList(),
                spec.diversity().asFarAsPossible(), true));
            byCircuit.headMap(spec).forEach((other, theirs) -> spec.diversityFrom(other).ifPresent(diversity ->
                Lists.cartesianProduct(paths, theirs).forEach(pair -> rules.add(new PathGroup.Disjointness(pair,
                    diversity, true)))));
        });
        return new PathGroup(byCircuit.values().stream().flatMap(List::stream).toList(), rules);
    }

    /** The orders that name this one or are named by it, whatever has come of them. */
    public List<CircuitSpec> orderedWith(CircuitSpec spec) {
        return names(spec, namedByOrdered).map(ordered::get).filter(Objects::nonNull).toList();
    }

    /** Notes the paths that a circuit is to get when its LSPs have been replaced. */
    void reserve(String circuit, Collection<List<LinkRef>> paths) {
        reserved.replaceValues(circuit, paths);
    }

    /** Those of another circuit, if one with this order must stay apart from it. */
    Stream<DisjointSearch.Fixed> reservedFor(CircuitSpec other, CircuitSpec spec) {
        return spec.diversityFrom(other).stream().flatMap(diversity -> reserved.get(other.name()).stream()
            .map(links -> new DisjointSearch.Fixed(links, diversity)));
    }

    public boolean isOrdered(String name) {
        return ordered.containsKey(name);
    }

    Optional<CircuitSpec> orderOf(String name) {
        return Optional.ofNullable(ordered.get(name));
    }

    private static Stream<String> names(CircuitSpec spec, SetMultimap<String, String> namedBy) {
        return Stream.concat(spec.route().diverseFrom().stream(), namedBy.get(spec.name()).stream())
            .filter(name -> !name.equals(spec.name())).distinct().sorted();
    }
}
