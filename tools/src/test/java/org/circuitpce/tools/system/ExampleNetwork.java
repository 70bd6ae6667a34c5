/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.WireLsp;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.input.NetworkFile;
import org.circuitpce.tools.simulator.Adjacencies;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;

/** The network of {@code examples/}, freshly loaded, with addresses that no other test has. */
final class ExampleNetwork {
    /** Amsterdam to Milan over Cologne, Frankfurt and Zurich. */
    static final List<Integer> BEST = List.of(24013, 24034, 24047, 24079);
    /** The same over Munich. */
    static final List<Integer> SECOND = List.of(24013, 24034, 24048, 24089);
    static final String STYLE = "pcep-circuit-style:circuit-style";
    static final String PATH = "circuit-pce:path";

    private static final AtomicInteger BLOCKS = new AtomicInteger(20);

    final String prefix = "127.0." + BLOCKS.incrementAndGet() + ".";
    final String head = prefix + 1;
    final String tail = prefix + 9;

    private final Restconf restconf;

    ExampleNetwork(Archive archive) throws IOException, InterruptedException {
        restconf = archive.restconf;
        restconf.change("PUT", Restconf.NETWORK, example("network.json"));
        await().atMost(Duration.ofMinutes(1))
            .until(() -> rpc("compute-path", "{'source':'" + head + "','destination':'milan'}").statusCode() == 200);
    }

    /** A file of {@code examples/}, with this network's addresses. */
    String example(String name) throws IOException {
        return Archive.example(name).replace("127.0.10.", prefix);
    }

    Adjacencies adjacencies() throws IOException {
        return adjacencies(example("network.json"));
    }

    static Adjacencies adjacencies(String network) throws IOException {
        return Adjacencies.of(NetworkFile.read(Files.writeString(Path.of("target", "network.json"), network)));
    }

    /** Its name is this network's own, since a held path follows its node to any address. */
    WireLsp lsp(int plspId, Integer recomputation) {
        return new WireLsp(plspId, head, tail).named("lsp-" + plspId + "-of-" + head).strict(true)
            .recomputation(recomputation);
    }

    SocketRouter router(WireLsp... lsps) throws IOException {
        return SocketRouter.synced(head, PcepServer.PORT, lsps);
    }

    /** Plays the routers of these nodes, which have no LSPs of their own. */
    Simulator simulate(Consumer<String> events, int... nodes) throws IOException {
        return new Simulator(Simulator.ON_THIS_HOST,
            RouterProfile.DEFAULT, List.of(),
            IntStream.of(nodes).mapToObj(node -> InetAddresses.forString(prefix + node)).toList(),
            event -> events.accept(event.toString()));
    }

    /** For tests that count them. */
    void deleteCircuits() throws IOException, InterruptedException {
        var found = restconf.send("POST", "operations/circuit-pce-search:find-circuits", "{\"input\":{}}").body();
        var output = json(found).getAsJsonObject().getAsJsonObject("circuit-pce-search:output");
        for (JsonElement circuit : output.has("circuit") ? output.getAsJsonArray("circuit") : List.<JsonElement>of()) {
            restconf.send("DELETE", "data/circuit-pce:pce/circuit="
                + Restconf.key(circuit.getAsJsonObject().get("name").getAsString()), "");
        }
    }

    void setBestPathUp(boolean up) throws IOException, InterruptedException {
        restconf.setLinkUp("frankfurt-zurich", up);
    }

    /** The JSON may use single quotes. */
    void put(String path, String json) throws IOException, InterruptedException {
        restconf.change("PUT", path, json.replace('\'', '"'));
    }

    HttpResponse<String> rpc(String name, String input) throws IOException, InterruptedException {
        return restconf.send("POST", "operations/circuit-pce:" + name, "{\"input\":" + input.replace('\'', '"') + "}");
    }

    /** Calls an RPC about one LSP without waiting for its answer. */
    Future<HttpResponse<String>> command(String name, int plspId) {
        var call = new FutureTask<>(() -> rpc(name, "{'pcc-id':'" + head + "','plsp-id':" + plspId + "}"));
        new Thread(call).start();
        return call;
    }

    JsonObject awaitLsp(int plspId, Predicate<JsonObject> test) {
        return awaitState(Restconf.ENTITY + "/lsp-db/lsp=" + plspId + "," + head + ",1", test);
    }

    JsonObject awaitState(String path, Predicate<JsonObject> test) {
        return await(path).atMost(Duration.ofSeconds(60)).until(
            () -> restconf.state(path).map(JsonElement::getAsJsonObject), found -> found.filter(test).isPresent())
            .orElseThrow();
    }

    static JsonElement json(String text) {
        return JsonParser.parseString(text);
    }
}
