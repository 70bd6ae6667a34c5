/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.util.Glob;
import org.circuitpce.impl.wire.Make;

/** Writes the configuration, with the names of the moment. What it has written it does not write again. */
final class Operator {
    private final World world;
    private final Network network;
    private final Map<String, LspPolicy> policies = new TreeMap<>();
    private final boolean calm;
    private int lastColor;

    Operator(World world) {
        this.world = world;
        network = world.network;
        calm = world.has(Feature.CALM);
    }

    void commit() {
        world.trace("the operator has ordered %s", world.orders.values());
        var circuits = world.orders.values().stream().map(Order::commit).toList();
        world.oracle.circuits.ordered();
        world.oracle.note();
        // A calm step is long enough for an LSP without flags to reach its best path, however the step went.
        world.pce.configure(List.copyOf(policies.values()), circuits, world.closure.written(), Duration.ofMinutes(calm
            ? 1 : 30));
    }

    /** By colour where the router states one and cannot signal flags, else by name; and by an address of the router. */
    void writePolicy(Lsp lsp) {
        boolean byColor = lsp.router.make.filter(make -> make != Make.FRR).isPresent();
        var node = network.node(lsp.router.node);
        world.trace("a policy makes %s %s", lsp, lsp.policy);
        if (!world.has(Feature.HIDDEN_FLAGS)) {
            policies.put(lsp.name, new LspPolicy(lsp.name, Optional.of(calm ? node.secondAddress() : node.routerId)
                .filter(any -> !world.oneIn(3)),
                Optional.of(new Glob(lsp.name)).filter(any -> !byColor), Optional.of(lsp.color())
                    .filter(any -> byColor),
                new Flags(lsp.strict, lsp.policy.configured())));
        }
        commit();
    }

    void changePolicy() {
        world.any(world.lsps().filter(lsp -> !lsp.isLeg() && !(calm && lsp.grouped) && lsp.exists()
            && lsp.router.isSynced())).ifPresent(lsp -> {
                lsp.policy = world.pick(List.of(Pin.values()));
                writePolicy(lsp);
            });
    }

    /** One configuration, with up to three changes of circuits. */
    void configure() {
        for (int left = calm ? 1 : 1 + world.random.nextInt(3); left > 0; left--) {
            var name = "c" + world.random.nextInt(3);
            if (!world.orders.containsKey(name)) {
                world.orders.put(name, newOrder(name));
            } else if (world.oneIn(10)) {
                world.orders.remove(name);
            } else {
                edit(world.orders.get(name));
            }
        }
        commit();
    }

    private Order newOrder(String name) {
        int source = 1 + world.random.nextInt(Network.ROUTERS);
        var order = new Order(name, source, network.name(network.node(source)));
        aim(order, 1 + (source + world.random.nextInt(2)) % Network.ROUTERS);
        order.plane = world.has(Feature.SRV6) && world.oneIn(2) ? Hops.SRV6 : Hops.SR_MPLS;
        order.bandwidth = anyBandwidth();
        order.bidirectional = !world.oneIn(3);
        order.protect = !world.oneIn(3);
        // Two paths that cross at a node can be split in two ways that cost the same.
        order.nodeDisjoint = calm;
        order.pin = anyPin();
        order.waitToRevert = world.has(Feature.ROUTING) && world.oneIn(2) ? anyWait() : Optional.empty();
        return order;
    }

    /** With another colour, it gets other LSPs. */
    void aim(Order order, int destination) {
        order.color = ++lastColor;
        if (order.destination != destination) {
            order.destination = destination;
            order.destinationName = network.name(network.node(destination));
            order.route = Route.NONE;
        }
    }

    private void edit(Order order) {
        switch (world.random.nextInt(13)) {
            case 0, 1, 2, 3 -> order.bandwidth = anyBandwidth();
            case 4, 5 -> order.excludeAny = world.random.nextInt(3);
            case 6 -> order.protect = !order.protect;
            case 7 -> order.bidirectional = !order.bidirectional;
            case 8 -> order.nodeDisjoint = calm || world.oneIn(2);
            // After a swap of names, another end could be written just as the old one was.
            case 9 -> aim(order, !calm && world.oneIn(3) ? 6 - order.source - order.destination : order.destination);
            case 10 -> order.maxDelay = Optional.of(5L + world.random.nextInt(15)).filter(any -> world.oneIn(2));
            default -> order.pin = anyPin();
        }
    }

    private long anyBandwidth() {
        return 2000L * (1 + world.random.nextInt(4));
    }

    private Pin anyPin() {
        return world.pick(List.of(Pin.HELD, Pin.HELD, Pin.PERMANENT, Pin.FORCE));
    }

    private Optional<Duration> anyWait() {
        return Optional.of(Duration.ofSeconds(world.pick(List.of(0, 5, 20, 60))));
    }

    private void editAny(Consumer<Order> change) {
        world.any(world.orders.values().stream()).ifPresent(change);
        commit();
    }

    void editRestoration() {
        editAny(order -> order.waitToRevert = world.oneIn(5) ? Optional.empty() : anyWait());
    }

    void tieCircuits() {
        editAny(order -> order.diverseFrom = world.any(world.orders.keySet().stream()
            .filter(name -> !name.equals(order.name)))
            .filter(any -> !world.oneIn(4)).stream().toList());
    }

    /** A calm history deletes a route before it gives another, which could be written just as the old one was. */
    void editRoute() {
        editAny(order -> {
            int kind = calm && order.route != Route.NONE ? -1 : world.random.nextInt(6);
            var path = anyPath(order.source, order.destination);
            var node = anyTransitNode().stream().toList();
            order.route = kind < 0 || kind == 5 ? Route.NONE : Route.of(network, kind == 0 ? path : Path.NONE,
                kind == 1 ? path : Path.NONE, kind == 2 ? node : List.of(), kind == 3 ? node : List.of(),
                world.anyLinkInUse().filter(link -> kind == 4 && link.isVisible()).stream().toList());
        });
    }

    Path anyPath(int head, int tail) {
        return network.somePath(head, tail, link -> link.known && !link.knownOut, world.random);
    }

    private Optional<Node> anyTransitNode() {
        return Optional.of(network.node(4 + world.random.nextInt(3)))
            .filter(node -> network.links.stream().anyMatch(link -> link.from == node && link.isVisible()));
    }

    Closure anyClosure() {
        return (world.oneIn(4) ? anyTransitNode().map(node -> Closure.of(network, List.of(), List.of(node)))
            : world.anyLinkInUse().filter(Link::isVisible).map(link -> Closure.of(network, List.of(link), List.of())))
            .orElse(Closure.NONE);
    }

    void close(Closure closure) {
        world.trace("under maintenance: %s", closure);
        world.closure = closure;
        world.oracle.routing.unbindMaintenance();
        commit();
    }
}
