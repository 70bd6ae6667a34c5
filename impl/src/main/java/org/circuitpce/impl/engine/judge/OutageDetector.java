/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.judge;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.tlv.PathProtection;
import org.circuitpce.impl.engine.spi.Timers;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.Reported;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.path.Transit;
import org.circuitpce.impl.pcep.lsp.StateReport;

/** Judges an LSP by what its router says and does, whatever the topology says. */
public final class OutageDetector {
    private static final Finding WORKS = new Finding(Verdict.Service.WORKS, false, false, Optional.empty());
    private static final Finding UNKNOWN = new Finding(Verdict.Service.UNKNOWN, false, false, Optional.empty());

    private final Timers timers;
    private final LspTable lsps;

    public OutageDetector(Timers timers, LspTable lsps) {
        this.timers = timers;
        this.lsps = lsps;
    }

    Finding examine(Lsp lsp, Patience patience) {
        if (lsp.isTornDown() || lsp.intent().filter(intent -> !intent.isWanted()).isPresent()) {
            return UNKNOWN;
        }
        return lsp.isReported() ? examine(lsp, lsp.reported(), patience) : examine(lsp, lsp.absence().orElseThrow(),
            patience);
    }

    private Finding examine(Lsp lsp, Absence absence, Patience patience) {
        if (lsp.intent().map(intent -> !intent.isEstablished()).orElse(absence.kind() == Absence.Kind.DELETED)) {
            return UNKNOWN;
        }
        return switch (absence.kind()) {
            case AWAITED -> new Finding(Verdict.Service.UNKNOWN, false, true, lsp.verdict().outage());
            case AWAY -> new Finding(Verdict.Service.UNKNOWN, false, false,
                outage(lsp, Outage.Cause.ROUTER_AWAY, "its router has no session"));
            default -> {
                boolean sure = lsp.verdict().outage().isPresent()
                    || lsp.flags().held() && patience.hasLasted(absence.since());
                yield new Finding(Verdict.Service.DEAD, false, !sure, outage(lsp, Outage.Cause.MISSING,
                    absence.kind() == Absence.Kind.MISSING ? "its router does not have it" : "its router removed it")
                    .filter(any -> sure));
            }
        };
    }

    private Finding examine(Lsp lsp, Reported reported, Patience patience) {
        var liveness = reported.liveness();
        boolean pending = lsp.inFlight().pending().isPresent();
        // FRR stays going-up for ever, whereas RSVP-TE has signalling that must come to an end.
        boolean rising = liveness.state() == LspObject.GOING_UP
            && (pending || lsp.constraints().setupType() != SetupType.RSVP_TE);
        if (liveness.downSince() == Liveness.NEVER || rising && !pending && patience.hasLasted(liveness.since())) {
            return WORKS;
        }
        // One that never had a path is not down but waiting, unless the PCE cannot give it one.
        if (lsp.isShutDown() || lsp.lastLinks().isEmpty() && lsp.isDelegated()) {
            return new Finding(Verdict.Service.DEAD, false, false, Optional.empty());
        }
        if (isStandby(lsp)) {
            return new Finding(Verdict.Service.STANDBY, false, false, Optional.empty());
        }
        // An outage goes on, under whatever cause, until the LSP is up.
        boolean sure = lsp.verdict().outage().isPresent()
            || !rising && (lsp.flags().held() || lsp.isDelegated()) && patience.hasLasted(liveness.downSince());
        return new Finding(sure || !lsp.hasPath() ? Verdict.Service.DEAD : Verdict.Service.UNKNOWN, sure,
            (!sure || rising && !pending) && (lsp.flags().held() || lsp.isDelegated()),
            calledDown(lsp).filter(any -> sure && lsp.flags().held()));
    }

    /** A head end cannot see that a transit policy of its path is missing or down, and may well call the path up. */
    Finding withTransit(Lsp lsp, Finding own, Transit.Trouble trouble) {
        return own.outage().isPresent() || lsp.isShutDown() ? own : switch (trouble.kind()) {
            case UNHEARD, TOO_DEEP -> own;
            case AWAY -> new Finding(own.service() == Verdict.Service.WORKS ? Verdict.Service.UNKNOWN : own.service(),
                own.down(), own.tooEarly(), outage(lsp, Outage.Cause.ROUTER_AWAY, trouble.detail()));
            case LOST -> new Finding(Verdict.Service.DEAD, false, true, lsp.verdict().outage());
            case DOWN -> new Finding(Verdict.Service.DEAD, false, false,
                outage(lsp, Outage.Cause.MISSING, trouble.detail()));
        };
    }

