/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.impl.engine.circuit.CircuitController;
import org.circuitpce.impl.engine.intake.RouterEvents;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.record.Recorder;
import org.circuitpce.impl.engine.signal.Initiations;
import org.circuitpce.impl.engine.signal.RequestQueue;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.srp.UpdateAnswers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.transit.TransitController;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** Hands what the intake has heard to the later stages, in their order. */
record Dispatcher(Recorder recorder, BandwidthAdmission admission, SrpTracker tracker, UpdateAnswers answers,
        Initiations initiations, RequestQueue requests, TransitController transit, CircuitController circuits)
            implements RouterEvents {
    @Override
    public void reported(Lsp lsp, PccSession session, StateReport report, boolean firstInSession) {
        recorder.reported(lsp);
        answers.reported(lsp, session, report, firstInSession);
        initiations.reported(lsp, session, report);
        if (lsp.isAbsent(Absence.Kind.DELETED)) {
            absent(lsp);
        }
    }

    @Override
    public void absent(Lsp lsp) {
        if (lsp.isAbsent(Absence.Kind.DELETED) && !lsp.isOwned()) {
            tracker.forget(lsp);
        } else if (!lsp.absence().orElseThrow().isUncertain()) {
            tracker.accountedFor(lsp, Optional.empty());
        }
        recorder.reported(lsp);
    }

    @Override
    public Optional<SrpRequest> request(PccSession session, long srpId) {
        return tracker.find(session, srpId);
    }

    @Override
    public void refused(SrpRequest request, String why) {
        tracker.refused(request, why);
    }

    @Override
    public void cancelled(PccSession session, long requestId) {
        requests.cancel(session, requestId);
    }

    @Override
    public void ended(PccSession session) {
        tracker.ended(session);
    }

    @Override
    public void accountedFor(InetAddress pcc) {
        admission.accountedFor(pcc);
    }

    @Override
    public void sessionChanged(PccSession session) {
        transit.sessionChanged(session);
        circuits.wake();
    }
}
