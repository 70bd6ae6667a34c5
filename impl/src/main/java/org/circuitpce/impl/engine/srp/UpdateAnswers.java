/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.srp;

import com.google.common.collect.Lists;
import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.OutageDetector;
import org.circuitpce.impl.engine.record.HeldPaths;
import org.circuitpce.impl.engine.record.PathResolver;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** Reads from reports what has become of updates (RFC 8231, section 5.8.3). One is done when its path is up. */
public final class UpdateAnswers {
    private final Ted ted;
    private final LspTable lsps;
    private final DecisionLog decisions;
    private final PathResolver resolver;
    private final HeldPaths heldPaths;
    private final OutageDetector outages;
    private final SrpTracker tracker;

    public UpdateAnswers(Ted ted, LspTable lsps, DecisionLog decisions, PathResolver resolver,
            HeldPaths heldPaths, OutageDetector outages, SrpTracker tracker) {
        this.ted = ted;
        this.lsps = lsps;
        this.decisions = decisions;
        this.resolver = resolver;
        this.heldPaths = heldPaths;
        this.outages = outages;
        this.tracker = tracker;
    }

    /** Takes a report that has been filed under the LSP. */
    public void reported(Lsp lsp, PccSession session, StateReport report, boolean firstInSession) {
        var inFlight = lsp.inFlight();
        if (firstInSession) {
            tracker.reportedAnew(lsp, session);
        }
        // The instance that was told of an edit may be given up for an older one.
        if (report.lsp().has(LspObject.REMOVE) && lsp.isReported() && lsp.isAsIntended()
                && (short) (report.lspId() - lsp.reported().newest().lspId()) > 0 && report.lspId() != 0) {
            tracker.signalled(lsp, Optional.empty());
        }
        // Before the doubts go: the late answer to a tear-down may still have the old hops.
        final boolean tearing = inFlight.isOpen(Trigger.TEAR_DOWN) || report.srpId() != 0
            && inFlight.lastDone().filter(done -> done.is(Trigger.TEAR_DOWN)).isPresent();
        inFlight.lastDone().filter(done -> hasRelapsed(done, report)).ifPresent(done -> tracker.backOff(done,
            SrpTracker.rejection(done, "it gave the path up again").getMessage()));
        // A router that takes the same hops with less bandwidth has done that by itself, and has yet to get to ours.
        inFlight.open().stream().filter(request -> request.isSent() && !lsp.isOwned() && instanceOf(request)
            .filter(instance -> instance.bandwidth() < request.bandwidth()
                && instance.report().attributes().all(Bandwidth.class).findAny().isPresent()).isPresent())
            .forEach(tracker::overtaken);
        inFlight.doubts().forEach(request -> doubted(request, report));
        inFlight.pending().filter(request -> request.isSent() && request.kind() == SrpRequest.Kind.UPDATE)
            .ifPresent(request -> awaited(request, report));
        // A path that the router brings up by itself is the truth.
        if (lsp.isTornDown() && !tearing && lsp.hasPath() && !report.isDownOrGoing()
                && !report.lsp().has(LspObject.REMOVE) && lsp.reported().newest().lspId() == report.lspId()) {
            heldPaths.setTornDown(lsp, false);
        }
    }

    private boolean hasRelapsed(SrpRequest done, StateReport report) {
        var lsp = done.lsp();
        if (done.update().hops().isEmpty() || done.is(Trigger.RETURN_DELEGATION) || lsp.isTornDown()
                || lsp.isAbsent(Absence.Kind.DELETED) && !lsp.isWanted()) {
            return false;
        }
        return instanceOf(done).isEmpty() || done.made(report.lspId()) && report.lsp().has(LspObject.REMOVE)
            && !lsp.hasPath() || done.is(Trigger.RETRY) && lsp.reported().current().report().isDownOrGoing()
            && !lsp.isShutDown() && !outages.isStandby(lsp);
    }

    /** A router carries requests out in order (RFC 8231, section 6.2), so a later answer settles the earlier ones. */
    private void doubted(SrpRequest request, StateReport report) {
        var lsp = request.lsp();
        int later = report.srpId() == 0 ? -1 : (int) (report.srpId() - request.sent().orElseThrow().srpId());
        if (later == 0) {
            tracker.answered(request, -1);
        }
        if (request.kind() != SrpRequest.Kind.UPDATE) {
            return;
        }
        if (request.is(Trigger.TEAR_DOWN)
                ? isTornDown(lsp) && (request.isAnswered() || !lsp.hasPath() && isNext(request))
                : request.is(Trigger.RETURN_DELEGATION) ? !lsp.isDelegated()
                : (request.isAnswered() || !request.isOvertaken()) && hasTakenEffect(request).isPresent()) {
            hasTakenEffect(request).ifPresent(instance -> takeOver(request, instance));
            if (hasTakenEffect(request).filter(instance -> instance.report().isUp()).isPresent()) {
                lsp.retry().succeeded();
            }
            tracker.close(request);
            tracker.tookEffect(request);
        } else if (later > 0 || later == 0 && (report.errorCode().isPresent() || withdraws(request, report)
                || request.is(Trigger.RETURN_DELEGATION))) {
            tracker.close(request);
        }
    }

