/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.wire.Wire;

/** What a router does to its LSPs, asked or unasked, and the reports that say so. */
final class Signalling {
    /** The LSP-ERROR-CODE values for "unacceptable parameters" and "RSVP signalling error" (RFC 8231, 7.3.3). */
    private static final int UNACCEPTABLE = 4;
    private static final int SIGNALLING_ERROR = 8;

    /** What becomes of each request, if the router is set on one thing. */
    Optional<Fate> mood = Optional.of(Fate.DONE);

    private final World world;
    private final Router router;
    private final Style style;
    /** The rest of what it is doing. */
    private final Deque<Runnable> stages = new ArrayDeque<>();

    Signalling(World world, Router router) {
        this.world = world;
        this.router = router;
        style = world.pick(List.of(Style.IN_PLACE, Style.MAKE_BEFORE_BREAK, Style.MAKE_BEFORE_BREAK, Style.FRR));
        world.trace("router %d is %s, and works %s", router.node, router.make, style);
    }

    boolean makesBeforeBreak() {
        return style == Style.MAKE_BEFORE_BREAK;
    }

    boolean isLikeFrr() {
        return style == Style.FRR;
    }

    boolean isIdle() {
        return stages.isEmpty();
    }

    /** Whether it calls this LSP down because it uses the other path of the circuit. */
    boolean keepsOnStandby(Lsp lsp) {
        return style == Style.FRR && lsp.role == Lsp.Role.PROTECT && lsp.sibling(Lsp.Role.WORKING).isAlive();
    }

    boolean proceed() {
        var stage = stages.poll();
        if (stage != null) {
            stage.run();
        }
        return stage != null;
    }

    Fate nextFate() {
        return mood.orElseGet(() -> world.whim(2) ? Fate.DONE : world.pick(List.of(Fate.values())));
    }

    void begin(Request request) {
        var lsp = request.lsp;
        var fate = nextFate();
        world.trace("router %d takes SRP %d: %s", router.node, request.srpId, fate);
        boolean creates = request.kind == Request.Kind.CREATE;
        request.unanswered = fate == Fate.DROPPED || fate == Fate.DONE_WITHOUT_ANSWER;
        if (fate == Fate.DROPPED) {
            lsp.requests.remove(request);
        } else if (creates ? lsp.exists() : !lsp.exists() || lsp.plspId != request.plspId) {
            refuse(request, creates ? 23 : 19, creates ? 1 : 3);
        } else if (fate == Fate.REFUSED) {
            refuse(request, 24, 2);
        } else {
            request.begun = Optional.of(world.now());
            carryOut(request, fate);
        }
    }

    private void refuse(Request request, int type, int value) {
        var lsp = request.lsp;
        lsp.requests.remove(request);
        if (type == 24 && request.kind == Request.Kind.UPDATE && lsp.instances.size() == 1 && world.whim(2)) {
            report(lsp, lsp.instances.get(0), request.srpId, UNACCEPTABLE);
        } else {
            world.trace("  %s -> PCErr %d/%d", lsp, type, value);
            router.say(Wire.error(Wire.srp(request.srpId), type, value));
        }
    }

    private void carryOut(Request request, Fate fate) {
        var lsp = request.lsp;
        long srpId = fate == Fate.DONE_WITHOUT_ANSWER ? 0 : request.srpId;
        switch (request.kind) {
            case ADOPT -> {
                lsp.requests.remove(request);
                lsp.delegated = true;
                lsp.current().forEach(instance -> report(lsp, instance, srpId, 0));
            }
            case REMOVE -> {
                keepOneInstance(lsp);
                lsp.requests.remove(request);
                remove(lsp, lsp.instances.get(0), srpId, 0);
            }
            case TEAR_DOWN -> tearDown(request, srpId);
            default -> {
                if (request.kind == Request.Kind.CREATE) {
                    lsp.plspId = router.nextPlspId();
                    lsp.tail = request.tail;
                    lsp.plane = request.plane;
                    lsp.delegated = true;
                }
                lsp.lastDone = Optional.of(request.message);
                // The flags of a configured LSP are the router's own business.
                signal(lsp, request.path, lsp.isLeg() ? request.terms : lsp.configured.with(request.terms.bandwidth()),
                    Optional.of(request), fate);
            }
        }
    }

    private void tearDown(Request request, long srpId) {
        var lsp = request.lsp;
        keepOneInstance(lsp);
        var instance = lsp.instances.get(0);
        if (instance.state.isUp() && world.whim(2)) {
            change(lsp, instance, Instance.State.GOING_DOWN, srpId, 0);
        }
        stages.add(() -> {
            lsp.requests.remove(request);
            instance.take(Path.NONE, List.of());
            lsp.account.tornDown(request);
            change(lsp, instance, Instance.State.DOWN, srpId, 0);
        });
    }

