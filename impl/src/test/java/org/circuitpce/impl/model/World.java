/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Make;

/** What the parts of one history share. */
final class World {
    /** For the script of the history. */
    final Random random = new Random();
    /** For what routers do in passing, which a disturbance may change. */
    final Random whims;
    final Network network;
    final Pce pce;
    final Feed feed;
    final List<Router> routers = new ArrayList<>();
    /** All that a router has, has had or has been asked for. */
    final List<Lsp> lsps = new ArrayList<>();
    final Map<String, Order> orders = new TreeMap<>();
    final Oracle oracle;
    final PathRequests pathRequests;
    Closure closure = Closure.NONE;

    private final Play play;
    private final Instant start;

    World(Play play) {
        this.play = play;
        beginStep(0);
        whims = play.random(-1);
        network = new Network(random, play.features());
        pce = new Pce(play.seed() % 4 == 3);
        start = now();
        feed = new Feed(this);
        oracle = new Oracle(this);
        pathRequests = new PathRequests(this);
        trace("%s, on %s", play.features(), network.links.stream().filter(link -> link.index % 2 == 0).toList());
        for (int node = 1; node <= (has(Feature.TRANSIT) ? network.nodes.size() : Network.ROUTERS); node++) {
            routers.add(new Router(this, node, Optional.of(pick(List.of(Make.values())))
                .filter(any -> has(Feature.MAKES))));
        }
    }

    void beginStep(int step) {
        random.setSeed(play.random(step).nextLong());
    }

    boolean has(Feature feature) {
        return play.features().contains(feature);
    }

    Router router(int node) {
        return routers.get(node - 1);
    }

    Lsp add(Lsp lsp) {
        lsps.add(lsp);
        return lsp;
    }

    /** In an order that does not depend on when each came. */
    Stream<Lsp> lsps() {
        return routers.stream().flatMap(router -> router.lsps().stream()).toList().stream();
    }

    <T> T pick(Collection<T> choices) {
        return Iterables.get(choices, random.nextInt(choices.size()));
    }

    <T> Optional<T> any(Stream<T> choices) {
        return Optional.of(choices.toList()).filter(all -> !all.isEmpty()).map(this::pick);
    }

    Optional<Link> anyLinkInUse() {
        return any(lsps().flatMap(lsp -> lsp.current().stream()).flatMap(each -> each.traffic().links().stream()));
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    boolean whim(int times) {
        return whims.nextInt(times) == 0;
    }

    /** The network has changed. The PCE learns of it as far as its feed is live. */
    void publish() {
        network.version++;
        feed.advertise();
        oracle.note();
        pce.learn(Inventory.of(network));
    }

    Instant now() {
        return pce.now();
    }

    void pass(Duration time) {
        pce.pass(time);
        oracle.check();
    }

    long secondsSince(Instant then) {
        return (now().toEpochMilli() - then.toEpochMilli()) / 1000;
    }

    /** For a case that the rule is about, which is counted. */
    void require(Rule rule, boolean kept, String breach, Object... arguments) {
        count(rule);
        forbid(rule, !kept, breach, arguments);
    }

    void count(Rule rule) {
        play.checked().add(rule);
    }

    /** For a check that mostly has nothing to look at, and so is not counted. */
    void forbid(Rule rule, boolean broken, String breach, Object... arguments) {
        if (broken && play.rules().contains(rule)) {
            throw new AssertionError(rule + ": " + breach.formatted(arguments));
        }
    }

    void trace(String format, Object... arguments) {
        play.story().ifPresent(story -> story.add("%5d s  ".formatted(secondsSince(start))
            + format.formatted(arguments)));
    }
}
