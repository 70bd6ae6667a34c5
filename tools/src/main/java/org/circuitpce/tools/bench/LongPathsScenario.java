/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.Multiset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.tools.input.NetworkReader;
import org.circuitpce.tools.simulator.Trace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "long-paths", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "Orders protected circuits, follows their packets and fails their busiest link; first with no bound "
        + "on the depth, and then with each MSD.")
final class LongPathsScenario extends Scenario {
    private static final String PCE = "data/circuit-pce:pce";
    private static final int UNBOUNDED = 255;

    @Parameters(paramLabel = "NETWORK", description = "A file that pce:topology-import takes.")
    Path network;

    @Mixin
    NetworkReader reader = new NetworkReader();

    @Option(names = "--count", paramLabel = "CIRCUITS", description = "How many.")
    int count = 1000;

    @Option(names = "--msd", paramLabel = "N", split = ",", defaultValue = "10,5", description = "Of all routers.")
    List<Integer> depths;

    @Override
    void run() throws IOException, InterruptedException {
        require(count >= 5 && count <= CircuitRecord.MAX_ID, "--count must be from 5 to " + CircuitRecord.MAX_ID);
        require(depths.stream().allMatch(msd -> msd >= 2 && msd <= UNBOUNDED), "--msd must be from 2 to " + UNBOUNDED);
        var ground = Ground.read(network, reader);
        var circuits = ProtectedCircuits.on(ground, count);
        target.load(ground);
        // So that the code is compiled, and the unbounded circuits are not at a disadvantage for being first.
        measure(ProtectedCircuits.on(ground, count / 5), Collections.min(depths), Optional.empty());
        var unbounded = measure(circuits, UNBOUNDED, Optional.empty());
        say("%,d circuits. %s fails%nNo bound: %s", count, unbounded.link().id(), unbounded);
        for (int msd : depths) {
            var bounded = measure(circuits, msd, Optional.of(unbounded.link()));
            say("MSD %d: %s%n  The repair takes %.1f times as long as with no bound", msd, bounded,
                bounded.repair() / unbounded.repair());
        }
    }

    private Cost measure(ProtectedCircuits circuits, int msd, Optional<LinkRef> given)
            throws IOException, InterruptedException {
        var orders = circuits.orders();
        try (var routers = new TracedRouters(target, circuits.ground(), msd)) {
            final double order = routers.time(circuits.lsps(), () -> target.restconf().change("PUT", PCE, orders));
            target.awaitRest(circuits.lsps());
            var paths = routers.paths();
            require(paths.size() == circuits.lsps() && paths.stream().allMatch(Trace::arrives)
                && target.count("'condition':'broken'") == 0, "not all circuits carry their packets");
            final var policies = routers.policies();
            var link = given.isPresent() ? given.orElseThrow() : circuits.busiestLink(paths);
            var movable = circuits.repairable(paths, link);
            final int created = routers.policiesCreated();
            final double repair = routers.time(movable.size(), () -> target.restconf().setLinkUp(link.id(), false));
            target.awaitRest(circuits.lsps());
            var after = routers.paths();
            require(after.size() == paths.size() && after.stream().allMatch(Trace::arrives)
                && circuits.repairable(after, link).isEmpty(), "not all paths that have a way round are on it");
            final var cost = new Cost(order, paths.stream().mapToInt(path -> path.links().size()).summaryStatistics(),
                policies, link, movable.size(), circuits.crossing(after, link).size(),
                routers.policiesCreated() - created, repair);
            target.restconf().change("DELETE", PCE, "");
            Target.await("the routers to be empty", routers::areEmpty);
            target.awaitRest(0);
            target.changeNetwork(() -> target.restconf().setLinkUp(link.id(), true));
            return cost;
        }
    }

    /**
     * The times are in seconds, from the request until the last head end has its path.
     *
     * @param policies the router of each transit policy, before the failure
     */
    private record Cost(double order, IntSummaryStatistics lengths, Multiset<String> policies, LinkRef link,
            int repaired, int left, int newPolicies, double repair) {
        @Override
        public String toString() {
            return String.format(Locale.ROOT, "up in %.2f s; %,d LSPs of %.0f links on average and %d at most%n"
                + "  %,d transit policies, and %,d at most on one router%n"
                + "  %,d LSPs repaired in %.2f s, with %,d new policies; %,d have no disjoint way round",
                order, lengths.getCount(), lengths.getAverage(), lengths.getMax(), policies.size(),
                policies.entrySet().stream().mapToInt(Multiset.Entry::getCount).max().orElse(0), repaired, repair,
                newPolicies, left);
        }
    }
}
