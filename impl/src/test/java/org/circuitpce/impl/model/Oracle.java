/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.impl.engine.spi.PceEvent;

/**
 * Judges a history. Its facts are the network and what the routers carry; what the PCE sends, shows and announces is
 * what it judges, and excuses nothing.
 */
final class Oracle {
    final CircuitRules circuits;
    final RoutingRules routing;
    final RequestRules requests;
    final BookingRules bookings;
    final TransitRules transit;

    private final World world;
    private boolean inventoryEdit;
    private boolean unstoredNews;

    Oracle(World world) {
        this.world = world;
        circuits = new CircuitRules(world);
        routing = new RoutingRules(world, circuits);
        bookings = new BookingRules(world);
        transit = new TransitRules(world);
        requests = new RequestRules(world, circuits, bookings);
    }

    /** Follows a change of the world before the PCE hears of it. */
    void note() {
        each(lsp -> lsp.account.note());
        circuits.note();
        each(transit::note);
        each(lsp -> lsp.alarm.note());
    }

    /** An action may add LSPs. */
    private void each(Consumer<Lsp> action) {
        for (int i = 0; i < world.lsps.size(); i++) {
            action.accept(world.lsps.get(i));
        }
    }

    void judge(Request request) {
        note();
        transit.judge(request);
        requests.judge(request, inventoryEdit ? Rule.INVENTORY_IS_QUIET : Rule.NO_FORBIDDEN_MOVE);
        circuits.judge(request);
        routing.judge(request);
        request.lsp.account.sent(request);
    }

    /** Judges what the PCE has done since the last call. */
    void check() {
        if (world.pce.isDead()) {
            return;
        }
        note();
        for (PceEvent event : world.pce.sink.events) {
            if (event instanceof PceEvent.AboutLsp about) {
                var lsp = world.router(Node.at(about.subject().pcc())).lsp(about.subject().name().orElseThrow());
                world.trace("  PCE announces %s of %s: %s", about.getClass().getSimpleName(), lsp,
                    about instanceof PceEvent.Blocked blocked ? blocked.violations()
                    : about instanceof PceEvent.Broken broken ? List.of(broken.violations(), broken.outage()) : "");
                lsp.alarm.hear(about, inventoryEdit);
            } else if (event instanceof PceEvent.CircuitChanged changed) {
                world.trace("  PCE announces %s %s %s", changed.circuit().name(), changed.circuit().status(),
                    changed.circuit().detail());
            }
        }
        world.pce.sink.events.clear();
        if (world.pce.storeKeepsUp) {
            unstoredNews = false;
            circuits.stored();
            each(lsp -> lsp.account.stored(circuits.isAgreed(lsp)));
            circuits.note();
            each(lsp -> lsp.alarm.check());
            each(transit::check);
            circuits.checkStatus();
        }
    }

    /** With the checks that cost too much to follow every message. */
    void endStep() {
        world.routers.forEach(Router::flush);
        world.pass(Duration.ofMillis(1));
        routing.note();
        if (world.pce.storeKeepsUp) {
            bookings.check();
        }
    }

    /** Something is about to happen that is not an answer to the PCE. */
    void disturb() {
        requests.disturb();
        transit.disturb();
    }

    /** The PCE is about to learn of bandwidth, or of names for links, that it did not choose. */
    void news() {
        unstoredNews = true;
    }

    void synced(Router router) {
        router.lsps().forEach(lsp -> lsp.account.synced());
        disturb();
        news();
        note();
    }

    void crashed() {
        each(lsp -> lsp.account.crashed(unstoredNews));
        each(lsp -> lsp.alarm.restart());
    }

    /** Publishes a change that leaves the network as it is. */
    void editInventory() {
        inventoryEdit = world.pce.storeKeepsUp;
        if (inventoryEdit) {
            world.count(Rule.INVENTORY_IS_QUIET);
        }
        news();
        world.publish();
        check();
        inventoryEdit = false;
    }

    void checkDone(Lsp lsp, PathChange change) {
        var links = Set.copyOf(change.newPath().links());
        // Lifting the tear-down of an LSP that its router lacks sends no path.
        if (change.changed() && !links.isEmpty() && world.pce.storeKeepsUp) {
            boolean justBegun = lsp.requests.stream().anyMatch(request -> request.begun
                .filter(then -> world.secondsSince(then) < Account.OUTAGE_SECONDS).isPresent());
            world.require(Rule.DONE_WHEN_UP, lsp.alarm.mayBeStandby() || lsp.current().stream().anyMatch(instance ->
                (instance.state.isUp() || instance.state.isAlive() && !justBegun) && instance.readings.stream()
                    .anyMatch(path -> path.links().size() == links.size()
                        && !path.has(link -> Collections.disjoint(link.names, links)))),
                "a command for %s succeeds with %s while it has %s", lsp, links, lsp.instances);
        }
    }
}
