/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.Test;

/** Makes {@code target/stored.tar.gz}, a datastore for {@link StoredDataIT} of later releases; see docs/testing.md. */
class StoredDataMaker {
    /** Only the link from Amsterdam to Cologne is left, which has 69 Gbit/s free, or 89 without "internet". */
    static final String NEEDS_80G = """
        {"input": {"source": "amsterdam", "destination": "cologne", "bandwidth": "80000000000",
                   "exclude-node": ["brussels"]}}""";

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
                Programs.output(archive.home.resolve("bin/stop").toString());
                assertThat(archive.awaitExit()).isTrue();
            }
            Programs.output("tar", "czSf", "target/stored.tar.gz", "--owner=0", "--group=0", "-C",
                archive.home.toString(), "segmented-journal", "snapshots");
        }
    }
}
