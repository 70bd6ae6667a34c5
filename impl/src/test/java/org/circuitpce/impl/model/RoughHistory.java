/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.spi.CircuitState;

/** A random history in which nothing waits for anything: routers are rude, the store lags, and the PCE crashes. */
final class RoughHistory {
    static final int STEPS = 200;

    private final World world;
    private final Clockwork clockwork;
    private final Operator operator;
    private final Commands commands;
    private final NetworkEvents network;
    private final RouterEvents routers;
    private final Renames renames;
    private final List<Runnable> troubles = new ArrayList<>();

    RoughHistory(Play play) {
        world = new World(play);
        clockwork = new Clockwork(world);
        operator = new Operator(world);
        commands = new Commands(world, operator, clockwork);
        network = new NetworkEvents(world);
        routers = new RouterEvents(world, operator);
        renames = new Renames(world, world.random);

        // Each history does without some kinds of trouble, so that the others run deep.
        Stream.<Runnable>of(network::toggleLink, network::toggleLink, network::cutPath, network::darkenPath,
            network::toggleNode,
            network::mend, network::changeTeMetric, commands::forLsp, commands::forLsp, commands::forLsp,
                operator::configure,
            operator::configure, operator::changePolicy, routers::changeMood, routers::changeMood,
                routers::toggleSession,
            routers::toggleSession, routers::addLsp, routers::reconfigureLsp, routers::upsetLsp, clockwork::notice,
            this::toggleStore, this::crashSometimes).filter(trouble -> !world.oneIn(3)).forEach(troubles::add);
        troubles.addAll(List.of(clockwork::notice, this::editInventory));
        add(Feature.TRANSIT, routers::upsetPolicy, routers::upsetPolicy, routers::toggleSession,
            clockwork::connectRouters);
        add(Feature.OVERBOOKING, network::changeCapacity);
        add(Feature.LOOSE, network::changeIgpMetric, network::changeIgpMetric);
        add(Feature.SID_CHANGES, network::changeSid);
        add(Feature.LATE_FEED, network::changeFeed, network::changeFeed, network::changeFeed);
        add(Feature.PATH_REQUESTS, world.pathRequests::ask, world.pathRequests::ask);
        add(Feature.TEAR_DOWNS, commands::toggleCircuit, commands::toggleCircuit);
        var works = Stream.<Runnable>of(operator::editRoute, operator::editRoute, operator::editRestoration,
            operator::tieCircuits,
            this::toggleMaintenance, this::maintain, commands::moveLsp, commands::recomputeCircuit,
                network::cutAllPaths,
            network::cutAllPaths, this::playMaintenance, this::playRestoration)
                .filter(work -> !world.oneIn(4)).toList();
        add(Feature.ROUTING, Collections.nCopies(5, (Runnable) () -> world.any(works.stream()).ifPresent(Runnable::run))
            .toArray(Runnable[]::new));
    }

    private void add(Feature feature, Runnable... more) {
        troubles.addAll(world.has(feature) ? List.of(more) : List.of());
    }

    void play() {
        setUp();
        List<Runnable> routine = List.of(routers::work, routers::work, clockwork::workOff, routers::reportLate,
            () -> clockwork.pass(world.oneIn(40) ? 620 : world.pick(List.of(1, 1, 2, 4, 4, 10, 31, 70))));
        for (int step = 0; step < STEPS; step++) {
            if (world.oneIn(2)) {
                world.oracle.disturb();
                world.pick(troubles).run();
            } else {
                world.pick(routine).run();
            }
            world.oracle.endStep();
        }
        end();
    }

    private void setUp() {
        clockwork.startPce();
        world.feed.finishAll();
        for (int left = world.random.nextInt(7); left > 0; left--) {
            routers.addLsp();
        }
        clockwork.connectRouters();
        clockwork.workOff();
        if (!world.oneIn(4)) {
            operator.configure();
            clockwork.pass(5);
        }
        world.routers.forEach(router -> router.signalling.mood = router.signalling.mood.filter(fate -> world.oneIn(2)));
    }

    private void end() {
        world.oracle.disturb();
        operator.close(Closure.NONE);
        if (world.oneIn(2)) {
            world.network.links.forEach(link -> link.dark = false);
            clockwork.comeToRest();
            return;
        }
        network.mend();
        clockwork.comeToRest();
        world.require(Rule.COMES_TO_REST, world.oracle.requests.hasBeenSilent(), "the PCE still sends requests");
        world.any(world.orders.values().stream().filter(order -> order.pin == Pin.HELD && isUpAsOrdered(order)
            && world.orders.keySet().containsAll(order.diverseFrom)
            && (order.waitToRevert.isEmpty() || world.oracle.routing.canRestore(order))
            && world.oracle.circuits.legs(order).stream().noneMatch(world.oracle.bookings::mayLackRoom)))
            .ifPresent(order -> {
                operator.aim(order, order.destination);
                operator.commit();
                clockwork.pass(60);
                world.require(Rule.COMES_TO_REST, isUpAsOrdered(order), "with a new colour, %s is %s", order.name,
                    world.oracle.circuits.status(order));
            });
    }

    private boolean isUpAsOrdered(Order order) {
        return world.oracle.circuits.status(order) == CircuitState.Status.UP && world.oracle.routing.isAsOrdered(order);
    }

    private void editInventory() {
        if (world.feed.isLive() && renames.edit(world::has)) {
            world.oracle.editInventory();
        }
    }

    private void toggleStore() {
        world.pce.storeKeepsUp = !world.pce.storeKeepsUp || world.oneIn(2);
        world.trace("the store keeps up: %s", world.pce.storeKeepsUp);
        world.pce.settle();
    }

    private void crashSometimes() {
        if (world.oneIn(2)) {
            clockwork.stopPce();
            clockwork.startPce();
            world.feed.peers.stream().filter(peer -> !world.has(Feature.LATE_FEED) || world.oneIn(2))
                .forEach(world.feed::finish);
            world.publish();
            world.routers.stream().filter(router -> !world.oneIn(4)).forEach(routers::connect);
        }
    }

    private void crashInCalm() {
        crashSometimes();
        clockwork.oblige();
        clockwork.pass(10);
    }

    private void toggleMaintenance() {
        operator.close(world.closure == Closure.NONE ? operator.anyClosure() : Closure.NONE);
    }

    private void maintain() {
        if (world.closure == Closure.NONE) {
            toggleMaintenance();
        }
        if (world.oneIn(3)) {
            commands.moveBack();
        } else {
            commands.evacuate();
        }
    }

    private void playMaintenance() {
        operator.close(Closure.NONE);
        clockwork.comeToRest();
        toggleMaintenance();
        if (world.closure != Closure.NONE) {
            commands.playMaintenance(this::crashInCalm);
        }
    }

    /** A failure of all paths and its end, with routers that oblige and perhaps a crash on the way. */
    private void playRestoration() {
        clockwork.oblige();
        network.mend();
        operator.editRestoration();
        clockwork.passInCalm(Clockwork.LONGEST_WAIT);
        clockwork.tidy();
        clockwork.passInCalm(5);
        network.cutAllPaths();
        crashInCalm();
        clockwork.passInCalm(10);
        if (!world.oneIn(4)) {
            clockwork.comeToRest();
        }
        network.mend();
        List.of(1, 3, 15, 50).forEach(clockwork::passInCalm);
    }
}
