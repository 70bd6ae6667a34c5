/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.time.Duration;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Not part of the build, since it needs the archive of an earlier release; see docs/testing.md. */
class UpgradeSoak {
    private static final Logger LOG = LoggerFactory.getLogger(UpgradeSoak.class);
    private static final String RELEASED = System.getProperty("released");
    private static final int ROUNDS = 50;

    private static Archive released(String name) throws Exception {
        assertThat(RELEASED).as("-Dreleased=FILE").isNotNull();
        return new Archive(name, RELEASED, Archive.PASSWORD);
    }

    /** All but 0.1.0 do. */
    private static boolean keepsItsJournalShort(Archive archive) {
        return Files.exists(archive.home.resolve("bin/prepare-storage"));
    }

    @Test
    void nothingMovesWithRoutersConnected() throws Exception {
        try (var old = released("released"); var next = new Archive("upgraded")) {
            old.start();
            old.restconf.change("PUT", Restconf.NETWORK, Archive.example("network.json"));
            try (var routers = new ExampleRouters(Simulator.ON_THIS_HOST)) {
                old.restconf.change("PUT", "data/circuit-pce:pce/circuit=bank-link", Archive.example("circuit.json"));
                await().atMost(Duration.ofMinutes(1)).until(() -> routers.paths().size() == 9);
                // From here on the held paths are not the best ones.
                old.restconf.change("PATCH", Restconf.link("frankfurt-zurich") + "/circuit-pce-topology:te",
                    "{\"te\": {\"te-metric\": 900}}");
                await().until(() -> routers.paths().get("internet").size() == 2);
                assertThat(next.refusal("upgrade", old.home.toString())).contains("is running");
                final var before = routers.paths().toString();

                old.run("stop");
                assertThat(old.awaitExit()).isTrue();
                next.run("upgrade", old.home.toString());
                next.environment.clear();
                next.start();

                await().atMost(Duration.ofMinutes(2)).until(routers::allConnected);
                await().atMost(Duration.ofMinutes(1)).until(() -> next.restconf
                    .state("data/circuit-pce:pce/circuit=bank-link/state/status").toString().contains("\"up\""));
                await().during(Duration.ofSeconds(10)).atMost(Duration.ofSeconds(20))
                    .untilAsserted(() -> assertThat(routers.paths()).hasToString(before));
                assertThat(next.restconf.call("find-lsps", "{}").get("total").getAsInt()).isEqualTo(9);
                assertThat(routers.notes("is removed")).isEmpty();
                assertThat(routers.notes("refuses")).isEmpty();
            }
        }
    }

    @Test
    void journalThatNoLongerFitsTheHeapComesBack() throws Exception {
        try (var old = released("overgrown"); var next = new Archive("rescued")) {
            assumeFalse(keepsItsJournalShort(old));
            old.start();
            var churn = new Churn(1000, 3000);
            old.restconf.change("PUT", Restconf.NETWORK, churn.network());
            churn.play(old, ROUNDS);
            // A smaller heap stands in for a journal of gigabytes.
            old.environment.put("PCE_HEAP", "512m");
            next.environment.put("PCE_HEAP", "512m");
            old.launchOnLoopback();
            assertThat(old.awaitExit()).isTrue();
            assertThat(old.home.resolve("console.log")).content().contains("OutOfMemoryError");

            next.run("upgrade", old.home.toString());
            next.start();
            await().atMost(Duration.ofMinutes(1)).until(next::storedMebibytes, size -> size < 200);
            LOG.info("{} MiB on the disk became {}", old.storedMebibytes(), next.storedMebibytes());

            next.start();
            assertThat(next.jcmd("VM.flags")).contains("MaxHeapSize=" + (512 << 20));
            churn.assertHeld();
        }
    }
}
