/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.intent.CircuitRoute;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.util.EnumNames;
import org.circuitpce.impl.wire.Wire;

/** Judges routes, restoration and maintenance by what the routers carry and are sent. */
final class RudeRoutingOracle {
    static final Maintenance NOTHING = new Maintenance("m", Set.of(), Set.of());

    private final Map<String, Watch> watches = new HashMap<>();
    /** What each LSP has had or been sent since its circuit was last quiet. */
    private final SetMultimap<RudeLsp, RudePath> known = HashMultimap.create();
    private final RudeWorld world;
    private final Multiset<RudeRoutingRule> exercised;
    private Maintenance closed = NOTHING;
    /** Whether nothing that was decided before the maintenance began can still be waiting. */
    private boolean maintenanceBinds;
    private int commands;

    RudeRoutingOracle(RudeWorld world, Multiset<RudeRoutingRule> exercised) {
        this.world = world;
        this.exercised = exercised;
    }

    void require(RudeRoutingRule rule, boolean kept, String breach, Object... arguments) {
        exercised.add(rule);
        if (!kept) {
            throw new AssertionError(rule + ": " + breach.formatted(arguments));
        }
    }

    void close(Maintenance entry) {
        closed = entry;
        maintenanceBinds = false;
    }

    /** Whether a path takes a link, or passes a node, that the PCE is sure to have under maintenance. */
    boolean crossesMaintenance(RudePath path) {
        return path.links().stream().anyMatch(link -> RudeRoute.surelyNames(closed.links(), link, world.network))
            || path.links().stream().skip(1).anyMatch(link -> closed.nodes().contains(Integer.toString(link.from)));
    }

    /** One of this test's commands is given. */
    void commanded(boolean mayEnterMaintenance) {
        commands++;
        maintenanceBinds &= !mayEnterMaintenance;
    }

    void answered() {
        commands--;
    }

    void crashed() {
        commands = 0;
    }

    List<RudeLsp> lsps(String circuit, String path) {
        return world.lsps().stream().filter(lsp -> lsp.name.startsWith(circuit + "." + path) && lsp.exists()).toList();
    }

    /** Whether both directions are up on links that carry, with nothing under way. */
    boolean works(Order order, String path) {
        var lsps = lsps(order.name, path);
        return lsps.size() == (order.bidirectional ? 2 : 1) && lsps.stream().allMatch(lsp -> lsp.router.isSynced()
            && lsp.isSteady() && lsp.instances.get(0).state.isUp() && world.network.carries(lsp.instances.get(0).path)
            && world.shown(lsp).stream().noneMatch(LspState::tornDown));
    }

    private CircuitState shown(Order order) {
        return world.lab.sink.circuits.get(order.name);
    }

    /** Whether the PCE shows the order as built, and has stored that. */
    boolean isApplied(Order order) {
        var state = shown(order);
        return world.lab.storeKeepsUp && state != null && state.ordered().equals(order.spec())
            && state.status() != CircuitState.Status.PENDING && state.status() != CircuitState.Status.FAILED
            && !state.editBlocked() && !state.detail().orElse("").contains("not yet");
    }

    private boolean isQuiet() {
        return world.lab.storeKeepsUp && commands == 0 && !world.oracle.hasCommands()
            && world.routers.stream().allMatch(RudeRouter::isSynced)
            && world.lsps().stream().allMatch(lsp -> lsp.requests.isEmpty() && lsp.instances.size() < 2);
    }

    private boolean isWhole(Order order) {
        return isApplied(order) && shown(order).status() == CircuitState.Status.UP;
    }

    /** Follows the world after each step. */
    void note() {
        noteOrders();
        world.lsps().forEach(lsp -> lsp.paths().forEach(path -> known.put(lsp, path)));
        boolean quiet = isQuiet();
        maintenanceBinds |= quiet && world.orders.values().stream().allMatch(order -> isWhole(order)
            || shown(order).legs().stream().allMatch(leg -> leg.links().isEmpty()));
        for (Order order : world.orders.values()) {
            var watch = watches.get(order.name);
            boolean anyWorks = works(order, "working") || order.protect && works(order, "protect");
            if (quiet && isWhole(order)) {
                watch.versions.retainAll(Set.of(order.spec()));
                watch.settled = true;
                known.keySet().removeIf(lsp -> lsp.name.startsWith(order.name + ".") && !lsp.name.contains(".rest"));
                lsps(order.name, "").forEach(lsp -> known.putAll(lsp, lsp.paths()));
                watch.inNeed &= !shown(order).restoration().isEmpty();
            }
            watch.inNeed |= !anyWorks;
            if (isApplied(order) && isCut(order) && works(order, "restoration")
                    && shown(order).detail().orElse("").contains("it has a restoration path")) {
                watch.lastCarried = Optional.of(world.lab.now());
            }
            checkActivePath(order);
        }
    }

