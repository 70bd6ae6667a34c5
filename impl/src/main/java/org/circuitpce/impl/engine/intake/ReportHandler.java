/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intake;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.NotificationObject;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.HeldPath;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Quota;
import org.circuitpce.impl.engine.state.Reported;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.pcep.lsp.BindingSids;
import org.circuitpce.impl.pcep.lsp.Refusal;
import org.circuitpce.impl.pcep.lsp.ReportReader;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.pcep.session.Counter;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.util.Limit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies PCRpt messages to the LSP table (RFC 8231, sections 5.6 to 5.8). */
public final class ReportHandler {
    private static final Logger LOG = LoggerFactory.getLogger(ReportHandler.class);

    private final Timers timers;
    private final Supplier<EngineSettings> settings;
    private final LspTable lsps;
    private final WorkQueue work;
    private final Quota quota;
    private final Sessions sessions;
    private final RouterEvents events;
    private final LspIdentity identity;
    private final Memberships memberships;

    public ReportHandler(Timers timers, Supplier<EngineSettings> settings, Ted ted, LspTable lsps, WorkQueue work,
            Quota quota, Sessions sessions, RouterEvents events) {
        this.timers = timers;
        this.settings = settings;
        this.lsps = lsps;
        this.work = work;
        this.quota = quota;
        this.sessions = sessions;
        this.events = events;
        identity = new LspIdentity(ted, lsps, events);
        memberships = new Memberships(settings, ted, lsps);
    }

    public void handle(PccSession session, PcepMessage message) {
        session.count(Counter.REPORT_MESSAGES);
        var items = session.negotiated().stateful() ? ReportReader.read(message, session.negotiated())
            : List.<ReportReader.Item>of(new Refusal(PcepError.REPORT_WITHOUT_STATEFUL, "the session is stateless",
                Optional.empty(), 0, true));
        for (ReportReader.Item item : items) {
            if (session.isOver()) {
                return;
            }
            session.count(Counter.REPORTS);
            if (item instanceof StateReport report) {
                mismatch(session, report).ifPresentOrElse(why -> refuse(session, why), () -> apply(session, report));
            } else if (item instanceof Refusal refusal) {
                refuse(session, refusal);
            } else {
                sessions.synchronised(session);
            }
        }
    }

    // RFC 8408, section 5. A report that states no type and has no hops is not held against its router.
    private Optional<Refusal> mismatch(PccSession session, StateReport report) {
        return events.request(session, report.srpId()).filter(request -> !report.setupTypeGuessed()
                && !report.lsp().has(LspObject.REMOVE) && request.lsp().constraints().setupType() != report.setupType())
            .map(request -> new Refusal(PcepError.SETUP_TYPE_MISMATCH, "it answers with another setup type",
                Optional.of(new Srp(0, report.srpId(), Tlvs.NONE)), report.lsp().plspId(), true));
    }

    private void refuse(PccSession session, Refusal refusal) {
        if (session.mayLog()) {
            LOG.warn("A report from {} is refused with {}: {}", session, refusal.error(), refusal.reason());
        }
        session.count(Counter.REPORTS_REFUSED);
        session.send(refusal.message());
        if (!session.hasReached(PccSession.Stage.FINISHED) && refusal.plspId() != 0) {
            // RFC 8231, section 5.6, which would also end the session; the router would send the same report again.
            session.send(errorAbout(0, refusal.plspId(), PcepError.REPORT_NOT_PROCESSED));
        }
        if (!session.hasReached(PccSession.Stage.FINISHED)
                && lsps.find(session.address(), refusal.plspId()).isEmpty()) {
            session.noteGapInSync();
        }
        // The report may have pinned the LSP. It still exists, but what we know of it cannot be acted on.
        lsps.find(session.address(), refusal.plspId()).filter(Lsp::isReported).ifPresent(lsp ->
            lsps.report(lsp, session, lsp.reported().refused(new Reported.Refused(
                "its last report was refused: " + refusal.reason(), isUnheard(lsp, session)))));
        if (refusal.fatal()) {
            session.close(refusal.reason());
        }
    }

    private static boolean isUnheard(Lsp lsp, PccSession session) {
        return !lsp.wasReportedIn(session)
            || lsp.lastReported().flatMap(Reported::refusal).filter(Reported.Refused::unheard).isPresent();
    }

