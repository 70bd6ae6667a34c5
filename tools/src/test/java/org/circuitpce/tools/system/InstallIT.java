/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.NetconfSubscription;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The feature in OpenDaylight's own empty Karaf, which has no way to a remote repository. */
@Order(2)
class InstallIT {
    private static final String STOCK_PASSWORD = "admin";
    private static final Path ARCHIVE = Path.of(System.getProperty("archive"));

    /** Its logins stay the stock ones, so every port is put on loopback. */
    private static Archive plainKaraf(String name) throws Exception {
        // OpenDaylight's own scripts do not work in a folder with a space.
        var karaf = new Archive("../" + name, "target/plain-karaf.tar.gz", STOCK_PASSWORD);
        for (var setting : Map.of("org.apache.karaf.shell.cfg", "sshHost = 127.0.0.1",
                "org.ops4j.pax.web.cfg", "org.ops4j.pax.web.listening.addresses = 127.0.0.1\njetty.host = 127.0.0.1",
                "org.opendaylight.netconf.ssh.cfg", "bindingAddress = 127.0.0.1").entrySet()) {
            Files.writeString(karaf.home.resolve("etc").resolve(setting.getKey()), "\n" + setting.getValue() + "\n",
                StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        return karaf;
    }

    private static List<String> ownThreads(Archive karaf) throws Exception {
        // The platform's pools come and go with its load.
        return karaf.jcmd("Thread.print").lines().filter(line -> line.startsWith("\"circuit-pce")).toList();
    }

    @Test
    void featureInstallsAndLeavesNoThreadOrPortBehindAndComesBackWithItsHeldPaths() throws Exception {
        var version = ARCHIVE.getFileName().toString().replaceAll("^circuit-pce-|\\.tar\\.gz$", "");
        var repository = ARCHIVE.resolveSibling("assembly/system").normalize().toUri() + "@id=circuit-pce";
        try (var karaf = plainKaraf("plain")) {
            var settings = karaf.home.resolve("etc/org.ops4j.pax.url.mvn.cfg");
            Files.writeString(settings, Files.readString(settings).replace("@id=kar.repository@multi",
                "@id=kar.repository@multi, " + repository));
            karaf.launchOnLoopback();
            assertThat(karaf.shell("feature:repo-add mvn:org.circuitpce/odl-circuit-pce/" + version + "/xml/features",
                "feature:install odl-circuit-pce")).doesNotContain("Error");
            karaf.awaitUp();
            assertThat(karaf.problems()).contains("shard-snapshot-data-threshold=16", "max-entry-size=120M",
                "heap dumps can fill the disk");
            assertThat(karaf.restconf.send("PUT", Bulk.OTHER_NETWORK, Bulk.otherNetwork(17_000, "x")).body())
                .contains("larger than the 16 MiB");
            var net = new ExampleNetwork(karaf);
            var lsp = net.lsp(1, Wire.FORCE).on(ExampleNetwork.SECOND);
            try (var router = net.router(lsp); var netconf = NetconfSubscription.open(STOCK_PASSWORD,
                    NetconfSubscription.blocked(""))) {
                net.awaitLsp(1, shown -> true);
                karaf.restconf.setLinkUp("munich-milan", false);
                assertThat(netconf.next(Duration.ofSeconds(30)).orElseThrow()).contains("munich-milan");
                assertThat(karaf.shell("pce:violations")).contains("BLOCKED");
                karaf.restconf.setLinkUp("munich-milan", true);
                assertThat(ownThreads(karaf)).isNotEmpty();
                karaf.shell("feature:uninstall odl-circuit-pce");
                router.expect(Wire.CLOSE);
            }
            await().atMost(Duration.ofSeconds(60)).until(() -> ownThreads(karaf), List::isEmpty);
            for (int port : List.of(PcepServer.PORT, 2830)) {
                await().ignoreExceptions().untilAsserted(() ->
                    new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close());
            }

            karaf.shell("feature:install odl-circuit-pce");
            karaf.awaitUp();
            try (var router = net.router(lsp.ero(""))) {
                assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(ExampleNetwork.SECOND);
            }
            NetconfSubscription.open(STOCK_PASSWORD, "").close();
        }
    }

    @Test
    void karAndTheExampleExtensionInstallFromTheDeployFolderAndOutliveTheClusterService() throws Exception {
        try (var karaf = plainKaraf("kar")) {
            var deploy = Files.createDirectories(karaf.home.resolve("deploy"));
            Files.copy(Path.of(ARCHIVE.toString().replaceAll("tar\\.gz$", "kar")), deploy.resolve("circuit-pce.kar"));
            Files.copy(Archive.PROJECT.resolve("examples/extension/target/order-number.jar"),
                deploy.resolve("order-number.jar"));
            karaf.start();
            var net = new ExampleNetwork(karaf);
            var lsp = net.lsp(1, Wire.FORCE).on(ExampleNetwork.SECOND).lspTlvs(Wire.tlv(65_510, Wire.u32(4711)));
            try (var router = net.router(lsp)) {
                assertThat(net.awaitLsp(1, shown -> true).toString())
                    .contains("\"example-order-number:order-number\":4711");
                karaf.shell("bundle:restart org.opendaylight.mdsal.singleton-impl");
                router.expect(Wire.CLOSE);
            }
            karaf.awaitUp();
            try (var router = net.router(lsp.ero(""))) {
                assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(ExampleNetwork.SECOND);
            }
        }
    }
}
