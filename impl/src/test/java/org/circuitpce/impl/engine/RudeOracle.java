/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.ted.Net;

/** Judges a history by what the routers carry and by what the PCE sends, shows and announces. */
final class RudeOracle {
    private final RudeWorld world;
    private final RudeVerdicts verdicts;
    private final Map<RudeLsp, RudeAccount> accounts = new LinkedHashMap<>();
    private final Map<RudeLsp, RudeAlarm> alarms = new LinkedHashMap<>();
    private final RudeCircuitRules circuits;
    private final RudeRequestRules requests;
    private boolean inventoryEdit;
    private boolean unstoredNews;

    RudeOracle(RudeWorld world, RudeVerdicts verdicts) {
        this.world = world;
        this.verdicts = verdicts;
        circuits = new RudeCircuitRules(world, verdicts, accounts);
        requests = new RudeRequestRules(world, verdicts, accounts.values(), circuits);
    }

    private RudeAccount account(RudeLsp lsp) {
        return accounts.computeIfAbsent(lsp, same -> {
            var account = new RudeAccount(world, lsp);
            alarms.put(lsp, new RudeAlarm(world, verdicts, account));
            return account;
        });
    }

    /** Follows a change of the world before the PCE hears of it. */
    void note() {
        world.lsps().forEach(lsp -> account(lsp).note());
        circuits.note();
        alarms.values().forEach(RudeAlarm::note);
    }

    void judge(RudeRequest request) {
        note();
        requests.judge(account(request.lsp), request,
            inventoryEdit ? RudeRule.INVENTORY_IS_QUIET : RudeRule.NO_FORBIDDEN_MOVE);
        account(request.lsp).sent(request);
    }

    /** Judges what the PCE has done since the last call. */
    void check() {
        world.lab.rethrowObserverFailure();
        note();
        for (PceEvent event : world.lab.sink.events) {
            if (event instanceof PceEvent.AboutLsp about) {
                var lsp = world.router(RudeNetwork.nodeAt(about.subject().pcc()))
                    .lsp(about.subject().name().orElseThrow());
                world.trace("  PCE announces %s of %s", describe(about), lsp);
                alarms.get(account(lsp).lsp).hear(about, inventoryEdit);
            } else if (event instanceof PceEvent.CircuitChanged changed) {
                world.trace("  PCE announces %s %s %s", changed.circuit().name(), changed.circuit().status(),
                    changed.circuit().detail().orElse(""));
            }
        }
        world.lab.sink.events.clear();
        if (world.lab.storeKeepsUp) {
            checkShown();
        }
    }

    void checkAccepted(RudeRouter router, List<String> errors, boolean closed) {
        verdicts.require(RudeRule.REPORTS_ARE_ACCEPTED, errors.isEmpty() && !closed,
            "router %d gets the errors %s; its session is closed: %s", router.node, errors, closed);
    }

    private static String describe(PceEvent.AboutLsp event) {
        return event.getClass().getSimpleName() + (event instanceof PceEvent.Blocked blocked
            ? Lab.names(blocked.violations()) : event instanceof PceEvent.Broken broken
            ? Lab.names(broken.violations()) + broken.outage().map(outage -> " " + outage.cause()).orElse("") : "");
    }

    private void checkShown() {
        unstoredNews = false;
        circuits.stored(this::account);
        accounts.values().forEach(account -> account.stored(circuits.isAgreed(account)));
        circuits.note();
        List.copyOf(alarms.values()).forEach(RudeAlarm::check);
        circuits.checkStatus();
        accounts.forEach((lsp, account) -> account.place.filter(place -> alarms.get(lsp).isDead()).ifPresent(place ->
            verdicts.require(RudeRule.CIRCUIT_STATUS, circuits.status(place.order()) != CircuitState.Status.UP,
                "%s is dead and its circuit is up", lsp)));
    }

    /** Something is about to happen that is not an answer to the PCE. */
    void disturb() {
        requests.disturb();
    }

    /** The PCE is about to learn of bandwidth, or of names for links, that it did not choose. */
    void news() {
        unstoredNews = true;
    }

    void synced(RudeRouter router) {
        router.lsps().forEach(lsp -> account(lsp).synced());
        requests.disturb();
        news();
        note();
    }

    void crashed() {
        accounts.values().forEach(account -> {
            account.mayBeForgotten |= unstoredNews;
            account.commands.clear();
        });
        alarms.values().forEach(RudeAlarm::restart);
    }

    void ordered() {
        circuits.ordered();
        note();
    }

    void deleted(RudeLsp lsp) {
        account(lsp).forget();
    }

    void tornDown(RudeRequest request) {
        account(request.lsp).tornDown(request);
    }