    private void noteOrders() {
        watches.forEach((name, watch) -> {
            var spec = Optional.ofNullable(world.orders.get(name)).map(Order::spec);
            if (!spec.equals(watch.last) || commands > 0 || world.oracle.hasCommands()) {
                watch.settled = false;
                watch.lastCarried = Optional.empty();
                watch.inNeed |= !spec.equals(watch.last);
            }
            watch.last = spec;
        });
        world.orders.forEach((name, order) ->
            watches.computeIfAbsent(name, same -> new Watch()).versions.add(order.spec()));
    }

    /** Whether the topology has a link of each of its paths down. */
    boolean isCut(Order order) {
        return !shown(order).detail().orElse("").contains("torn down")
            && lsps(order.name, "").stream().flatMap(lsp -> world.shown(lsp).stream()).noneMatch(LspState::tornDown)
            && order.spec().paths().stream().allMatch(leg -> lsps(order.name, leg.label()).stream()
                .anyMatch(lsp -> lsp.router.isSynced() && lsp.isSteady() && lsp.instances.get(0).path.isCut()));
    }

    private void checkActivePath(Order order) {
        var router = world.router(order.source);
        var own = lsps(order.name, "").stream().filter(lsp -> !lsp.name.endsWith("-reverse")).toList();
        if (isApplied(order) && router.isSynced()
                && own.stream().allMatch(lsp -> lsp.router == router && lsp.isSteady())) {
            var alive = own.stream().filter(RudeLsp::isAlive).toList();
            var active = alive.stream().filter(lsp -> lsp.instances.get(0).state == RudeInstance.State.ACTIVE).toList();
            var said = active.isEmpty() ? alive : active;
            var expected = said.isEmpty() ? "none" : said.size() > 1 || !said.get(0).instances.get(0).state.isUp()
                ? "unknown" : said.get(0).name.substring(order.name.length() + 1);
            var shown = EnumNames.of(shown(order).activePaths().get(0));
            require(RudeRoutingRule.ACTIVE_PATH, shown.equals(expected), "%s shows %s for %s", order.name, shown,
                own.stream().map(lsp -> lsp + " " + lsp.instances).toList());
        }
    }

    void judge(RudeRequest request) {
        noteOrders();
        var lsp = request.lsp;
        var watch = Optional.of(lsp).filter(RudeLsp::isLeg).map(leg -> watches.get(leg.circuit()));
        if (lsp.name.contains(".restoration")) {
            judgeRestoration(request, watch.orElseThrow());
        }
        known.putAll(lsp, lsp.paths());
        if (request.path.isEmpty() || !known.put(lsp, request.path)) {
            return;
        }
        if (!isMirrored(request) && maintenanceBinds && !closed.equals(NOTHING)) {
            require(RudeRoutingRule.MAINTENANCE_IS_KEPT, !crossesMaintenance(request.path), "%s under %s", request,
                closed);
        }
        watch.ifPresent(found -> judgeRoute(request, found));
    }

    /** Whether it only follows a direction that was there before. */
    private boolean isMirrored(RudeRequest request) {
        var name = request.lsp.name.replace("-reverse", "");
        return world.lsps().stream().anyMatch(other -> other != request.lsp
            && other.name.replace("-reverse", "").equals(name)
            && other.paths().contains(world.network.reverse(request.path)));
    }

    private void judgeRoute(RudeRequest request, Watch watch) {
        var lsp = request.lsp;
        if (watch.versions.stream().noneMatch(spec -> spec.route().equals(CircuitRoute.NONE))) {
            require(RudeRoutingRule.ROUTE_IS_KEPT, watch.versions.stream().anyMatch(spec ->
                !RudeRoute.breaks(spec.route(), lsp, request.path, world.network, true)), "%s against %s", request,
                watch.versions.stream().map(CircuitSpec::route).toList());
        }
        var order = world.orders.get(lsp.circuit());
        for (Order other : watch.settled ? world.orders.values() : List.<Order>of()) {
            if (RudeRoute.areTied(order, other) && watches.get(other.name).settled) {
                // Only a path that has never been sent elsewhere is sure to be where it is thought to be.
                var theirs = lsps(other.name, "").stream().filter(each -> !each.name.contains(".restoration")
                    && known.get(each).size() == 1 && (other.waitToRevert != null || other.flags != Wire.PLAIN))
                    .flatMap(each -> each.paths().stream()).toList();
                require(RudeRoutingRule.STAYS_DIVERSE, theirs.stream()
                    .noneMatch(path -> shareALink(path, request.path)),
                    "%s meets %s on %s", request, other.name, theirs);
            }
        }
        require(RudeRoutingRule.REVERTIVE_STAYS, !watch.settled || order.waitToRevert == null
            || lsp.name.contains(".restoration"), "%s, although its circuit has restoration", request);
    }

