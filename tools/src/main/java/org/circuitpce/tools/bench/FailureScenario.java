/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.NetworkReader;
import org.circuitpce.tools.simulator.RouterProfile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "failure", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "A link fails under 5,000 LSPs, alone and among 100,000; then a link without LSPs changes.")
final class FailureScenario extends Scenario {
    private static final int ACROSS = 5000;
    private static final int BESIDE = 95_000;
    private static final int ROUNDS = 5;

    @Parameters(paramLabel = "NETWORK", arity = "0..1",
        description = "A file that pce:topology-import takes. Without it, one router's LSPs of two hops, alone.")
    Path network;
    @Mixin
    NetworkReader reader = new NetworkReader();
    @Option(names = "--alone", description = "Leaves out the part among 100,000.")
    boolean onlyAlone;
    @Option(names = "--idle", paramLabel = "SECONDS", description = "Adds a failure after so long without work.")
    int idleSeconds;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "How long the PCE has had its LSPs when the first "
        + "failure comes.")
    int waitSeconds = 10;

    @Override
    void run() throws IOException, InterruptedException {
        var ground = network == null ? Ground.generate(4) : Ground.read(network, reader);
        var crossing = network == null ? Crossing.ofSquare(ground, ACROSS)
            : Crossing.on(ground, ACROSS, onlyAlone ? 0 : BESIDE, LspStyle.PLAIN);
        DriverWarmUp.play(crossing.across(),
            target.profile(new RouterProfile.Load(Duration.ZERO, (router, message) -> { })));
        target.load(ground);
        say("%s fails. Its LSPs have %.0f hops on average", crossing.link(),
            crossing.across().stream().mapToInt(plan -> plan.hops().size()).average().orElseThrow());
        var first = fail(crossing, 0, waitSeconds);
        say("The first failure after the start: %s", first);
        var alone = median(crossing, 0);
        say("The first to a later one: %.2f for the updates", first.updates() / alone.updates());
        if (idleSeconds > 0) {
            say("After %d s without work: %s", idleSeconds, fail(crossing, 0, idleSeconds));
        }
        if (!crossing.beside().isEmpty()) {
            failAmongOthers(ground, crossing, alone);
        }
    }

    private void failAmongOthers(Ground ground, Crossing crossing, Times alone)
            throws IOException, InterruptedException {
        var heap = target.liveHeap();
        try (var others = sync(crossing.beside())) {
            target.awaitRest(BESIDE);
            say("Sync of the %,d others: %.1f s", BESIDE, others.seconds());
            if (heap.isPresent()) {
                say("Live heap: %,d bytes an LSP", (target.liveHeap().orElseThrow() - heap.orElseThrow()) / BESIDE);
            }
            var among = median(crossing, BESIDE);
            say("Among all to alone: %.2f for the updates, %.2f for the notifications",
                among.updates() / alone.updates(), among.notifications() / alone.notifications());
            try (var across = sync(crossing.across())) {
                target.awaitRest(ACROSS + BESIDE);
                changeIdleLink(ground);
                require(others.simulator().allConnected() && across.simulator().allConnected(), "sessions were lost");
            }
        }
    }

    private Times median(Crossing crossing, int others) throws IOException, InterruptedException {
        var rounds = new ArrayList<Times>();
        for (int round = 0; round < ROUNDS; round++) {
            rounds.add(fail(crossing, others, 0));
        }
        var median = Times.of(rounds, Quantiles.median()::compute);
        var worst = Times.of(rounds, Collections::max);
        say("With %,d LSPs, median of %d: %s. Worst: %s", ACROSS + others, ROUNDS, median, worst);
        return median;
    }

    /** The routers come anew each time, with their LSPs back on the link. */
    private Times fail(Crossing crossing, int others, int pauseSeconds) throws IOException, InterruptedException {
        var updates = new AtomicInteger();
        var firstUpdate = new AtomicLong();
        var lastUpdate = new AtomicLong();
        var load = new RouterProfile.Load(Duration.ZERO, (router, message) -> {
            if (message.type() == MessageType.UPDATE) {
                lastUpdate.set(System.nanoTime());
                firstUpdate.compareAndSet(0, lastUpdate.get());
                updates.incrementAndGet();
            }
        });
        try (var routers = target.play(crossing.across(), load, event -> { });
                var netconf = NetconfSubscription.open(target.password(), NetconfSubscription.blocked(""))) {
            Target.await("the sessions", routers::allConnected);
            target.awaitRest(ACROSS + others);
            require(updates.get() == 0, "held LSPs were moved before the failure");
            TimeUnit.SECONDS.sleep(pauseSeconds);
            long began = System.nanoTime();
            target.restconf().setLinkUp(crossing.link(), false);
            for (int i = 0; i < crossing.permanent(); i++) {
                require(netconf.next(Duration.ofMinutes(1)).isPresent(), "only " + i + " notifications came");
            }
            final double notified = secondsSince(began);
            Target.await("the updates", () -> updates.get() >= crossing.movable());
            target.awaitRest(ACROSS + others);
            require(updates.get() == crossing.movable() && target.count("'condition':'broken'") == crossing.permanent(),
                "the wrong LSPs were moved");
            target.changeNetwork(() -> target.restconf().setLinkUp(crossing.link(), true));
            routers.removeLsps();
            target.awaitRest(others);
            return new Times(seconds(firstUpdate.get() - began), seconds(lastUpdate.get() - began), notified);
        }
    }

    private void changeIdleLink(Ground ground) throws IOException, InterruptedException {
        var ends = ground.file().links().get(0);
        var link = new Gson().toJson(Map.of("link", List.of(Map.of("link-id", "idle",
            "source", Map.of("source-node", ends.source()), "destination", Map.of("dest-node", ends.destination()),
            "circuit-pce-topology:te", Map.of("igp-metric", 1, "adjacency-sid", 99)))));
        final long before = target.statistics().get("examinations").getAsLong();
        target.changeNetwork(() -> target.restconf().change("PUT", Restconf.link("idle"), link));
        target.changeNetwork(() -> target.restconf().setLinkUp("idle", false));
        target.changeNetwork(() -> target.restconf().setLinkUp("idle", true));
        say("A link without LSPs came, failed and came back: %d LSPs were examined",
            target.statistics().get("examinations").getAsLong() - before);
    }

    /** In seconds from the request that takes the link down. */
    private record Times(double firstUpdate, double updates, double notifications) {
        static Times of(List<Times> rounds, ToDoubleFunction<List<Double>> summary) {
            return new Times(summary.applyAsDouble(Lists.transform(rounds, Times::firstUpdate)),
                summary.applyAsDouble(Lists.transform(rounds, Times::updates)),
                summary.applyAsDouble(Lists.transform(rounds, Times::notifications)));
        }

        @Override
        public String toString() {
            return String.format(Locale.ROOT, "first update %.2f s, updates %.2f s, notifications %.2f s", firstUpdate,
                updates, notifications);
        }
    }
}
