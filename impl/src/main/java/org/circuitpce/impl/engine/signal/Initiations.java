/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.Optional;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.pcep.session.Counter;

/**
 * When an owned LSP is to be created, taken over or removed, and when that has been done (RFC 8281, sections 5 and 6).
 */
public final class Initiations {
    private final Ted ted;
    private final SrpTracker tracker;

    public Initiations(Ted ted,  SrpTracker tracker) {
        this.ted = ted;
        this.tracker = tracker;
    }

    /** What its router is to be asked, if it can be asked now. Whether a new path is sound is for the caller. */
    public static Optional<SrpRequest.Kind> due(Lsp lsp) {
        var intent = lsp.intent().orElseThrow();
        if (intent.owner().session(lsp).filter(session -> session.lacksToInitiate(intent.setupType()).isEmpty())
                .isEmpty()) {
            return Optional.empty();
        }
        if (!lsp.isReported()) {
            return Optional.of(SrpRequest.Kind.CREATE).filter(kind -> lsp.isPlaced() && !lsp.isTornDown()
                && (intent.isEstablished() || !intent.owner().creationRetry(lsp).isWaiting()));
        }
        if (!lsp.isDelegated() && !(intent.isWanted() && lsp.inFlight().isReturned())) {
            return Optional.of(SrpRequest.Kind.ADOPT);
        }
        return Optional.of(SrpRequest.Kind.REMOVE).filter(kind -> !intent.isWanted());
    }

    /** Takes a report that has been filed under the LSP. The LSP table tells, since not every router repeats the id. */
    public void reported(Lsp lsp, PccSession session, StateReport report) {
        lsp.inFlight().lastDone().filter(done -> done.kind() == SrpRequest.Kind.ADOPT && lsp.isReported()
            && !lsp.isDelegated()).ifPresent(done ->
                tracker.backOff(done, SrpTracker.rejection(done, "it took the delegation back").getMessage()));
        for (SrpRequest request : lsp.inFlight().open()) {
            if (request.isSent() && hasSucceeded(request)) {
                if (request.kind() == SrpRequest.Kind.CREATE) {
                    tracker.signalled(lsp, request.sent().orElseThrow().intent());
                }
                if (request.isPending()) {
                    tracker.done(request, new PathChange(true, request.oldPath(), ted.describe(lsp)));
                } else {
                    tracker.close(request);
                }
            }
        }
        tracker.find(session, report.srpId()).filter(request -> request.kind() == SrpRequest.Kind.CREATE)
            .ifPresent(request -> {
                // It is ours by the SRP id alone, and nothing would ever find it again.
                if (lsp.isReported() && !lsp.isOwned() && report.lsp().has(LspObject.CREATED_BY_PCE)) {
                    session.count(Counter.INITIATIONS_SENT);
                    session.send(PathMessages.aboutExisting(true, session.nextSrpId(), report.setupType(),
                        lsp.plspId()));
                }
                tracker.refused(request,
                    "it reported the LSP as removed, under another name, or as not created by a PCE");
            });
        if (lsp.isOwned() && lsp.isReported() && lsp.inFlight().signalled().isEmpty()) {
            tracker.signalled(lsp, lsp.intent().filter(any -> SignalledAttributes.isEchoed(lsp)));
        }
    }

    private static boolean hasSucceeded(SrpRequest request) {
        return switch (request.kind()) {
            case CREATE -> request.lsp().isReported();
            case ADOPT -> request.lsp().isDelegated();
            case REMOVE -> !request.lsp().isReported();
            case UPDATE -> false;
        };
    }
}
