/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.wire.Make;

/** Judges routes, restoration and maintenance by what the routers carry and are sent. */
final class RoutingRules {
    private final World world;
    private final CircuitRules circuits;
    private final Map<String, Watch> watches = new HashMap<>();
    /** What each LSP has had or been sent since its circuit was last quiet. */
    private final SetMultimap<Lsp, Path> known = LinkedHashMultimap.create();
    /** The circuits for which nothing that was decided before the maintenance can be waiting; "" is for other LSPs. */
    private final Set<String> boundByMaintenance = new HashSet<>();

    RoutingRules(World world, CircuitRules circuits) {
        this.world = world;
        this.circuits = circuits;
    }

    /** A maintenance begins or ends, or LSPs are to go back into it. */
    void unbindMaintenance() {
        boundByMaintenance.clear();
    }

    /** Those that routers have. */
    List<Lsp> lsps(Order order, Lsp.Role... roles) {
        return world.lsps.stream().filter(lsp -> lsp.exists() && lsp.circuit.equals(order.name)
            && (roles.length == 0 || List.of(roles).contains(lsp.role))).toList();
    }

    /** Whether both directions are up on links that carry, with nothing under way. */
    boolean works(Order order, Lsp.Role role) {
        var lsps = lsps(order, role);
        return lsps.size() == (order.bidirectional ? 2 : 1) && lsps.stream().allMatch(lsp -> lsp.router.isSynced()
            && lsp.isSteady() && lsp.first().state.isUp() && lsp.first().path.carries() && !lsp.first().path.isCut()
            && !lsp.first().mayStray() && world.oracle.transit.isBound(lsp.first()) && !lsp.account.mayBeTornDown);
    }

    /** Whether routers have had the circuit up just as it is ordered now. */
    boolean isApplied(Order order) {
        var watch = watches.get(order.name);
        return world.pce.storeKeepsUp && watch != null && watch.applied && watch.last.equals(Optional.of(order.spec));
    }

    /** FRR takes one candidate path for a colour and an endpoint. */
    boolean canRestore(Order order) {
        return order.waitToRevert.isPresent() && Stream.of(order.source, order.destination).limit(order.bidirectional
            ? 2 : 1).noneMatch(head -> world.router(head).make.equals(Optional.of(Make.FRR)));
    }

    /** The orders of this name that the PCE may be working with. */
    Stream<CircuitSpec> versions(Order order) {
        return Stream.ofNullable(watches.get(order.name)).flatMap(watch -> watch.versions.keySet().stream());
    }

    /** Whether routers have it just as it is ordered. */
    boolean isAsOrdered(Order order) {
        var legs = circuits.legs(order);
        return !circuits.isInFlux(order, legs, Lsp.Role.RESTORATION) && !circuits.mayMisfit(order, legs)
            && legs.stream()
            .allMatch(leg -> leg.account.isAgreed() && circuits.isAgreed(leg) && leg.account.color == order.color
                && leg.first().terms.bandwidth() == order.bandwidth && leg.first()
                .terms.excludeAny() == order.excludeAny
                && !meetsTied(order, leg));
    }

    boolean meetsTied(Order order, Lsp leg) {
        return world.orders.values().stream().filter(order::isTiedTo).anyMatch(other -> lsps(other).stream()
            .anyMatch(lsp ->
            lsp.account.mayBeOn(theirs -> CircuitRules.mayMeet(theirs, leg.first().path, order.nodeDisjoint
                || other.nodeDisjoint))));
    }

    /** Whether the PCE knows of a link of each of its paths that is down. */
    boolean isCut(Order order) {
        return circuits.legs(order).stream().noneMatch(leg -> leg.account.mayBeTornDown)
            && Stream.of(Lsp.Role.WORKING, Lsp.Role.PROTECT).limit(order.protect ? 2 : 1).allMatch(role -> lsps(order,
            role).stream().anyMatch(lsp -> lsp.router.isSynced() && lsp.isSteady() && !lsp.account.mayBeOn(path ->
                !path.isCut())));
    }

    private boolean hasCommands() {
        return Iterables.any(world.lsps, lsp -> !lsp.account.commands.isEmpty()
            || lsp.account.mayBeRecomputed && lsp.isLeg() && lsp.exists());
    }

    /** Follows the world after each step. */
    void note() {
        if (world.pce.isDead()) {
            return;
        }
        noteOrders();
        world.lsps.forEach(lsp -> known.putAll(lsp, lsp.account.whereabouts()));
        boolean quiet = world.pce.storeKeepsUp && world.feed.isLive() && !hasCommands()
            && !world.oracle.transit.mayBePreparing()
            && Iterables.all(world.routers, Router::isSynced)
            && Iterables.all(world.lsps, lsp -> lsp.requests.isEmpty() && lsp.instances.size() < 2);
        if (quiet) {
            boundByMaintenance.add("");
        }
        for (Order order : world.orders.values()) {
            var watch = watches.get(order.name);
            boolean asOrdered = world.pce.storeKeepsUp && isAsOrdered(order);
            boolean whole = quiet && asOrdered && circuits.legs(order).stream().allMatch(leg -> leg.account.works());
            watch.applied |= whole;
            if (whole) {
                watch.versions.keySet().retainAll(Set.of(order.spec));
                watch.settled = true;
                circuits.legs(order).forEach(leg -> known.replaceValues(leg, leg.paths()));
                watch.inNeed &= !lsps(order, Lsp.Role.RESTORATION).isEmpty();
            }
            if (whole && !watch.inNeed || quiet && !watch.signalled) {
                boundByMaintenance.add(order.name);
            }
            watch.inNeed |= order.waitToRevert.isEmpty() || !works(order, Lsp.Role.WORKING)
                && !(order.protect && works(order, Lsp.Role.PROTECT));
            if (order.waitToRevert.isPresent() && isApplied(order) && isCut(order) && works(order, Lsp.Role.RESTORATION)
                    && lsps(order, Lsp.Role.RESTORATION).stream().allMatch(lsp -> lsp.account.isAgreed())) {
                watch.lastCarried = Optional.of(world.now());
            }
            checkActivePath(order);
        }
    }