    public Optional<Outage> calledDown(Lsp lsp) {
        var report = lsp.reported().current().report();
        return outage(lsp, Outage.Cause.ROUTER_DOWN,
            (StateReport.isDropping(report.lsp()) ? "its router drops its traffic" : "its router calls it down")
            + report.errorCode().map(code -> ", with LSP-ERROR-CODE " + code).orElse(""));
    }

    /**
     * Whether it is down only because its router uses a better candidate path of the policy. A router that has called
     * it up beside that path does not treat its standbys so, and means it.
     */
    public boolean isStandby(Lsp lsp) {
        var mine = lsp.reported();
        if (!lsp.hasPath() || mine.current().report().errorCode().isPresent()
                || StateReport.isDropping(mine.current().report().lsp())) {
            return false;
        }
        // RFC 8745, section 3.2: a secondary path is set up only when it is needed.
        if (lsp.group(Association.PATH_PROTECTION).flatMap(group -> group.tlvs().first(PathProtection.class))
                .filter(role -> role.protecting() && role.secondary()).isPresent() && PathGroups.counterparts(lsp, lsps)
                .anyMatch(working -> working.reported().liveness().state() != LspObject.DOWN)) {
            return true;
        }
        return !mine.liveness().hot() && betterPaths(lsp).anyMatch(better -> better.state() != LspObject.DOWN
            && (mine.callsStandbysDown() || mine.liveness().liveSince() == Liveness.NEVER
                || mine.liveness().liveSince() < better.liveSince()
                && Math.abs(mine.liveness().since() - better.liveSince()) < Liveness.PATIENCE.toMillis()));
    }

    /** Whether its router has now called it up for a while beside a better candidate path. */
    boolean turnsOutHot(Lsp lsp, Patience patience) {
        var reported = lsp.reported();
        var own = reported.liveness();
        return !own.hot() && own.state() == LspObject.UP && (lsp.isOwned() || reported.color().isPresent()
            || !lsp.groups().isEmpty())
            && !reported.callsStandbysDown() && betterPaths(lsp).anyMatch(better -> better.state() == LspObject.UP
                && patience.hasLasted(Math.max(own.since(), better.since())));
    }

    Patience patience() {
        return new Patience(timers.now());
    }

    /** How those candidate paths of its policy are doing that its router may prefer to it. */
    private Stream<Liveness> betterPaths(Lsp lsp) {
        return lsp.owner().map(owner -> owner.preferredTo(lsp).stream())
            .orElseGet(() -> lsp.reported().policyKey(lsp.key()).stream().map(lsps::group)
                .flatMap(Set::stream).filter(other -> preference(other) >= preference(lsp)))
            .filter(other -> other != lsp && other.hasPath()).map(other -> other.reported().liveness());
    }

    /** Without the TLV it is 100 (RFC 9862, section 4.5.4). */
    private static long preference(Lsp lsp) {
        return lsp.reported().color().map(policy -> policy.preference().orElse(100)).orElse(100L);
    }

    /** The outage of an LSP that has been judged and planned for. */
    public Optional<Outage> outage(Validation validation) {
        var lsp = validation.lsp();
        boolean wanting = validation.need().isPresent() && !validation.isBlocked()
            || lsp.owesResignalling()
            || lsp.verdict().has(Outage.Cause.UPDATE_FAILED) && lsp.inFlight().pending().isPresent();
        return validation.finding().outage().or(() -> lsp.flags().held() && wanting && !lsp.isShutDown()
            && lsp.retry().keepsFailing() ? outage(lsp, Outage.Cause.UPDATE_FAILED, lsp.retry().failure().orElseThrow())
            : Optional.empty());
    }

    private Optional<Outage> outage(Lsp lsp, Outage.Cause cause, String detail) {
        return Optional.of(new Outage(cause, detail, lsp.verdict().outage().filter(old -> old.cause() == cause)
            .map(Outage::since).orElseGet(timers::now)));
    }

    /**
     * What its router's behaviour says of an LSP.
     *
     * @param down whether the router has it and has called it down for long enough, also if it is not held
     * @param tooEarly whether it does not work, and it cannot yet be told whether that lasts
     */
    public record Finding(Verdict.Service service, boolean down, boolean tooEarly, Optional<Outage> outage) {
    }
}
