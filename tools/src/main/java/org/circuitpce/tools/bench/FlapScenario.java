/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.util.concurrent.Futures;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.NetworkReader;
import org.circuitpce.tools.simulator.RouterEvent;
import org.circuitpce.tools.simulator.RouterProfile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "flap", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "A link under 5,000 LSPs changes ten times a second for a minute. Half of them follow the best path.")
final class FlapScenario extends Scenario {
    private static final int ACROSS = 5000;
    private static final int CHANGES = 600;
    private static final Duration INTERVAL = Duration.ofMillis(100);
    /** Longer than the interval, so that a second update would meet the first. */
    private static final Duration ANSWER_DELAY = Duration.ofMillis(250);

    @Parameters(paramLabel = "NETWORK", description = "A file that pce:topology-import takes.")
    Path network;
    @Mixin
    NetworkReader reader = new NetworkReader();

    private final Set<String> inFlight = ConcurrentHashMap.newKeySet();
    private final Set<String> moved = ConcurrentHashMap.newKeySet();
    private final AtomicInteger updates = new AtomicInteger();
    private final AtomicInteger overlaps = new AtomicInteger();

    @Override
    void run() throws IOException, InterruptedException {
        var ground = Ground.read(network, reader);
        var crossing = Crossing.on(ground, ACROSS, 0, LspStyle.STRICT);
        target.load(ground);
        try (var routers = target.play(crossing.across(), new RouterProfile.Load(ANSWER_DELAY, this::received),
                this::answered)) {
            Target.await("the sessions", routers::allConnected);
            target.awaitRest(ACROSS);
            flap(crossing.link());
            long ended = System.nanoTime();
            target.awaitRest(ACROSS);
            say("At rest %.1f s later. Updates: %,d; sent while another was unanswered: %d", secondsSince(ended),
                updates.get(), overlaps.get());
            require(overlaps.get() == 0, "an LSP had two updates in flight");
            require(crossing.across().stream().noneMatch(plan -> plan.style() == LspStyle.PERMANENT
                && moved.contains(plan.name())), "a permanent LSP was moved");
            require(target.count("'condition':'broken'") == 0 && inFlight.isEmpty()
                && target.count("'link':" + new JsonPrimitive(crossing.link())) == ACROSS, "the final state is wrong");
            say("All %,d LSPs are back on the link, and none is listed", ACROSS);
        }
    }

    private void flap(String link) throws IOException, InterruptedException {
        long began = System.nanoTime();
        var backlog = new LongAccumulator(Math::max, 0);
        var watcher = Executors.newSingleThreadScheduledExecutor();
        try {
            var sampling = watcher.submit(() -> {
                while (!watcher.isShutdown()) {
                    backlog.accumulate(target.statistics().get("datastore-backlog").getAsLong());
                    Thread.sleep(INTERVAL.toMillis());
                }
                return backlog.get();
            });
            for (int change = 1; change <= CHANGES; change++) {
                target.restconf().setLinkUp(link, change % 2 == 0);
                TimeUnit.NANOSECONDS.sleep(began + change * INTERVAL.toNanos() - System.nanoTime());
            }
            watcher.shutdown();
            say("%d changes in %.0f s. The longest datastore backlog seen: %,d", CHANGES, secondsSince(began),
                Futures.getChecked(sampling, IOException.class));
        } finally {
            watcher.shutdownNow();
        }
    }

    private void received(InetAddress router, PcepMessage message) {
        if (message.type() == MessageType.UPDATE) {
            var name = message.first(LspObject.class).flatMap(StateReport::nameOf).orElseThrow();
            updates.incrementAndGet();
            moved.add(name);
            overlaps.addAndGet(inFlight.add(name) ? 0 : 1);
        }
    }

    private void answered(RouterEvent event) {
        if (event instanceof RouterEvent.PathInstalled path) {
            inFlight.remove(path.lsp());
        }
    }
}
