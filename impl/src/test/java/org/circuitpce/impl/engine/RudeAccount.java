/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.ted.Net;

/**
 * What the PCE has been told about one LSP, and what follows from that. Where it may have read a history in more than
 * one way, every reading is kept until the LSP is steady and the store has caught up.
 */
final class RudeAccount {
    static final long OUTAGE_SECONDS = 3;
    static final long REQUEST_SECONDS = EngineSettings.DEFAULT.requestTimeout().toSeconds();
    static final long STATE_SECONDS = EngineSettings.DEFAULT.stateTimeout().toSeconds();
    private static final long GRACE_SECONDS = EngineSettings.DEFAULT.removalGrace().toSeconds();

    final RudeLsp lsp;
    /** The paths that the PCE may be holding for it; with the empty one, it may be holding none. */
    final Set<RudePath> held = new LinkedHashSet<>(List.of(RudePath.NONE));
    final List<Command> commands = new ArrayList<>();
    /** Its place in a circuit that has been up, until the operator orders something that ends it. */
    Optional<Place> place = Optional.empty();
    /** Whether the PCE is sure to have a durable record of it. */
    boolean recorded;
    boolean mayBeRecomputed;
    boolean mayBeRepaired;
    /** Whether it could be repaired while its router lacked it, which changes the record and sends nothing. */
    boolean mayBePlacedAnew;
    boolean mayBeTornDown;
    /** Whether the PCE has not heard of it yet, or may have crashed before it stored what it books. */
    boolean mayBeForgotten;

    private final RudeWorld world;
    /** Requests that are unfinished, or were never answered. */
    private final List<RudeRequest> inDoubt = new ArrayList<>();
    private RudeTerms.Pin lastPin = RudeTerms.Pin.FREE;
    private long mostBandwidth;
    private Optional<RudeRequest> lastRequest = Optional.empty();
    private int fruitlessRequests;
    private Optional<RudeRequest> tearDown = Optional.empty();
    private boolean tearDownDone;
    private Optional<Instant> removed = Optional.empty();
    private boolean existed;

    RudeAccount(RudeWorld world, RudeLsp lsp) {
        this.world = world;
        this.lsp = lsp;
        mayBeForgotten = !lsp.router.isSynced();
    }

    /** The flags in force: of two instances, the laxer. */
    RudeTerms.Pin pin() {
        if (lsp.isLeg()) {
            return place.map(known -> RudeTerms.Pin.of(known.order().flags)).orElse(RudeTerms.Pin.FREE);
        }
        return lsp.name.startsWith(RudeLsp.BY_POLICY) && !lastPin.isPinned() ? RudeTerms.Pin.PERMANENT : lastPin;
    }

    boolean isHeld() {
        return pin() != RudeTerms.Pin.FREE;
    }

    /** Where it is or, without a path, where it may be held. */
    Collection<RudePath> whereabouts() {
        var paths = lsp.paths();
        return paths.isEmpty() || !paths.contains(lsp.current().get(0).path) ? held : paths;
    }

    boolean isTornDown() {
        return tearDownDone || tearDown.filter(lsp.requests::contains).isPresent();
    }

    /** Whether the PCE and the router agree on it for sure. */
    boolean isAgreed() {
        return lsp.router.isSynced() && lsp.isSteady() && inDoubt.isEmpty() && !lsp.paths().isEmpty();
    }

    /** The most that the PCE may have booked for it on a link, by any reading. */
    long mayBook(Net.LinkSpec link) {
        return held.stream().anyMatch(path -> path.uses(link)) ? mostBandwidth : 0;
    }

    long mostBandwidth() {
        return mostBandwidth;
    }

    /** Whether the PCE has to reckon with what it carries. */
    boolean mustBeBooked() {
        return lsp.router.isSynced()
            || !mayBeForgotten && (recorded || world.secondsSince(lsp.router.since()) < STATE_SECONDS);
    }

