/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The archive with writes at and beyond its limits, and with a disk that fills. */
@Order(3)
class StorageIT {
    private static final String LINKS = "data/circuit-pce:pce/topology/links";
    private static final Duration SECONDS = Duration.ofSeconds(20);
    private static final Duration A_WHILE = Duration.ofMinutes(2);

    @Test
    void largeWritesWorkOrAreRefusedAndABackupBringsItAllBack() throws Exception {
        try (var archive = new Archive("large")) {
            // Its limit for a body lies between the two that are refused below.
            archive.environment.put("PCE_HEAP", "2200m");
            archive.start();
            var restconf = archive.restconf;
            assertThat(archive.problems()).isEmpty();
            assertThat(archive.home.resolve("etc/org.ops4j.pax.web.cfg").toFile().lastModified())
                .as("the time of a file that Karaf must not rewrite")
                .isLessThan(archive.home.resolve("karaf.pid").toFile().lastModified());

            restconf.change("PUT", Bulk.HELD_PATHS, Bulk.heldPaths(0, 60_000));
            await().atMost(SECONDS).until(archive::problems, text -> text.contains("held paths were replaced"));
            restconf.change("PUT", Restconf.NETWORK, Bulk.network(150_000));
            await().atMost(A_WHILE).until(() -> restconf.state(LINKS).toString(), "Optional[150000]"::equals);

            assertThat(restconf.send("PUT", Bulk.OTHER_NETWORK, Bulk.otherNetwork(42_000, "é")).body())
                .contains("larger than the 120 MiB");
            assertThat(restconf.send("PUT", Bulk.OTHER_NETWORK, " ".repeat(100 << 20)).statusCode()).isEqualTo(413);
            await().atMost(A_WHILE).until(restconf::isUp);

            restconf.change("PUT", Restconf.NETWORK, Bulk.network(100));
            await().atMost(A_WHILE).until(() -> restconf.state(LINKS).toString(), "Optional[100]"::equals);
            var net = new ExampleNetwork(archive);
            var lsp = net.lsp(1, Wire.FORCE).on(ExampleNetwork.SECOND);
            try (var router = net.router(lsp); var far = new LongCircuit(archive, net)) {
                far.build();
                net.awaitLsp(1, shown -> true);
                var secret = Files.createDirectories(archive.home.resolve("etc/pcep-secrets")).resolve("key");
                Files.writeString(secret, "kept");
                var file = archive.home.resolve("a: backup.tar").toString();
                assertThat(archive.run("backup", file)).contains("60003 held paths");

                router.send(lsp.on(ExampleNetwork.BEST).report());
                net.awaitLsp(1, shown -> shown.toString().contains("zurich-milan"));
                Files.delete(secret);
                await().atMost(SECONDS).until(() -> archive.run("restore", "--dry-run", file),
                    text -> text.contains("Change 1 held path:"));
                assertThat(archive.refusal("restore", file)).contains(": links", "nothing was changed", "--yes");
                assertThat(secret).doesNotExist();
                assertThat(archive.run("restore", "--yes", file)).contains("60003 held paths", "runs again");
                assertThat(secret).hasContent("kept");
                far.assertResumed();
            }
            try (var router = net.router(lsp.ero(""))) {
                assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(ExampleNetwork.SECOND);
            }
        }
    }

    @Test
    void fullDiskIsAnnouncedRefusesWritesAndStartsAndLosesNothing() throws Exception {
        try (var archive = new Archive("full"); var disk = new SmallDisk(archive, 600)) {
            archive.start();
            var net = new ExampleNetwork(archive);
            var old = net.lsp(1, Wire.FORCE).on(ExampleNetwork.SECOND);
            var fresh = net.lsp(2, Wire.FORCE);
            try (var router = net.router(old)) {
                net.awaitLsp(1, shown -> true);
                assertThat(archive.metrics()).contains("disk_low 0", "cannot_commit 0");

                disk.fill(200);
                await().until(archive::problems, text -> text.contains("nearly full"));
                assertThat(archive.metrics()).contains("disk_low 1", "circuit_pce_problems 1");

                disk.fill(30);
                await().atMost(SECONDS).until(archive::problems, text -> text.contains("cannot commit"));
                assertThat(archive.restconf.state(Restconf.ENTITY + "/oper-status").toString()).contains("failed");
                assertThat(archive.metrics()).contains("cannot_commit 1");
                assertThat(archive.log()).contains("disk is nearly full", "The PCE cannot commit");

                disk.fill(0);
                await().until(() -> !Files.exists(archive.home.resolve("segmented-journal/circuit-pce.reserve")));
                router.send(fresh.report());
                assertThat(archive.restconf.send("PUT", Bulk.OTHER_NETWORK, Bulk.otherNetwork(20_000, "x")).body())
                    .contains("nothing was changed", "MiB free");
                router.expectNothingSoFar();

                disk.empty();
                assertThat(router.acceptUpdate(fresh).labels()).isEqualTo(ExampleNetwork.BEST);
                await().until(archive.restconf::isUp);
                archive.kill();
            }
            disk.fill(0);
            assertThat(archive.refusal("karaf", "server")).contains("MiB are needed", "Nothing was changed");
            disk.empty();
            // What a start of 0.1.0 on a full disk did.
            try (var lost = Files.newDirectoryStream(archive.home.resolve("snapshots"), "*frontend*")) {
                for (Path file : lost) {
                    Files.delete(file);
                }
            }
            archive.start();
            try (var router = net.router(old.ero(""))) {
                assertThat(router.acceptUpdate(old).labels()).isEqualTo(ExampleNetwork.SECOND);
            }
            archive.kill();
        }
    }
}
