/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet6Address;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** PCEP, RESTCONF and NETCONF together, on the archive. */
@ExtendWith(SharedArchive.class)
class MainJobIT {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Archive archive;
    private final ExampleNetwork net;

    MainJobIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
    }

    private String next(NetconfSubscription subscription, String name) throws InterruptedException {
        while (true) {
            var notification = subscription.next(PATIENCE).orElseThrow();
            if (notification.contains("<" + name + " ") && notification.contains(">" + net.head + "<")) {
                return notification;
            }
        }
    }

    @Test
    void failureMovesWhatMayMoveAndAnnouncesWhatMayNot() throws Exception {
        var plain = net.lsp(1, Wire.PLAIN);
        var permanent = net.lsp(2, Wire.PERMANENT).named("<b>&\u0001");
        var filter = "<blocked-recomputation-cleared xmlns='urn:circuitpce:yang:pcep-circuit-style'><pcc-id>"
            + net.head + "</pcc-id></blocked-recomputation-cleared>";
        try (var all = NetconfSubscription.open(Archive.PASSWORD, "");
                var filtered = NetconfSubscription.open(Archive.PASSWORD, filter);
                var router = net.router(plain)) {
            assertThat(next(all, "pcep-session-up")).contains("session-up");
            assertThat(router.acceptUpdate(plain).labels()).isEqualTo(ExampleNetwork.BEST);
            router.send(permanent.report());
            assertThat(router.acceptUpdate(permanent).labels()).isEqualTo(ExampleNetwork.BEST);

            net.setBestPathUp(false);
            assertThat(router.acceptUpdate(plain).labels()).isEqualTo(ExampleNetwork.SECOND);
            assertThat(next(all, "blocked-recomputation")).contains("&lt;b&gt;&amp;\\x01", "link-down");
            var style = net.awaitLsp(2, lsp -> true).getAsJsonObject(ExampleNetwork.STYLE);
            assertThat(style.get("recomputation-blocked").getAsBoolean()).isTrue();
            assertThat(style.get("path-recomputation")).isEqualTo(ExampleNetwork.json("{permanent:true,force:false}"));
            assertThat(archive.restconf.state("data/circuit-pce:pce/violations/lsp=2," + net.head + ",1")).isPresent();

            net.setBestPathUp(true);
            assertThat(filtered.next(PATIENCE).orElseThrow()).contains("<blocked-recomputation-cleared ");
            router.expectNothingSoFar();
        }
    }

    @Test
    void peerShowsItsCapabilitiesAndSession() throws Exception {
        try (var router = new SocketRouter(net.head, PcepServer.PORT)) {
            router.handshake(Wire.open(Wire.UPDATE_CAPABILITY | Wire.STRICT_CAPABILITY, 7));
            router.send(Wire.END_OF_SYNC);
            var peer = net.awaitState(Restconf.ENTITY + "/peers/peer=" + net.head,
                shown -> shown.toString().contains("\"lspdb-sync\":\"finished\""));
            assertThat(peer.get("msd").getAsInt()).isEqualTo(7);
            assertThat(peer.getAsJsonObject("capabilities").get(ExampleNetwork.STYLE))
                .isEqualTo(ExampleNetwork.json("{strict-path:true,path-recomputation:false}"));
        }
    }

    @Test
    void linksAndSegmentsKeepTheirOrderAndRepeatedLabels() throws Exception {
        archive.restconf.change("PATCH", Restconf.link("cologne-frankfurt") + "/circuit-pce-topology:te",
            "{\"te\":{\"adjacency-sid\":24013}}");
        try (var router = net.router(net.lsp(1, Wire.FORCE).on(List.of(24013, 24013, 24047, 24079)))) {
            var path = net.awaitLsp(1, lsp -> lsp.getAsJsonObject(ExampleNetwork.PATH).has("link"))
                .getAsJsonObject(ExampleNetwork.PATH);
            assertThat(path.get("link")).isEqualTo(
                ExampleNetwork.json("[amsterdam-cologne,cologne-frankfurt,frankfurt-zurich,zurich-milan]"));
            assertThat(path.get("segment"))
                .isEqualTo(ExampleNetwork.json("[{label:24013},{label:24013},{label:24047},{label:24079}]"));
            router.expectNothingSoFar();
        }
    }

    @Test
    void routerMayCallOverIpv6() throws Exception {
        assumeTrue(NetUtil.LOOPBACK_IF.inetAddresses().anyMatch(Inet6Address.class::isInstance), "No IPv6 loopback");
        var lsp = net.lsp(1, Wire.PERMANENT);
        try (var router = SocketRouter.synced("::1", PcepServer.PORT, lsp)) {
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(ExampleNetwork.BEST);
            net.awaitState(Restconf.ENTITY + "/lsp-db/lsp=1," + Restconf.key("::1") + ",1", shown -> true);
            router.send(lsp.removal(0));
        }
    }

    @Test
    void unusableTopologyEntryIsLeftOutWithItsReason() throws Exception {
        net.put(Restconf.link("stray"), "{'link':[{'link-id':'stray','source':{'source-node':'milan'},"
            + "'destination':{'dest-node':'atlantis'}}]}");
        var topology = net.awaitState("data/circuit-pce:pce/topology", shown -> shown.has("rejected"));
        assertThat(topology.get("links").getAsInt()).isEqualTo(24);
        assertThat(topology.get("rejected").toString()).contains("its destination atlantis is not a node");
    }

    @Test
    void stockPasswordIsRefused() throws Exception {
        assertThat(new Restconf("admin").send("GET", Restconf.ENTITY, "").statusCode()).isEqualTo(401);
        assertThatThrownBy(() -> NetconfSubscription.open("admin", "")).isInstanceOf(IOException.class);
    }

    @Test
    void restconfStreamWorksWithCurl() throws Exception {
        var curl = new ProcessBuilder("curl", "-sN", "-m", "60", "--noproxy", "*", "-u", "admin:" + Archive.PASSWORD,
            Restconf.BASE + "streams/json/circuit-pce").start();
        try (var lines = curl.inputReader(StandardCharsets.UTF_8)) {
            assertThat(lines.readLine()).isEqualTo(": subscribed");
            try (var router = net.router(net.lsp(1, Wire.FORCE).on(ExampleNetwork.BEST))) {
                net.setBestPathUp(false);
                assertThat(lines.lines().filter(line -> line.contains(":blocked-recomputation\"")
                    && line.contains(net.head)).findFirst().orElseThrow()).startsWith("data: ").contains("link-down");
                router.expectNothingSoFar();
            }
        } finally {
            curl.destroy();
        }
    }
}
