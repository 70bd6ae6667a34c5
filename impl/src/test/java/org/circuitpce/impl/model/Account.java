/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the PCE has heard about one LSP, and what follows from that. Where it may have read a history in more than one
 * way, every reading is kept until the LSP is steady and the store has caught up.
 */
final class Account {
    static final long OUTAGE_SECONDS = 3;
    static final long REQUEST_SECONDS = 30;
    static final long GRACE_SECONDS = 60;
    static final long STATE_SECONDS = 600;

    /** The paths that the PCE may be holding for it; with the empty one, it may be holding none. */
    final Set<Path> held = new LinkedHashSet<>(List.of(Path.NONE));
    /** Those that have no answer yet. */
    final List<Command> commands = new ArrayList<>();
    /** Its circuit, once that has been up, and until the operator orders something that ends the LSP. */
    Optional<Order> order = Optional.empty();
    /** The colour that it was set up with. */
    long color;
    /** Whether the PCE is sure to have a durable record of it. */
    boolean recorded;
    boolean mayBeRecomputed;
    boolean mayBeRestored;
    boolean mayBeRepaired;
    /** Whether it could be repaired while its router lacked it, which changes the record and sends nothing. */
    boolean mayBePlacedAnew;
    boolean mayBeTornDown;
    /** Whether the PCE has not heard of it yet, or may have crashed before it stored what it books. */
    boolean mayBeForgotten;
    /** Whether its router has answered a request by its SRP id since the last creation was sent. */
    boolean confirmed;
    long mostBandwidth;
    /** That of its oldest instance, when a session last covered it. */
    long lastBandwidth;

    private final World world;
    private final Lsp lsp;
    /** Requests that are unfinished, or were never answered. */
    private final List<Request> inDoubt = new ArrayList<>();
    private Pin lastPin = Pin.FREE;
    private Optional<Request> lastRequest = Optional.empty();
    private int fruitlessRequests;
    private Optional<Request> tearDown = Optional.empty();
    private boolean tearDownDone;
    /** Whether the PCE may have taken a tear-down, and nothing has ended that since. */
    private boolean tearDownTaken;
    private Optional<Instant> removed = Optional.empty();
    private boolean existed;

    Account(World world, Lsp lsp) {
        this.world = world;
        this.lsp = lsp;
        mayBeForgotten = !lsp.router.isSynced();
    }

    /** The flags in force: of two instances, the laxer; of router and policy, the stricter. */
    Pin pin() {
        return lsp.isLeg() ? order.isPresent() ? order.orElseThrow().pin : Pin.FREE : Comparators.max(lastPin,
            lsp.policy);
    }

    boolean isHeld() {
        return pin() != Pin.FREE;
    }

    /** Where it is or, without a path, where it may be held. */
    Set<Path> whereabouts() {
        var current = lsp.current();
        return current.isEmpty() || current.get(0).path.isEmpty() ? held
            : current.size() == 1 || current.get(1).path.isEmpty() ? current.get(0).readings
            : Sets.union(current.get(0).readings, current.get(1).readings);
    }

    boolean mayBeOn(Predicate<Path> test) {
        return Iterables.any(whereabouts(), test::test);
    }

    boolean mayMove() {
        return !isHeld() || mayBeRecomputed || mayBeRepaired && !pin().isPinned();
    }

    boolean isTornDown() {
        return tearDownDone || tearDown.filter(lsp.requests::contains).isPresent();
    }

    /** Whether the PCE and the router agree on its hops for sure. */
    boolean isAgreed() {
        return lsp.router.isSynced() && lsp.isSteady() && inDoubt.isEmpty() && !lsp.first().path.isEmpty();
    }

    /** Whether it is agreed, and up on the links that it was meant for. */
    boolean works() {
        return isAgreed() && !mayBeTornDown && lsp.first().state.isUp() && !lsp.first().mayStray() && !lsp.first()
            .path.isCut() && world.oracle.transit.isBound(lsp.first());
    }

