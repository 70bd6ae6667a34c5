/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.circuitpce.api.service.LspState;

/** Holds bandwidth against the ports, and the paths that are shown against those that routers carry. */
final class BookingRules {
    private final World world;

    BookingRules(World world) {
        this.world = world;
    }

    /** Whether this bandwidth fits on a port beside all that the PCE may have booked there for others. */
    boolean hasRoom(Port port, Lsp lsp, long bandwidth) {
        long sum = bandwidth;
        for (Lsp other : world.lsps) {
            sum += other == lsp ? 0 : other.account.mayBook(port);
        }
        return sum <= port.capacity;
    }

    boolean mayLackRoom(Lsp lsp) {
        Predicate<Path> full = path -> path.has(link -> !hasRoom(link.port, lsp, lsp.account.mostBandwidth));
        return lsp.account.mayBeOn(full) || lsp.instances.stream().map(Instance::traffic).anyMatch(full);
    }

    void judge(Request request) {
        var lsp = request.lsp;
        for (Link link : request.path.links()) {
            var port = link.port;
            // A held path keeps its bandwidth while the LSP is without it, whatever has come beside it.
            boolean reserved = port.squeezed && lsp.paths().isEmpty() && (lsp.isLeg()
                || lsp.account.held.contains(request.path));
            if (request.terms.bandwidth() > lsp.load(port, false) && !reserved) {
                long taken = total(other -> other != lsp && other.account.mustBeBooked() ? other.load(port, true) : 0);
                long then = total(other -> other == lsp ? request.terms.bandwidth()
                    : other.account.mustBeBooked() ? other.load(port, true) : 0);
                if (then > taken && taken > 0) {
                    world.require(Rule.WITHIN_CAPACITY, then <= port.capacity,
                        "%s, although others have %d of %d on %s",
                        request, taken, port.capacity, link);
                }
                world.forbid(Rule.WITHIN_CAPACITY, taken == 0 && then > port.capacity, "%s, with %d on %s", request,
                    port.capacity, link);
            }
        }
    }

    /** A restoration path and the paths that it stands in for never carry traffic together. */
    private long total(ToLongFunction<Lsp> load) {
        long sum = 0;
        for (Lsp lsp : world.lsps) {
            long own = load.applyAsLong(lsp);
            sum += own == 0 || lsp.role != Lsp.Role.RESTORATION ? own : Math.max(0, own - world.lsps.stream()
                .filter(other -> other != lsp && other.circuit.equals(lsp.circuit) && other.reverse == lsp.reverse)
                .mapToLong(load).sum());
        }
        return sum;
    }

    /** What the PCE has booked on the ports of the links that it knows to be in service. */
    Map<Port, Long> booked() {
        var byName = world.pce.bookings();
        var byPort = new LinkedHashMap<Port, Long>();
        world.network.links.stream().filter(link -> link.known && !link.knownOut).forEach(link ->
            byPort.merge(link.port, byName.getOrDefault(world.network.name(link), 0L), Long::sum));
        return byPort;
    }

    void check() {
        var agreed = world.lsps.stream().filter(lsp -> lsp.account.isAgreed() && !lsp.account.mayBeTornDown
            && (!lsp.isLeg() || lsp.account.order.isPresent())).toList();
        var booked = booked();
        for (Link link : world.network.links) {
            var users = agreed.stream().filter(lsp -> lsp.first().surelyUses(link.port)).toList();
            // The bookings on a LAN are by link, and one that is out may not be shown.
            if (!users.isEmpty() && booked.containsKey(link.port) && !(link.port.lan && users.stream()
                    .anyMatch(lsp -> lsp.first().path.isCut() || lsp.first().traffic().isCut()))) {
                long carried = users.stream().mapToLong(lsp -> lsp.first().terms.bandwidth()).sum();
                world.require(Rule.TRAFFIC_IS_BOOKED, booked.get(link.port) >= carried,
                    "%s have %d on %s, where %d is booked",
                    users, carried, link, booked.get(link.port));
                world.forbid(Rule.TRAFFIC_IS_BOOKED, carried > link.port.capacity && world.feed.isLive()
                    && world.lsps.stream()
                    .noneMatch(lsp -> lsp.account.mayBook(link.port) > 0 && world.pce.shown(lsp).stream()
                    .anyMatch(LspState::broken)),
                    "%s have %d of %d on %s, and nothing is listed", users, carried, link.port.capacity, link);
            }
        }
        agreed.forEach(this::checkShown);
    }

    private void checkShown(Lsp lsp) {
        var instance = lsp.first();
        if (instance.state.isUp() && !instance.mayStray() && !instance.path.has(link -> !link.isVisible())) {
            var names = Set.copyOf(world.network.names(instance.path));
            var shown = world.pce.shown(lsp).stream().map(state -> Set.copyOf(state.path().links())).toList();
            world.require(Rule.PATH_IS_SHOWN, shown.contains(names), "%s is on %s, and is shown on %s", lsp, names,
                shown);
        }
    }
}