    void editInventory(Runnable load) {
        inventoryEdit = world.lab.storeKeepsUp;
        news();
        load.run();
        check();
        inventoryEdit = false;
    }

    /** Whether a router can put this bandwidth on a link and take it from nobody. */
    boolean hasRoom(Net.LinkSpec link, RudeLsp lsp, long bandwidth) {
        return bandwidth + accounts.values().stream().filter(account -> !account.lsp.equals(lsp))
            .mapToLong(account -> account.mayBook(link)).sum() <= link.bandwidth;
    }

    void command(RudeLsp lsp, RudeAccount.CommandKind kind, Supplier<CompletableFuture<PathChange>> giver) {
        var account = account(lsp);
        var command = new RudeAccount.Command(kind, world.lab.now());
        account.commands.add(command);
        giver.get().whenComplete((change, failure) -> world.lab.watch(() -> {
            account.commands.remove(command);
            world.trace("  PCE answers %s of %s: %s", kind, lsp, failure == null ? "changed " + change.changed()
                : failure.getMessage());
            if (failure == null) {
                account.obey(kind);
                if (change.changed() && kind != RudeAccount.CommandKind.TEAR_DOWN) {
                    checkDone(lsp, change);
                }
            }
        }));
    }

    /** Whether it is of a circuit that has been up, and is still ordered as it was then. */
    boolean isOrdered(RudeLsp lsp) {
        return account(lsp).place.isPresent();
    }

    boolean hasCommands() {
        return accounts.values().stream().anyMatch(account -> !account.commands.isEmpty()
            || account.mayBeRecomputed && account.lsp.isLeg() && account.lsp.exists());
    }

    private void checkDone(RudeLsp lsp, PathChange change) {
        // Lifting the tear-down of an LSP that its router lacks sends no path.
        if (!change.newPath().links().isEmpty() && world.lab.storeKeepsUp) {
            boolean justBegun = lsp.requests.stream().anyMatch(request -> request.begun
                .filter(then -> world.secondsSince(then) < RudeAccount.OUTAGE_SECONDS).isPresent());
            verdicts.require(RudeRule.DONE_WHEN_UP, alarms.get(lsp).mayBeStandby() || lsp.current().stream()
                .anyMatch(instance -> instance.path.isCalled(change.newPath().links())
                    && (instance.state.isUp() || instance.state.isAlive() && !justBegun)),
                "a command for %s succeeds with %s while it has %s", lsp, change.newPath().links(), lsp.instances);
        }
    }

    /** Checks a network that has been whole, with obliging routers, since before the last disturbance. */
    void checkAtRest() {
        verdicts.require(RudeRule.COMES_TO_REST, requests.hasBeenSilent(), "the PCE still sends requests");
        accounts.forEach((lsp, account) -> {
            verdicts.require(RudeRule.COMES_TO_REST, account.commands.isEmpty(), "%s of %s have no answer",
                account.commands, lsp);
            verdicts.require(RudeRule.COMES_TO_REST, !lsp.isLeg() || !lsp.exists()
                || world.orders.containsKey(lsp.circuit()), "%s has outlived its circuit", lsp);
            var shown = world.shown(lsp);
            verdicts.require(RudeRule.NO_FALSE_ALARM, !alarms.get(lsp).isRaised()
                || shown.stream().anyMatch(LspState::broken), "%s is not listed, but its alarm stands", lsp);
            // RSVP-TE signalling that never comes to an end is an outage.
            boolean works = lsp.rsvp ? lsp.instances.stream().anyMatch(each -> each.state.isUp()) : lsp.isAlive();
            verdicts.require(RudeRule.NO_FALSE_ALARM, !works && !(lsp.exists()
                && lsp.router.signalling.keepsOnStandby(lsp) && !lsp.paths().isEmpty())
                || shown.stream().allMatch(state -> state.outage().isEmpty() || !state.violations().isEmpty()),
                "%s works on a valid path and has an outage", lsp);
        });
    }

    /** Whether a circuit is up as ordered, on links that are not overbooked. */
    boolean isUpAsOrdered(Order order) {
        var legs = accounts.values().stream().filter(account -> account.place
            .filter(place -> place.order().equals(order) && place.color() == order.color).isPresent()).toList();
        return circuits.status(order) == CircuitState.Status.UP && legs.size() == order.spec().legs().size()
            && legs.stream().allMatch(leg -> leg.isAgreed() && !leg.mayBeRepaired
                && leg.lsp.instances.get(0).terms.bandwidth() == order.bandwidth);
    }

    void checkRebuilt(Order order) {
        verdicts.require(RudeRule.COMES_TO_REST, isUpAsOrdered(order), "with a new colour, %s is %s", order.name,
            circuits.status(order));
    }
}
