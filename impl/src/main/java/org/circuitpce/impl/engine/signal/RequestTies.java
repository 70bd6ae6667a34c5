/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.Svec;
import org.circuitpce.api.tlv.DisjointnessFlags;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.pcep.lsp.PathRequest;

/** What SVECs and associations ask of the paths of requests, among each other and against reported LSPs. */
final class RequestTies {
    private final Ted ted;
    private final LspTable lsps;

    RequestTies(Ted ted, LspTable lsps) {
        this.ted = ted;
        this.lsps = lsps;
    }

    /** How far apart two requests' paths must be, or with {@code wishes} also should be. */
    static Optional<Diversity> between(PathRequest one, PathRequest other, boolean wishes) {
        if (areCoRouted(one, other)) {
            return Optional.empty();
        }
        var bySets = Stream.concat(one.sets().stream(), other.sets().stream())
            .filter(set -> set.requestIds().contains(one.id()) && set.requestIds().contains(other.id())
                && set.has(Svec.LINK_DIVERSE | Svec.NODE_DIVERSE | Svec.SRLG_DIVERSE))
            .map(set -> new Diversity(set.has(Svec.NODE_DIVERSE), set.has(Svec.SRLG_DIVERSE)));
        return Stream.concat(bySets, between(one.associations(), other.associations(), wishes).stream())
            .reduce(Diversity::and);
    }

    private static Optional<Diversity> between(List<Association> mine, List<Association> theirs, boolean wishes) {
        return mine.stream().flatMap(own -> theirs.stream().filter(other -> other.key().equals(own.key()))
            .flatMap(other -> own.type() == Association.PATH_PROTECTION
                ? Stream.of(Diversity.LINK)
                    .filter(any -> wishes && Groups.isProtecting(own) != Groups.isProtecting(other))
                : Groups.diversity(own).filter(any -> wishes || Groups.asks(own, DisjointnessFlags.STRICT)).stream()))
            .reduce(Diversity::and);
    }

    static boolean areCoRouted(PathRequest one, PathRequest other) {
        return one.ends().source().equals(other.ends().destination()) && one.associations().stream()
            .filter(Groups::isCoRouted).anyMatch(own -> other.associations().stream().map(Association::key)
                .anyMatch(own.key()::equals));
    }

    /** The reported paths that a request's must keep off, but for those of the LSPs that are being asked for. */
    List<DisjointSearch.Fixed> avoided(PathRequest request, Collection<Lsp> asking, boolean wishes) {
        var reverse = reverseOf(request, asking);
        return members(request, any -> true, asking).filter(lsp -> !reverse.equals(Optional.of(lsp)))
            .flatMap(lsp -> between(request.associations(), lsp.groups(), wishes).stream()
                .map(diversity -> new DisjointSearch.Fixed(lsp.intendedLinks(), diversity))).toList();
    }

    /** The reported LSP whose links the request is to take backwards. */
    Optional<Lsp> reverseOf(PathRequest request, Collection<Lsp> asking) {
        var tail = ted.nodeAt(request.ends().destination());
        return members(request, Groups::isCoRouted, asking)
            .filter(lsp -> tail.equals(Optional.of(lsp.intendedLinks().get(0).source()))).findFirst();
    }

    /** A path that carries nothing is in the way of none. */
    private Stream<Lsp> members(PathRequest request, Predicate<Association> which, Collection<Lsp> asking) {
        return request.associations().stream().filter(which)
            .flatMap(group -> lsps.group(group.key()).stream()).distinct()
            .filter(lsp -> !asking.contains(lsp) && !lsp.intendedLinks().isEmpty() && !lsp.isTornDown()
                && (lsp.verdict().service() != Verdict.Service.DEAD || !lsp.verdict().isBroken()));
    }
}
