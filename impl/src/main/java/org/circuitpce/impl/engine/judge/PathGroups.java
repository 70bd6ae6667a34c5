/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.LspOwner;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PathGroup;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.pcep.lsp.Groups;

/** Finds all that an LSP is tied to: by its owner, or by the associations that routers report. */
public final class PathGroups {
    private final LspTable lsps;

    public PathGroups(LspTable lsps) {
        this.lsps = lsps;
    }

    /** Absent if it is tied to nothing. */
    public Optional<PathGroup> of(Lsp start) {
        if (start.isOwned()) {
            return start.owner().filter(any -> start.isWanted() && start.isPlaced()).map(LspOwner::group);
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

    /** Whether it is a protect path, for its owner or in a group that its router reports. */
    public static boolean isProtecting(Lsp lsp) {
        return lsp.intent().map(LspIntent::isProtecting)
            .orElseGet(() -> lsp.group(Association.PATH_PROTECTION).filter(Groups::isProtecting).isPresent());
    }

    /** The LSPs that its router reports as protecting it, or as protected by it. */
    static Stream<Lsp> counterparts(Lsp lsp, LspTable lsps) {
        return lsp.groups().stream().filter(group -> group.type() == Association.PATH_PROTECTION)
            .flatMap(group -> lsps.group(group.key()).stream()).distinct()
            .filter(other -> !other.isOwned() && isProtecting(other) != isProtecting(lsp));
    }

    public Stream<Lsp> counterparts(Lsp lsp) {
        return counterparts(lsp, lsps);
    }

    /** The LSP of the other direction, co-routed or not. */
    Optional<Lsp> reverseOf(Lsp lsp) {
        return lsp.isOwned() ? lsp.owner().flatMap(owner -> owner.reverseOf(lsp))
            : lsp.pairing().map(this::directions).filter(both -> both.contains(lsp))
                .flatMap(both -> both.stream().filter(other -> other != lsp).findFirst());
    }

    private static Stream<Association> ties(Lsp lsp) {
        return lsp.groups().stream().filter(association -> association.type() == Association.DISJOINT
            || association.type() == Association.PATH_PROTECTION || Groups.isCoRouted(association));
    }

    /** An owner ties its own LSPs. */
    private List<Lsp> members(Association association) {
        return lsps.group(association.key()).stream().filter(lsp -> !lsp.isOwned()).sorted(Lsp.ORDER).toList();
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
