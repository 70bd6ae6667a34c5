/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.circuitpce.api.service.LspState;

/**
 * A random history in which each step comes to rest before the next, and has only one right outcome. So it can be
 * played twice, and compared.
 */
final class CalmHistory {
    static final int STEPS = 40;
    /** Longer than a removal's grace, a wait to revert and the interval of reoptimisation. */
    private static final int REST_SECONDS = 100;

    private final World world;
    private final Disturbance disturbance;
    private final Random chance;
    private final Clockwork clockwork;
    private final Operator operator;
    private final Commands commands;
    private final NetworkEvents network;
    private final RouterEvents routers;
    private final Renames renames;
    private final List<Runnable> events = new ArrayList<>();
    /** How many more moments the PCE has to live, if that is above 0. */
    private int fuse;
    private boolean fuseBurns = true;

    /** Plays with other numbers have routers with other whims. */
    private CalmHistory(Play play, Disturbance disturbance, int number) {
        this.disturbance = disturbance;
        world = new World(play);
        world.whims.setSeed(play.random(-4 - number).nextLong());
        chance = play.random(-2);
        clockwork = new Clockwork(world);
        operator = new Operator(world);
        commands = new Commands(world, operator, clockwork);
        network = new NetworkEvents(world);
        routers = new RouterEvents(world, operator);
        renames = new Renames(world, chance);
        world.pce.diesNow = () -> fuseBurns && --fuse == 0;

        events.addAll(List.of(this::cut, this::cut, this::cut, network::mend, network::swapTeMetrics, routers::addLsp,
            routers::reconfigureLsp, this::upsetLsp, this::reboot, commands::forLsp, operator::configure,
                operator::configure,
            operator::changePolicy));
        add(Feature.LOOSE, network::changeIgpMetric, network::changeIgpMetric);
        add(Feature.SID_CHANGES, network::changeSid, this::swapLabels);
        add(Feature.TRANSIT, this::losePolicy, this::reboot);
        add(Feature.TEAR_DOWNS, commands::toggleCircuit);
        add(Feature.LEARNED, network::toggleOverride);
        add(Feature.ROUTING, operator::editRoute, operator::editRoute, operator::editRestoration, commands::moveLsp,
            commands::recomputeCircuit, this::maintain, this::maintain);
    }

    /** As it is, and with the disturbance. Each step must end alike. */
    static void playTwice(Play any, Disturbance disturbance) {
        var play = switch (disturbance) {
            case RENAMES -> any.with(Feature.ADDRESSES).with(Feature.CALM);
            case LATE_FEED -> any.with(Feature.LEARNED).with(Feature.CALM);
            default -> any.with(Feature.CALM);
        };
        var plain = new CalmHistory(play, Disturbance.NONE, 0);
        // Over a stale table the PCE may rightly take a path for another, so there only the outcome counts.
        boolean misleads = disturbance == Disturbance.LATE_FEED && play.features().contains(Feature.SID_CHANGES);
        var disturbed = new CalmHistory(misleads ? play.judgedBy(Rule.SAME_OUTCOME) : play, disturbance, 1);
        for (int step = 0; step < STEPS; step++) {
            var expected = plain.play(step);
            var found = disturbed.play(step);
            if (!found.equals(expected) && play.rules().contains(Rule.SAME_OUTCOME)) {
                throw new AssertionError("%s: after step %d %s, and not %s".formatted(Rule.SAME_OUTCOME, step,
                    Sets.difference(found, expected), Sets.difference(expected, found)));
            }
        }
    }

    private void add(Feature feature, Runnable... more) {
        events.addAll(world.has(feature) ? List.of(more) : List.of());
    }

    /** Returns what the step has left: held paths, bookings and what is listed. */
    private Set<String> play(int step) {
        world.beginStep(1 + step);
        world.trace("step %d, with the disturbance %s", step, disturbance);
        if (step == 0) {
            operator.commit();
            clockwork.startPce();
            clockwork.oblige();
            world.publish();
            clockwork.workOff();
        }
        fuse = disturbance == Disturbance.CRASHES && !chance.nextBoolean() ? 1 + chance.nextInt(1 << 2
            + chance.nextInt(5)) : 0;
        world.oracle.disturb();
        next(step).run();
        rest();
        if (disturbance == Disturbance.RENAMES && chance.nextInt(3) == 0) {
            rename();
        } else if (disturbance == Disturbance.LATE_FEED && chance.nextInt(5) == 0) {
            restartWithLateFeed();
        }
        fuse = 0;
        world.oracle.endStep();
        return outcome();
    }

    private Runnable next(int step) {
        if (step < 6) {
            return step < 4 ? routers::addLsp : operator::configure;
        }
        // If the other path of a protected circuit broke too, either might get the way that is left.
        boolean halfCut = world.lsps.stream().anyMatch(lsp -> lsp.paths().stream().anyMatch(Path::isCut)
            && Optional.ofNullable(world.orders.get(lsp.circuit)).filter(order -> order.protect).isPresent());
        return halfCut ? network::mend : world.pick(events);
    }

