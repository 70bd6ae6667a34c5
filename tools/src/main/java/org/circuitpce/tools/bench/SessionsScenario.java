/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.simulator.RouterProfile;
import picocli.CommandLine.Command;

@Command(name = "sessions", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "2,000 routers with 50 LSPs each call at once: lost sessions and late keepalives.")
final class SessionsScenario extends Scenario {
    private static final int ROUTERS = 2000;
    private static final int EACH = 50;
    /** Short, so that many fall due during the sync. */
    private static final int KEEPALIVE_SECONDS = 3;
    private static final Duration WATCH = Duration.ofSeconds(20);

    private final Map<InetAddress, Long> lastHeard = new ConcurrentHashMap<>();
    private final LongAccumulator longestSilence = new LongAccumulator(Math::max, 0);
    private final AtomicInteger opens = new AtomicInteger();
    private final AtomicLong firstOpen = new AtomicLong();

    @Override
    void run() throws IOException, InterruptedException {
        var ground = Ground.generate(ROUTERS);
        var plans = ground.fiveHopLsps(ROUTERS, EACH, LspStyle.PERMANENT);
        target.restconf().change("PATCH", Restconf.ENTITY, "{\"entity\":{\"keepalive-timer\":" + KEEPALIVE_SECONDS
            + "}}");
        target.load(ground);
        try (var simulator = target.play(plans, new RouterProfile.Load(Duration.ZERO, this::heard), event -> { })) {
            Target.await("all sessions", simulator::allConnected);
            say("%,d sessions up: %.1f s", ROUTERS, secondsSince(firstOpen.get()));
            target.awaitRest(plans.size());
            say("%,d LSPs written and at rest: %.1f s", plans.size(), secondsSince(firstOpen.get()));
            Thread.sleep(WATCH.toMillis());
            lastHeard.values().forEach(last -> longestSilence.accumulate(System.nanoTime() - last));
            say("Sessions lost: %d. Longest silence, with keepalives every %d s: %.2f s", opens.get() - ROUTERS,
                KEEPALIVE_SECONDS, seconds(longestSilence.get()));
            require(opens.get() == ROUTERS && simulator.allConnected(), "sessions were lost");
        }
    }

    private void heard(InetAddress router, PcepMessage message) {
        long now = System.nanoTime();
        if (message.type() == MessageType.OPEN) {
            firstOpen.compareAndSet(0, now);
            opens.incrementAndGet();
        } else {
            Optional.ofNullable(lastHeard.put(router, now)).ifPresent(last -> longestSilence.accumulate(now - last));
        }
    }
}
