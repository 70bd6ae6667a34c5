/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.simulator.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedArchive.class)
class DemoIT {
    private static String tools(String... arguments) throws IOException, InterruptedException {
        return Programs.output(Stream.concat(Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")
            .toString(), "-jar", "target/circuit-pce-tools.jar"), Stream.of(arguments)).toArray(String[]::new));
    }

    @AfterEach
    void forgetThePeer(Archive archive) throws IOException, InterruptedException {
        archive.restconf.send("DELETE", Feed.SETTINGS, "");
    }

    @Test
    void demonstrationTellsWhatMovedAndWhatWasBlocked(Archive archive) throws Exception {
        assertThat(tools("demo", "--exit", "--examples", Archive.PROJECT.resolve("examples").toString(),
            "--password-file", archive.home.resolve("etc/admin-password").toString()))
            .contains("127.0.179.1 has told 9 routers")
            .containsPattern("brussels +plays IOS XR 24.4\\s+cologne +plays FRR 8.4\\s+frankfurt +plays Junos 25.2")
            .containsPattern("grid-protection +forced +by an lsp-policy for its colour 400")
            .containsPattern("internet +unflagged +moved to amsterdam > cologne > frankfurt > munich > milan")
            .containsPattern("office-vpn +plain +moved to")
            .containsPattern("trading-line +permanent +BLOCKED, not moved: link frankfurt-zurich is down")
            .containsPattern("grid-protection +forced +BLOCKED")
            .containsPattern("broadcast-feed +permanent +not affected")
            .containsPattern("bank-link +up\\s+working +frankfurt > zurich > milan +\\(active\\)"
                + "\\s+protect +frankfurt > paris")
            .containsPattern("(?s)bank-link +degraded.*protect [^\n]*\\(active\\).*fails too"
                + ".*restoration frankfurt > munich > milan +\\(active\\)"
                + ".*is mended.*protect [^\n]*\\(active\\)\n\n")
            .containsPattern("long-way +up on 7 links, though frankfurt takes 5 labels: frankfurt > cologne > .* munich"
                + "\\s+by a transit policy at (\\w+), whose binding label \\d+ stands for \\1 > ")
            .containsOnlyOnce("</notification>")
            .contains("<symbolic-path-name>trading-line</symbolic-path-name>", "curl");
        for (String circuit : List.of("bank-link", "long-way")) {
            archive.restconf.change("DELETE", "data/circuit-pce:pce/circuit=" + circuit, "");
        }
        // The PCE keeps a transit policy until its routers have shown that it is gone and unused.
        var routers = new ExampleRouters(Simulator.ON_THIS_HOST, List.of(), ExampleRouters.network().addresses()
            .values());
        try (routers) {
            await().atMost(Duration.ofSeconds(90)).until(() -> !archive.restconf.state(LongCircuit.POLICIES).toString()
                .contains("endpoint"));
        }
        for (String lsp : List.of("grid-protection", "broadcast-feed")) {
            archive.restconf.change("DELETE", "data/circuit-pce:pce/lsp-policy=demo-" + lsp, "");
        }
    }

    @Test
    void simulatorTellsTheNetworkAndPlaysEveryHeadEnd(Archive archive, @TempDir Path folder) throws Exception {
        var net = new ExampleNetwork(archive);
        var file = Files.writeString(folder.resolve("network.json"), net.example("network.json"));
        archive.restconf.change("PUT", Feed.SETTINGS, Feed.settings(InetAddress.getLoopbackAddress(), 1790, ""));
        archive.restconf.change("DELETE", Restconf.NETWORK, "");
        assertThat(tools("simulate", file.toString(), "--count", "3", "--seconds", "6", "--bgp-ls", "--bgp-port",
            "1790").lines())
            .filteredOn(line -> line.contains(" takes 24")).hasSize(27);
    }

    @Test
    void everyMakeGetsItsPathsWithoutAnError(Archive archive, @TempDir Path folder) throws Exception {
        var net = new ExampleNetwork(archive);
        var file = Files.writeString(folder.resolve("network.json"), net.example("network.json"));
        var said = tools("simulate", file.toString(), "--count", "2", "--seconds", "6", "--vendor",
            "ios-xr,frr,junos,sr-os,old-ios-xr,old-junos");
        assertThat(said).doesNotContain("PCErr", "refuses", "no session");
        assertThat(said.lines().filter(line -> line.contains(" takes ")).map(line -> line.split(" takes ")[0])
            .distinct()).hasSize(18);
    }
}
