/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.wire.Wire;

/** Follows the circuits that have been up, and holds the PCE to the rules about their two paths. */
final class RudeCircuitRules {
    private final RudeWorld world;
    private final RudeVerdicts verdicts;
    private final Map<RudeLsp, RudeAccount> accounts;

    RudeCircuitRules(RudeWorld world, RudeVerdicts verdicts, Map<RudeLsp, RudeAccount> accounts) {
        this.world = world;
        this.verdicts = verdicts;
        this.accounts = accounts;
    }

    /** The LSPs that the circuit of this one has, itself among them. */
    List<RudeAccount> family(RudeAccount account) {
        return account.place.map(place -> legs(place.order())).orElse(List.of(account));
    }

    /** The two directions of its path, or those of the other path. */
    List<RudeAccount> path(RudeAccount account, boolean own) {
        return family(account).stream().filter(other -> (isProtect(other) == isProtect(account)) == own).toList();
    }

    /** Whether its directions are steady on the same links. */
    boolean isAgreed(RudeAccount account) {
        return path(account, true).stream().filter(twin -> !twin.equals(account)).allMatch(twin -> twin.isAgreed()
            && account.lsp.paths().equals(twin.lsp.paths().stream().map(world.network::reverse).toList()));
    }

    private List<RudeAccount> legs(Order order) {
        var legs = new ArrayList<>(accounts.values());
        legs.removeIf(account -> account.place.isEmpty() || !account.place.orElseThrow().order().equals(order));
        return legs;
    }

    private static boolean isProtect(RudeAccount account) {
        return account.lsp.name.contains(".protect");
    }

    /** Whether the LSPs that it has are not just those that have been up together. */
    private boolean isInFlux(Order order, List<RudeAccount> legs) {
        return legs.size() != order.spec().legs().size() || accounts.values().stream().anyMatch(account ->
            account.lsp.isLeg() && account.lsp.circuit().equals(order.name) && account.place.isEmpty()
                && (account.lsp.exists() || !account.lsp.requests.isEmpty() || !account.lsp.router.covers()));
    }

    /** Whether it needs room that may have gone to LSPs of another circuit, which no router has yet. */
    boolean mayLoseRoom(RudeAccount account) {
        var own = account.place.map(RudeAccount.Place::order);
        return (account.lsp.paths().isEmpty() && !account.lsp.isLeg() || own.filter(order -> account.lsp.instances
            .stream().anyMatch(instance -> instance.terms.bandwidth() < order.bandwidth)).isPresent())
            && world.orders.values().stream().filter(other -> !own.equals(Optional.of(other))).anyMatch(other ->
                isInFlux(other, legs(other)) || legs(other).stream().anyMatch(leg -> leg.mayBePlacedAnew));
    }

    /** Lets go of the LSPs that the operator no longer wants as they are. */
    void ordered() {
        for (RudeAccount account : accounts.values()) {
            account.place.filter(place -> !place.order().equals(world.orders.get(place.order().name))
                || !place.order().spec().legs().contains(place.leg())
                || place.color() != place.order().color && place.order().flags == Wire.PLAIN)
                .ifPresent(place -> account.forget());
        }
    }

    /** Notes the reasons for a move that lie in the circuit and not in one of its LSPs. */
    void note() {
        for (Order order : world.orders.values()) {
            var legs = legs(order);
            if (!Iterables.all(legs, leg -> leg.mayBeRepaired) && (isInFlux(order, legs) || misfit(order, legs)
                    || RudeRoute.mayMove(world, order, legs))) {
                legs.forEach(leg -> leg.mayBeRepaired = true);
            }
        }
    }

    private static boolean misfit(Order order, List<RudeAccount> legs) {
        return Iterables.any(legs, leg -> Iterables.any(leg.whereabouts(), mine -> mine.touches(order.excludeAny)
            || isProtect(leg) && Iterables.any(legs, other -> !isProtect(other) && other.lsp.tail == leg.lsp.tail
                && Iterables.any(other.whereabouts(), theirs -> mine.meets(theirs, order.diversity.nodes())))));
    }

