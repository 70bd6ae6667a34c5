/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.PathRequest;
import org.circuitpce.impl.pcep.lsp.StateReport;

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
            .map(List::of).orElseGet(() -> lsps.ofRouter(pcc, node).stream()
                .filter(lsp -> lsp.leg().isEmpty() && lsp.held().stored().filter(held -> fits(lsp, held, request))
                    .isPresent() && mayAsk(lsp, request) && request.color().flatMap(asked ->
                        lsp.color().filter(own -> own != asked.color())).isEmpty()).toList());
    }

    private boolean fits(Lsp lsp, HeldRecord held, PathRequest request) {
        var destination = request.ends().destination();
        boolean sameEnd = held.destination().map(own -> ted.areOneNode(own, destination)).orElseGet(() ->
            !held.links().isEmpty() && ted.nodeAt(destination)
                .equals(Optional.of(Iterables.getLast(held.links()).destination())));
        long asked = request.parameters().has(RequestParameters.REOPTIMISE) ? request.currentBandwidth()
            : request.attributes().bandwidth();
        // The record of an LSP that its router had lost before the PCE restarted does not tell its bandwidth.
        return sameEnd && (lsp.constraints().bandwidth() == asked
            || lsp.lastReported().isEmpty() && held.bandwidth() == 0);
    }

    /** An LSP that is up on a path asks only to be reoptimised, and its RRO then tells which it is. */
    private static boolean mayAsk(Lsp lsp, PathRequest request) {
        if (!request.parameters().has(RequestParameters.REOPTIMISE)) {
            return !lsp.isLive() || !lsp.hasPath() || lsp.verdict().service() == Verdict.Service.DEAD
                || lsp.verdict().service() == Verdict.Service.UNKNOWN;
        }
        return request.currentHops().isEmpty() || !lsp.hasPath() || Hops.same(request.currentHops(), lsp.hops())
            || Hops.same(request.currentHops(), lsp.reported().current().report().actual().hops());
    }
}
