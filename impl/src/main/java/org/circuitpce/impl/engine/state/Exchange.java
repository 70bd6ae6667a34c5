/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.path.Hops;

/**
 * How a request went out, and what the router's reports have shown of it since.
 *
 * @param intent as the message had it
 * @param lookalikes the other instances that had its hops before it was sent
 * @param answered whether a report has had its SRP id
 * @param overtaken whether something else has brought its hops about, so that they say nothing of this one
 * @param made the instance that the router set up for it, or -1
 */
public record Exchange(PccSession session, long srpId, long bandwidth, Optional<LspIntent> intent, Instant at,
        List<Integer> lookalikes, boolean answered, boolean overtaken, int made) {
    public static Exchange of(SrpRequest request, PccSession session, long srpId, Instant now) {
        var lsp = request.lsp();
        var lookalikes = !lsp.isReported() || lsp.reported().instances().size() == 1 ? List.<Integer>of()
            : lsp.reported().instances().stream().filter(instance -> instance != lsp.reported().current()
                && Hops.same(instance.hops(), request.update().hops())).map(LspInstance::lspId).toList();
        return new Exchange(session, srpId, lsp.constraints().bandwidth(), lsp.intent(), now, lookalikes, false, false,
            -1);
    }

    /** An instance that carries the answer is no mere lookalike. */
    public Exchange answeredOn(int lspId) {
        return new Exchange(session, srpId, bandwidth, intent, at, lookalikes.contains(lspId)
            ? lookalikes.stream().filter(other -> other != lspId).toList() : lookalikes, true, overtaken, made);
    }

    public Exchange asOvertaken() {
        return new Exchange(session, srpId, bandwidth, intent, at, lookalikes, answered, true, made);
    }

    public Exchange making(int lspId) {
        return new Exchange(session, srpId, bandwidth, intent, at, lookalikes, answered, overtaken, lspId);
    }
}