    void note() {
        lastPin = lsp.router.covers() && !lsp.current().isEmpty() ? RudeTerms.Pin.FORCE : lastPin;
        for (RudeInstance instance : lsp.instances) {
            lastPin = instance.replaced ? lastPin : Comparators.min(lastPin, instance.terms.pin());
            mostBandwidth = Math.max(mostBandwidth, instance.terms.bandwidth());
            if (!instance.path.isEmpty()) {
                held.add(instance.path);
            }
        }
        if (lsp.isLeg()) {
            Optional.ofNullable(world.orders.get(lsp.circuit()))
                .ifPresent(order -> mostBandwidth = Math.max(mostBandwidth, order.bandwidth));
        }
        if (!isHeld()) {
            held.add(RudePath.NONE);
            recorded = false;
        }
        noteRemoval();
        commands.forEach(command -> obey(command.kind()));
        inDoubt.removeIf(request -> !request.unanswered && !lsp.requests.contains(request));
        mayBeRepaired = mayBeRepaired || Iterables.any(whereabouts(), RudePath::isCut)
            || fruitlessRequests > (lsp.isAlive() ? 1 : 0);
        mayBePlacedAnew = lsp.isLeg() && !lsp.exists() && (mayBePlacedAnew || mayBeRepaired && !pin().isPinned());
    }

    private void noteRemoval() {
        if (lsp.router.isSynced() && !lsp.isLeg()) {
            removed = lsp.exists() ? Optional.empty() : existed ? Optional.of(world.lab.now()) : removed;
        }
        existed = lsp.exists() && lsp.router.covers();
        if (removed.filter(then -> world.secondsSince(then) >= GRACE_SECONDS).isPresent()) {
            forget();
        }
    }

    /** The PCE may count it as deleted. */
    void forget() {
        held.add(RudePath.NONE);
        place = Optional.empty();
        recorded = false;
        liftTearDown();
    }

    void obey(CommandKind command) {
        if (command == CommandKind.TEAR_DOWN) {
            mayBeTornDown = true;
        } else {
            mayBeRecomputed |= command != CommandKind.RESTORE;
            liftTearDown();
        }
    }

    private void liftTearDown() {
        tearDown = Optional.empty();
        tearDownDone = false;
    }

    void sent(RudeRequest request) {
        inDoubt.add(request);
        lastRequest = Optional.of(request);
        if (!request.path.isEmpty()) {
            held.add(request.path);
            mostBandwidth = Math.max(mostBandwidth, request.terms.bandwidth());
            fruitlessRequests++;
        } else if (request.kind == RudeRequest.Kind.TEAR_DOWN && (!lsp.isLeg() || place.isPresent())) {
            tearDown = Optional.of(request);
        }
    }

    void tornDown(RudeRequest request) {
        tearDownDone |= tearDown.equals(Optional.of(request));
    }

    void synced() {
        inDoubt.clear();
        mayBeForgotten = false;
    }

    /** All that the PCE has been told is durable. */
    void stored(boolean partnerAgrees) {
        if (lsp.router.isSynced()) {
            recorded |= isHeld() && !lsp.paths().isEmpty();
            mayBeTornDown = mayBeTornDown && (isTornDown() || world.shown(lsp).stream().allMatch(LspState::tornDown)
                || inDoubt.stream().anyMatch(request -> request.kind == RudeRequest.Kind.TEAR_DOWN));
        }
        if (isAgreed() && partnerAgrees) {
            held.clear();
            mostBandwidth = 0;
            mayBeRecomputed = false;
            mayBeRepaired = false;
            fruitlessRequests = lsp.isAlive() && lastRequest.filter(request -> request.cameUp).isPresent()
                ? Math.min(fruitlessRequests, mayRelapse() ? 1 : 0) : fruitlessRequests;
        }
        note();
    }

    /** A path that was sent once more, and is soon called down again, has failed. */
    private boolean mayRelapse() {
        return lastRequest.filter(request -> !request.moves).flatMap(request -> request.begun)
            .filter(then -> world.secondsSince(then) <= REQUEST_SECONDS + OUTAGE_SECONDS).isPresent();
    }

    enum CommandKind {
        RECOMPUTE, TEAR_DOWN, RESTORE, RESTORE_OR_RECOMPUTE
    }

    /** A command that has no answer yet. */
    record Command(CommandKind kind, Instant given) {
    }

    /** Which LSP of which circuit it is, and the colour that it was set up with. */
    record Place(Order order, Leg leg, long color) {
    }
}