    private void awaited(SrpRequest request, StateReport report) {
        var lsp = request.lsp();
        boolean answers = report.srpId() != 0 && (int) (report.srpId() - request.sent().orElseThrow().srpId()) >= 0;
        if (answers) {
            tracker.answered(request, report.lsp().has(LspObject.REMOVE) ? -1 : report.lspId());
        }
        switch (read(request, report, answers)) {
            case CARRIED_OUT -> done(request, Optional.empty());
            case UP -> done(request, hasTakenEffect(request));
            case ERROR -> {
                hasTakenEffect(request).filter(instance -> changesHops(request)).ifPresent(instance ->
                    endTearDown(lsp));
                failed(request, "LSP-ERROR-CODE " + report.errorCode().orElseThrow());
            }
            case WITHDRAWN -> failed(request, "it removed the new path before it was up");
            case DELEGATED_AGAIN -> tracker.refused(request, "it delegated the LSP again");
            case REVOKED -> {
                var revoked = new PceException(PceException.Failure.NOT_DELEGATED,
                    "The router revoked the delegation of " + lsp + " before it answered");
                tracker.withdraw(request, revoked);
                tracker.backOff(request, revoked.getMessage());
            }
            case UNDER_WAY -> {
                hasTakenEffect(request).filter(instance -> changesHops(request)
                        || instance.report().lsp().state() == LspObject.GOING_UP
                        || instance != lsp.reported().current())
                    .ifPresent(instance -> tracker.made(request, instance.lspId()));
                tracker.probe(request, () -> conclude(request, false));
            }
            default -> {
                // The report is about something else.
            }
        }
    }

    /** Without its SRP id, what failed may be another attempt on the same hops, with this one still to come. */
    private void failed(SrpRequest request, String why) {
        tracker.fail(request, SrpTracker.rejection(request, why), !request.isAnswered());
    }

    private Reading read(SrpRequest request, StateReport report, boolean answers) {
        var lsp = request.lsp();
        boolean aboutIt = answers || request.made(report.lspId()) || changesHops(request) && !report.hops().isEmpty()
            && !request.isLookalike(report.lspId()) && resolver.areHopsOf(request.update(), lsp, report.hops());
        boolean undelegated = lsp.isReported() && !lsp.isDelegated();
        if (request.is(Trigger.RETURN_DELEGATION) ? undelegated : request.is(Trigger.TEAR_DOWN) && !lsp.hasPath()
                && (request.isAnswered() || changesHops(request) && isNext(request))) {
            return Reading.CARRIED_OUT;
        }
        if (aboutIt && report.errorCode().isPresent() && !isBeingReplaced(request, report)) {
            return Reading.ERROR;
        }
        if (aboutIt && withdraws(request, report)) {
            return Reading.WITHDRAWN;
        }
        if (request.is(Trigger.RETURN_DELEGATION)) {
            return answers && lsp.isReported() ? Reading.DELEGATED_AGAIN : Reading.UNRELATED;
        }
        return hasTakenEffect(request).filter(instance -> instance.report().isUp()).isPresent() ? Reading.UP
            : undelegated ? Reading.REVOKED : aboutIt || request.isAnswered() ? Reading.UNDER_WAY : Reading.UNRELATED;
    }

    /** The old instance of a repair may well carry the error that made the repair necessary. */
    private static boolean isBeingReplaced(SrpRequest request, StateReport report) {
        return changesHops(request) && Hops.same(report.hops(), request.oldPath().hops()) && !report.hops().isEmpty()
            && (report.lsp().has(LspObject.REMOVE) || report.lsp().state() == LspObject.GOING_DOWN);
    }

    /** The hops alone do not tell, since an older instance that is on its way out may have had them. */
    private static boolean withdraws(SrpRequest request, StateReport report) {
        return report.lsp().has(LspObject.REMOVE) && !request.is(Trigger.TEAR_DOWN) && (request.made(report.lspId())
            || request.isAnswered() && changesHops(request) && Hops.same(report.hops(), request.update().hops())
                && !request.isLookalike(report.lspId()));
    }

