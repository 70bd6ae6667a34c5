/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import com.google.common.io.Closer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.input.LspPlans;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.input.NetworkReader;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Rudeness;
import org.circuitpce.tools.simulator.Simulator;
import org.circuitpce.tools.simulator.Vendor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Plays routers until it is stopped. */
@Command(name = "simulate", mixinStandardHelpOptions = true, sortOptions = false, showDefaultValues = true,
    description = "Plays the head ends of a network. Each connects from its node's address, which must be one of "
        + "this host's, reports its LSPs and answers updates as a router would.")
final class SimulateCommand implements Callable<Integer> {
    private static final int MAX_GENERATED = 65_535;
    private static final String LINK_BANDWIDTH = "--link-bandwidth";

    @Spec
    CommandSpec spec;
    @Parameters(paramLabel = "NETWORK", description = "Node-link JSON, GML, a CSV of links, or the JSON of RFC 8345.")
    Path network;
    @Option(names = "--lsps", paramLabel = "FILE", description = "The LSPs, as JSON. Without it they are generated.")
    Path lspFile;
    @Option(names = "--count", paramLabel = "N", description = "LSPs to generate at each node that has an address.")
    int count = 1;
    @Option(names = "--flags", paramLabel = "KIND", description = "Of generated LSPs: ${COMPLETION-CANDIDATES}.")
    LspStyle style = LspStyle.PERMANENT;
    @Option(names = "--bandwidth", paramLabel = "BIT/S", description = "Of generated LSPs.")
    long bandwidth;
    @Option(names = "--vendor", paramLabel = "MAKE", split = ",", defaultValue = "draft", description = "Of the "
        + "routers; several are given to the nodes in turn: ${COMPLETION-CANDIDATES}.")
    List<Vendor> vendors;
    @Option(names = "--msd", paramLabel = "N", showDefaultValue = Visibility.NEVER,
        description = "The most SIDs that a router can push. Without it, as many as its make can.")
    int msd = RouterProfile.DEFAULT.msd();
    @Option(names = "--no-circuit-style", description = "Play routers without the flags and the associations.")
    boolean legacy;
    @Option(names = "--rude", description = "Answer late, in several steps or not at all; refuse; reboot; and call "
        + "from the node's other addresses.")
    boolean rude;
    @Option(names = "--seed", paramLabel = "N", description = "Fixes the choices of rude routers.")
    long seed = 1;
    @Option(names = "--uptime", paramLabel = "SECONDS",
        description = "How long a rude router keeps a session, on average; 0 is for ever.")
    int uptime = 120;
    @Option(names = "--all-routers", description = "Also play the nodes that have no LSP, as the ends of circuits.")
    boolean allRouters;
    @Option(names = "--pce", paramLabel = "ADDRESS", defaultValue = "127.0.0.1", split = ",",
        description = "Where the PCE is; several are called in turn.")
    List<InetAddress> pces;
    @Option(names = "--port", paramLabel = "PORT", description = "Its PCEP port.")
    int port = PcepServer.PORT;
    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long; 0 runs until Ctrl-C.")
    long seconds;
    @Option(names = "--dry-run", description = "List the LSPs and connect to nothing.")
    boolean dryRun;

    @Mixin
    FeedOptions feedOptions = new FeedOptions();

    @Option(names = LINK_BANDWIDTH, paramLabel = "RATE", description = "For BGP-LS. " + ImportOptions.BANDWIDTH_HELP)
    String linkBandwidth;

    @Mixin
    NetworkReader reader = new NetworkReader();

    @Override
    public Integer call() throws IOException, InterruptedException {
        require(count >= 0 && count <= MAX_GENERATED, "--count must be from 0 to " + MAX_GENERATED);
        require(msd >= 1 && msd <= 255, "--msd must be from 1 to 255");
        require(port >= 1 && port <= 0xFFFF, "--port must be from 1 to 65535");
        require(bandwidth >= 0 && seconds >= 0, "--bandwidth and --seconds cannot be negative");
        require(uptime >= 0, "--uptime cannot be negative");
        require(rude || !isGiven("--seed") && !isGiven("--uptime"), "--seed and --uptime need --rude");
        require(!vendors.isEmpty(), "--vendor needs a make");
        require(!legacy || vendors.equals(List.of(Vendor.DRAFT)), "--no-circuit-style does not go with --vendor");
        feedOptions.fault(this::isGiven).ifPresent(fault -> require(false, fault));
        var nodes = NetworkFile.of(reader.read(network).withBandwidth(LINK_BANDWIDTH, linkBandwidth));
        var lsps = lspFile == null ? LspPlans.generate(nodes, count, style, bandwidth) : LspPlans.read(lspFile, nodes);
        var out = spec.commandLine().getOut();
        if (dryRun) {
            lsps.forEach(out::println);
            out.flush();
            return 0;
        }
        var makes = Vendor.inTurn(vendors, nodes.addresses().values());
        var rudeness = Optional.of(new Rudeness(seed, Duration.ofSeconds(uptime), nodes.allAddresses()))
            .filter(how -> rude);
        Function<InetAddress, RouterProfile> profiles = router -> new RouterProfile(makes.get(router),
            isGiven("--msd") ? msd : makes.get(router).msd(), !legacy, Optional.empty(), rudeness);
        try (var simulator = new Simulator(pces.stream().map(pce -> new InetSocketAddress(pce, port)).toList(),
                profiles, lsps, allRouters || lsps.isEmpty() ? nodes.addresses().values() : List.of(),
                event -> out.printf("%s%n", event)); var closer = Closer.create()) {
            var feed = feedOptions.start(nodes, pces, news -> out.printf("%s%n", news), closer);
            Thread.sleep(seconds == 0 ? Long.MAX_VALUE : TimeUnit.SECONDS.toMillis(seconds));
            return (rude ? simulator.allHaveCalled() : simulator.allConnected()) && feed.stream().allMatch(Feed::isUp)
                ? 0 : 1;
        }
    }

    private boolean isGiven(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private void require(boolean holds, String message) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }
}