    public void apply(PccSession session, StateReport report) {
        var known = identity.find(session, report);
        if (known.filter(lsp -> lsp.wasReportedIn(session)).isEmpty()) {
            sessions.syncing(session);
            // Of two sessions of one router, the newer has the word, or the one that delegates.
            if (known.filter(lsp -> lsp.isLive() && (report.lsp().has(LspObject.REMOVE) || !report.lsp()
                    .has(LspObject.DELEGATE) && lsp.session().created().isAfter(session.created()))).isPresent()) {
                return;
            }
        }
        if (report.lsp().has(LspObject.REMOVE)) {
            known.ifPresent(lsp -> remove(lsp, session, report));
            return;
        }
        int weight = (int) Quota.weigh(report);
        if (hasRoomFor(session, known, report, weight)) {
            file(known.orElseGet(() -> lsps.add(identity.keyFor(session, report), StateReport.nameOf(report.lsp()),
                Absence.Kind.MISSING, HeldPath.NONE)), session, report.inheriting(known.flatMap(lsp -> colorOf(lsp,
                    session, report))), weight);
        } else {
            // RFC 8231, section 6.1
            session.send(PcepMessage.of(MessageType.NOTIFICATION, new NotificationObject(
                NotificationObject.STATE_LIMIT, NotificationObject.STATE_LIMIT_EXCEEDED, Tlvs.NONE)));
            session.close("its LSPs exceed limits/lsps, lsps-per-router or heap-percent");
        }
    }

    /** The colour that was stated before. Not every report repeats it, nor does the first of a session. */
    private static Optional<PolicyColor> colorOf(Lsp lsp, PccSession session, StateReport report) {
        return lsp.wasReportedIn(session) && lsp.plspId() == report.lsp().plspId() ? lsp.lastReported()
            .flatMap(Reported::color)
            : lsp.held().stated().color().map(color -> new PolicyColor(color, OptionalLong.empty()));
    }

    /** The topology may have come to know whose address this is, after its router had reported from there. */
    public void reconsider(PccSession session) {
        for (Lsp lsp : List.copyOf(lsps.at(session.address()))) {
            if (lsp.isLive() && !lsp.isOwned()) {
                var reported = lsp.reported();
                identity.elsewhere(lsp.key(), reported.newest().report()).filter(old -> !old.isLive())
                    .ifPresent(old -> {
                        lsps.absent(lsp, Absence.Kind.DELETED);
                        events.absent(lsp);
                        lsps.rename(lsp, lsp.key().twin(-lsp.plspId()));
                        events.absent(lsp);
                        reported.instances().forEach(instance ->
                            file(old, session, instance.report(), instance.weight()));
                    });
            }
        }
    }

    /** Held paths outlast their LSPs, and count like them. The answer to a request of ours is always taken. */
    private boolean hasRoomFor(PccSession session, Optional<Lsp> known, StateReport report, int weight) {
        long replaced = known.flatMap(Lsp::lastReported).flatMap(last -> Instances.named(last.instances(), report))
            .map(LspInstance::weight).orElse(0);
        boolean asked = events.request(session, report.srpId())
            .filter(request -> Hops.same(request.update().hops(), report.hops())).isPresent();
        var limits = settings.get().limits();
        return quota.allows(session.address(), weight - replaced - (asked ? Quota.weigh(report.hops()) : 0))
            && (known.isPresent() || lsps.size() < limits.of(Limit.LSPS)
                && lsps.at(session.address()).size() < limits.of(Limit.LSPS_PER_ROUTER));
    }

    private void remove(Lsp lsp, PccSession session, StateReport report) {
        boolean ours = events.request(session, report.srpId())
            .filter(request -> request.kind() == SrpRequest.Kind.REMOVE).isPresent();
        var left = lsp.isLive() && !ours ? Instances.without(lsp.reported().instances(), report)
            : List.<LspInstance>of();
        if (!left.isEmpty()) {
            lsps.report(lsp, session, lsp.reported().with(left, timers.now()));
        } else if (lsp.isLive() && lsp.isTornDown() && lsp.hasPath() && !ours && report.lspId() != 0
                && !lsp.isOwned() && lsp.inFlight().pending().filter(request -> !request.isSent()).isEmpty()) {
            // An RSVP-TE router tears a path down by removing its instance; the tunnel stays.
            var instance = lsp.reported().current();
            file(lsp, session, instance.report().withoutPath(report.srpId()), instance.weight());
            var tunnel = lsp.reported().current();
            lsps.annotate(lsp, tunnel, tunnel.with(LspInstance.Standing.REMOVED));
            return;
        } else if (ours || report.namesAllInstances() || lsps.find(lsp.key().twin(2)).filter(Lsp::isLive).isPresent()) {
            lsps.absent(lsp, Absence.Kind.DELETED);
        } else if (!lsp.isAbsent(Absence.Kind.REMOVED) && !lsp.isAbsent(Absence.Kind.DELETED)) {
            lsps.absent(lsp, Absence.Kind.REMOVED);
        }
        events.reported(lsp, session, report, false);
    }