    boolean mayHave(List<Integer> hops) {
        return Iterables.any(lsp.instances, each -> each.hops.equals(hops))
            || Iterables.any(inDoubt, each -> each.hops.equals(hops));
    }

    /** The links that the PCE meant by these hops in requests that are not concluded. */
    List<Path> meantBy(List<Integer> hops) {
        return inDoubt.stream().filter(request -> request.hops.equals(hops)).map(request -> request.path).toList();
    }

    /** Also those that its router has dropped without a word. */
    Stream<Request> inDoubt() {
        return inDoubt.stream();
    }

    boolean awaitsCreation() {
        return Iterables.any(inDoubt, request -> request.kind == Request.Kind.CREATE);
    }

    /** The most that the PCE may have booked for it on a port, by any reading. */
    long mayBook(Port port) {
        return Iterables.any(held, path -> path.uses(port)) || lsp.load(port, false) > 0 ? mostBandwidth : 0;
    }

    /** Whether the PCE has to reckon with what it carries. */
    boolean mustBeBooked() {
        return lsp.router.isSynced()
            || !mayBeForgotten && (recorded || world.secondsSince(lsp.router.since()) < STATE_SECONDS);
    }

    void note() {
        lastPin = lsp.router.covers() && !lsp.current().isEmpty() ? Pin.FORCE : lastPin;
        for (Instance instance : lsp.instances) {
            lastPin = instance.replaced ? lastPin : Comparators.min(lastPin, instance.terms.pin());
            mostBandwidth = Math.max(mostBandwidth, instance.terms.bandwidth());
        }
        lastBandwidth = lsp.exists() && lsp.router.isSynced() ? lsp.first().terms.bandwidth() : lastBandwidth;
        var ordered = world.orders.get(lsp.circuit);
        mostBandwidth = Math.max(mostBandwidth, ordered == null ? 0 : ordered.bandwidth);
        mayBeTornDown |= ordered != null && ordered.mayBeTornDown;
        if (!isHeld()) {
            held.add(Path.NONE);
            recorded = false;
        }
        noteRemoval();
        commands.forEach(this::obey);
        confirmed |= inDoubt.removeIf(request -> !request.unanswered && !lsp.requests.contains(request))
            && lsp.router.isSynced();
        mayBeRepaired = mayBeRepaired || mayBeOn(Path::isCut) || world.oracle.transit.mayBeOutOfReach(lsp)
            || fruitlessRequests > (lsp.isAlive() ? 1 : 0)
            // No other SIDs need lead over just these branches.
            || !lsp.strict && Iterables.any(lsp.instances, Instance::mayStray) && mayBeOn(Path::branches);
        mayBePlacedAnew = lsp.isLeg() && !lsp.exists() && (mayBePlacedAnew || mayBeRepaired && !pin().isPinned());
        lsp.instances.forEach(this::read);
    }

    private void read(Instance instance) {
        if (instance.path.isEmpty()) {
            return;
        }
        var now = instance.traffic();
        instance.recorded &= recorded;
        if (!instance.recorded) {
            boolean hidden = !instance.understood && now.has(link -> link.absent || !link.known
                && instance.booked.isEmpty());
            instance.readings.add(hidden ? Path.NONE : now);
        } else if (!now.isEmpty() && mayMove()) {
            // A move to where its hops lead by now needs no message.
            instance.readings.add(now);
        }
        if (instance.mayStray()) {
            now.links().forEach(link -> link.port.squeezed = true);
        }
        held.addAll(instance.readings);
    }

    private void noteRemoval() {
        if (lsp.router.isSynced() && !lsp.isLeg()) {
            removed = lsp.exists() ? Optional.empty() : existed ? Optional.of(world.now()) : removed;
        }
        existed = lsp.exists() && lsp.router.covers();
        if (removed.isPresent() && world.secondsSince(removed.orElseThrow()) >= GRACE_SECONDS) {
            forget();
        }
    }

    /** The PCE may count it as deleted. */
    void forget() {
        held.add(Path.NONE);
        order = Optional.empty();
        recorded = false;
        liftTearDown();
    }

