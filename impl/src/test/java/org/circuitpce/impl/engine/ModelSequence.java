/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.path.RandomNets;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.util.Glob;
import org.circuitpce.impl.wire.Make;

/** One random history of a small network: failures, reports, operator calls and crashes. */
final class ModelSequence {
    private static final int NODES = 6;
    private static final int STEPS = 60;
    private static final List<Integer> FLAGS = Arrays.asList(null, null, 0, 0, 2, 2, 1, 3);

    private final Random random;
    private final Lab lab;
    private final Oracle oracle;
    private final List<Make> makes;
    private final List<ModelRouter> routers = new ArrayList<>();
    private final List<Net.LinkSpec> links;
    private final List<Runnable> actions = List.of(this::toggleLink, this::toggleLink, this::toggleNode,
        this::changeLink, this::changeLink, this::changeSid, this::addLsp, this::changeLsp, this::changeLsp,
        this::changePolicy, this::command, this::command, this::answer, this::answer, this::answer, this::answer,
        this::answer, this::toggleSession, this::passTime, this::perhapsCrash);
    private int serial;

    ModelSequence(long seed, Map<String, Integer> exercised, boolean hideFlags) {
        this(seed, exercised, hideFlags, List.of());
    }

    /** With makes, the routers are those; without, they signal the flags. */
    ModelSequence(long seed, Map<String, Integer> exercised, boolean hideFlags, List<Make> makes) {
        this.makes = makes;
        random = new Random(seed);
        lab = new Lab(RandomNets.connected(random, NODES, 7));
        links = List.copyOf(lab.net.links());
        oracle = new Oracle(lab, exercised);
        IntStream.of(1, 2).forEach(node -> routers.add(new ModelRouter(node, lab, oracle, hideFlags,
            makes.stream().skip(node - 1).findFirst())));
        lab.observer = (address, message) -> routers.get(address.getAddress()[3] - 1).received(message);
    }

    void play() {
        lab.load();
        if (!makes.isEmpty()) {
            lab.policies(routers.stream().flatMap(ModelRouter::policies).toArray(LspPolicy[]::new));
        }
        routers.forEach(router -> router.connect(random, false));
        IntStream.range(0, 4).forEach(i -> addLsp());
        for (int step = 0; step < STEPS; step++) {
            lab.storeKeepsUp = random.nextInt(4) > 0;
            pick(actions).run();
            lab.settle();
            check();
        }
        lab.storeKeepsUp = true;
        routers.stream().filter(router -> !router.isConnected()).forEach(router -> router.connect(random, false));
        // Long enough for the longest back-off that a sequence can reach.
        for (int round = 0; round < 12; round++) {
            answerAll();
            lab.pass(Duration.ofSeconds(25));
        }
        answerAll();
        check();
        oracle.checkAtRest();
    }

    private void check() {
        lab.rethrowObserverFailure();
        var reported = routers.stream().filter(ModelRouter::isConnected).flatMap(router -> router.lsps().stream())
            .collect(Collectors.toSet());
        oracle.checkShown(reported);
        oracle.forgetOldUpdates();
        for (ModelLsp lsp : oracle.lsps) {
            lsp.earlier.add(lsp.links);
            if (oracle.flags(lsp) == null) {
                lsp.held.clear();
            } else if (reported.contains(lsp) && !lsp.labels.isEmpty()) {
                lsp.held.clear();
                lsp.held.add(lsp.links);
                // Labels that the PCE never resolved name no links that it could give back.
                lsp.held.add(oracle.shown(lsp).orElseThrow().path().links().isEmpty() ? List.of() : lsp.links);
                lsp.inFlight.ifPresent(update -> lsp.held.add(update.links()));
            }
        }
    }