    private void file(Lsp lsp, PccSession session, StateReport report, int weight) {
        final boolean first = isUnheard(lsp, session);
        final boolean wasShutDown = lsp.isShutDown();
        final var before = lsp.lastReported().filter(last -> !lsp.isAbsent(Absence.Kind.DELETED));
        final var sameSession = before.filter(last -> !first && last.plspId() == report.lsp().plspId());
        final var old = first || !lsp.isReported() ? List.<LspInstance>of() : lsp.reported().instances();
        var errors = new ArrayList<>(capabilityErrors(session.negotiated(), report));
        var groups = memberships.after(lsp, session, report, Instances.named(old, report),
            sameSession.map(last -> last.intended().groups()).orElse(List.of()), errors);
        var instances = Instances.after(old, before.map(Reported::instances).orElse(List.of()), report, groups, weight);
        // A late report of an old instance changes nothing about the LSP as a whole.
        boolean late = !old.isEmpty() && Instances.named(instances, report)
            .filter(filed -> filed.standing() != LspInstance.Standing.SUPERSEDED || filed.carriesTraffic()
                && !Iterables.getLast(instances).carriesTraffic()).isEmpty();
        boolean delegated = late ? lsp.isDelegated()
            : report.lsp().has(LspObject.DELEGATE) && session.negotiated().both(StatefulFlag.UPDATE);
        if (!old.isEmpty() && lsp.isDelegated() && !delegated && lsp.isOwned()
                && !lsp.inFlight().isReturned()) {
            // RFC 8281, section 6
            errors.add(PcepError.DELEGATION_NOT_REVOCABLE);
        }
        var bindings = sameSession.map(Reported::bindings).orElse(BindingSids.NONE);
        // Only a router that has the LSP up, and says so unasked, means it when it leaves the flags out.
        boolean terse = report.attributes().lspa().isEmpty()
            && (old.isEmpty() || lsp.reported().terse() && (!report.isUp() || report.srpId() != 0 || report.lsp()
            .has(LspObject.SYNC)));
        var reported = Reported.of(instances, delegated,
            report.srpId() == 0 ? sameSession.map(Reported::srpId).orElse(0L) : report.srpId(),
            late ? bindings : bindings.after(report.lsp()), before, terse, timers.now());
        lsps.report(lsp, session, late ? lsp.reported().refusal().map(reported::refused).orElse(reported) : reported);
        if (wasShutDown && !lsp.isShutDown()) {
            // What failed while it was shut down says nothing against its path.
            lsp.retry().reset();
            lsp.retry().trustAgain();
        }
        answer(session, report, errors);
        events.reported(lsp, session, report, first);
        if (first || before.filter(last -> last.delegated() == delegated
                && last.intended().groups().equals(lsp.groups())).isEmpty()) {
            work.reconsider(lsp);
        }
    }

    private static List<PcepError> capabilityErrors(Negotiated negotiated, StateReport report) {
        var errors = new ArrayList<PcepError>(0);
        report.flags().lacking(negotiated).ifPresent(why -> errors.add(PcepError.CAPABILITY_UNSUPPORTED));
        if (report.lsp().has(LspObject.DELEGATE) && !negotiated.both(StatefulFlag.UPDATE)) {
            errors.add(PcepError.NOT_DELEGATED);
        }
        return errors;
    }

    private static void answer(PccSession session, StateReport report, List<PcepError> errors) {
        if (errors.isEmpty()) {
            return;
        }
        errors.stream().distinct()
            .forEach(error -> session.send(errorAbout(report.srpId(), report.lsp().plspId(), error)));
        session.count(Counter.REPORTS_REFUSED);
    }

    private static PcepMessage errorAbout(long srpId, int plspId, PcepError error) {
        var bodies = new ArrayList<ObjectBody>();
        if (srpId != 0) {
            bodies.add(new Srp(0, srpId, Tlvs.NONE));
        }
        bodies.add(new ErrorObject(error, Tlvs.NONE));
        if (error.equals(PcepError.NOT_DELEGATED) || error.equals(PcepError.REPORT_NOT_PROCESSED)) {
            // RFC 8231, section 8.5
            bodies.add(new LspObject(plspId, 0, Tlvs.NONE));
        }
        return PcepMessage.of(MessageType.ERROR, bodies.toArray(ObjectBody[]::new));
    }
}
