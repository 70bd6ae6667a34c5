/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Stopwatch;
import java.nio.file.Files;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Not part of the build, for its time; see docs/testing.md. */
class BackupSoak {
    private static final Logger LOG = LoggerFactory.getLogger(BackupSoak.class);
    private static final int PATHS = Integer.getInteger("paths", 500_000);

    @Test
    void asManyHeldPathsAsTheLimitsAllowMoveToAnotherInstallation() throws Exception {
        try (var first = new Archive("backed up"); var second = new Archive("restored")) {
            final var file = first.home.resolve("all.tar");
            first.start();
            first.restconf.change("PUT", Restconf.NETWORK, Archive.example("network.json"));
            Bulk.addHeldPaths(first.restconf, PATHS);
            var stopwatch = Stopwatch.createStarted();
            assertThat(first.run("backup", file.toString())).contains(PATHS + " held paths");
            LOG.info("The backup took {} and has {} bytes", stopwatch, Files.size(file));

            second.start();
            stopwatch.reset().start();
            assertThat(second.run("restore", "--yes", file.toString()))
                .contains(PATHS + " held paths", "runs again");
            LOG.info("The restore took {}, and left {} MiB on the disk", stopwatch, second.storedMebibytes());

            stopwatch.reset().start();
            second.start();
            LOG.info("A start after kill -9 took {}", stopwatch);
            assertThat(second.run("backup", second.home.resolve("again.tar").toString()))
                .contains(PATHS + " held paths");
        }
    }
}