    private void answerAll() {
        int answered = 0;
        while (routers.stream().anyMatch(router -> router.answer(true))) {
            assertThat(++answered).as("updates in a row").isLessThan(200);
            check();
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void toggleLink() {
        var link = pick(links);
        if (random.nextInt(4) > 0) {
            link.up = !link.up;
        } else if (!lab.net.links().remove(link)) {
            lab.net.put(link);
        }
        lab.load();
    }

    private void toggleNode() {
        var node = lab.net.node(1 + random.nextInt(NODES));
        lab.change(net -> node.up = !node.up || random.nextInt(3) > 0);
    }

    private void changeLink() {
        var link = pick(links);
        switch (random.nextInt(3)) {
            case 0 -> link.te = 1 + random.nextInt(30);
            case 1 -> link.igp = 1 + random.nextInt(6);
            default -> link.bandwidth = 2000L * (1 + random.nextInt(5));
        }
        lab.load();
    }

    private void changeSid() {
        lab.change(net -> pick(links).sid = 30_000 + serial++);
    }

    private void addLsp() {
        var router = pick(routers);
        if (router.isConnected() && router.lsps().size() < 4) {
            boolean strict = random.nextInt(4) > 0;
            var name = (strict && random.nextBoolean() ? "p" : "s") + serial++;
            int tail = 3 + random.nextInt(NODES - 2);
            long bandwidth = strict ? 2000L * random.nextInt(4) : 0;
            var flags = strict ? pick(FLAGS) : pick(Arrays.asList(null, 1, 2));
            var lsp = new ModelLsp(name + "-" + ModelRouter.color(strict, flags), routers.indexOf(router) + 1, tail,
                bandwidth, strict);
            lsp.plspId = 100 + serial;
            lsp.signalled = flags;
            oracle.lsps.add(lsp);
            router.report(lsp, 0);
        }
    }

    private void changeLsp() {
        var router = pick(routers);
        if (!router.isConnected() || router.lsps().isEmpty()) {
            return;
        }
        var lsp = pick(router.lsps());
        int choice = random.nextInt(9);
        if (choice == 0) {
            router.remove(lsp);
            return;
        }
        if (choice < 3) {
            lsp.delegated = !lsp.delegated || choice == 1;
        } else if (choice < 5 && lsp.strict && makes.isEmpty()) {
            lsp.signalled = pick(FLAGS);
        } else {
            lsp.links = choice < 7 ? List.of() : oracle.path(lsp, link -> true, random);
            lsp.labels = lsp.links.stream().map(id -> oracle.spec(id).sid).toList();
        }
        router.report(lsp, 0);
    }

    private void changePolicy() {
        if (!makes.isEmpty()) {
            return;
        }
        oracle.policy = pick(FLAGS);
        oracle.lsps.stream().filter(lsp -> oracle.flags(lsp) == null).forEach(lsp -> lsp.held.clear());
        lab.policies(Stream.ofNullable(oracle.policy)
            .map(flags -> new Flags(false, Optional.of(new PathRecomputation(flags > 1, flags % 2 == 1))))
            .map(flags -> new LspPolicy("policy", Optional.empty(), Optional.of(new Glob("p*")), Optional.empty(),
                flags))
            .toArray(LspPolicy[]::new));
    }

    private void command() {
        var lsp = oracle.lsps.isEmpty() ? null : pick(oracle.lsps);
        if (lsp == null || !lsp.answer.isDone()) {
            return;
        }
        var trigger = pick(List.of(Trigger.RECOMPUTE, Trigger.RECOMPUTE, Trigger.TEAR_DOWN, Trigger.RESTORE));
        var selector = new LspSelector.ByName(lsp.key().pcc(), lsp.name);
        lsp.command = Optional.of(trigger);
        lsp.tornDown &= trigger != Trigger.RESTORE;
        lab.command(operator -> {
            var answer = switch (trigger) {
                case RECOMPUTE -> operator.recompute(selector);
                case TEAR_DOWN -> operator.tearDown(selector);
                default -> operator.restore(selector, false);
            };
            lsp.answer = answer.toCompletableFuture();
            return lsp.answer;
        });
    }

    private void answer() {
        pick(routers).answer(random.nextInt(6) > 0);
    }

    private void toggleSession() {
        var router = pick(routers);
        if (router.isConnected()) {
            router.disconnect(true);
        }
        if (random.nextBoolean()) {
            router.connect(random, random.nextBoolean());
        }
    }

    private void passTime() {
        lab.pass(pick(List.of(Duration.ofSeconds(31), Duration.ofSeconds(31), Duration.ofMinutes(11))));
    }

    private void perhapsCrash() {
        if (random.nextBoolean()) {
            return;
        }
        for (ModelLsp lsp : oracle.lsps) {
            var stored = Optional.ofNullable(lab.store.durable.get(lsp.key()))
                .map(held -> held.links().stream().map(LinkRef::id).toList());
            stored.ifPresent(lsp.earlier::add);
            // What a router reported in the last moments may be lost; what the PCE sent was checked to be stored.
            if (lab.store.unflushed.containsKey(lsp.key())) {
                lsp.held.clear();
                lsp.tornDown = false;
            } else if (!lsp.held.isEmpty()) {
                lsp.held.add(stored.orElseThrow());
            }
            lsp.answer = CompletableFuture.completedFuture(null);
        }
        routers.forEach(router -> router.disconnect(false));
        lab.restart();
        routers.stream().filter(router -> random.nextInt(4) > 0)
            .forEach(router -> router.connect(random, random.nextBoolean()));
    }
}
