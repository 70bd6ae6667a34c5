/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.feed.IsisNetwork;
import org.circuitpce.tools.input.NetworkFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The feed through a route reflector that we did not write. The PCE calls it, with TCP-MD5. */
@ExtendWith(SharedArchive.class)
class GoBgpIT {
    private static final String REFLECTOR = "127.0.179.2";
    private static final String PEER = Feed.SETTINGS + "/peer=" + REFLECTOR + "/state";
    private static final String CLIENT = """
        [[neighbors]]
        config = { neighbor-address = "%s", peer-as = 65000, auth-password = "%s" }
        transport.config.passive-mode = true
        route-reflector.config = { route-reflector-client = true, route-reflector-cluster-id = "192.0.2.2" }
        afi-safis = [{ config.afi-safi-name = "ls" }]
        """;

    @Test
    void reflectedWithdrawalRepairsAndBlocksAndALostReflectorMovesNothing(Archive archive, @TempDir Path folder)
            throws Exception {
        Programs.require(Programs.works("gobgpd", "--version"), "gobgpd");
        var net = new ExampleNetwork(archive);
        // GoBGP 3.10 gives up on a peer that sends it an SRv6 SID.
        var network = new IsisNetwork(NetworkFile.read(Files.writeString(folder.resolve("network.json"),
            net.example("network.json").replace("\"srv6-sid\"", "\"unused\""))).network());
        Files.writeString(Files.createDirectories(archive.home.resolve("etc/pcep-secrets")).resolve("bgp"), "a key\n");
        var reflector = reflector(folder);
        var plain = net.lsp(1, Wire.PLAIN).on(ExampleNetwork.BEST);
        try (var feed = new Feed(InetAddresses.forString("127.0.179.3"),
                List.of(new InetSocketAddress(REFLECTOR, 1791)), Feed.USUAL_AS, network.without(List.of()),
                news -> { });
                var router = net.router(plain, net.lsp(2, Wire.PERMANENT).on(ExampleNetwork.BEST));
                var netconf = NetconfSubscription.open(Archive.PASSWORD,
                    NetconfSubscription.blocked("<pcc-id>" + net.head + "</pcc-id>"))) {
            await().atMost(Duration.ofSeconds(60)).until(feed::isUp);
            net.put(Feed.SETTINGS, "{'circuit-pce-bgp-ls:bgp-ls':{'local-as':65000,'router-id':'192.0.2.200',"
                + "'quiet-time':2,'peer':[{'address':'" + REFLECTOR + "','port':1791,'local-address':'127.0.179.1',"
                + "'key-file':'bgp'}]}}");
            net.awaitState(PEER, state -> table(state).equals("synchronised"));
            archive.restconf.change("DELETE", Restconf.NETWORK, "");
            net.awaitLsp(2, lsp -> lsp.toString().contains("frankfurt:zurich@"));
            assertThat(archive.shell("pce:bgp-peers")).containsPattern(REFLECTOR + " .*established.*synchronised");
            assertThat(net.rpc("simulate-failure", "{'node':['zurich']}").body()).contains("lsp-2-of-" + net.head);
            assertThat(netconf.next(Duration.ZERO)).as("an alarm for the change of source").isEmpty();

            feed.tell(network.without(List.of("frankfurt-zurich")));
            assertThat(router.acceptUpdate(plain).labels()).isEqualTo(ExampleNetwork.SECOND);
            assertThat(netconf.next(Duration.ofSeconds(30)).orElseThrow()).contains("link frankfurt:zurich@", "down");

            reflector.destroyForcibly().waitFor();
            net.awaitState(PEER, state -> table(state).equals("stale"));
            net.awaitState(Restconf.NETWORK + "/node=munich", node -> node.has("circuit-pce-bgp-ls:stale"));
            assertThat(archive.problems()).contains(REFLECTOR + ": what it told is stale");
            assertThat(archive.metrics()).contains("circuit_pce_bgp_peer_stale{peer=\"" + REFLECTOR + "\"} 1",
                "circuit_pce_bgp_routes{peer=\"" + REFLECTOR + "\",type=\"node\"} 9");
            assertThat(net.awaitLsp(1, lsp -> true).toString()).contains("munich:milan@").doesNotContain("violation");
        } finally {
            reflector.destroyForcibly();
            archive.restconf.send("DELETE", Feed.SETTINGS, "");
        }
    }

    private static String table(JsonObject state) {
        return state.get("table").getAsString();
    }

    private static Process reflector(Path folder) throws IOException {
        var file = Files.writeString(folder.resolve("gobgpd.toml"), """
            [global.config]
            as = 65000
            router-id = "192.0.2.2"
            port = 1791
            local-address-list = ["%s"]
            """.formatted(REFLECTOR) + CLIENT.formatted("127.0.179.3", "") + CLIENT.formatted("127.0.179.1", "a key"));
        return new ProcessBuilder("gobgpd", "-f", file.toString(), "--api-hosts", REFLECTOR + ":50051",
            "--pprof-disable").redirectErrorStream(true).redirectOutput(new File("target", "gobgpd.log")).start();
    }
}
