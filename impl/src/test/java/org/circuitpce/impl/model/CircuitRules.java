/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.wire.Make;

/** Follows the circuits that routers have had up, and holds the PCE to the rules about their two paths. */
final class CircuitRules {
    private static final long SETTLING_SECONDS = 1;

    private final World world;
    /** The circuit that each colour was ordered for. */
    private final Map<Long, String> colors = new HashMap<>();

    CircuitRules(World world) {
        this.world = world;
    }

    List<Lsp> legs(Order order) {
        var legs = new ArrayList<Lsp>(4);
        for (Lsp lsp : world.lsps) {
            if (lsp.account.order.orElse(null) == order) {
                legs.add(lsp);
            }
        }
        return legs;
    }

    /** The LSPs that the circuit of this one has, itself among them. */
    List<Lsp> family(Lsp lsp) {
        return lsp.account.order.map(this::legs).orElse(List.of(lsp));
    }

    /** The two directions of its path, or those of the other path. */
    List<Lsp> path(Lsp lsp, boolean own) {
        var legs = new ArrayList<>(family(lsp));
        legs.removeIf(other -> other.role == lsp.role != own);
        return legs;
    }

    /** Whether its directions are steady on the same links. */
    boolean isAgreed(Lsp lsp) {
        return lsp.account.order.isEmpty() || Iterables.all(world.lsps, twin -> twin == lsp || twin.role != lsp.role
            || !twin.account.order.equals(lsp.account.order) || lsp.exists() && twin.account.isAgreed()
                && Path.isReverse(lsp.first().path, twin.first().path));
    }

    /** Whether the LSPs that it has, but those of one role, are not just those that have been up together. */
    boolean isInFlux(Order order, List<Lsp> legs, Lsp.Role but) {
        return legs.size() != order.size() || Iterables.any(world.lsps, lsp -> lsp.account.order.isEmpty()
            && lsp.role != but && (lsp.exists() || !lsp.requests.isEmpty() || !lsp.router.covers())
            && lsp.circuit.equals(order.name));
    }

    boolean isInFlux(Order order, List<Lsp> legs) {
        return isInFlux(order, legs, Lsp.Role.CONFIGURED);
    }

    /** Whether it needs room that may have gone to LSPs of another circuit, which no router has yet. */
    boolean mayLoseRoom(Lsp lsp) {
        var own = lsp.account.order;
        return (lsp.paths().isEmpty() && !lsp.isLeg() || own.filter(order -> lsp.instances.stream()
            .anyMatch(instance -> instance.terms.bandwidth() < order.bandwidth)).isPresent())
            && world.orders.values().stream().filter(other -> !own.equals(Optional.of(other))).anyMatch(other ->
                isInFlux(other, legs(other)) || legs(other).stream().anyMatch(leg -> leg.account.mayBePlacedAnew));
    }

    /** Lets go of the LSPs that the operator no longer wants as they are. */
    void ordered() {
        world.orders.values().forEach(order -> colors.put(order.color, order.name));
        for (Lsp lsp : world.lsps) {
            lsp.account.order.filter(order -> order != world.orders.get(order.name)
                || !order.bidirectional && lsp.reverse || !order.protect && lsp.role == Lsp.Role.PROTECT
                || lsp.account.color != order.color && order.pin == Pin.HELD).ifPresent(order -> lsp.account.forget());
        }
    }

    /** Notes the reasons for a move that lie in the circuit and not in one of its LSPs. */
    void note() {
        for (Order order : world.orders.values()) {
            var legs = legs(order);
            if (!Iterables.all(legs, leg -> leg.account.mayBeRepaired) && (isInFlux(order, legs) || mayMisfit(order,
                legs)
                    || Iterables.any(world.orders.values(), order::isTiedTo))) {
                legs.forEach(leg -> leg.account.mayBeRepaired = true);
            }
        }
    }

    boolean mayMisfit(Order order, List<Lsp> legs) {
        return !order.protect && !order.route.protect().isEmpty() || Iterables.any(legs,
            leg -> leg.account.mayBeOn(mine ->
            !order.admits(leg, mine) || leg.role == Lsp.Role.PROTECT && Iterables.any(legs,
                other -> other.role == Lsp.Role.WORKING
                && other.tail == leg.tail && other.account.mayBeOn(theirs -> mayMeet(mine, theirs,
                order.nodeDisjoint)))));
    }

    /** Two paths across one LAN may count as sharing it, even by different ports. */
    static boolean mayMeet(Path one, Path other, boolean nodes) {
        return one.meets(other, nodes) || one.has(link -> link.port.lan) && other.has(link -> link.port.lan);
    }