    private void rest() {
        do {
            world.routers.forEach(Router::flush);
            while (world.pce.isDead()) {
                clockwork.stopPce();
                fuse = chance.nextInt(4) == 0 ? 1 + chance.nextInt(40) : 0;
                clockwork.startPce();
                clockwork.oblige();
                clockwork.tidy();
                clockwork.passInCalm(10);
                commands.repeat();
            }
            for (int seconds : List.of(5, REST_SECONDS)) {
                clockwork.tidy();
                clockwork.passInCalm(seconds);
            }
            clockwork.tidy();
        } while (world.pce.isDead());
    }

    private void rename() {
        boolean down = chance.nextInt(3) == 0;
        if (down) {
            clockwork.stopPce();
        }
        renames.edit(Set.of(Feature.LINK_IDS, Feature.ADDRESSES, Feature.NODE_NAMES)::contains);
        if (down) {
            clockwork.startPce();
            clockwork.oblige();
        } else {
            world.oracle.editInventory();
        }
        rest();
    }

    private void restartWithLateFeed() {
        clockwork.stopPce();
        clockwork.startPce();
        clockwork.connectRouters();
        var peers = new ArrayList<>(world.feed.peers);
        Collections.shuffle(peers, chance);
        for (int peer : peers) {
            clockwork.pass(chance.nextInt(4) == 0 ? 200 : 5);
            world.feed.finish(peer);
            world.publish();
        }
        rest();
    }

    /** The network stays in one piece, so an LSP without flags always has a way. */
    private boolean staysConnected(Predicate<Link> gone) {
        return world.network.nodes.stream().skip(1).allMatch(node -> world.network.hasWay(1, node.number,
            link -> !link.isOut() && !world.closure.has(link) && !gone.test(link)));
    }

    private void cut() {
        world.anyLinkInUse().filter(link -> !link.isOut() && staysConnected(link::sharesFateWith))
            .ifPresent(network::toggle);
    }

    /** No sync would make up for a removal that the PCE did not live to store. */
    private void upsetLsp() {
        fuseBurns = false;
        routers.upsetLsp();
        world.routers.forEach(Router::flush);
        fuseBurns = true;
    }

    /** Which policies there are is no part of the outcome, so the script must not depend on it. */
    private void losePolicy() {
        var transit = world.pick(world.routers).transit;
        transit.policies.stream().findFirst().ifPresent(transit::upset);
    }

    private void reboot() {
        world.pick(world.routers).connect(false, true);
    }

    /** Two parallel links swap their labels. The routers, which are away meanwhile, come back with the new ones. */
    private void swapLabels() {
        world.any(world.lsps().flatMap(lsp -> lsp.paths().stream()).flatMap(path -> path.links().stream())
            .filter(link -> link.isVisible() && network.parallelOf(link).isPresent())).ifPresent(link -> {
                final var other = network.parallelOf(link).orElseThrow();
                var swap = Map.of(link.label, other.label, other.label, link.label);
                world.trace("links %s and %s swap their labels", link, other);
                world.routers.forEach(Router::disconnect);
                link.label = swap.get(link.label);
                other.label = swap.get(other.label);
                UnaryOperator<List<Integer>> rewrite = hops -> hops.stream().map(hop -> swap.getOrDefault(hop, hop))
                    .toList();
                world.routers.forEach(router -> router.transit.policies.forEach(policy -> policy.stack =
                    rewrite.apply(policy.stack)));
                world.lsps.forEach(lsp -> lsp.instances.forEach(each -> {
                    var steering = each.steering.with(rewrite);
                    each.take(each.path, rewrite.apply(each.hops));
                    each.steering = steering;
                }));
                boolean stale = disturbance == Disturbance.LATE_FEED;
                world.feed.peers.stream().filter(peer -> stale).forEach(world.feed::lose);
                world.publish();
                clockwork.connectRouters();
                clockwork.pass(2);
                world.feed.peers.stream().filter(peer -> stale).forEach(world.feed::finish);
                world.publish();
            });
    }

    private void maintain() {
        if (world.closure == Closure.NONE) {
            var closure = operator.anyClosure();
            if (!closure.links().isEmpty() && staysConnected(closure::has)) {
                operator.close(closure);
                commands.evacuate();
            }
        } else {
            commands.moveBack();
            rest();
            operator.close(Closure.NONE);
        }
    }

    private Set<String> outcome() {
        var facts = new TreeSet<String>();
        for (Lsp lsp : world.lsps) {
            lsp.instances.forEach(instance -> facts.add(lsp + " is on " + instance.traffic()));
            if (world.pce.shown(lsp).stream().anyMatch(LspState::broken)) {
                facts.add(lsp + " is listed");
            }
        }
        var booked = world.oracle.bookings.booked();
        world.network.links.stream().filter(link -> booked.getOrDefault(link.port, 0L) > 0)
            .forEach(link -> facts.add(link + " has " + booked.get(link.port) + " booked"));
        return facts;
    }
}
