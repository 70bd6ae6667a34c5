/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.show;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.OutageDetector;
import org.circuitpce.impl.engine.judge.Validation;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.PccSession;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.PathResult;

/** Turns what a round found into each LSP's verdict, and has that shown and announced. */
public final class Verdicts {
    private final Timers timers;
    private final DecisionLog decisions;
    private final OutageDetector outages;
    private final LspPublisher publisher;
    private final Alarms alarms;

    public Verdicts(Timers timers, DecisionLog decisions, OutageDetector outages, LspPublisher publisher,
            Alarms alarms) {
        this.timers = timers;
        this.decisions = decisions;
        this.outages = outages;
        this.publisher = publisher;
        this.alarms = alarms;
    }

    public void pass(Validation validation) {
        var lsp = validation.lsp();
        var old = lsp.verdict();
        // Most looks find nothing, and a sync is mostly such looks.
        if (old == Verdict.SOUND && validation.isFlawless() && !lsp.isOwned() && !alarms.isRaised(lsp)) {
            publisher.show(lsp);
            return;
        }
        if (!old.isBroken() && (validation.need().isPresent() || lsp.inFlight().pending().isPresent())) {
            lsp.retry().resetIfLongAgo(timers.now());
        }
        // A new path is no remedy before it is up.
        boolean unproven = !lsp.isTornDown() && lsp.isReported() && (validation.finding().tooEarly()
            || lsp.inFlight().pending().isPresent() && !lsp.reported().current().carriesTraffic());
        var violations = dated(Stream.of(validation.faults().stream(), lackOfPath(validation).stream()
                .map(detail -> new Fault(Violation.Reason.NO_PATH, detail)), lsp.terms().notNegotiated().stream()
                .filter(any -> lsp.isReported())).flatMap(Function.identity()).toList(), old.violations());
        boolean carriedOver = unproven && violations.isEmpty();
        if (carriedOver) {
            violations = old.violations().stream().filter(each -> each.reason() != Violation.Reason.NO_PATH).toList();
        }
        var outage = outages.outage(validation);
        // An alarm does not end while the LSP is down, so it stays listed, also if it is not held.
        if (violations.isEmpty() && outage.isEmpty() && alarms.isRaised(lsp) && !lsp.isTornDown()
                && isCalledDown(validation) && (!unproven || old.has(Outage.Cause.ROUTER_DOWN))) {
            outage = outages.calledDown(lsp);
        }
        var verdict = new Verdict(violations, outage,
            validation.isBlocked() || carriedOver && old.blocked() && lsp.flags().pinned(), validation.isApart(),
            validation.service());
        lsp.setVerdict(verdict.equals(Verdict.SOUND) ? Verdict.SOUND : verdict);
        if (old.blocked() != verdict.blocked() || !old.reasons().equals(verdict.reasons())
                || old.outage().isPresent() && !verdict.isBroken()) {
            decisions.judged(lsp);
        }
        tellIfNotDisjoint(validation, old);
        publisher.show(lsp);
        alarms.review(lsp, unproven || validation.finding().down() || isCalledDown(validation));
    }

    /** No search is made during a sync or while the old links are sent again, so what the last one found stands. */
    private static Optional<String> lackOfPath(Validation validation) {
        if (validation.mayYetGetPath()) {
            return Optional.empty();
        }
        var lsp = validation.lsp();
        boolean putOff = validation.needsNewLinks() && lsp.isLive() && lsp.inFlight().pending()
            .map(request -> request.update().trigger().keepsHops() || request.is(Trigger.RESUME))
            .orElseGet(() -> !lsp.session().hasReached(PccSession.Stage.FINISHED));
        return validation.noPath().map(PathResult.NotFound::detail).or(() -> lsp.verdict().violations().stream()
            .filter(old -> putOff && old.reason() == Violation.Reason.NO_PATH).map(Violation::detail).findFirst());
    }

    /** Also where that is no outage, since the LSP is not held or has yet to get its first path. */
    private static boolean isCalledDown(Validation validation) {
        var lsp = validation.lsp();
        var service = validation.finding().service();
        return lsp.isReported() && !lsp.isShutDown() && (!lsp.isOwned() || lsp.isWanted())
            && (service == Verdict.Service.DEAD || service == Verdict.Service.UNKNOWN);
    }

    /** Faults that were there before keep their time. */
    private List<Violation> dated(List<Fault> faults, List<Violation> before) {
        return faults.isEmpty() ? List.of() : faults.stream().map(fault -> new Violation(fault.reason(), fault.detail(),
            before.stream().filter(old -> old.reason() == fault.reason()).map(Violation::since).findFirst()
                .orElseGet(timers::now))).toList();
    }

    // RFC 8800, section 5.6. An LSP that has a path keeps it, where the RFC would take it away.
    private static void tellIfNotDisjoint(Validation validation, Verdict old) {
        var lsp = validation.lsp();
        if (validation.noPath().filter(none -> none.cause() == PathResult.Cause.NOT_DISJOINT).isPresent()
                && lsp.lastLinks().isEmpty() && lsp.group(Association.DISJOINT).isPresent()
                && old.violations().isEmpty() && !lsp.isOwned()) {
            lsp.session().send(PcepMessage.error(PcepError.CANNOT_JOIN_ASSOCIATION));
        }
    }

    /** Whether an LSP that nothing else keeps must stay, since only its router's leaving would end its alarm. */
    public boolean keeps(Lsp lsp) {
        return alarms.isRaised(lsp) && !lsp.isAbsent(Absence.Kind.DELETED) && !lsp.isAbsent(Absence.Kind.MISSING);
    }

    public void retire(Lsp lsp) {
        publisher.hide(lsp);
        alarms.end(lsp, PceEvent.Ending.DELETED);
    }
}
