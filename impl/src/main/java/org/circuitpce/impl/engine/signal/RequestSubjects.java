/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.LinkRef;

/** Tells which LSPs a path request may be for. */
public final class RequestSubjects {
    private final Ted ted;
    private final LspTable lsps;

    public RequestSubjects(Ted ted, LspTable lsps) {
        this.ted = ted;
        this.lsps = lsps;
    }

    /** The one that it names; or, since FRR names none, the held ones that it fits, whose paths may differ. */
    List<Lsp> of(PccSession session, PathRequest request) {
        var pcc = session.address();
        var node = ted.nodeAt(pcc).or(() -> ted.nodeAt(request.ends().source()));
        var name = request.lsp().flatMap(StateReport::nameOf);
        if (name.isPresent()) {
            var key = new HeldKey(pcc, name.orElseThrow());
            return lsps.find(key).or(() -> lsps.findElsewhere(key, node)).stream().toList();
        }
        return request.lsp().flatMap(lsp -> lsps.find(pcc, lsp.plspId())).filter(lsp -> lsp.wasReportedIn(session))
            .map(List::of).orElseGet(() -> fitting(lsps.ofRouter(pcc, node), request));
    }

    /** A request with an RRO is for the held LSP on those links, however its hops are spelt. */
    private List<Lsp> fitting(List<Lsp> ofRouter, PathRequest request) {
        var recorded = recordedLinks(request);
        var held = ofRouter.stream().filter(lsp -> lsp.held().stored()
            .filter(stored -> hasEnd(stored, request)).isPresent()
            && request.color().flatMap(asked -> lsp.color().filter(own -> own != asked.color())).isEmpty()).toList();
        var onThem = held.stream().filter(lsp -> !request.currentHops().isEmpty() && isOn(lsp, request, recorded))
            .toList();
        var alike = (onThem.isEmpty() ? held.stream().filter(lsp -> !lsp.isOwned() && mayAsk(lsp, request,
            recorded)) : onThem.stream()).filter(lsp -> hasBandwidth(lsp, request)).toList();
        // In doubt, hold: one that states another bandwidth is still the held one, unless it can be some other LSP.
        return !alike.isEmpty() || ofRouter.stream().anyMatch(lsp -> !onThem.contains(lsp) && isOn(lsp, request,
            recorded)) ? alike : onThem;
    }

    /** Where its RRO leads; empty without one, or if that cannot be told. */
    List<LinkRef> recordedLinks(PathRequest request) {
        var found = resolve(request, request.currentHops());
        return found.isClear() && !request.currentHops().isEmpty() ? found.links() : List.of();
    }

    Resolution resolve(PathRequest request, List<Hop> hops) {
        return HopResolver.resolve(ted.igp(), HopResolver.Bindings.NONE, request.setupType(),
            ted.topology().nodeAt(request.ends().source()), ted.topology().nodesAt(request.ends().destination()), hops,
                List.of());
    }

    private static boolean isOn(Lsp lsp, PathRequest request, List<LinkRef> recorded) {
        return lsp.hasPath() && (Hops.same(request.currentHops(), lsp.hops())
                || Hops.same(request.currentHops(), lsp.reported().current().report().actual().hops()))
            || !recorded.isEmpty() && (lsp.lastLinks().equals(Optional.of(recorded))
                || lsp.hasPath() && lsp.reported().current().whereabouts().containsAll(recorded));
    }

    private boolean hasEnd(HeldRecord held, PathRequest request) {
        var destination = request.ends().destination();
        return held.destination().filter(own -> ted.areOneNode(own, destination)).isPresent() || !held.links().isEmpty()
            && ted.nodeAt(destination).equals(Optional.of(Iterables.getLast(held.links()).destination()));
    }

    private static boolean hasBandwidth(Lsp lsp, PathRequest request) {
        long asked = request.parameters().has(RequestParameters.REOPTIMISE) ? request.currentBandwidth()
            : request.attributes().bandwidth();
        // The record of an LSP that its router had lost before the PCE restarted does not tell its bandwidth.
        return lsp.constraints().bandwidth() == asked
            || lsp.lastReported().isEmpty() && lsp.constraints().bandwidth() == 0;
    }

    /** An LSP that is up on a path asks only to be reoptimised, and an RRO that can be followed then rules it out. */
    private static boolean mayAsk(Lsp lsp, PathRequest request, List<LinkRef> recorded) {
        if (!request.parameters().has(RequestParameters.REOPTIMISE)) {
            return !lsp.isLive() || !lsp.hasPath() || lsp.verdict().service() == Verdict.Service.DEAD
                || lsp.verdict().service() == Verdict.Service.UNKNOWN;
        }
        return recorded.isEmpty() || !lsp.hasPath() || lsp.hasUnknownLinks();
    }
}