    private void noteOrders() {
        boolean commanded = hasCommands();
        world.orders.forEach((name, order) -> watches.computeIfAbsent(name, same -> new Watch()));
        watches.forEach((name, watch) -> {
            var order = Optional.ofNullable(world.orders.get(name));
            boolean edited = !order.map(found -> found.spec).equals(watch.last);
            if (edited) {
                watch.inNeed = true;
                watch.applied = false;
                watch.last = order.map(found -> found.spec);
                order.ifPresent(found -> watch.versions.put(found.spec, found.route));
            }
            if (edited || commanded) {
                watch.settled = false;
                watch.lastCarried = Optional.empty();
            }
        });
    }

    private void checkActivePath(Order order) {
        var own = lsps(order).stream().filter(lsp -> !lsp.reverse).toList();
        if (isApplied(order) && world.feed.isLive() && world.router(order.source).isSynced()
                && own.stream().allMatch(lsp -> lsp.router.node == order.source && lsp.isSteady())) {
            var alive = own.stream().filter(Lsp::isAlive).toList();
            var active = alive.stream().filter(lsp -> lsp.first().state == Instance.State.ACTIVE).toList();
            var said = active.isEmpty() ? alive : active;
            var expected = said.isEmpty() ? "NONE" : said.size() > 1 || !said.get(0).first().state.isUp() ? "UNKNOWN"
                : said.get(0).role.name();
            var shown = world.pce.sink.circuits.get(order.name).activePaths().get(0);
            world.require(Rule.ACTIVE_PATH, shown.name().equals(expected), "%s shows %s for %s", order.name, shown,
                expected);
        }
    }

    void judge(Request request) {
        noteOrders();
        var lsp = request.lsp;
        var watch = Optional.ofNullable(watches.get(lsp.circuit));
        watch.ifPresent(found -> found.signalled = true);
        if (lsp.role == Lsp.Role.RESTORATION) {
            judgeRestoration(request, watch.orElseThrow());
        }
        known.putAll(lsp, lsp.paths());
        if (request.path.isEmpty() || !known.put(lsp, request.path)) {
            return;
        }
        boolean mirrored = world.lsps.stream().anyMatch(other -> other != lsp && other.isTwinOf(lsp)
            && other.paths().contains(request.path.reverse()));
        if (!mirrored && world.closure != Closure.NONE && boundByMaintenance.contains(lsp.circuit)) {
            world.require(Rule.MAINTENANCE_IS_KEPT, !world.closure.isCrossedBy(request.path), "%s under %s", request,
                world.closure);
        }
        watch.ifPresent(found -> judgeRoute(request, found));
    }

    private void judgeRoute(Request request, Watch watch) {
        var lsp = request.lsp;
        if (!watch.versions.containsValue(Route.NONE)) {
            world.require(Rule.ROUTE_IS_KEPT, watch.versions.values().stream().anyMatch(route -> !route.isBrokenBy(lsp,
                request.path)), "%s against %s", request, watch.versions.values());
        }
        var order = world.orders.get(lsp.circuit);
        for (Order other : watch.settled ? world.orders.values() : List.<Order>of()) {
            if (order.isTiedTo(other) && watches.get(other.name).settled && (canRestore(other)
                    || other.pin.isPinned())) {
                // Only a path that has never been sent elsewhere is sure to be where it is thought to be.
                var theirs = circuits.legs(other).stream().filter(each -> known.get(each).size() == 1)
                    .flatMap(each -> each.paths().stream()).toList();
                world.require(Rule.STAYS_DIVERSE, theirs.stream().noneMatch(path -> path.meets(request.path, false)),
                    "%s meets %s on %s", request, other.name, theirs);
            }
        }
        if (watch.settled && canRestore(order)) {
            world.require(Rule.REVERTIVE_STAYS, lsp.role == Lsp.Role.RESTORATION,
                "%s, although its circuit has restoration", request);
        }
    }

    private void judgeRestoration(Request request, Watch watch) {
        var order = world.orders.get(request.lsp.circuit);
        if (request.kind == Request.Kind.CREATE) {
            world.require(Rule.RESTORES_ONLY_IN_NEED, watch.versions.keySet().stream()
                .anyMatch(spec -> spec.restoration().isPresent())
                && (watch.inNeed || !works(order, Lsp.Role.WORKING) && !works(order, Lsp.Role.PROTECT)),
                "%s, although a path has worked all along", request);
        } else if (request.kind == Request.Kind.REMOVE) {
            watch.lastCarried.ifPresent(then -> world.require(Rule.WAITS_TO_REVERT,
                world.secondsSince(then) >= order.waitToRevert.orElseThrow().toSeconds(), "%s after %d s", request,
                    world.secondsSince(then)));
        }
    }

    /** What is known of the circuits of one name. */
    private static final class Watch {
        /** The orders that the PCE may be working with. */
        final Map<CircuitSpec, Route> versions = new LinkedHashMap<>();
        Optional<CircuitSpec> last = Optional.empty();
        boolean signalled;
        boolean applied;
        /** Whether it has been up as ordered, and has had no edit or command since. */
        boolean settled;
        boolean inNeed = true;
        /** When its restoration path was last seen to be all that it had. */
        Optional<Instant> lastCarried = Optional.empty();
    }
}
