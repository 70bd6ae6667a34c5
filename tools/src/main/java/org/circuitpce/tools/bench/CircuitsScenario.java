/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.tools.input.NetworkReader;
import org.circuitpce.tools.simulator.RouterProfile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "circuits", mixinStandardHelpOptions = true, showDefaultValues = true, sortOptions = false,
    description = "Orders protected circuits in one request, evacuates their busiest link and moves them back, "
        + "while another LSP keeps needing repairs; first a tenth as many.")
final class CircuitsScenario extends Scenario {
    private static final String PCE = "data/circuit-pce:pce";
    private static final int LSPS_EACH = 4;
    private static final int WARM_UP_ROUNDS = 2;

    @Parameters(paramLabel = "NETWORK", description = "A file that pce:topology-import takes, with no bridge in it.")
    Path network;
    @Mixin
    NetworkReader reader = new NetworkReader();

    @Option(names = "--count", paramLabel = "CIRCUITS", description = "How many in the end.")
    int count = 10_000;

    private final AtomicInteger initiates = new AtomicInteger();

    @Override
    void run() throws IOException, InterruptedException {
        require(count >= 10 && count <= CircuitRecord.MAX_ID, "--count must be from 10 to " + CircuitRecord.MAX_ID);
        var ground = Ground.read(network, reader);
        var probe = new RepairProbe(target, ground);
        target.load(ground);
        target.changeNetwork(probe::writeLinks);
        var load = new RouterProfile.Load(Duration.ZERO, (router, message) -> {
            if (message.type() == MessageType.INITIATE) {
                initiates.incrementAndGet();
            }
        });
        try (var routers = target.play(List.of(probe.plan()), ground.file().addresses().values(), load, probe::hear)) {
            Target.await("the sessions", routers::allConnected);
            target.awaitRest(1);
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                measure(ground, probe, count / 10);
            }
            say("A repair with nothing else going on: %.2f s", probe.repair());
            var small = measure(ground, probe, count / 10);
            var large = measure(ground, probe, count);
            for (Cost cost : List.of(small, large)) {
                say("%,d circuits%n  Ordered in %s%n  %,d LSPs evacuated from %s, %,d left, in %s%n  Moved back in %s",
                    cost.circuits(), cost.order(), cost.moved(), cost.link(), cost.left(), cost.evacuation(),
                    cost.moveBack());
            }
            say("Growth: %.1f times for the order, %.1f for the evacuation, %.1f for the move back",
                large.order().seconds() / small.order().seconds(),
                large.evacuation().seconds() / small.evacuation().seconds(),
                large.moveBack().seconds() / small.moveBack().seconds());
            require(routers.allConnected(), "sessions were lost");
        }
    }

    private Cost measure(Ground ground, RepairProbe probe, int circuits) throws IOException, InterruptedException {
        final int lsps = 1 + LSPS_EACH * circuits;
        final var orders = orders(ground, circuits);
        target.restconf().send("DELETE", PCE, "");
        target.awaitRest(1);
        initiates.set(0);
        final var order = probe.during(() -> {
            target.restconf().change("PUT", PCE, orders);
            Target.await("the LSPs", () -> initiates.get() >= lsps - 1 && target.count("") == lsps && isWritten());
        });
        target.awaitRest(lsps);
        require(initiates.get() == lsps - 1 && target.count("'condition':'broken'") == 0, "circuits are not sound");

        var link = target.restconf().call("get-bookings", "{}").getAsJsonArray("link").asList().stream()
            .map(JsonElement::getAsJsonObject).max(Comparator.comparingLong(each -> each.get("booked").getAsLong()))
            .orElseThrow().get("link-id").getAsString();
        var onLink = "'link':" + new Gson().toJson(link);
        final int before = target.count(onLink);
        var entry = PCE + "/circuit-pce-routing:maintenance=works";
        target.restconf().change("PUT", entry, new Gson().toJson(
            Map.of("maintenance", List.of(Map.of("name", "works", "link", List.of(link))))));
        var answer = new AtomicReference<JsonObject>();
        final var evacuation = probe.during(() -> answer.set(command("evacuate")));
        int moved = answer.get().get("moved").getAsInt();
        int left = answer.get().get("not-moved").getAsInt();
        require(moved + left == 2 * before && 2 * target.count(onLink) == left, "LSPs were left without a word");
        var moveBack = probe.during(() -> answer.set(command("move-back")));
        require(answer.get().get("moved").getAsInt() == moved && target.count(onLink) == before, "LSPs did not return");
        return new Cost(circuits, order, link, moved, left, evacuation, moveBack);
    }

    private boolean isWritten() throws IOException, InterruptedException {
        return target.statistics().get("datastore-backlog").getAsInt() == 0;
    }

    private JsonObject command(String rpc) throws IOException, InterruptedException {
        var answer = target.restconf().call("circuit-pce-routing", rpc, "{'maintenance':'works'}");
        Target.await("the datastore", this::isWritten);
        return answer;
    }

    /** Between random nodes, the same on every run. */
    private static String orders(Ground ground, int circuits) {
        var nodes = List.copyOf(ground.file().addresses().keySet());
        var random = new Random(1);
        return new Gson().toJson(Map.of("circuit-pce:pce", Map.of("circuit", IntStream.rangeClosed(1, circuits)
            .mapToObj(number -> {
                int source = random.nextInt(nodes.size());
                return Map.of("name", "c" + number, "source", nodes.get(source), "destination",
                    nodes.get((source + 1 + random.nextInt(nodes.size() - 1)) % nodes.size()), "color", number,
                    "bandwidth", "1000000", "protection", "one-to-one",
                    "path-recomputation", Map.of("permanent", true));
            }).toList())));
    }

    private record Cost(int circuits, RepairProbe.Timed order, String link, int moved, int left,
            RepairProbe.Timed evacuation, RepairProbe.Timed moveBack) {
    }
}
