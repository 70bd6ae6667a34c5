/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.wire.Wire;

/** What must hold once the store, the feed and the routers have obliged for longer than any wait. */
final class RestRules {
    private final World world;
    private final CircuitRules circuits;
    private final RoutingRules routing;
    private final BookingRules bookings;

    RestRules(World world) {
        this.world = world;
        circuits = world.oracle.circuits;
        routing = world.oracle.routing;
        bookings = world.oracle.bookings;
    }

    void check() {
        routing.note();
        world.require(Rule.COMES_TO_REST, world.pce.sink.circuits.keySet().equals(world.orders.keySet()),
            "the circuits %s are shown", world.pce.sink.circuits.keySet());
        world.oracle.transit.checkAtRest();
        world.lsps().forEach(this::checkLsp);
        for (Order order : world.orders.values()) {
            checkCircuit(order);
            checkRestoration(order);
        }
    }

    private void checkLsp(Lsp lsp) {
        var account = lsp.account;
        world.forbid(Rule.COMES_TO_REST, !account.commands.isEmpty(), "%s of %s have no answer", account.commands, lsp);
        world.forbid(Rule.COMES_TO_REST, lsp.isLeg() && lsp.exists() && !world.orders.containsKey(lsp.circuit),
            "%s has outlived its circuit", lsp);
        var shown = world.pce.shown(lsp);
        if (lsp.alarm.isRaised()) {
            world.require(Rule.NO_FALSE_ALARM, shown.stream().anyMatch(LspState::broken),
                "%s is not listed, but its alarm stands", lsp);
        }
        // RSVP-TE signalling that never comes to an end is an outage.
        if (lsp.isSteady() && !lsp.paths().isEmpty() && !mayBeInvalid(lsp) && world.oracle.transit.isBound(lsp.first())
            && (lsp.router.signalling.keepsOnStandby(lsp)
                || (lsp.plane == Hops.RSVP_TE ? lsp.first().state.isUp() : lsp.isAlive()))) {
            world.require(Rule.NO_FALSE_ALARM, shown.stream().noneMatch(LspState::broken),
                "%s works on a valid path, and is listed: %s", lsp, shown);
        }
        if (!lsp.isLeg() && lsp.isSteady() && lsp.delegated && !lsp.grouped && !account.mayBeTornDown
                && (lsp.paths().isEmpty() ? !account.pin().isPinned() || account.held.equals(Set.of(Path.NONE))
                    : !account.pin().isPinned() && !account.mayBeOn(path -> !path.isCut()))) {
            world.require(Rule.IS_REPAIRED, isRoomInDoubt() || !world.network.hasWay(lsp.router.node, lsp.tail,
                link -> isOpen(link) && bookings.hasRoom(link.port, lsp, account.mostBandwidth)),
                "%s is left with %s, although there is a way", lsp, lsp.instances);
        }
    }

    /** A circuit that is not built, or lacks an LSP, may have booked links that no router has seen. */
    private boolean isRoomInDoubt() {
        return world.orders.values().stream().anyMatch(order -> !routing.isApplied(order)
            || circuits.legs(order).stream().anyMatch(leg -> !leg.exists()));
    }

    private boolean isOpen(Link link) {
        return !link.isOut() && !world.closure.touches(link);
    }

    /** Whether the network or its order may give a reason to list it. */
    boolean mayBeInvalid(Lsp lsp) {
        var order = world.orders.get(lsp.circuit);
        return lsp.first().path.isCut() || lsp.first().mayStray() || bookings.mayLackRoom(lsp)
            || lsp.first().path.has(link -> !bookings.hasRoom(link.port, lsp, lsp.account.mostBandwidth + reserved()))
            || world.oracle.requests.partners(lsp).anyMatch(other -> RequestRules.mayClash(lsp, other))
            || order != null && (circuits.isInFlux(order, circuits.legs(order)) || circuits.mayMisfit(order,
            circuits.legs(order))
                || !circuits.isAgreed(lsp) || routing.meetsTied(order, lsp) || !routing.isApplied(order));
    }

    /** What may be kept, on links that no router has seen, for circuits that are between two colours. */
    private long reserved() {
        return world.orders.values().stream().filter(order -> routing.lsps(order).isEmpty()
            && routing.versions(order).anyMatch(spec -> spec.color() != order.color))
            .mapToLong(order -> order.bandwidth).sum();
    }

