/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.state.CircuitInstance;
import org.circuitpce.impl.engine.state.CircuitLeg;
import org.circuitpce.impl.engine.state.DiversityGroups;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.pcep.lsp.Groups;

/** Finds all that an LSP is tied to: by its circuit, or by the associations that routers report. */
public final class PathGroups {
    private final LspTable lsps;
    private final DiversityGroups ties;

    public PathGroups(LspTable lsps, DiversityGroups ties) {
        this.lsps = lsps;
        this.ties = ties;
    }

    /** Absent if it is tied to nothing. */
    public Optional<PathGroup> of(Lsp start) {
        if (start.leg().isPresent()) {
            return start.leg().filter(leg -> leg.isWanted() && leg.isPlaced()).map(leg -> of(leg.circuit()));
        }
        if (start.groups().isEmpty() || ties(start).findAny().isEmpty()) {
            return Optional.empty();
        }
        var found = new TreeSet<>(Lsp.ORDER);
        for (var open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            var next = open.remove();
            if (found.add(next)) {
                ties(next).forEach(association -> open.addAll(members(association)));
            }
        }
        var pathOf = new LinkedHashMap<Lsp, PathGroup.CoRoutedPath>();
        found.forEach(lsp -> pathOf.put(lsp, path(lsp)));
        var rules = new LinkedHashMap<Association.Key, PathGroup.Disjointness>();
        found.forEach(lsp -> lsp.group(Association.DISJOINT).ifPresent(association ->
            rules.computeIfAbsent(association.key(), key -> rule(association, pathOf))));
        // The association of RFC 8745 has no word on diversity, but protection over the same links is none.
        var protections = found.stream().filter(PathGroups::isProtecting).flatMap(lsp -> counterparts(lsp, lsps)
            .map(working -> new PathGroup.Disjointness(List.of(pathOf.get(working), pathOf.get(lsp)), Diversity.LINK,
                false)));
        return Optional.of(new PathGroup(pathOf.values().stream().distinct().toList(),
            Stream.concat(rules.values().stream(), protections).toList()));
    }

    private PathGroup of(CircuitInstance circuit) {
        return tiedTo(circuit, pathsOf(circuit));
    }

    /** A circuit's group as it would be with this restoration path. */
    public PathGroup with(CircuitInstance circuit, PathGroup.CoRoutedPath restoration) {
        return tiedTo(circuit, Stream.concat(pathsOf(circuit).stream().filter(path -> !isRestoration(path)),
            Stream.of(restoration)).toList());
    }

    /** The circuits come by name, so that the group is the same whichever of them is asked. */
    private PathGroup tiedTo(CircuitInstance circuit, List<PathGroup.CoRoutedPath> own) {
        var byCircuit = new TreeMap<CircuitSpec, List<PathGroup.CoRoutedPath>>(Comparator.comparing(CircuitSpec::name));
        byCircuit.put(circuit.spec(), own);
        ties.tiedTo(circuit.spec()).forEach(other -> byCircuit.put(other.spec(), pathsOf(other)));
        var rules = new ArrayList<PathGroup.Disjointness>();
        byCircuit.forEach((spec, paths) -> {
            rules.add(new PathGroup.Disjointness(paths.stream().filter(path -> !isRestoration(path)).toList(),
                spec.diversity(), true));
            byCircuit.headMap(spec).forEach((other, theirs) -> spec.diversityFrom(other).ifPresent(diversity ->
                Lists.cartesianProduct(paths, theirs)
                    .forEach(pair -> rules.add(new PathGroup.Disjointness(pair, diversity, true)))));
        });
        return new PathGroup(byCircuit.values().stream().flatMap(List::stream).toList(), rules);
    }

    private static List<PathGroup.CoRoutedPath> pathsOf(CircuitInstance circuit) {
        return Stream.of(CircuitPath.values()).map(circuit::path).filter(members -> !members.isEmpty())
            .map(members -> new PathGroup.CoRoutedPath(members, circuit.spec().bidirectional(), false)).toList();
    }

    private static boolean isRestoration(PathGroup.CoRoutedPath path) {
        return path.first().leg().orElseThrow().role().isRestoration();
    }

    /** Whether it is the protect path of a circuit, or of a group that its router reports. */
    public static boolean isProtecting(Lsp lsp) {
        return lsp.leg().map(leg -> leg.role().isProtect())
            .orElseGet(() -> lsp.group(Association.PATH_PROTECTION).filter(Groups::isProtecting).isPresent());
    }

    /** The LSPs that its router reports as protecting it, or as protected by it. */
    static Stream<Lsp> counterparts(Lsp lsp, LspTable lsps) {
        return lsp.groups().stream().filter(group -> group.type() == Association.PATH_PROTECTION)
            .flatMap(group -> lsps.group(group.key()).stream()).distinct()
            .filter(other -> other.leg().isEmpty() && isProtecting(other) != isProtecting(lsp));
    }

    public Stream<Lsp> counterparts(Lsp lsp) {
        return counterparts(lsp, lsps);
    }

    /** The LSP of the other direction, co-routed or not. */
    Optional<Lsp> reverseOf(Lsp lsp) {
        return lsp.leg().isPresent() ? lsp.leg().filter(leg -> leg.spec().bidirectional())
                .flatMap(leg -> leg.circuit().leg(leg.role().opposite()))
                .map(CircuitLeg::lsp)
            : lsp.pairing().map(this::directions).filter(both -> both.contains(lsp))
                .flatMap(both -> both.stream().filter(other -> other != lsp).findFirst());
    }

    private static Stream<Association> ties(Lsp lsp) {
        return lsp.groups().stream().filter(association -> association.type() == Association.DISJOINT
            || association.type() == Association.PATH_PROTECTION || Groups.isCoRouted(association));
    }

    /** A circuit ties its own LSPs. */
    private List<Lsp> members(Association association) {
        return lsps.group(association.key()).stream().filter(lsp -> lsp.leg().isEmpty()).sorted(Lsp.ORDER).toList();
    }

    /**
     * One LSP for each direction. There are more where both routers report both, or while the LSP of an old session
     * is still there beside the one that replaces it.
     */
    private List<Lsp> directions(Association pairing) {
        var bySource = new LinkedHashMap<Object, Lsp>();
        members(pairing).forEach(lsp -> bySource.merge(lsp.source().orElse(lsp.key().pcc()), lsp,
            BinaryOperator.maxBy(Comparator.comparing(Lsp::isLive).thenComparing(Lsp::isDelegated))));
        return bySource.values().stream().limit(2).toList();
    }

    private PathGroup.CoRoutedPath path(Lsp lsp) {
        var pair = lsp.pairing().filter(Groups::isCoRouted);
        var members = pair.map(this::directions).filter(both -> both.contains(lsp)).orElse(List.of(lsp));
        return new PathGroup.CoRoutedPath(members, pair.isPresent(), members.stream()
            .flatMap(member -> member.group(Association.DISJOINT).stream())
            .anyMatch(group -> Groups.asks(group, DisjointnessFlags.SHORTEST_FIRST)));
    }

    private PathGroup.Disjointness rule(Association association, Map<Lsp, PathGroup.CoRoutedPath> pathOf) {
        var diversity = Groups.diversity(association);
        return new PathGroup.Disjointness(
            diversity.isPresent() ? members(association).stream().map(pathOf::get).toList() : List.of(),
            diversity.orElse(Diversity.LINK), Groups.asks(association, DisjointnessFlags.STRICT));
    }
}
