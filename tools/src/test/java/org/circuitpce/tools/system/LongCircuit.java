/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Adjacencies;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;
import org.circuitpce.tools.simulator.Trace;

/** A forced circuit of twelve links between simulated routers that take five labels, beside the example network. */
final class LongCircuit implements AutoCloseable {
    static final String POLICIES = "data/circuit-pce:pce/circuit-pce-transit:transit";
    static final String CIRCUIT = "data/circuit-pce:pce/circuit=far";

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    final Line line;
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Restconf restconf;
    private final ExampleNetwork net;
    private final Adjacencies adjacencies;
    private final Simulator routers;
    private List<JsonObject> built = List.of();

    LongCircuit(Archive archive, ExampleNetwork net) throws IOException, InterruptedException {
        restconf = archive.restconf;
        this.net = net;
        line = new Line(net.prefix, 12);
        adjacencies = ExampleNetwork.adjacencies(line.json());
        restconf.change("PATCH", Restconf.NETWORK, line.json());
        routers = new Simulator(Simulator.ON_THIS_HOST, new RouterProfile(5, true, Optional.empty()), List.of(),
            adjacencies.nodes().keySet(), event -> events.add(event.toString()));
    }

    /** Returns the transit policies of both directions. */
    List<JsonObject> build() throws IOException, InterruptedException {
        net.put(CIRCUIT, "{'circuit':[{'name':'far','source':'line0','destination':'line12','color':803,"
            + "'path-recomputation':{'force':true}}]}");
        built = awaitUp();
        events.clear();
        return built;
    }

    /** A policy that was begun before all routers had called may turn out needless, and goes. */
    private List<JsonObject> awaitUp() {
        net.awaitState(CIRCUIT + "/state", state -> state.get("status").getAsString().equals("up")
            && Stream.of("no synchronised session", "not delegated").noneMatch(state.toString()::contains));
        var policies = await().atMost(PATIENCE).until(this::policies, all -> !all.isEmpty() && all.stream()
            .allMatch(policy -> policy.get("state").getAsString().equals("up") && policy.get("paths").getAsInt() == 1));
        assertThat(routers.traces(adjacencies)).hasSize(2 + policies.size()).allMatch(Trace::arrives)
            .filteredOn(trace -> trace.lsp().startsWith("far.")).map(trace -> trace.links().size())
            .containsExactly(line.length(), line.length());
        return policies;
    }

    private List<JsonObject> policies() throws IOException, InterruptedException {
        return restconf.state(POLICIES).map(transit -> transit.getAsJsonObject().getAsJsonArray("policy")).stream()
            .flatMap(policies -> policies.asList().stream()).map(JsonElement::getAsJsonObject)
            .filter(policy -> policy.get("node").getAsString().startsWith("line")).toList();
    }

    /** The PCE has started anew: it shows the same policies, and no router was made to change anything. */
    void assertResumed() {
        await().atMost(PATIENCE)
            .until(() -> events.stream().filter(event -> event.contains("has a session")).count() > line.length());
        assertThat(awaitUp()).containsExactlyInAnyOrderElementsOf(built);
        assertThat(events).noneMatch(event -> Stream.of(" takes ", " is removed", "refuses").anyMatch(event::contains));
    }

    /** Nothing is left of it, at the routers or in the PCE. */
    void delete() throws IOException, InterruptedException {
        restconf.change("DELETE", CIRCUIT, "");
        await().atMost(PATIENCE).until(() -> routers.traces(adjacencies).isEmpty() && policies().isEmpty());
    }

    @Override
    public void close() {
        routers.close();
    }
}
