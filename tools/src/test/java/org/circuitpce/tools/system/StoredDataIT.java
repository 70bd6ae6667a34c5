/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.session.PcepServer;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** A datastore as release 0.1 left it, on an installation that is opened to a network as the manual says. */
@Order(1)
class StoredDataIT {
    private static final String ADDRESS = "127.0.0.77";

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
}