    private void obey(Command command) {
        if (command == Command.TEAR_DOWN) {
            mayBeTornDown = true;
        } else {
            mayBeRecomputed |= command != Command.RESTORE;
            mayBeRestored |= command != Command.RECOMPUTE && command != Command.MOVE;
            liftTearDown();
        }
    }

    void answered(Command command, boolean done) {
        commands.remove(command);
        if (done && command != Command.MOVE) {
            obey(command);
            tearDownTaken = command == Command.TEAR_DOWN;
        }
    }

    private void liftTearDown() {
        tearDown = Optional.empty();
        tearDownDone = false;
    }

    void sent(Request request) {
        inDoubt.add(request);
        confirmed &= request.kind != Request.Kind.CREATE;
        lastRequest = Optional.of(request);
        if (!request.hops.isEmpty()) {
            held.add(request.path);
            mostBandwidth = Math.max(mostBandwidth, request.terms.bandwidth());
            fruitlessRequests++;
            tearDownTaken &= !commands.isEmpty();
        } else if (request.kind == Request.Kind.TEAR_DOWN) {
            tearDown = Optional.of(request).filter(any -> !lsp.isLeg() || order.isPresent());
            tearDownTaken = true;
        }
    }

    void tornDown(Request request) {
        tearDownDone |= tearDown.equals(Optional.of(request));
    }

    void synced() {
        inDoubt.clear();
        mayBeForgotten = false;
    }

    void crashed(boolean unstoredNews) {
        mayBeForgotten |= unstoredNews;
        mayHaveSentUnseen();
        commands.clear();
        lsp.instances.forEach(instance -> instance.understood = instance.recorded);
    }

    /** The PCE cannot know that a message has not arrived, so a tear-down stands. */
    void mayHaveSentUnseen() {
        tearDownTaken |= commands.contains(Command.TEAR_DOWN);
    }

    /** All that the PCE has heard is durable. */
    void stored(boolean partnerAgrees) {
        if (lsp.router.isSynced()) {
            lsp.instances.forEach(this::stored);
            recorded |= isHeld() && !lsp.paths().isEmpty() && !whereabouts().contains(Path.NONE);
            tearDownTaken &= !(isAgreed() && lsp.first().state.isUp());
            mayBeTornDown = mayBeTornDown && (isTornDown() || tearDownTaken
                || world.orders.containsKey(lsp.circuit) && world.orders.get(lsp.circuit).mayBeTornDown
                || Iterables.any(inDoubt, request -> request.kind == Request.Kind.TEAR_DOWN));
        }
        if (isAgreed() && partnerAgrees) {
            lsp.first().recorded = recorded && lsp.first().understood;
            held.clear();
            mostBandwidth = 0;
            mayBeRecomputed = mayBeRestored = mayBeRepaired = false;
            fruitlessRequests = lsp.isAlive() && lastRequest.filter(request -> request.cameUp).isPresent()
                ? Math.min(fruitlessRequests, mayRelapse() ? 1 : 0) : fruitlessRequests;
        }
        note();
    }

    private void stored(Instance instance) {
        var now = instance.traffic();
        if (!now.isEmpty() && !now.has(link -> !link.isVisible())) {
            instance.understood = true;
            instance.readings.remove(Path.NONE);
            instance.booked = now;
        } else if (instance.readings.contains(Path.NONE)) {
            instance.booked = Path.NONE;
        }
    }

    /** A path that was sent once more, and is soon called down again, has failed. */
    private boolean mayRelapse() {
        return lastRequest.filter(request -> !request.moves).flatMap(request -> request.begun)
            .filter(then -> world.secondsSince(then) <= REQUEST_SECONDS + OUTAGE_SECONDS).isPresent();
    }

    enum Command {
        RECOMPUTE, TEAR_DOWN, RESTORE, RESTORE_OR_RECOMPUTE,
        /** One that may move several LSPs. */
        MOVE
    }
}
