/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Simulator;

/** One circuit that is evacuated and one that is restored, in the west of the example network, for a PCE to resume. */
final class CircuitsInTransit implements AutoCloseable {
    private static final String EVACUATED = "data/circuit-pce:pce/circuit=evacuated";
    private static final String RESTORED = "data/circuit-pce:pce/circuit=restored";
    private static final String WORKS = "data/circuit-pce:pce/circuit-pce-routing:maintenance=works";
    private static final String RESTORATION = "circuit-pce-routing:restoration";

    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Restconf restconf;
    private final ExampleNetwork net;
    private final Simulator routers;

    CircuitsInTransit(Archive archive, ExampleNetwork net) throws IOException {
        restconf = archive.restconf;
        this.net = net;
        routers = net.simulate(events::add, 2, 5, 6);
    }

    void begin() throws IOException, InterruptedException {
        net.put(EVACUATED, "{'circuit':[{'name':'evacuated','source':'paris','destination':'lyon','color':801,"
            + "'path-recomputation':{'permanent':true}}]}");
        net.put(RESTORED, "{'circuit':[{'name':'restored','source':'brussels','destination':'paris','color':802,"
            + "'circuit-pce-routing:route':{'working-link':['brussels-paris']},'" + RESTORATION
            + "':{'wait-to-revert':1}}]}");
        awaitStatus(EVACUATED, "up");
        awaitStatus(RESTORED, "up");
        restconf.setLinkUp("brussels-paris", false);
        awaitStatus(RESTORED, "degraded");
        net.put(WORKS, "{'maintenance':[{'name':'works','link':['paris-lyon']}]}");
        assertThat(command("evacuate").get("moved").getAsInt()).isEqualTo(2);
    }

    /** Both go back, and no LSP has been created twice or is left. */
    void end() throws IOException, InterruptedException {
        assertThat(awaitStatus(EVACUATED, "up").toString()).doesNotContain("paris-lyon");
        assertThat(awaitStatus(RESTORED, "degraded").has(RESTORATION)).isTrue();
        assertThat(command("move-back").toString()).contains("\"moved\":2", "\"new-link\":[\"paris-lyon\"]");
        restconf.setLinkUp("brussels-paris", true);
        net.awaitState(RESTORED + "/state", state -> !state.has(RESTORATION));
        assertThat(List.of(count(" is created"), count(" is removed"))).containsExactly(6L, 2L);
        for (String path : List.of(EVACUATED, RESTORED, WORKS)) {
            restconf.change("DELETE", path, "");
        }
        await().atMost(Duration.ofSeconds(30)).until(() -> count(" is removed") == 6);
    }

    private JsonObject awaitStatus(String circuit, String status) {
        return net.awaitState(circuit + "/state", state -> state.get("status").getAsString().equals(status)
            && Stream.of("no synchronised session", "not delegated").noneMatch(state.toString()::contains));
    }

    private JsonObject command(String rpc) throws IOException, InterruptedException {
        return restconf.call("circuit-pce-routing", rpc, "{'maintenance':'works'}");
    }

    private long count(String part) {
        return events.stream().filter(event -> event.contains(part)).count();
    }

    @Override
    public void close() {
        routers.close();
    }
}
