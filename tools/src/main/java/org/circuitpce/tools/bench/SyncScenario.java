/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import java.io.IOException;
import java.util.List;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "sync", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "Routers report five-hop LSPs: the time until all can be read, the heap, and plain writes.")
final class SyncScenario extends Scenario {
    private static final int NODES = 1000;

    @Option(names = "--routers", paramLabel = "N", description = "From 1 to " + NODES + ".")
    int routers = 100;
    @Option(names = "--lsps", paramLabel = "N", description = "Of each router.")
    int each = 1000;
    @Option(names = "--flags", paramLabel = "KIND", description = "${COMPLETION-CANDIDATES}.")
    LspStyle style = LspStyle.PERMANENT;

    @Option(names = "--after", paramLabel = "N", description = "LSPs that come and go before the first sync.")
    int earlier;

    @Override
    boolean suitsAnyPce() {
        return true;
    }

    @Override
    void run() throws IOException, InterruptedException {
        require(routers >= 1 && routers <= NODES && each >= 1 && (long) routers * each <= 1_000_000,
            "--routers must be from 1 to " + NODES + ", with 1 to 1000000 LSPs in all");
        var ground = Ground.generate(NODES);
        var plans = ground.fiveHopLsps(routers, each, style);
        target.load(ground);
        if (earlier >= routers && target.isOurs()) {
            try (var few = sync(ground.fiveHopLsps(routers, Math.min(each, earlier / routers), style))) {
                few.simulator().removeLsps();
                target.awaitRest(0);
            }
        }
        var before = target.liveHeap();
        double firstRate;
        try (var first = sync(plans)) {
            firstRate = tell("First sync", plans, first);
            if (before.isPresent()) {
                say("Live heap: %,d bytes an LSP, on top of %,d MB",
                    (target.liveHeap().orElseThrow() - before.orElseThrow()) / plans.size(),
                    before.orElseThrow() / 1_000_000);
            }
            if (!target.isOurs()) {
                return;
            }
            first.simulator().removeLsps();
            target.awaitRest(0);
        }
        // The plain writes are timed with their code compiled, so the sync that they are compared with is too.
        try (var second = sync(plans)) {
            double rate = tell("Second sync", plans, second);
            if (before.isPresent()) {
                double plain = PlainWrites.measure(target.home, plans.size());
                say("Plain batched binding writes: %,.0f a second; the first sync is %.2f times that, the second %.2f",
                    plain, firstRate / plain, rate / plain);
            }
        }
    }

    /** Returns the rate, once the PCE is at rest. */
    private double tell(String what, List<LspPlan> plans, Synced synced) throws IOException, InterruptedException {
        double rate = plans.size() / synced.seconds();
        say("%s of %,d %s LSPs: %.1f s, %,.0f a second", what, plans.size(), style, synced.seconds(), rate);
        if (target.isOurs()) {
            target.awaitRest(plans.size());
            require(target.count("'condition':'broken'") == 0, "the PCE takes some of the LSPs for broken");
        }
        return rate;
    }
}