    private void checkCircuit(Order order) {
        if (order.tornDown) {
            world.require(Rule.TEAR_DOWN_STANDS, routing.lsps(order).stream().noneMatch(Lsp::isAlive),
                "%s is torn down, and has %s", order.name, routing.lsps(order));
        }
        var shown = world.pce.sink.circuits.get(order.name);
        var lsps = routing.lsps(order, Lsp.Role.WORKING, Lsp.Role.PROTECT);
        world.forbid(Rule.CIRCUIT_IS_WHOLE, shown.status() == CircuitState.Status.FAILED && !lsps.isEmpty()
            || shown.status() == CircuitState.Status.PENDING && !mayHaveTornDownLsp(order) && lsps.stream()
            .allMatch(lsp -> lsp.first().state.isUp()),
            "%s is %s with %s", order.name, shown.status(), lsps);
        // An order that the routers have not had may be blocked or wait for a path, but then the PCE must say
        // something.
        if (shown.status() == CircuitState.Status.UP && (routing.isApplied(order) || !shown.editBlocked()
                && shown.detail().isEmpty())) {
            world.require(Rule.CIRCUIT_IS_WHOLE, lsps.size() == order.size() && lsps.stream().allMatch(order::wants),
                "%s is up with %s", order, lsps);
            lsps.forEach(lsp -> checkLeg(order, lsp, lsps));
        }
    }

    private void checkLeg(Order order, Lsp lsp, List<Lsp> all) {
        var path = lsp.first().place();
        world.forbid(Rule.CIRCUIT_STATUS, path.isCut(), "%s is up, and %s is cut", order.name, lsp);
        world.forbid(Rule.ROUTE_IS_KEPT, !order.admits(lsp, path), "%s is up with %s on %s", order, lsp, path);
        lsp.lastDone.filter(told -> told.classes().contains(7)).ifPresent(told -> world.require(Rule.DIALECT_IS_SPOKEN,
            lsp.router.make.isEmpty() ? told.tlvIn(32, 4, 70).isPresent()
                : told.tlvIn(32, 4, 70).isEmpty() && told.bodies(7).size() == 1,
            "%s was told %s, which is not what its router offers", lsp, told));
        for (Lsp other : all) {
            var theirs = other.first().place();
            boolean twin = other != lsp && other.role == lsp.role;
            world.forbid(Rule.CIRCUIT_IS_WHOLE, twin ? !Path.isReverse(path, theirs) : other != lsp
                && path.meets(theirs, order.nodeDisjoint),
                "%s is up with %s on %s and %s on %s", order.name, lsp, path, other, theirs);
            if (twin && lsp.router.make.isEmpty()) {
                var eros = lsp.lastDone.orElseThrow().bodies(7);
                world.require(Rule.DIALECT_IS_SPOKEN, eros.size() == 2 && other.first().hops.stream()
                    .allMatch(label -> eros.get(1).contains(Wire.u32((long) label << (lsp.plane == Hops.SRV6 ? 0
                    : 12)))),
                    "%s has %s, and no path back", lsp, eros);
            }
        }
        world.orders.values().stream().filter(other -> order.isTiedTo(other) && routing.isApplied(other)
            && circuits.status(other) == CircuitState.Status.UP).flatMap(other -> routing.lsps(other).stream())
            .forEach(other -> world.require(Rule.STAYS_DIVERSE, other.paths().stream()
            .noneMatch(theirs -> theirs.meets(path, false)),
                "%s on %s meets %s on %s", lsp, path, other, other.paths()));
    }

    private void checkRestoration(Order order) {
        var extra = routing.lsps(order, Lsp.Role.RESTORATION);
        if (routing.isApplied(order) && (order.waitToRevert.isEmpty() || routing.works(order, Lsp.Role.WORKING))) {
            world.forbid(Rule.WAITS_TO_REVERT, !extra.isEmpty(), "%s are left", extra);
        } else if (routing.isApplied(order) && routing.isCut(order) && hasWay(order)) {
            var paths = extra.stream().filter(Lsp::isAlive)
                .flatMap(lsp -> lsp.paths().stream().map(path -> lsp.reverse ? path.reverse() : path)).toList();
            world.require(Rule.IS_RESTORED, paths.size() == (order.bidirectional ? 2 : 1)
                && Set.copyOf(paths).size() == 1
                && !paths.get(0).isCut() && circuits.status(order) == CircuitState.Status.DEGRADED,
                "%s has %s and is %s", order.name, paths, world.pce.sink.circuits.get(order.name).detail());
        }
    }

    private boolean hasWay(Order order) {
        var booked = bookings.booked();
        return order.maxDelay.isEmpty() && world.orders.values().stream().noneMatch(order::isTiedTo)
            && routing.canRestore(order)
            && !mayHaveTornDownLsp(order)
            && world.network.links.stream().noneMatch(link -> link.dark)
            && world.network.hasWay(order.source, order.destination, link -> !order.route.excludes(link)
                && link.port.subnet == link.reverse.port.subnet && Stream.of(link, link.reverse)
                .allMatch(each -> isOpen(each) && (each.port.groups & order.excludeAny) == 0 && booked.get(each.port)
                    + order.bandwidth <= each.port.capacity));
    }

    private boolean mayHaveTornDownLsp(Order order) {
        return world.lsps.stream().anyMatch(lsp -> lsp.circuit.equals(order.name) && lsp.account.mayBeTornDown);
    }
}