    /** Takes on the circuits whose routers have all their LSPs up. One that was never confirmed may count as failed. */
    void stored() {
        for (Order order : world.orders.values()) {
            var legs = legs(order);
            if (legs.size() < order.size() || Iterables.any(legs, leg -> leg.account.color != order.color)) {
                boolean answered = world.lsps.stream().noneMatch(lsp -> lsp.circuit.equals(order.name)
                    && lsp.account.awaitsCreation());
                var wanted = world.lsps.stream().filter(lsp -> lsp.account.isAgreed() && order.wants(lsp)
                    && lsp.first().terms.color() == order.color && !lsp.first().path.isCut()
                    && (lsp.first().state.isUp() || legs.contains(lsp))
                    && (lsp.account.confirmed && answered || status(order) == CircuitState.Status.UP)).toList();
                for (Lsp lsp : wanted.size() == order.size() ? wanted : List.<Lsp>of()) {
                    lsp.account.order = Optional.of(order);
                    lsp.account.color = order.color;
                }
            }
        }
    }

    CircuitState.Status status(Order order) {
        var shown = world.pce.sink.circuits.get(order.name);
        return shown == null ? CircuitState.Status.PENDING : shown.status();
    }

    void checkStatus() {
        for (Order order : world.orders.values()) {
            var legs = legs(order);
            if (status(order) == CircuitState.Status.DOWN) {
                // Until the PCE has taken a direction away, that counts.
                boolean halved = !order.bidirectional && (mayAwaitDroppedDirection(order)
                    || world.oracle.routing.versions(order).anyMatch(CircuitSpec::bidirectional));
                world.require(Rule.CIRCUIT_STATUS, halved || isInFlux(order, legs) || legs.stream().noneMatch(leg ->
                    path(leg, true).stream().allMatch(each -> each.account.works())),
                        "%s has a working path and is down", order.name);
            } else if (status(order) == CircuitState.Status.UP) {
                world.forbid(Rule.CIRCUIT_STATUS, Iterables.any(legs, leg -> leg.alarm.isDead()
                    || world.oracle.transit.isDead(leg)),
                    "%s is up with a dead LSP", order.name);
            }
        }
    }

    /** That a router lacks the way back does not show that the edit is applied: it waits for a sync or a restore. */
    private boolean mayAwaitDroppedDirection(Order order) {
        return world.lsps.stream().anyMatch(lsp -> lsp.reverse && lsp.circuit.equals(order.name)
            && (lsp.account.mayBeTornDown || Stream.of(lsp.router, world.router(order.source))
                .anyMatch(router -> world.secondsSince(router.since()) <= SETTLING_SECONDS)));
    }

    void judge(Request request) {
        var lsp = request.lsp;
        if (request.kind == Request.Kind.CREATE) {
            world.require(Rule.CIRCUIT_IS_WHOLE, !lsp.exists(), "%s, which its router has", request);
            world.require(Rule.DIALECT_IS_SPOKEN, lsp.circuit.equals(colors.get(request.terms.color()))
                && (lsp.role == Lsp.Role.WORKING || !lsp.router.make.equals(Optional.of(Make.FRR))), "%s at %s",
                request, lsp.router.make);
        }
        var other = path(lsp, false);
        // A direction that was added and has not been up yet may be what keeps both paths from carrying anything.
        if (!request.moves || other.isEmpty() || family(lsp).size() != lsp.account.order.orElseThrow().size()) {
            return;
        }
        boolean works = carriesTraffic(path(lsp, true));
        if (works || carriesTraffic(other)) {
            // A path that does not work waits only for as long as the other's answer is awaited.
            var underWay = other.stream().flatMap(leg -> leg.requests.stream()).filter(this::isUnderWay)
                .filter(earlier -> works || world.secondsSince(earlier.sent) < Account.REQUEST_SECONDS).toList();
            world.require(Rule.ONE_PATH_AT_A_TIME, underWay.isEmpty(), "%s is sent during %s", request, underWay);
        }
    }

    private boolean carriesTraffic(List<Lsp> path) {
        return path.stream().allMatch(leg -> leg.router.isSynced() && !leg.account.mayBeTornDown
            && leg.current().stream()
            .anyMatch(each -> each.state.isUp() && each.path.carries() && !each.path.isCut() && !each.mayStray()
            && world.oracle.transit.isBound(each)));
    }

    private boolean isUnderWay(Request request) {
        return request.moves && request.lsp.router.isSynced() && request.begun
            .map(then -> world.secondsSince(then) < Account.OUTAGE_SECONDS)
            // An earlier request may have put it there already.
            .orElseGet(() -> !request.lsp.paths().equals(List.of(request.path)));
    }
}
