/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.CircuitPath;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.judge.Validation;
import org.circuitpce.impl.engine.state.ActivePaths;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Meter;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Verdict;

/** Sends each update once it is durable, is still right, and has its turn. */
public final class UpdateSender {
    /** An update that is withdrawn this often in a row must wait, or deciding and withdrawing might never end. */
    private static final int MAX_WITHDRAWALS = 3;

    private final Map<Lsp, Withdrawn> withdrawn = new WeakHashMap<>();
    private final Meter meter;
    private final PathValidator validator;
    private final PathGroups groups;
    private final PathMessages messages;
    private final SrpTracker tracker;
    private final UpdateAnswers answers;

    public UpdateSender(Meter meter, PathValidator validator, PathGroups groups, PathMessages messages,
            SrpTracker tracker, UpdateAnswers answers) {
        this.meter = meter;
        this.validator = validator;
        this.groups = groups;
        this.messages = messages;
        this.tracker = tracker;
        this.answers = answers;
    }

    /** The LSP or the network may have changed while the update's record was being stored. */
    public void dispatch(SrpRequest request, Validation validation) {
        var all = request.companions().isEmpty() ? List.of(request) : request.companions();
        var obstacle = all.stream().flatMap(each -> each.lsp().obstacle().stream()).findFirst()
            .or(() -> isWanted(request, validation) && all.stream().allMatch(this::isSound) ? Optional.empty()
                : Optional.of(new PceException(PceException.Failure.SUPERSEDED,
                    request.lsp() + " or the network changed before the update could be sent")));
        if (obstacle.isPresent()) {
            all.stream().filter(SrpTracker::isPending).forEach(each -> withdraw(each, obstacle.orElseThrow()));
        } else if (all.stream().allMatch(each -> each.isStored() && hasTurn(each))) {
            all.stream().filter(SrpTracker::isPending).forEach(this::send);
        }
    }

    private void withdraw(SrpRequest request, PceException why) {
        tracker.withdraw(request, why);
        var row = withdrawn.merge(request.lsp(), new Withdrawn(request.update(), 1), (old, next) ->
            old.update().equals(next.update()) ? new Withdrawn(old.update(), old.times() + 1) : next);
        if (row.times() >= MAX_WITHDRAWALS && request.update().trigger().isAutomatic()) {
            withdrawn.remove(request.lsp());
            tracker.backOff(request, why.getMessage());
        }
    }

    private static boolean isWanted(SrpRequest request, Validation validation) {
        var lsp = request.lsp();
        if (lsp.leg().filter(leg -> !leg.isWanted() || request.moves() && request.update().trigger().isAutomatic()
                && leg.mustStay()).isPresent()) {
            return false;
        }
        if (request.is(Trigger.RESIGNAL)) {
            return lsp.leg().filter(leg -> leg.isGrowing() && validation.has(Violation.Reason.BANDWIDTH)).isEmpty();
        }
        // What LSPs that move together needed is no longer to be seen, since their new links already count.
        return !request.companions().isEmpty() || !request.update().trigger().isAutomatic()
            || request.is(Trigger.OPTIMISE) && lsp.isOptimisable() && validation.need().isEmpty()
            || !request.moves() && validation.isSuspect() && !validation.isBlocked()
            || !validation.isBlocked() && validation.need().filter(need -> request.is(need.trigger())
                && need.sameLinks().map(request.update()::equals).orElse(true)).isPresent();
    }

    private boolean isSound(SrpRequest request) {
        var lsp = request.lsp();
        var update = request.update();
        if (!SrpTracker.isPending(request) || !request.companions().isEmpty()
                && !lsp.mayTake(update)) {
            return false;
        }
        if (update.trigger().keepsHops()) {
            return update.hops().equals(lsp.hops());
        }
        return update.links().isEmpty() || validator.isSound(lsp, update);
    }

    /** While either carries traffic, a circuit's paths move one after the other: the idle one first. */
    private boolean hasTurn(SrpRequest request) {
        return request.lsp().leg().filter(leg -> request.moves()).map(leg -> {
            var circuit = leg.circuit();
            boolean protect = leg.role().isProtect();
            boolean protectIsIdle = !ActivePaths.isInUse(circuit, CircuitPath.PROTECT)
                || ActivePaths.isInUse(circuit, CircuitPath.WORKING);
            boolean otherFirst = circuit.works(protect) == circuit.works(!protect) ? protect != protectIsIdle
                : circuit.works(protect);
            return leg.role().isRestoration() || !circuit.works(true) && !circuit.works(false)
                || circuit.path(!protect).stream().flatMap(other -> other.inFlight().pending().stream())
                .noneMatch(other -> other.moves() && (other.isSent() || otherFirst));
        }).orElseGet(() -> hasTurnInGroup(request));
    }

    /** The same where a router reports which of its LSPs protects which. */
    private boolean hasTurnInGroup(SrpRequest request) {
        var lsp = request.lsp();
        return !request.moves() || !works(request) || groups.counterparts(lsp)
            .flatMap(other -> other.inFlight().pending().stream()).noneMatch(other -> other.moves()
                && (other.isSent() || !works(other) || !PathGroups.isProtecting(lsp)));
    }

    /** Those that are sent together count as one, or each might wait for the other's companion. */
    private static boolean works(SrpRequest request) {
        return Stream.concat(Stream.of(request), request.companions().stream())
            .allMatch(each -> each.lsp().verdict().service() != Verdict.Service.DEAD);
    }

    private void send(SrpRequest request) {
        var lsp = request.lsp();
        withdrawn.remove(lsp);
        long srpId = lsp.session().nextSrpId();
        messages.update(lsp, request.update(), srpId).ifPresentOrElse(message -> {
            meter.updateSent(request.update().trigger());
            lsp.inFlight().setReturned(request.is(Trigger.RETURN_DELEGATION));
            tracker.send(request, lsp.session(), srpId, message, () -> answers.conclude(request, true));
        }, () -> tracker.withdraw(request, new PceException(PceException.Failure.PATH_MODIFICATION_BLOCKED,
                lsp + " changed before the update could be sent, and its flags now forbid it")));
    }

    private record Withdrawn(PathUpdate update, int times) {
    }
}