    /**
     * Concludes an update whose path has been neither up nor given up for a while.
     *
     * @param overdue whether the request timer has run out, and not only the patience
     */
    public void conclude(SrpRequest request, boolean overdue) {
        var lsp = request.lsp();
        var taken = hasTakenEffect(request);
        if (request.is(Trigger.TEAR_DOWN) && request.isAnswered() && isTornDown(lsp)) {
            done(request, Optional.empty());
        } else if (taken.isPresent()) {
            var report = taken.orElseThrow().report();
            boolean alone = lsp.reported().instances().stream().noneMatch(instance -> instance.report().isUp());
            if (!report.isDownOrGoing()) {
                // Signalling may still fail, and beside an instance that is up there is no hurry.
                if (overdue || alone && report.setupType() != SetupType.RSVP_TE) {
                    done(request, taken);
                }
            } else if (alone && (request.is(Trigger.RESIGNAL) || !report.lsp().has(LspObject.ADMIN_UP)
                    || outages.isStandby(lsp))) {
                done(request, taken);
            } else {
                takeOver(request, taken.orElseThrow());
                tracker.refused(request, "the path stays down");
            }
        } else if (request.isAnswered() && lsp.isReported() && lsp.reported().current().carriesTraffic()
                && lsp.reported().newest() == lsp.reported().current()) {
            tracker.fail(request, SrpTracker.rejection(request, "it reported another path"), true);
        } else if (overdue) {
            tracker.timedOut(request);
        }
    }

    private static boolean isTornDown(Lsp lsp) {
        return !lsp.hasPath() || lsp.reported().instances().stream()
            .allMatch(instance -> instance.report().lsp().state() == LspObject.DOWN);
    }

    /** Whether no earlier request is open, which could be what a report without an SRP id is about. */
    private static boolean isNext(SrpRequest request) {
        return request.lsp().inFlight().open().indexOf(request) == 0;
    }

    private static boolean changesHops(SrpRequest request) {
        return !Hops.same(request.update().hops(), request.oldPath().hops());
    }

    /** If the hops are the ones that it had anyway, only the SRP id shows that the router has seen the update. */
    private Optional<LspInstance> hasTakenEffect(SrpRequest request) {
        return request.isAnswered() || changesHops(request) ? instanceOf(request) : Optional.empty();
    }

    /** The newest instance that has the request's path. RSVP-TE routers rewrite hops; other segments are another. */
    private Optional<LspInstance> instanceOf(SrpRequest request) {
        var lsp = request.lsp();
        var update = request.update();
        return !lsp.isReported() || update.hops().isEmpty() ? Optional.empty()
            : Lists.reverse(lsp.reported().instances()).stream().filter(instance ->
                instance.standing() != LspInstance.Standing.SUPERSEDED || instance.report().isUp())
            .filter(instance -> mayBeFor(request, instance))
            .filter(instance -> instance.furtherLinks().isEmpty() || update.trigger().keepsHops())
            .filter(instance -> resolver.areHopsOf(update, lsp, instance.hops()) || request.isAnswered()
                && !instance.hops().isEmpty() && instance.report().setupType() == SetupType.RSVP_TE
                && !Hops.same(instance.hops(), request.oldPath().hops())
                && resolver.resolve(lsp, instance.report(), update.links()).links().equals(update.links()))
            .findFirst();
    }

    /** An acknowledgement on another instance does not end the wait, unless the router has gone back to this one. */
    private static boolean mayBeFor(SrpRequest request, LspInstance instance) {
        return !request.isLookalike(instance.lspId()) || request.isAnswered()
            && (instance == request.lsp().reported().current() || !request.isPending());
    }

    /** Notes what the router now has: which links its hops stand for, and which intent. */
    private void takeOver(SrpRequest request, LspInstance instance) {
        var lsp = request.lsp();
        if (lsp.reported().instances().stream().noneMatch(other -> other != instance && other.carriesTraffic())
                || instance.carriesTraffic()) {
            tracker.signalled(lsp, request.sent().orElseThrow().intent());
        }
        if (!request.update().trigger().keepsHops()) {
            resolver.place(lsp, instance, request.update().links());
            endTearDown(lsp);
        }
    }

    /** A restored path that stays down is at its router all the same, which may bring it up at any time. */
    private void endTearDown(Lsp lsp) {
        if (!lsp.inFlight().isOpen(Trigger.TEAR_DOWN)) {
            heldPaths.setTornDown(lsp, false);
        }
    }

    private void done(SrpRequest request, Optional<LspInstance> taken) {
        var lsp = request.lsp();
        taken.ifPresent(instance -> {
            var accepted = instance.report().isUp() || instance.report().isDownOrGoing() ? instance
                : instance.with(LspInstance.Standing.ACCEPTED);
            lsps.annotate(lsp, instance, accepted);
            tracker.made(request, accepted.lspId());
            takeOver(request, accepted);
            heldPaths.setTornDown(lsp, false);
        });
        decisions.updated(request);
        tracker.done(request, new PathChange(true, request.oldPath(), ted.describe(lsp)));
        if (request.is(Trigger.TEAR_DOWN)) {
            tracker.tookEffect(request);
        }
    }

    /** What a report says of the update that is waited for. */
    private enum Reading {
        /** A tear-down, or the return of the delegation, has taken effect. */
        CARRIED_OUT,
        UP, UNDER_WAY, ERROR, WITHDRAWN, DELEGATED_AGAIN, REVOKED, UNRELATED
    }
}
