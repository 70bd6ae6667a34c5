/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.judge.PathGroups;
import org.circuitpce.impl.engine.judge.PathValidator;
import org.circuitpce.impl.engine.judge.ReversePaths;
import org.circuitpce.impl.engine.judge.Validation;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.srp.UpdateAnswers;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Meter;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Verdict;
import org.circuitpce.impl.engine.state.WorkQueue;

/** Sends each PCUpd and PCInitiate once it is stored, is still right, and has its turn. */
public final class Sender {
    /** An update that is withdrawn this often in a row must wait, or deciding and withdrawing might never end. */
    private static final int MAX_WITHDRAWALS = 3;

    private final Map<Lsp, Withdrawn> withdrawn = new WeakHashMap<>();
    /** The repairs whose LSPs had a fault of their own while they waited for transit policies. */
    private final Set<SrpRequest> mending = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<SrpRequest> due = new LinkedHashSet<>();
    private final WorkQueue work;
    private final ReversePaths reversePaths;
    private final Meter meter;
    private final PathValidator validator;
    private final PathGroups groups;
    private final PathMessages messages;
    private final SrpTracker tracker;
    private final UpdateAnswers answers;

    public Sender(WorkQueue work, ReversePaths reversePaths, Meter meter, PathValidator validator, PathGroups groups,
        PathMessages messages,
            SrpTracker tracker, UpdateAnswers answers) {
        this.work = work;
        this.reversePaths = reversePaths;
        this.meter = meter;
        this.validator = validator;
        this.groups = groups;
        this.messages = messages;
        this.tracker = tracker;
        this.answers = answers;
    }

    /** Withdraws the LSP's request if this look shows that it is no longer needed or right. */
    public void review(Validation validation) {
        review(validation.lsp(), request -> !hasHealed(request, validation) && isNeeded(request, validation));
    }

    /** The same for an LSP that is not judged. */
    public void review(Lsp lsp, Predicate<SrpRequest> needed) {
        lsp.inFlight().pending().filter(request -> !request.isSent()).filter(request ->
            withdrawUnlessValid(request, needed.test(request)) && request.state() == SrpRequest.State.STORED)
            .ifPresent(due::add);
    }

    /** The requests that have been stored, or have had a look since. */
    public List<SrpRequest> takeDue() {
        due.addAll(tracker.takeStored());
        var taken = List.copyOf(due);
        due.clear();
        return taken;
    }

    /** Sends it with its companions, unless one of their LSPs must first be judged again, or lacks its turn. */
    public void sendInTurn(SrpRequest request) {
        var all = request.companions();
        if (request.state() == SrpRequest.State.STORED && all.stream().noneMatch(each -> work.awaitsLook(each.lsp()))
                && withdrawUnlessValid(request, true)
                && all.stream().allMatch(each -> each.state() == SrpRequest.State.STORED && hasTurn(each))) {
            all.stream().filter(SrpRequest::isPending).forEach(this::send);
        }
    }

    /** Tells whether it stays. If not, it is withdrawn with its companions. */
    private boolean withdrawUnlessValid(SrpRequest request, boolean needed) {
        var all = request.companions();
        var obstacle = all.stream().filter(each -> each.kind() == SrpRequest.Kind.UPDATE)
            .flatMap(each -> each.lsp().obstacle().stream())
            .findFirst().or(() -> needed && all.stream().allMatch(this::isSound) ? Optional.empty()
                : Optional.of(new PceException(PceException.Failure.SUPERSEDED,
                    request.lsp() + " or the network changed before the update could be sent")));
        obstacle.ifPresent(why -> all.stream().filter(SrpRequest::isPending).forEach(each -> withdraw(each, why)));
        return obstacle.isEmpty();
    }

    private void withdraw(SrpRequest request, PceException why) {
        tracker.withdraw(request, why);
        if (request.kind() != SrpRequest.Kind.UPDATE) {
            return;
        }
        var row = withdrawn.merge(request.lsp(), new Withdrawn(request.plain(), 1), (old, next) ->
            old.update().equals(next.update()) ? new Withdrawn(old.update(), old.times() + 1) : next);
        if (row.times() >= MAX_WITHDRAWALS && request.update().trigger().isAutomatic()) {
            withdrawn.remove(request.lsp());
            tracker.backOff(request, why.getMessage());
        }
    }

    /** Transit policies may take long, and a path that is sound again meanwhile stays, also in a group. */
    private boolean hasHealed(SrpRequest request, Validation validation) {
        boolean sound = validation.faults().isEmpty() && !validation.isSuspect();
        if (!sound && request.is(Trigger.REPAIR) && request.state() == SrpRequest.State.PREPARING) {
            mending.add(request);
        }
        return sound && !mending.isEmpty() && mending.contains(request);
    }

