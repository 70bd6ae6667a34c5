/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.ted.LinkRef;

/** The way back, which a head end may ask to be told so that it can test both directions (RFC 10067). */
public final class ReversePaths {
    private final Ted ted;
    private final PathGroups groups;

    public ReversePaths(Ted ted, PathGroups groups) {
        this.ted = ted;
        this.groups = groups;
    }

    /** What to tell an LSP that is put on these links. A co-routed one is told no path over others. */
    public Optional<ReversePath> of(Lsp lsp, PccSession session, List<LinkRef> links) {
        if (!isAskedFor(lsp, session) || links.isEmpty()
                || lsp.constraints().setupType() == SetupType.RSVP_TE) {
            return Optional.empty();
        }
        return groups.reverseOf(lsp).filter(other -> !other.inFlight().isPreparing())
            .map(other -> new ReversePath(other.inFlight().pending()
                .map(request -> request.update().hops()).orElseGet(other::hops),
            ted.topology().mayMirror(links, other.intendedLinks())))
            .filter(path -> !path.hops().isEmpty() && (path.sameLinks() || !lsp.isOwned()
                && lsp.groups().stream().noneMatch(Groups::isCoRouted)));
    }

    /** The hops of that, or none; absent if the router takes no path back. */
    public Optional<List<Hop>> hopsFor(Lsp lsp, PccSession session, List<LinkRef> links) {
        return isAskedFor(lsp, session) ? Optional.of(of(lsp, session, links).map(ReversePath::hops).orElse(List.of()))
            : Optional.empty();
    }

    /** By the O flag: in the LSP object, or for an LSP that the PCE creates in the Open (RFC 10066, section 4.1.1). */
    private static boolean isAskedFor(Lsp lsp, PccSession session) {
        return session.negotiated().multipath().filter(offer -> session.negotiated().dialects().reversePath()
            && (lsp.isOwned() && offer.has(MultipathCapability.OPPOSITE_PATHS)
                || lsp.isReported() && lsp.reported().intended().report().lsp().tlvs().first(MultipathCapability.class)
                    .filter(own -> own.has(MultipathCapability.OPPOSITE_PATHS)).isPresent())).isPresent();
    }

    /** Whether the other direction has come to rest on a path that this LSP's router has not been told. */
    public boolean isOutdated(Lsp lsp) {
        return lsp.hasPath() && of(lsp, lsp.session(), lsp.links()).map(ReversePath::hops)
            .filter(hops -> groups.reverseOf(lsp).orElseThrow().inFlight().pending().isEmpty()
                && !Hops.same(hops, lsp.inFlight().reverseSent()
                    .orElseGet(() -> lsp.reported().current().report().multipath().reverse()))).isPresent();
    }

    /** The hops of the other direction, and whether they take the same links. */
    public record ReversePath(List<Hop> hops, boolean sameLinks) {
    }
}