    private void judgeRestoration(RudeRequest request, Watch watch) {
        var order = world.orders.get(request.lsp.circuit());
        if (request.kind == RudeRequest.Kind.CREATE) {
            require(RudeRoutingRule.RESTORES_ONLY_IN_NEED, watch.versions.stream()
                .anyMatch(spec -> spec.restoration().isPresent()) && (watch.inNeed || !works(order, "working")
                && !works(order, "protect")), "%s, although a path has worked all along", request);
        } else if (request.kind == RudeRequest.Kind.REMOVE) {
            watch.lastCarried.ifPresent(then -> require(RudeRoutingRule.WAITS_TO_REVERT,
                world.secondsSince(then) >= order.waitToRevert, "%s after %d s", request, world.secondsSince(then)));
        }
    }

    /** Routers have obliged for longer than any wait. */
    void checkCalm() {
        for (Order order : world.orders.values()) {
            checkPlace(order);
            var extra = lsps(order.name, "restoration");
            if (isApplied(order) && (order.waitToRevert == null || works(order, "working"))) {
                require(RudeRoutingRule.NO_ORPHAN, extra.isEmpty(), "%s are left", extra);
            } else if (isApplied(order) && isCut(order) && hasWay(order)) {
                var paths = extra.stream().filter(RudeLsp::isAlive).flatMap(lsp -> lsp.paths().stream()
                    .map(path -> lsp.name.endsWith("-reverse") ? world.network.reverse(path) : path)).toList();
                require(RudeRoutingRule.IS_RESTORED, paths.size() == (order.bidirectional ? 2 : 1)
                    && Set.copyOf(paths).size() == 1 && !paths.get(0).isCut()
                    && shown(order).status() == CircuitState.Status.DEGRADED, "%s has %s and is %s: %s", order.name,
                    paths, shown(order).status(), shown(order).detail());
            }
        }
    }

    /** A circuit that is shown up is where its order says. */
    private void checkPlace(Order order) {
        for (RudeLsp lsp : isWhole(order) ? lsps(order.name, "") : List.<RudeLsp>of()) {
            for (RudePath path : lsp.isSteady() ? lsp.paths() : List.<RudePath>of()) {
                require(RudeRoutingRule.ROUTE_IS_KEPT,
                    !RudeRoute.breaks(order.spec().route(), lsp, path, world.network, true), "%s is on %s", lsp, path);
                world.orders.values().stream().filter(other -> RudeRoute.areTied(order, other) && isWhole(other))
                    .flatMap(other -> lsps(other.name, "").stream()).filter(RudeLsp::isSteady)
                    .forEach(other -> require(RudeRoutingRule.STAYS_DIVERSE,
                        other.paths().stream().noneMatch(theirs -> shareALink(theirs, path)),
                        "%s on %s meets %s on %s", lsp, path, other, other.paths()));
            }
        }
    }

    private boolean shareALink(RudePath one, RudePath other) {
        return one.links().stream().anyMatch(link -> other.uses(link) || other.uses(world.network.reverse(link)));
    }

    private boolean hasWay(Order order) {
        var network = world.network;
        var booked = world.lab.engine.bookings();
        return world.orders.values().stream().noneMatch(other -> RudeRoute.areTied(order, other))
            && network.net.links().stream().allMatch(link -> !link.up || network.carries(new RudePath(List.of(link))))
            && !network.somePath(order.source, order.destination, link -> Stream.of(link, network.reverse(link))
                .allMatch(each -> each.up && (each.groups & order.excludeAny) == 0 && each.subnet == link.subnet
                    && booked.getOrDefault(each.id, 0L) + order.bandwidth <= each.bandwidth)
                && !RudeRoute.names(closed.links(), link, network)
                && !closed.nodes().contains(Integer.toString(link.to))
                && !RudeRoute.names(order.excludedLinks, link, network)
                && !order.excludedNodes.contains(Integer.toString(link.to))).isEmpty();
    }

    /** What is known of the circuits of one name. */
    private static final class Watch {
        /** The orders that the PCE may be working with. */
        final Set<CircuitSpec> versions = new HashSet<>();
        Optional<CircuitSpec> last = Optional.empty();
        /** Whether it has been up as ordered, and has had no edit or command since. */
        boolean settled;
        boolean inNeed = true;
        /** When its restoration path was last seen to be all that it had. */
        Optional<Instant> lastCarried = Optional.empty();
    }
}