    private boolean isNeeded(SrpRequest request, Validation validation) {
        var lsp = request.lsp();
        if (request.kind() != SrpRequest.Kind.UPDATE) {
            return request.kind() != SrpRequest.Kind.CREATE || validation.faults().isEmpty();
        }
        if (request.is(Trigger.RESIGNAL)) {
            return !lsp.isGrowing() || !validation.has(Violation.Reason.BANDWIDTH);
        }
        // What LSPs that move together needed is no longer to be seen, since their new links already count.
        return request.isTied() || !request.update().trigger().isAutomatic()
            || request.is(Trigger.OPTIMISE) && lsp.isOptimisable() && validation.need().isEmpty()
                && validator.isImprovement(request)
            || !request.moves() && validation.isSuspect() && !validation.isBlocked()
            || !validation.isBlocked() && validation.need().filter(need -> request.is(need.trigger())
                && need.sameLinks().map(request.plain()::equals).orElse(true)).isPresent();
    }

    private boolean isSound(SrpRequest request) {
        var lsp = request.lsp();
        var update = request.update();
        if (request.kind() != SrpRequest.Kind.UPDATE && !lsp.isOwned()) {
            return request.isPending() && lsp.isLive() && request.kind() != SrpRequest.Kind.CREATE;
        }
        if (request.kind() != SrpRequest.Kind.UPDATE) {
            return request.isPending() && Initiations.due(lsp).equals(Optional.of(request.kind()))
                && (request.kind() != SrpRequest.Kind.CREATE
                    || lsp.isTransit() || lsp.lastLinks().equals(Optional.of(update.links()))
                    && validator.isSound(request));
        }
        if (!request.isPending() || request.isTied() && !lsp.mayTake(update) || lsp.isOwned() && !lsp.isWanted()
                || request.moves() && update.trigger().isAutomatic() && lsp.mustStay()) {
            return false;
        }
        if (update.trigger().keepsHops()) {
            return update.hops().equals(lsp.hops());
        }
        return update.links().isEmpty() || validator.isSound(request);
    }

    private boolean hasTurn(SrpRequest request) {
        return !request.moves() || request.lsp().owner().map(owner -> owner.hasTurn(request.lsp()))
            .orElseGet(() -> hasTurnInGroup(request));
    }

    /** Where a router reports which of its LSPs protects which, they move one after the other: the idle one first. */
    private boolean hasTurnInGroup(SrpRequest request) {
        var lsp = request.lsp();
        return !works(request) || groups.counterparts(lsp)
            .flatMap(other -> other.inFlight().pending().stream()).noneMatch(other -> other.moves()
                && (other.isSent() || !works(other) || !PathGroups.isProtecting(lsp)));
    }

    /** Those that are sent together count as one, or each might wait for the other's companion. */
    private static boolean works(SrpRequest request) {
        return request.companions().stream()
            .allMatch(each -> each.lsp().verdict().service() != Verdict.Service.DEAD);
    }

    private void send(SrpRequest request) {
        var lsp = request.lsp();
        var update = request.update();
        boolean updates = request.kind() == SrpRequest.Kind.UPDATE;
        var session = updates || !lsp.isOwned() ? lsp.session()
            : lsp.owner().flatMap(owner -> owner.session(lsp)).orElseThrow();
        long srpId = session.nextSrpId();
        var message = switch (request.kind()) {
            case UPDATE -> messages.update(lsp, update, srpId);
            case CREATE -> messages.create(lsp, session, update, srpId);
            case ADOPT, REMOVE -> Optional.of(PathMessages.aboutExisting(request.kind() == SrpRequest.Kind.REMOVE,
                srpId, lsp.constraints().setupType(), lsp.plspId()));
        };
        withdrawn.remove(lsp);
        if (message.isEmpty()) {
            tracker.withdraw(request, new PceException(PceException.Failure.PATH_MODIFICATION_BLOCKED,
                lsp + " changed before the update could be sent, and its flags now forbid it"));
            return;
        }
        if (updates) {
            meter.updateSent(update.trigger());
        }
        var pathBack = reversePaths.hopsFor(lsp, session, update.links())
            .filter(any -> updates || request.kind() == SrpRequest.Kind.CREATE);
        tracker.send(request, session, srpId, message.orElseThrow(), pathBack,
            updates ? () -> answers.conclude(request, true) : () -> tracker.timedOut(request));
    }

    private record Withdrawn(PathUpdate update, int times) {
    }
}
