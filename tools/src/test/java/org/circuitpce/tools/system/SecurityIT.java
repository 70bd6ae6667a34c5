/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.Authority;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What is closed as the archive comes, and the two ways to authenticate a router. */
@ExtendWith(SharedArchive.class)
class SecurityIT {
    private static final String SECURITY = "data/circuit-pce:pce/security";
    private static final String MD5_KEY = "kept-out-of-sight";

    private final Archive archive;
    private final ExampleNetwork net;
    private final Path secrets;

    SecurityIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
        secrets = Files.createDirectories(archive.home.resolve("etc/pcep-secrets"));
    }

    @AfterEach
    void open() throws Exception {
        archive.restconf.send("DELETE", SECURITY, "");
    }

    @Test
    void everyPortIsOnLoopback() throws Exception {
        Programs.require(Programs.works("ss", "-V"), "iproute2");
        var owner = "pid=" + archive.pid() + ",";
        assertThat(Programs.output("ss", "-Hlntup").lines().filter(line -> line.contains(owner))
            .map(line -> line.split(" +")[4])).hasSizeGreaterThan(6)
            .allMatch(address -> address.matches("(\\[::ffff:)?127\\.0\\.0\\.1]?:\\d+|\\[::1]:\\d+"));
    }

    @Test
    void noStockPasswordOpensJmxOrTheShell() throws Exception {
        var url = new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:1099/karaf-root");
        JMXConnectorFactory.connect(url, Map.of(JMXConnector.CREDENTIALS, new String[] {"admin", Archive.PASSWORD}))
            .close();
        assertThat(archive.shell("version")).contains("4.4.6");
        for (String stock : List.of("admin", "karaf")) {
            assertThatThrownBy(() -> JMXConnectorFactory.connect(url,
                Map.of(JMXConnector.CREDENTIALS, new String[] {stock, stock}))).isInstanceOf(SecurityException.class);
            assertThat(Programs.works(archive.home.resolve("bin/client").toString(), "-u", stock, "-p", stock,
                "version")).isFalse();
        }
    }

    @Test
    void netconfWritesNoFile(@TempDir Path folder) throws Exception {
        Programs.require(Programs.works("/usr/bin/python3", "-c", "import ncclient"), "python3-ncclient");
        assertThat(Programs.output("/usr/bin/python3", "-B", "src/test/resources/copy_to_url.py",
            archive.home.resolve("etc/admin-password").toString(), "file://" + folder.resolve("copy.xml")))
            .contains("<url> is switched off");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void opensslGetsAPathOverTlsAndFrrOneOverMd5AndNoSecretShows() throws Exception {
        var authority = Authority.create(secrets, "ca");
        authority.issue("pce", "127.0.0.1");
        authority.issue("head", net.prefix + 2);
        Files.writeString(secrets.resolve("amsterdam.md5"), MD5_KEY + "\n");
        archive.restconf.change("PUT", SECURITY, net.example("security.json"));
        // The listener is replaced when its keys change.
        await().ignoreExceptionsInstanceOf(IOException.class).until(() -> {
            try (var router = new SocketRouter(net.prefix + 3, PcepServer.PORT)) {
                return router.next(Duration.ofSeconds(5)).orElseThrow().type() == Wire.START_TLS;
            }
        });
        assertThat(Programs.output("/usr/bin/python3", "-B", "src/test/resources/pceps.py", secrets.toString(),
            net.prefix + 2, Wire.open(Wire.CIRCUIT_STYLE, 10) + Wire.KEEPALIVE_MESSAGE
            + net.lsp(1, Wire.FORCE).syncReport() + Wire.END_OF_SYNC)).isEqualTo("TLSv1.3 1 2 11\n");

        try (var frr = new Frr(net.head, "", "tcp-md5-auth " + MD5_KEY)) {
            net.awaitState(Restconf.ENTITY + "/peers/peer=" + net.head, peer ->
                peer.toString().contains("\"tcp-md5\":true") && peer.toString().contains("\"finished\""));
            assertThat(frr.show("sr-te pcep session")).contains("Session Status UP");
        }
        var privateKey = Files.readAllLines(secrets.resolve("pce.key")).get(1);
        for (String root : List.of("data/ietf-pcep:pcep", "data/circuit-pce:pce")) {
            assertThat(archive.restconf.send("GET", root, "").body() + archive.log()).doesNotContain(MD5_KEY,
                Wire.text(MD5_KEY), privateKey, Archive.PASSWORD);
        }
    }

    @Test
    void routerThatIsTurnedAwayIsInTheStateTheShellAndThePage() throws Exception {
        net.put(SECURITY, "{'security':{'allow':['192.0.2.0/24']}}");
        var listed = "data/circuit-pce:pce/circuit-pce-callers:turned-away";
        await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofSeconds(1)).until(() -> {
            new SocketRouter(net.head, PcepServer.PORT).close();
            return archive.restconf.state(listed).toString().contains("it is not on the allow-list");
        });
        assertThat(archive.shell("pce:peers")).containsSubsequence("Turned away", net.head,
            "it is not on the allow-list");
        try (var page = new Browser("admin", Archive.PASSWORD, "#/routers?show=refused")) {
            page.awaitText("rows", "amsterdam " + net.head + " refused", "it is not on the allow-list");
        }
        open();
        await().until(() -> archive.restconf.state(listed).isEmpty());
    }
}
