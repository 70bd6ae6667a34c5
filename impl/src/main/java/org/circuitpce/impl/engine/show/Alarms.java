/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.show;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspIntent;
import org.circuitpce.impl.engine.state.WorkQueue;

/** Raises each alarm once for each set of causes, and ends it when its fault is gone and no sooner. */
public final class Alarms {
    /** After a start, subscribers and routers get this long to come back before what is stored is announced. */
    private static final Duration START_DELAY = Duration.ofMinutes(1);

    private final Map<Lsp, Alarm> blocked = new HashMap<>();
    private final Map<Lsp, Alarm> broken = new HashMap<>();
    private final StateSink sink;
    private final WorkQueue work;

    public Alarms(StateSink sink, WorkQueue work) {
        this.sink = sink;
        this.work = work;
    }

    /**
     * Looks at an LSP that has just been judged.
     *
     * @param down whether its router does not call it up, though that may be no outage yet
     */
    void review(Lsp lsp, boolean down) {
        var verdict = lsp.verdict();
        if (verdict.isBroken() && lsp.absence().filter(absence -> absence.kind() == Absence.Kind.AWAITED
                && absence.last().isEmpty() && !work.hasCome(absence.since().plus(START_DELAY), lsp)).isPresent()) {
            return;
        }
        if (lsp.isTornDown() && !verdict.isBroken()) {
            end(lsp, PceEvent.Ending.TORN_DOWN);
            return;
        }
        if (!lsp.isReported() && lsp.intent().map(intent -> !intent.isEstablished())
                .orElseGet(() -> lsp.isAbsent(Absence.Kind.DELETED))) {
            // What was broken is gone; at most its name and its bandwidth are kept for a successor.
            end(lsp, PceEvent.Ending.DELETED);
            return;
        }
        if (verdict.blocked()) {
            raise(blocked, lsp, verdict.reasons(), subject ->
                new PceEvent.Blocked(subject, lsp.flags().recomputation().orElseThrow(), verdict.violations()));
        } else if (verdict.violations().isEmpty() && !down && !verdict.has(Outage.Cause.UPDATE_FAILED)) {
            Optional.ofNullable(blocked.remove(lsp))
                .ifPresent(old -> sink.announce(new PceEvent.Cleared(old.subject())));
        }
        if (verdict.outage().isPresent() || !verdict.violations().isEmpty() && !verdict.blocked() && isLeft(lsp)) {
            raise(broken, lsp, List.of(verdict.outage().map(Outage::cause), verdict.reasons()),
                subject -> new PceEvent.Broken(subject, verdict.outage(), verdict.violations()));
        } else if (!verdict.isBroken() && !down && broken.containsKey(lsp)
                && (lsp.isReported() || lsp.isOwned() && !lsp.isWanted())) {
            end(lsp, lsp.isReported() ? PceEvent.Ending.WORKING : PceEvent.Ending.DELETED);
        }
    }

    /** Whether it is left broken: no repair can come, or none has begun within a moment. */
    private boolean isLeft(Lsp lsp) {
        if (lsp.verdict().reasons().contains(Violation.Reason.NO_PATH) || !lsp.isControlled()) {
            return lsp.intent().map(LspIntent::isEstablished).orElse(true);
        }
        return (lsp.inFlight().pending().isEmpty() || lsp.inFlight().isPreparing()) && work.hasCome(lsp.verdict()
            .violations().stream()
            .map(Violation::since).min(Comparator.naturalOrder()).orElseThrow().plus(Liveness.PATIENCE), lsp);
    }

    private void raise(Map<Lsp, Alarm> raised, Lsp lsp, Object causes, Function<PceEvent.Subject, PceEvent> event) {
        if (!raised.containsKey(lsp) || !raised.get(lsp).causes().equals(causes)) {
            raised.put(lsp, new Alarm(lsp.subject(), causes));
            sink.announce(event.apply(lsp.subject()));
        }
    }

    boolean isRaised(Lsp lsp) {
        return blocked.containsKey(lsp) || broken.containsKey(lsp);
    }

    /** An alarm's end names the LSP as the alarm did, whatever its numbers are by now. */
    void end(Lsp lsp, PceEvent.Ending why) {
        Optional.ofNullable(blocked.remove(lsp)).ifPresent(old -> sink.announce(new PceEvent.Cleared(old.subject())));
        Optional.ofNullable(broken.remove(lsp))
            .ifPresent(old -> sink.announce(new PceEvent.Recovered(old.subject(), why)));
    }

    private record Alarm(PceEvent.Subject subject, Object causes) {
    }
}