    /** Takes on the circuits that are shown up with all their LSPs. */
    void stored(Function<RudeLsp, RudeAccount> accountOf) {
        for (Order order : world.orders.values()) {
            if (isShownComplete(order) && legs(order).stream()
                    .filter(leg -> leg.place.orElseThrow().color() == order.color).count()
                    < order.spec().legs().size()) {
                var legs = Maps.toMap(order.spec().legs(), leg -> accountOf.apply(world.router(
                    leg.isReverse() ? order.destination : order.source).lsp(order.name + "." + leg.label())));
                if (legs.values().stream().allMatch(account -> account.isAgreed()
                        && account.lsp.instances.get(0).terms.color() == order.color)) {
                    legs.forEach((leg, account) ->
                        account.place = Optional.of(new RudeAccount.Place(order, leg, order.color)));
                }
            }
        }
    }

    private boolean isShownComplete(Order order) {
        return status(order) == CircuitState.Status.UP
            && world.lab.sink.circuits.get(order.name).legs().size() == order.spec().legs().size()
            && !world.lab.sink.circuits.get(order.name).detail().orElse("").contains("not yet set up");
    }

    CircuitState.Status status(Order order) {
        return Optional.ofNullable(world.lab.sink.circuits.get(order.name)).map(CircuitState::status)
            .orElse(CircuitState.Status.PENDING);
    }

    void checkStatus() {
        for (Order order : world.orders.values()) {
            var legs = legs(order);
            var shown = world.lab.sink.circuits.get(order.name);
            if (!isInFlux(order, legs) && shown.legs().size() == legs.size() && legs.stream()
                    .anyMatch(leg -> path(leg, true).stream().allMatch(RudeCircuitRules::surelyWorks))) {
                verdicts.require(RudeRule.CIRCUIT_STATUS, status(order) != CircuitState.Status.DOWN,
                    "%s has a working path and is down", order.name);
            }
        }
    }

    private static boolean surelyWorks(RudeAccount leg) {
        return leg.isAgreed() && !leg.mayBeTornDown && leg.lsp.instances.get(0).state.isUp()
            && !leg.lsp.instances.get(0).path.isCut();
    }

    void checkMove(RudeAccount account, RudeRequest request) {
        var other = path(account, false);
        // A direction that was added and has not been up yet may be what keeps both paths from carrying anything.
        if (!request.moves || other.isEmpty()
                || family(account).size() != account.place.orElseThrow().order().spec().legs().size()) {
            return;
        }
        boolean works = carriesTraffic(path(account, true));
        if (works || carriesTraffic(other)) {
            // A path that does not work waits only for as long as the other's answer is awaited.
            var underWay = other.stream().flatMap(leg -> leg.lsp.requests.stream()).filter(this::isUnderWay)
                .filter(earlier -> works || world.secondsSince(earlier.sent) < RudeAccount.REQUEST_SECONDS).toList();
            verdicts.require(RudeRule.ONE_PATH_AT_A_TIME, underWay.isEmpty(), "%s is sent during %s", request,
                underWay);
        }
    }

    private boolean carriesTraffic(List<RudeAccount> path) {
        return path.stream().allMatch(leg -> leg.lsp.router.isSynced() && !leg.mayBeTornDown && leg.lsp.current()
            .stream().anyMatch(instance -> instance.state.isUp() && world.network.carries(instance.path)));
    }

    private boolean isUnderWay(RudeRequest request) {
        return request.moves && request.lsp.router.isSynced() && request.begun
            .map(then -> world.secondsSince(then) < RudeAccount.OUTAGE_SECONDS)
            // An earlier request may have put it there already.
            .orElseGet(() -> !request.lsp.paths().equals(List.of(request.path)));
    }
}
