/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.NetconfSubscription;
import org.junit.jupiter.api.Test;

/** Not part of the build, since it needs a second Java; see docs/testing.md. */
class JavaSoak {
    private static final String EXPIRY = "/rests/data/circuit-pce:pce/held-path-expiry?content=config";

    @Test
    void installationWorksOnTheOtherJavaAndAgainOnThisOne() throws Exception {
        var other = System.getProperty("other.java");
        assertThat(other).as("-Dother.java=FOLDER").isNotNull();
        var own = System.getProperty("java.home");
        try (var archive = new Archive("two javas")) {
            for (String java : List.of(own, other, own)) {
                archive.environment.put("JAVA_HOME", java);
                archive.start();
                assertThat(Files.readSymbolicLink(Path.of("/proc", Long.toString(archive.pid()), "exe")))
                    .isEqualTo(Path.of(java, "bin", "java").toRealPath());
                assertThat(Http.ADMIN.get(EXPIRY).body()).as("the last run's unconfirmed commit")
                    .contains("data-missing");
                doTheMainJob(archive);
                try (var netconf = new Ncclient("admin", Archive.PASSWORD)) {
                    netconf.tryExpiry("a", 47, "<persist>token</persist>");
                }
                if (java.equals(other)) {
                    archive.kill();
                } else {
                    archive.run("stop");
                    assertThat(archive.awaitExit()).isTrue();
                }
            }
            assertThat(archive.log()).doesNotContain("SecurityException", "NoClassDefFoundError");
            assertThat(Files.readString(archive.home.resolve("console.log")).split("bundles anew")).hasSize(3);
        }
    }

    private static void doTheMainJob(Archive archive) throws Exception {
        var net = new ExampleNetwork(archive);
        var permanent = net.lsp(1, Wire.PERMANENT).on(ExampleNetwork.BEST);
        try (var netconf = NetconfSubscription.open(Archive.PASSWORD, NetconfSubscription.blocked("<pcc-id>" + net.head
            + "</pcc-id>"));
                var router = net.router(permanent)) {
            net.awaitLsp(1, shown -> true);
            net.setBestPathUp(false);
            assertThat(netconf.next(Duration.ofSeconds(60)).orElseThrow()).contains("link-down");
            router.expectNothingSoFar();

            var command = net.command("recompute-lsp", 1);
            assertThat(router.acceptUpdate(permanent).labels()).isEqualTo(ExampleNetwork.SECOND);
            assertThat(command.get().statusCode()).isEqualTo(200);
            assertThat(archive.shell("pce:peers")).contains(net.head);
        }
    }
}
