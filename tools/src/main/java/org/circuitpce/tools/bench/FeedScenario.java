/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.math.Quantiles;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.feed.IsisNetwork;
import org.circuitpce.tools.input.LspGroups;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.input.LspStyle;
import org.circuitpce.tools.input.SetupKind;
import org.circuitpce.tools.simulator.RouterProfile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "feed", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "A peer tells tables of 1,000 and 10,000 nodes by BGP-LS; then it withdraws a link under an LSP.")
final class FeedScenario extends Scenario {
    private static final Torus SMALL = new Torus(10, 10);
    private static final Torus MEDIUM = new Torus(25, 40);
    private static final Torus LARGE = new Torus(100, 100);
    private static final int WARM_UP = 15;
    private static final int WITHDRAWALS = 25;
    private static final InetAddress SOURCE = InetAddresses.forString("127.0.179.1");

    @Option(names = "--bgp-port", paramLabel = "PORT", description = "Where the PCE is to listen for BGP.")
    int bgpPort = 1790;
    @Option(names = "--tables", paramLabel = "N", description = "How often each table is told after the first.")
    int tables = 3;

    private final BlockingQueue<Long> updates = new LinkedBlockingQueue<>();

    @Override
    void run() throws IOException, InterruptedException {
        require(tables > 0, "--tables must be at least 1");
        target.restconf().send("DELETE", Restconf.NETWORK, "");
        var large = LARGE.network();
        var medium = MEDIUM.network();
        say("The first table after the start, %,d nodes and %,d links: usable after %.2f s", LARGE.nodes(),
            4 * LARGE.nodes(), load(LARGE, large));
        var ofMedium = new ArrayList<Double>();
        var ofLarge = new ArrayList<Double>();
        for (int round = 0; round < tables; round++) {
            ofMedium.add(load(MEDIUM, medium));
            ofLarge.add(load(LARGE, large));
        }
        say("Median of %d: %,d nodes %.2f s, %,d nodes %.2f s; ten times the table costs %.1f times", tables,
            MEDIUM.nodes(), median(ofMedium), LARGE.nodes(), median(ofLarge), median(ofLarge) / median(ofMedium));
        // The large one first, so that a PCE that is still warming up does not flatter it.
        var inLarge = withdrawals(LARGE, large);
        var inSmall = withdrawals(SMALL, SMALL.network());
        inLarge.forEach((burstTime, seconds) -> say("From a withdrawal to the update, with burst-time %d, "
            + "median of %d: %.1f ms among %,d nodes, %.1f ms among %,d; %.2f times", burstTime, WITHDRAWALS,
            1000 * inSmall.get(burstTime), SMALL.nodes(), 1000 * seconds, LARGE.nodes(),
            seconds / inSmall.get(burstTime)));
    }

    private static double median(List<Double> values) {
        return Quantiles.median().compute(values);
    }

    private Feed connect(IsisNetwork network) throws IOException, InterruptedException {
        setBurstTime(0);
        return new Feed(SOURCE, List.of(new InetSocketAddress(target.address, bgpPort)), Feed.USUAL_AS,
            network.without(List.of()), news -> { });
    }

    private void setBurstTime(int millis) throws IOException, InterruptedException {
        target.restconf().change("PUT", Feed.SETTINGS, Feed.settings(SOURCE, bgpPort, "'burst-time':" + millis + ","));
    }

    /** The seconds from the first UPDATE until a path is computed. The PCE is left without a network. */
    private double load(Torus torus, IsisNetwork network) throws IOException, InterruptedException {
        try (var feed = connect(network)) {
            var question = "{\"input\":{\"source\":\"n0\",\"destination\":\"" + Torus.name(torus.nodes() - 1) + "\"}}";
            Target.await("the session", () -> feed.firstUpdate() != 0);
            Target.await("a path", () -> target.restconf().send("POST", "operations/circuit-pce:compute-path", question)
                .statusCode() == 200);
            final double usable = secondsSince(feed.firstUpdate());
            awaitShown();
            if (torus == LARGE) {
                say("  usable after %.2f s, and shown whole in the datastore after %.2f s", usable,
                    secondsSince(feed.firstUpdate()));
            }
            require(target.restconf().state("data/circuit-pce:pce/topology/links").orElseThrow().getAsInt()
                == 4 * torus.nodes(), "links are missing");
            forget();
            return usable;
        }
    }

    private void awaitShown() throws IOException, InterruptedException {
        Target.await("the operational network", this::isShown);
        Target.await("the datastore", () -> target.statistics().get("datastore-backlog").getAsInt() == 0);
    }

    private boolean isShown() throws IOException, InterruptedException {
        return target.restconf().state(Restconf.NETWORK + "/circuit-pce-bgp-ls:changed").isPresent();
    }

    private void forget() throws IOException, InterruptedException {
        target.changeNetwork(() -> target.restconf().change("DELETE", Feed.SETTINGS, ""));
        Target.await("the network to go", () -> !isShown());
        target.awaitRest(0);
    }

    /** The median seconds, by the burst time. The LSP goes back to its link each time that is announced again. */
    private Map<Integer, Double> withdrawals(Torus torus, IsisNetwork network)
            throws IOException, InterruptedException {
        var cut = List.of(network.link(Torus.link(0, 1)).orElseThrow(), network.link(Torus.link(1, 0)).orElseThrow());
        var plan = new LspPlan("among-" + torus.nodes(), Torus.address(0), Torus.address(1), LspStyle.STRICT, 1_000_000,
            SetupKind.SR_MPLS, LspGroups.NONE);
        var medians = new TreeMap<Integer, Double>();
        try (var feed = connect(network); var router = target.play(List.of(plan),
                new RouterProfile.Load(Duration.ZERO, this::received), event -> { })) {
            nextUpdate();
            awaitShown();
            for (int burstTime : List.of(0, (int) BgpSettings.Intake.DEFAULT.burstTime().toMillis())) {
                setBurstTime(burstTime);
                target.awaitRest(1);
                var seconds = new ArrayList<Double>();
                for (int round = 0; round < WARM_UP + WITHDRAWALS; round++) {
                    long began = System.nanoTime();
                    feed.withdraw(cut);
                    seconds.add(seconds(nextUpdate() - began));
                    feed.announce(cut);
                    nextUpdate();
                }
                medians.put(burstTime, median(seconds.subList(WARM_UP, seconds.size())));
            }
            router.removeLsps();
            target.awaitRest(0);
            forget();
        }
        return medians;
    }

    private void received(InetAddress router, PcepMessage message) {
        if (message.type() == MessageType.UPDATE) {
            updates.add(System.nanoTime());
        }
    }

    /** When it came. The PCE is then given time to take the router's answer. */
    private long nextUpdate() throws IOException, InterruptedException {
        var time = updates.poll(1, TimeUnit.MINUTES);
        require(time != null, "the router got no update");
        Thread.sleep(100);
        return time;
    }
}