    /** Signals it anew of its own accord, with the terms that it is now configured with. */
    void resignal(Lsp lsp, Path path) {
        signal(lsp, path, lsp.configured, Optional.empty(), !world.has(Feature.CALM) && world.whim(4) ? Fate.ABORTED
            : Fate.DONE);
    }

    private void signal(Lsp lsp, Path path, Terms terms, Optional<Request> request, Fate fate) {
        // By itself it can put an LSP on a long path only with the binding labels that it was given.
        var given = lsp.current().stream().filter(each -> each.path.equals(path) && !each.steering.via().isEmpty())
            .findFirst();
        final var hops = request.map(asked -> asked.hops).or(() -> given.map(each -> each.hops))
            .orElseGet(() -> lsp.hopsOver(path));
        final var steering = request.map(asked -> asked.steering).or(() -> given.map(each -> each.steering));
        endAttempt(lsp);
        if (makesBeforeBreak() && lsp.exists() && request.isPresent() && world.whim(12)) {
            List.copyOf(lsp.instances).forEach(old -> remove(lsp, old, 0, 0));
        }
        if (makesBeforeBreak() || !lsp.exists()) {
            lsp.instances.add(new Instance(lsp, lsp.nextLspId(), terms));
        }
        var instance = Iterables.getLast(lsp.instances);
        instance.take(path, hops);
        instance.steering = steering.orElse(instance.steering);
        instance.understood = request.isPresent();
        instance.terms = terms;
        long srpId = request.filter(asked -> fate != Fate.DONE_WITHOUT_ANSWER).map(asked -> asked.srpId)
            .orElse(0L);
        boolean downFirst = style == Style.FRR || world.whim(6);
        if (!downFirst && fate != Fate.STUCK && world.whim(3)) {
            finish(lsp, instance, request, fate, srpId);
            return;
        }
        change(lsp, instance, downFirst ? Instance.State.DOWN : Instance.State.GOING_UP, srpId, 0);
        stages.add(() -> finish(lsp, instance, request, fate, world.whim(2) ? srpId : 0));
    }

    private void finish(Lsp lsp, Instance instance, Optional<Request> request, Fate fate, long srpId) {
        request.ifPresent(lsp.requests::remove);
        if (fate == Fate.ABORTED && lsp.current().size() > 1) {
            remove(lsp, instance, srpId, SIGNALLING_ERROR);
        } else if (fate == Fate.ABORTED || fate == Fate.STAYS_DOWN || !instance.traffic().carries()) {
            change(lsp, instance, Instance.State.DOWN, srpId, world.whim(2) ? SIGNALLING_ERROR : 0);
        } else if (keepsOnStandby(lsp)) {
            change(lsp, instance, Instance.State.DOWN, srpId, 0);
        } else if (fate == Fate.STUCK) {
            standDownBeside(lsp);
            change(lsp, instance, Instance.State.GOING_UP, srpId, 0);
        } else {
            request.ifPresent(asked -> asked.cameUp = true);
            bringUp(lsp, instance, srpId);
        }
    }

    private void bringUp(Lsp lsp, Instance instance, long srpId) {
        standDownBeside(lsp);
        lsp.instances.forEach(other -> other.replaced = !other.equals(instance));
        change(lsp, instance, style == Style.FRR ? Instance.State.GOING_UP
            : world.whim(3) ? Instance.State.ACTIVE : Instance.State.UP, srpId, 0);
        if (world.whim(2)) {
            stages.add(() -> dropReplaced(lsp));
        }
    }

    private void standDownBeside(Lsp lsp) {
        if (style == Style.FRR && lsp.role == Lsp.Role.WORKING) {
            var protect = lsp.sibling(Lsp.Role.PROTECT);
            protect.instances.stream().filter(instance -> instance.state.isAlive())
                .forEach(instance -> change(protect, instance, Instance.State.DOWN, 0, 0));
        }
    }

    /** Says something more of an instance that has been replaced. */
    void reportLate(Lsp lsp) {
        world.any(lsp.instances.stream().filter(instance -> instance.replaced)).ifPresent(old -> {
            if (old.path.isEmpty() || world.whim(3)) {
                remove(lsp, old, 0, 0);
            } else {
                change(lsp, old, old.state.isUp() && world.whim(2) ? Instance.State.GOING_DOWN : old.state, 0, 0);
            }
        });
    }

    void dropReplaced(Lsp lsp) {
        lsp.instances.stream().filter(instance -> instance.replaced).toList().forEach(old -> remove(lsp, old, 0, 0));
    }

    void keepOneInstance(Lsp lsp) {
        dropReplaced(lsp);
        endAttempt(lsp);
    }

