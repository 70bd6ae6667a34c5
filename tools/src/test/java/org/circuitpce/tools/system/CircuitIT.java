/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The requests of docs/circuits.md, with simulated routers and with FRR. */
@ExtendWith(SharedArchive.class)
class CircuitIT {
    private static final String BANK_LINK = "data/circuit-pce:pce/circuit=bank-link";
    private static final String STUDIO_FEED = "data/circuit-pce:pce/circuit=studio-feed";

    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Archive archive;
    private final Restconf restconf;
    private final ExampleNetwork net;

    CircuitIT(Archive archive) throws Exception {
        this.archive = archive;
        restconf = archive.restconf;
        net = new ExampleNetwork(archive);
    }

    @AfterEach
    void deleteCircuits() throws Exception {
        restconf.send("DELETE", BANK_LINK, "");
        restconf.send("DELETE", STUDIO_FEED, "");
    }

    private JsonObject awaitStatus(String circuit, String status) {
        return net.awaitState(circuit + "/state", state -> state.get("status").getAsString().equals(status));
    }

    private List<String> events(String part) {
        return events.stream().filter(event -> event.contains(part)).toList();
    }

    @Test
    void protectedCircuitIsBuiltDegradedAdoptedAfterACrashAndRemoved() throws Exception {
        var routers = net.simulate(events::add, 4, 9);
        try (routers) {
            try (var netconf = NetconfSubscription.open(Archive.PASSWORD, "<circuit-status-changed xmlns="
                    + "'urn:circuitpce:yang:circuit-pce'><status>degraded</status></circuit-status-changed>")) {
                restconf.change("PUT", BANK_LINK, net.example("circuit.json"));
                assertThat(awaitStatus(BANK_LINK, "up").toString()).doesNotContain("not-signalled").contains(
                    "[\"frankfurt-zurich\",\"zurich-milan\"]", "[\"milan-zurich\",\"zurich-frankfurt\"]",
                    "[\"frankfurt-paris\",\"paris-lyon\",\"lyon-milan\"]", "[\"milan-lyon\",\"lyon-paris\",");
                net.setBestPathUp(false);
                assertThat(netconf.next(Duration.ofSeconds(30)).orElseThrow()).contains("bank-link", "is blocked");
            }
            net.setBestPathUp(true);
            awaitStatus(BANK_LINK, "up");
            restconf.change("PATCH", BANK_LINK, "{\"circuit\":[{\"name\":\"bank-link\",\"max-delay\":10}]}");
            assertThat(net.awaitState(BANK_LINK + "/state", state -> state.has("detail")).toString())
                .contains("ease max-delay", "circuit-pce-service:in-force");
            archive.kill();
            archive.start();
            net.awaitState(BANK_LINK + "/state", state -> state.toString().split("\"status\":\"up\"").length == 6);
            restconf.change("DELETE", BANK_LINK, "");
            await().atMost(Duration.ofSeconds(30)).until(() -> events(" is removed").size() == 4);
            assertThat(events(" takes ")).hasSize(4);
            assertThat(events("refuses")).isEmpty();
            assertThat(events("PCErr")).isEmpty();
        }
    }

    @Test
    void srv6CircuitFillsTheModelsAndIsRepairedBothWays() throws Exception {
        var routers = net.simulate(events::add, 1, 9);
        try (routers) {
            restconf.change("PUT", STUDIO_FEED, net.example("circuit-srv6.json"));
            awaitStatus(STUDIO_FEED, "up");
            assertThat(net.awaitLsp(1, shown -> true).toString()).contains("\"color\":701", "2001:db8:4::e7",
                "ietf-pcep-srv6:", "bidirectional-sr-association");
            assertThat(restconf.state(Restconf.ENTITY + "/peers/peer=" + net.head).orElseThrow().toString())
                .contains("srv6-msd");
            net.setBestPathUp(false);
            net.awaitState(STUDIO_FEED + "/state", state -> state.get("status").getAsString().equals("up")
                && state.toString().contains("munich-milan") && state.toString().contains("milan-munich"));
            restconf.change("DELETE", STUDIO_FEED, "");
            await().atMost(Duration.ofSeconds(30)).until(() -> events(" is removed").size() == 2);
        }
    }

    @Test
    void frrGetsACircuitAndLosesItAgain() throws Exception {
        var circuit = "data/circuit-pce:pce/circuit=to-frr";
        var farEnd = net.simulate(events::add, 9);
        try (farEnd; var frr = new Frr(net.head, "")) {
            net.put(circuit, "{'circuit':[{'name':'to-frr','source':'amsterdam','destination':'milan','color':1,"
                + "'bandwidth':'1000000'}]}");
            var state = net.awaitState(circuit + "/state", shown -> shown.toString().contains("\"accepted\""));
            assertThat(state.get("detail").getAsString())
                .contains("not signalled to " + net.head + ": strict-path, path-recomputation, bidirectional");
            assertThat(state.toString()).contains("circuit-pce-service:not-signalled\":[\"drop-upon-invalid\"]");
            assertThat(frr.show("sr-te policy detail")).contains("Endpoint: " + net.tail, "to-frr.working");
            restconf.change("DELETE", circuit, "");
            await().atMost(Duration.ofSeconds(30)).until(() -> !frr.show("sr-te policy detail").contains("to-frr"));
            await().until(() -> events(" is removed").size() == 1);
            assertThat(frr.received("Error")).isZero();
        } finally {
            restconf.send("DELETE", circuit, "");
        }
    }
}
