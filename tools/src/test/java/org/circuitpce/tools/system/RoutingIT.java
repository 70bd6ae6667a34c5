/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the requests of docs/circuits.md from "Routes" on, and those of docs/maintenance.md, as they are written. */
@ExtendWith(SharedArchive.class)
class RoutingIT {
    private static final String PCE = "data/circuit-pce:pce/";
    private static final String STANDBY = PCE + "circuit=standby";
    private static final String SPLICE = PCE + "circuit-pce-routing:maintenance=splice";
    private static final String RESTORATION = "circuit-pce-routing:restoration";
    private static final String ACTIVE_PATH = "circuit-pce-routing:active-path";
    /** The adjacency SIDs between Frankfurt and Zurich. */
    private static final Set<Integer> TO_ZURICH = Set.of(24047, 24074);

    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Deque<String> requests = new ArrayDeque<>();
    private final Archive archive;
    private final ExampleNetwork net;

    RoutingIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
        var circuits = Files.readString(Archive.PROJECT.resolve("docs/circuits.md"));
        Pattern.compile("(?ms)^bin/pce .*?(?=^bin/pce |^```)").matcher(circuits.substring(circuits.indexOf("## Routes"))
            + Files.readString(Archive.PROJECT.resolve("docs/maintenance.md"))).results()
            .forEach(request -> requests.add(request.group().replace("127.0.10.", net.prefix)));
    }

    @AfterEach
    void deleteAll() throws Exception {
        for (String path : List.of(STANDBY, PCE + "circuit=exchange", SPLICE)) {
            archive.restconf.send("DELETE", path, "");
        }
    }

    /** The answer to the manual's next request, which must be about this, without white space. */
    private String next(String about) throws Exception {
        assertThat(requests.getFirst()).contains(about);
        return Programs.output("sh", "-c", "cd \"$0\" && " + requests.removeFirst(), archive.home.toString())
            .replaceAll("\\s", "");
    }

    private JsonObject awaitStandby(String status, String text) {
        return net.awaitState(STANDBY + "/state",
            state -> state.get("status").getAsString().equals(status) && state.toString().contains(text));
    }

    @Test
    void everyRequestOfTheManualDoesWhatItSays() throws Exception {
        try (var routers = net.simulate(events::add, 4, 9)) {
            routers.selectPaths(net.adjacencies(), Set.of());
            chooseRoutes();
            restoreAndRevert(routers);
            maintain();
            assertThat(requests).isEmpty();
            deleteAll();
            await().atMost(Duration.ofSeconds(30)).until(() -> count(" is removed") == 6);
            assertThat(List.of(count(" is created"), count("refuses"), count("PCErr"))).containsExactly(6L, 0L, 0L);
        }
    }

    private long count(String part) {
        return events.stream().filter(event -> event.contains(part)).count();
    }

    private void chooseRoutes() throws Exception {
        assertThat(next("preview-circuit")).contains("munich-milan", "lyon-milan", "\"label\":24089",
            "\"delay\":\"5300\"", "\"change\":\"created\"").doesNotContain("zurich");
        next("circuit=exchange");
        net.awaitState(PCE + "circuit=exchange/state", state -> state.get(ACTIVE_PATH).getAsString().equals("working")
            && state.toString().contains("[\"frankfurt-munich\",\"munich-milan\"]"));
        next("circuit=standby");
        awaitStandby("up", "[\"frankfurt-paris\",\"paris-lyon\",\"lyon-milan\"]");
        assertThat(next("preview-circuit")).contains("\"change\":\"kept\"").doesNotContain("moved");
        next("route -X DELETE");
        assertThat(next("recompute-circuit")).contains("\"moved\":2", "[\"milan-zurich\",\"zurich-frankfurt\"]");
        assertThat(next("move-lsp")).contains("\"changed\":true", "munich-milan");
        awaitStandby("up", "frankfurt-zurich");
        assertThat(archive.restconf.send("POST", "operations/circuit-pce-routing:recompute-circuit",
            "{\"input\":{\"name\":\"exchange\"}}").body()).contains("given-route");
    }

    private void restoreAndRevert(Simulator routers) throws Exception {
        next("restoration");
        net.setBestPathUp(false);
        routers.selectPaths(net.adjacencies(), TO_ZURICH);
        var restored = awaitStandby("degraded", "\"" + ACTIVE_PATH + "\":\"restoration\"");
        assertThat(restored.get("lsp").toString()).contains("frankfurt-zurich");
        assertThat(restored.get(RESTORATION).toString()).contains("milan-munich", "standby.restoration-reverse");
        net.setBestPathUp(true);
        routers.selectPaths(net.adjacencies(), Set.of());
        awaitStandby("up", "reverts-at");
        net.awaitState(STANDBY + "/state", state -> !state.has(RESTORATION));
    }

    private void maintain() throws Exception {
        next("maintenance=splice");
        assertThat(next("dry-run")).contains("standby.working-reverse", "\"outcome\":\"moved\"");
        awaitStandby("up", "frankfurt-zurich");
        assertThat(next("evacuate")).contains("standby.working-reverse", "\"outcome\":\"moved\"");
        awaitStandby("up", "frankfurt-munich");
        net.awaitState(SPLICE + "/state", state -> state.toString().contains("\"running\":false"));
        assertThat(next("/state")).contains("\"displaced\":2", "\"command\":\"evacuate\"");
        assertThat(next("move-back")).contains("\"moved\":2");
        awaitStandby("up", "frankfurt-zurich");
        net.put(SPLICE, "{'maintenance':[{'name':'splice','link':['frankfurt-zuerich']}]}");
        assertThat(archive.restconf.send("POST", "operations/circuit-pce-routing:evacuate",
            "{\"input\":{\"maintenance\":\"splice\"}}").body()).contains("has no link frankfurt-zuerich");
        await().until(() -> archive.problems().contains("splice: the topology has no link frankfurt-zuerich"));
        next("-X DELETE");
        await().until(() -> archive.restconf.state(SPLICE).isEmpty() && !archive.problems().contains("splice"));
    }
}