    /** Gives up an instance that never came up, unless it is still going up and the older one is not up either. */
    private void endAttempt(Lsp lsp) {
        var both = lsp.current();
        if (both.size() > 1) {
            boolean keepsAttempt = both.get(1).state.isAlive() && !both.get(0).state.isUp();
            remove(lsp, both.get(keepsAttempt ? 0 : 1), 0, 0);
        }
    }

    /** Calls down what its links no longer carry, and brings up what they carry again. */
    void notice(Lsp lsp) {
        for (Instance first : lsp.current().stream().filter(each -> !each.path.isEmpty()).limit(1).toList()) {
            boolean carries = first.traffic().carries();
            if (carries ? keepsOnStandby(lsp) : lsp.isAlive()) {
                callDown(lsp);
            } else if (carries && !lsp.isAlive()) {
                keepOneInstance(lsp);
                lsp.instances.stream().filter(instance -> !instance.path.isEmpty()).findFirst()
                    .ifPresent(instance -> bringUp(lsp, instance, 0));
            }
        }
    }

    void callDown(Lsp lsp) {
        keepOneInstance(lsp);
        change(lsp, lsp.instances.get(0), Instance.State.DOWN, 0, 0);
    }

    /** Loses its path: with its last instance, or by a report of LSP-ID 0, or by an empty ERO. */
    void lose(Lsp lsp) {
        keepOneInstance(lsp);
        var instance = lsp.instances.get(0);
        if (world.oneIn(2)) {
            router.dropRequests(lsp);
            remove(lsp, instance, 0, 0);
        } else {
            lsp.instances.set(0, new Instance(lsp, makesBeforeBreak() ? 0 : instance.lspId, instance.terms));
            report(lsp, lsp.instances.get(0), 0, 0);
        }
    }

    void toggleDelegation(Lsp lsp) {
        keepOneInstance(lsp);
        router.dropRequests(lsp);
        lsp.delegated = !lsp.delegated;
        report(lsp, lsp.instances.get(0), 0, 0);
    }

    void delete(Lsp lsp) {
        world.trace("  %s -> deleted", lsp);
        final var deletion = lsp.deletion(Iterables.getLast(lsp.instances));
        lsp.instances.clear();
        router.dropRequests(lsp);
        lsp.account.forget();
        router.say(deletion);
    }

    /** Reports a configured LSP that it lacked, without a path. */
    void revive(Lsp lsp) {
        lsp.plspId = world.whim(3) ? router.nextPlspId() : lsp.plspId;
        report(lsp, addPathless(lsp), 0, 0);
    }

    private Instance addPathless(Lsp lsp) {
        lsp.instances.add(new Instance(lsp, makesBeforeBreak() && world.whim(2) ? 0 : lsp.nextLspId(), lsp.configured));
        return Iterables.getLast(lsp.instances);
    }

    /**
     * Drops what it was doing, unless the history is calm. A reboot leaves only some configured LSPs, without paths.
     */
    void restart(boolean rebooted) {
        while (world.has(Feature.CALM) && !stages.isEmpty()) {
            proceed();
        }
        stages.clear();
        for (Lsp lsp : router.lsps()) {
            lsp.instances.removeIf(instance -> rebooted || instance.replaced && instance.path.isEmpty());
            lsp.instances.stream().filter(instance -> instance.replaced)
                .forEach(instance -> instance.state = Instance.State.GOING_DOWN);
            if (rebooted && !lsp.isLeg() && !world.oneIn(4)) {
                addPathless(lsp);
            }
        }
    }

    private void change(Lsp lsp, Instance instance, Instance.State state, long srpId, int error) {
        instance.state = state;
        report(lsp, instance, srpId, error);
    }

    private void report(Lsp lsp, Instance instance, long srpId, int error) {
        world.trace("  %s -> %s%s%s", lsp, instance, srpId == 0 ? "" : ", SRP " + srpId, error == 0 ? "" : ", error");
        lsp.requests.forEach(request -> request.overtaken = true);
        router.say(lsp.report(instance, srpId, 0, error));
    }

    private void remove(Lsp lsp, Instance instance, long srpId, int error) {
        world.trace("  %s -> #%d removed%s", lsp, instance.lspId, srpId == 0 ? "" : ", SRP " + srpId);
        instance.state = Instance.State.DOWN;
        lsp.instances.remove(instance);
        lsp.requests.forEach(request -> request.overtaken = true);
        router.say(lsp.report(instance, srpId, Lsp.REMOVED, error));
    }

    /** How a router goes from one path to another. */
    private enum Style {
        IN_PLACE, MAKE_BEFORE_BREAK,
        /** In place and without ids, down first and never more than going-up; its standbys are down. */
        FRR
    }

    /** What a router makes of a request. */
    enum Fate {
        DONE, DONE_WITHOUT_ANSWER, REFUSED, DROPPED, ABORTED, STAYS_DOWN,
        /** Going-up for ever. */
        STUCK
    }
}
