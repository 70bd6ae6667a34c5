/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.simulator.RouterProfile;
import picocli.CommandLine.Command;

@Command(name = "link", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "A link under one LSP is marked down, among 100 nodes and among 10,000.")
final class LinkScenario extends Scenario {
    private static final int WARM_UP_ROUNDS = 20;
    private static final int ROUNDS = 21;
    private static final int PAUSE_MILLIS = 100;

    @Override
    void run() throws IOException, InterruptedException {
        double small = measure(100);
        double large = measure(10_000);
        say("From the request to the router's update, median of %d: %.0f ms with 100 nodes, %.0f ms with 10,000; "
            + "%.1f times", ROUNDS, 1000 * small, 1000 * large, large / small);
    }

    /** The LSP is held, so it stays on its way round, whose first link is the next to fail. */
    private double measure(int nodes) throws IOException, InterruptedException {
        var ground = Ground.generate(nodes);
        var plan = ground.fiveHopLsps(1, 1, LspStyle.PLAIN).get(0);
        var updates = new LinkedBlockingQueue<Long>();
        var times = new ArrayList<Double>();
        target.load(ground);
        try (var router = target.play(List.of(plan), new RouterProfile.Load(Duration.ZERO, (from, message) -> {
            if (message.type() == MessageType.UPDATE) {
                updates.add(System.nanoTime());
            }
        }), event -> { })) {
            target.awaitRest(1);
            while (times.size() < WARM_UP_ROUNDS + ROUNDS) {
                var link = target.firstLink(plan);
                long began = System.nanoTime();
                target.restconf().setLinkUp(link, false);
                var came = updates.poll(1, TimeUnit.MINUTES);
                require(came != null, "no update came");
                times.add(seconds(came - began));
                Target.await("the new path", () -> !target.firstLink(plan).equals(link));
                target.changeNetwork(() -> target.restconf().setLinkUp(link, true));
                Thread.sleep(PAUSE_MILLIS);
            }
            require(updates.isEmpty(), "the LSP was moved more often than it broke");
            router.removeLsps();
            target.awaitRest(0);
        }
        return Quantiles.median().compute(times.subList(WARM_UP_ROUNDS, times.size()));
    }
}
