/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.Test;

/** Makes {@code target/stored.tar.gz}, a datastore for {@link StoredDataIT} of later releases; see docs/testing.md. */
class StoredDataMaker {
    /** Only the link from Amsterdam to Cologne is left, which has 69 Gbit/s free, or 89 without "internet". */
    static final String NEEDS_80G = """
        {"input": {"source": "amsterdam", "destination": "cologne", "bandwidth": "80000000000",
                   "exclude-node": ["brussels"]}}""";
    /** In the tar file: what the release that made it could read. */
    static final String LEAVES = "stored-leaves.txt";
    private static final List<String> KEYS = List.of("name", "pcc-id", "node-id", "link-id", "id", "address");
    private static final Pattern REWRITTEN = Pattern.compile("/writer/|/last-seen = ");

    @Test
    void make() throws Exception {
        try (var archive = new Archive("maker")) {
            archive.start();
            var restconf = archive.restconf;
            restconf.change("PUT", Restconf.NETWORK, Archive.example("network.json"));
            try (var routers = new ExampleRouters(Simulator.ON_THIS_HOST)) {
                restconf.change("PUT", "data/circuit-pce:pce/circuit=bank-link", Archive.example("circuit.json"));
                await().atMost(Duration.ofSeconds(60)).until(() -> routers.paths().size() == 9);
                restconf.change("PUT", "data/circuit-pce:pce/lsp-policy=leased-lines",
                    Archive.example("lsp-policy.json"));
                restconf.change("PATCH", "data/circuit-pce:pce", """
                    {"pce": {"limits": {"lsps-per-router": 777}, "security": {"allow": ["127.0.10.0/24"]}}}""");
                restconf.change("PATCH", Restconf.ENTITY, """
                    {"entity": {"stateful-parameter": {"state-timeout": 1234}}}""");
                restconf.change("PATCH", Restconf.link("frankfurt-zurich") + "/circuit-pce-topology:te", """
                    {"te": {"te-metric": 900}}""");
                await().until(() -> routers.paths().get("internet").size() == 2);
                restconf.change("POST", "operations/circuit-pce:tear-down-lsp", """
                    {"input": {"pcc-id": "127.0.10.5", "symbolic-path-name": "broadcast-feed"}}""");
                addWhatIsNewerThanTheFirstRelease(restconf, routers);
                Files.write(archive.home.resolve(LEAVES), leaves(restconf));
                Programs.output(archive.home.resolve("bin/stop").toString());
                assertThat(archive.awaitExit()).isTrue();
            }
            Programs.output("tar", "czSf", "target/stored.tar.gz", "--owner=0", "--group=0", "-C",
                archive.home.toString(), "segmented-journal", "snapshots", LEAVES);
        }
    }

    private static void addWhatIsNewerThanTheFirstRelease(Restconf restconf, ExampleRouters routers)
            throws IOException, InterruptedException {
        restconf.change("PUT", "data/circuit-pce:pce/circuit=standby", """
            {"circuit": [{"name": "standby", "source": "frankfurt", "destination": "milan", "color": 712,
                          "circuit-pce-routing:route": {"exclude-node": ["paris"]},
                          "circuit-pce-routing:restoration": {"wait-to-revert": 77}}]}""");
        await().atMost(Duration.ofSeconds(60)).until(() -> routers.paths().containsKey("standby.working-reverse"));
        restconf.change("PATCH", "data/circuit-pce:pce", """
            {"pce": {"circuit-pce-events:removal-grace": 45,
                     "circuit-pce-routing:maintenance": [{"name": "splice", "link": ["frankfurt-munich"]}]}}""");
        await().ignoreExceptions().until(() -> restconf.call("circuit-pce-routing", "evacuate",
            "{'maintenance':'splice'}").get("moved").getAsInt() > 0);
        restconf.change("PATCH", Restconf.NETWORK + "/node=milan/circuit-pce-topology:te", """
            {"te": {"circuit-pce-sr:msd": 9}}""");
        restconf.change("PUT", "data/circuit-pce:pce/circuit-pce-bgp-ls:bgp-ls", """
            {"bgp-ls": {"local-as": 65000, "router-id": "192.0.2.100", "port": 10179,
                        "peer": [{"address": "127.0.10.99", "passive": true}]}}""");
        await().during(Duration.ofSeconds(2))
            .until(() -> restconf.call("get-statistics", "{}").get("datastore-backlog").getAsInt() == 0);
    }

    /** Every stored value with its place, but for those that each start writes anew. */
    static List<String> leaves(Restconf restconf) throws IOException, InterruptedException {
        var found = new TreeSet<String>();
        for (String root : List.of("circuit-pce:pce", "ietf-network:networks", "ietf-pcep:pcep",
                "circuit-pce-held-paths:held-paths")) {
            collect("", JsonParser.parseString(restconf.send("GET", "data/" + root + "?content=config", "").body()),
                found);
        }
        return found.stream().filter(leaf -> !REWRITTEN.matcher(leaf).find()).toList();
    }

    /** The entries of a list come in any order, so each is known by its keys. */
    private static void collect(String place, JsonElement value, Set<String> found) {
        if (value.isJsonPrimitive()) {
            found.add(place + " = " + value);
        } else if (value.isJsonArray()) {
            value.getAsJsonArray().forEach(entry -> collect(place + KEYS.stream()
                .filter(key -> entry.isJsonObject() && entry.getAsJsonObject().has(key))
                .map(key -> "[" + entry.getAsJsonObject().get(key) + "]").collect(Collectors.joining()), entry, found));
        } else if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((name, child) -> collect(place + "/" + name, child, found));
        }
    }
}
