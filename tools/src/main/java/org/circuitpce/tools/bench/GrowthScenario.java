/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import java.io.IOException;
import java.util.List;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.LspStyle;
import picocli.CommandLine.Command;

@Command(name = "growth", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "Loads 1,000 nodes with 10,000 LSPs, then ten times both, and compares time and heap.")
final class GrowthScenario extends Scenario {
    private static final int ROUTERS = 100;
    private static final int WARM_UP_ROUNDS = 3;

    @Override
    void run() throws IOException, InterruptedException {
        require(target.home != null, "--home is needed");
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            measure(1000);
        }
        var small = measure(1000);
        var large = measure(10_000);
        for (Cost cost : List.of(small, large)) {
            say("%,d nodes in %.2f s, %,d LSPs in %.2f s, %,d MB of live heap", cost.nodes(), cost.network(),
                10 * cost.nodes(), cost.lsps(), cost.bytes() / 1_000_000);
        }
        say("Growth: %.1f times for the network, %.1f for the LSPs, %.1f for the heap",
            large.network() / small.network(), large.lsps() / small.lsps(), (double) large.bytes() / small.bytes());
    }

    /** It leaves the PCE empty again. */
    private Cost measure(int nodes) throws IOException, InterruptedException {
        var ground = Ground.generate(nodes);
        var plans = ground.fiveHopLsps(ROUTERS, 10 * nodes / ROUTERS, LspStyle.PERMANENT);
        long before = target.liveHeap().orElseThrow();
        long began = System.nanoTime();
        target.load(ground);
        double network = secondsSince(began);
        try (var synced = sync(plans)) {
            target.awaitRest(plans.size());
            final var cost = new Cost(nodes, network, synced.seconds(), target.liveHeap().orElseThrow() - before);
            synced.simulator().removeLsps();
            target.awaitRest(0);
            target.changeNetwork(() -> target.restconf().change("DELETE", Restconf.NETWORK, ""));
            return cost;
        }
    }

    private record Cost(int nodes, double network, double lsps, long bytes) {
    }
}
