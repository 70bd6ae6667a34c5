/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.judge.Validation;
import org.circuitpce.impl.engine.state.CircuitLeg;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.HopEncoder;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.pcep.session.Counter;

/** Creates, takes over and removes the LSPs of circuits (RFC 8281, sections 5 and 6). */
public final class InitiateSender {
    private final Ted ted;
    private final PathMessages messages;
    private final SrpTracker tracker;

    public InitiateSender(Ted ted, PathMessages messages, SrpTracker tracker) {
        this.ted = ted;
        this.messages = messages;
        this.tracker = tracker;
    }

    /** What a leg's router is to be asked, if it can be asked now. Whether a new path is sound is for the caller. */
    public static Optional<SrpRequest.Kind> due(CircuitLeg leg) {
        var lsp = leg.lsp();
        if (leg.session().filter(session -> session.lacksForCircuit(leg.spec().setupType()).isEmpty()).isEmpty()) {
            return Optional.empty();
        }
        if (!lsp.isReported()) {
            return Optional.of(SrpRequest.Kind.CREATE).filter(kind -> leg.isPlaced() && !lsp.isTornDown()
                && (leg.isEstablished() || !leg.creationRetry().isWaiting()));
        }
        if (!lsp.isDelegated() && !(leg.isWanted() && lsp.inFlight().isReturned())) {
            return Optional.of(SrpRequest.Kind.ADOPT);
        }
        return Optional.of(SrpRequest.Kind.REMOVE).filter(kind -> !leg.isWanted());
    }

    public void dispatch(SrpRequest request, Map<Lsp, Validation> validations) {
        var all = request.companions().isEmpty() ? List.of(request) : request.companions();
        if (!all.stream().allMatch(each -> isSound(each, validations))) {
            all.stream().filter(SrpTracker::isPending).forEach(each -> tracker.withdraw(each,
                new PceException(PceException.Failure.SUPERSEDED, each.lsp() + " or the network changed")));
        } else if (all.stream().allMatch(SrpRequest::isStored)) {
            all.forEach(this::send);
        }
    }

    private boolean isSound(SrpRequest request, Map<Lsp, Validation> validations) {
        var lsp = request.lsp();
        return SrpTracker.isPending(request) && lsp.leg().flatMap(InitiateSender::due)
            .equals(Optional.of(request.kind())) && (request.kind() != SrpRequest.Kind.CREATE
                || validations.containsKey(lsp) && validations.get(lsp).faults().isEmpty()
                && lsp.lastLinks().equals(Optional.of(request.update().links()))
                && HopEncoder.encode(ted.igp(), request.update().links(), lsp.constraints())
                    .equals(Optional.of(request.update().hops())));
    }

    private void send(SrpRequest request) {
        var leg = request.lsp().leg().orElseThrow();
        var session = leg.session().orElseThrow();
        long srpId = session.nextSrpId();
        var message = request.kind() == SrpRequest.Kind.CREATE
            ? messages.create(leg, session, request.update(), srpId).orElseThrow()
            : PathMessages.aboutExisting(request.kind() == SrpRequest.Kind.REMOVE, srpId, leg.spec().setupType(),
                leg.lsp().plspId());
        tracker.send(request, session, srpId, message, () -> tracker.timedOut(request));
    }

    /** Takes a report that has been filed under the LSP. The LSP table tells, since not every router repeats the id. */
    public void reported(Lsp lsp, PccSession session, StateReport report) {
        lsp.inFlight().lastDone().filter(done -> done.kind() == SrpRequest.Kind.ADOPT && lsp.isReported()
            && !lsp.isDelegated()).ifPresent(done ->
                tracker.backOff(done, SrpTracker.rejection(done, "it took the delegation back").getMessage()));
        for (SrpRequest request : lsp.inFlight().open()) {
            if (request.isSent() && hasSucceeded(request)) {
                if (request.kind() == SrpRequest.Kind.CREATE) {
                    lsp.inFlight().setSignalled(request.sent().orElseThrow().circuit());
                }
                if (SrpTracker.isPending(request)) {
                    tracker.done(request, new PathChange(true, request.oldPath(), ted.describe(lsp)));
                } else {
                    tracker.close(request);
                }
            }
        }
        tracker.find(session, report.srpId()).filter(request -> request.kind() == SrpRequest.Kind.CREATE)
            .ifPresent(request -> {
                // It is ours by the SRP id alone, and nothing would ever find it again.
                if (lsp.isReported() && lsp.leg().isEmpty() && report.lsp().has(LspObject.CREATED_BY_PCE)) {
                    session.count(Counter.INITIATIONS_SENT);
                    session.send(PathMessages.aboutExisting(true, session.nextSrpId(), report.setupType(),
                        lsp.plspId()));
                }
                tracker.refused(request,
                    "it reported the LSP as removed, under another name, or as not created by a PCE");
            });
        if (lsp.leg().isPresent() && lsp.isReported() && lsp.inFlight().signalled().isEmpty()) {
            lsp.inFlight().setSignalled(lsp.circuit().filter(spec -> SignalledAttributes.isEchoed(lsp)));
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
