/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.List;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.wire.Wire;

/** Gives commands, and orders, edits and deletes circuits. */
final class RudeOperator {
    private final RudeWorld world;
    private int lastColor;

    RudeOperator(RudeWorld world) {
        this.world = world;
    }

    void command() {
        world.any(world.lsps().stream().filter(lsp -> lsp.exists() || !lsp.isLeg())).ifPresent(lsp -> {
            boolean tornDown = world.shown(lsp).stream().anyMatch(LspState::tornDown);
            var kind = world.oneIn(2) ? world.pick(List.of(RudeAccount.CommandKind.values()))
                : tornDown ? RudeAccount.CommandKind.RESTORE : RudeAccount.CommandKind.RECOMPUTE;
            var selector = new LspSelector.ByName(lsp.router.address(), lsp.name);
            world.trace("the operator commands %s of %s", kind, lsp);
            world.oracle.command(lsp, kind, () -> world.lab.command(operator -> switch (kind) {
                case RECOMPUTE -> operator.recompute(selector);
                case TEAR_DOWN -> operator.tearDown(selector);
                case RESTORE -> operator.restore(selector, false);
                case RESTORE_OR_RECOMPUTE -> operator.restore(selector, true);
            }));
        });
    }

    /** One configuration, with up to three changes. */
    void configure() {
        for (int left = 1 + world.random.nextInt(3); left > 0; left--) {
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

    void recolor(Order order) {
        order.color = ++lastColor;
        commit();
    }

    private void commit() {
        world.trace("the operator orders %s", world.orders.values().stream().map(RudeOperator::describe).toList());
        world.oracle.ordered();
        world.lab.order(world.orders.values().stream().map(Order::spec).toArray(CircuitSpec[]::new));
    }

    private static String describe(Order order) {
        return "%s %d%s%d %s %d bit/s without %d colour %d%s".formatted(order.name, order.source,
            order.bidirectional ? "<>" : ">", order.destination, RudeTerms.Pin.of(order.flags), order.bandwidth,
            order.excludeAny, order.color,
            order.protect ? order.diversity.nodes() ? " node-disjoint" : " protected" : "");
    }

    private Order newOrder(String name) {
        var order = new Order();
        order.name = name;
        order.source = 1 + world.random.nextInt(3);
        order.destination = 1 + (order.source + world.random.nextInt(2)) % 3;
        order.color = ++lastColor;
        order.bandwidth = anyBandwidth();
        order.bidirectional = !world.oneIn(3);
        order.protect = !world.oneIn(3);
        order.flags = anyFlags();
        return order;
    }

    private void edit(Order order) {
        switch (world.random.nextInt(12)) {
            case 0, 1, 2, 3 -> order.bandwidth = anyBandwidth();
            case 4, 5 -> order.excludeAny = world.random.nextInt(3);
            case 6 -> order.protect = !order.protect;
            case 7 -> order.bidirectional = !order.bidirectional;
            case 8 -> order.diversity = world.pick(List.of(Diversity.LINK, Diversity.NODE));
            case 9 -> {
                order.color = ++lastColor;
                order.destination = world.oneIn(3) ? 6 - order.source - order.destination : order.destination;
            }
            default -> order.flags = anyFlags();
        }
    }

    private long anyBandwidth() {
        return 2000L * (1 + world.random.nextInt(4));
    }

    private int anyFlags() {
        return world.pick(List.of(Wire.PLAIN, Wire.PLAIN, Wire.PERMANENT, Wire.FORCE));
    }
}
