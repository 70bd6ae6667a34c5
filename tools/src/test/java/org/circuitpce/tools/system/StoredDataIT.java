/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Datastores as the releases left them. */
@Order(1)
class StoredDataIT {
    private static final String ADDRESS = "127.0.0.77";

    /** That of release 0.1, on an installation that is opened to a network as the manual says. */
    @Test
    void configurationAndHeldPathsOpenWholeAndAreServedOverHttps() throws Exception {
        try (var archive = new Archive("stored")) {
            Programs.output("tar", "xzf", "src/test/resources/stored/0.1.tar.gz", "-C", archive.home.toString());
            archive.setProperty("circuit.pce.bind.address", ADDRESS);
            archive.start();
            assertThat(Programs.output("curl", "-sS", "--noproxy", "*", "--cacert",
                archive.home.resolve("etc/https.pem").toString(), "-u", "admin:" + Archive.PASSWORD,
                "https://" + ADDRESS + ":8443/rests/data/circuit-pce:pce?content=config"))
                .contains("leased-lines", "gold-*", "bank-link", "\"lsps-per-router\":777", "127.0.10.0/24");
            assertThat(archive.restconf.state(Restconf.ENTITY).orElseThrow().toString())
                .contains("\"state-timeout\":1234", ADDRESS);
            assertThat(archive.restconf.send("POST", "operations/circuit-pce:compute-path", StoredDataMaker.NEEDS_80G)
                .body()).as("a path beside the booking of the LSP without flags").contains("no-path");

            // The routers have lost their paths, and the best ones are no longer the held ones.
            try (var routers = new ExampleRouters(List.of(new InetSocketAddress(ADDRESS, PcepServer.PORT)))) {
                await().atMost(Duration.ofSeconds(60)).until(() -> routers.paths().size() == 8);
                assertThat(routers.paths()).doesNotContainKey("broadcast-feed")
                    .containsKey("internet")
                    .containsEntry("office-vpn", List.of("24013 24034 24047 24079"))
                    .containsEntry("trading-line", List.of("24013 24034 24047 24079"))
                    .containsEntry("grid-protection", List.of("24023 24034 24047"))
                    .containsEntry("bank-link.working", List.of("24047 24079"))
                    .containsEntry("bank-link.protect-reverse", List.of("24098 24084"));
            }
        }
    }

    @Test
    void routesAndMaintenanceOfTheSecondReleaseOpenWhole() throws Exception {
        try (var archive = new Archive("stored-0.2")) {
            Programs.output("tar", "xzf", "src/test/resources/stored/0.2.tar.gz", "-C", archive.home.toString());
            archive.start();

            assertThat(StoredDataMaker.leaves(archive.restconf))
                .containsAll(Files.readAllLines(archive.home.resolve(StoredDataMaker.LEAVES)))
                .anyMatch(leaf -> leaf.contains("displaced-lsp"));
            try (var routers = new ExampleRouters(Simulator.ON_THIS_HOST)) {
                await().atMost(Duration.ofSeconds(60)).until(() -> routers.paths().size() == 10);
                assertThat(routers.paths()).doesNotContainKey("broadcast-feed")
                    .containsEntry("trading-line", List.of("24013 24034 24047 24079"))
                    .containsEntry("grid-protection", List.of("24023 24034 24047"));
                assertThat(routers.paths().get("standby.working")).singleElement().isNotEqualTo("24048 24089");
                archive.restconf.change("POST", "operations/circuit-pce-routing:move-back",
                    "{\"input\":{\"maintenance\":\"splice\"}}");
                await().untilAsserted(() -> assertThat(routers.paths().get("standby.working")).endsWith("24048 24089"));
            }
        }
    }
}
