/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.Feed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A real link fails between real IS-IS routers, and a real head end hears of it. Nobody tells the PCE. */
@ExtendWith(SharedArchive.class)
class IsisSoak {
    private static final Logger LOG = LoggerFactory.getLogger(IsisSoak.class);
    private static final InetAddress EXPORTER = InetAddresses.forString("127.0.179.1");
    private static final String HEAD = "127.0.178.1";
    private static final int BGP_PORT = 1790;
    private static final String POLICY = """
        policy color %d endpoint 192.0.2.3
         name %s
         candidate-path preference 100 name dyn dynamic
         exit
        exit
        """;

    @Test
    void cutLinkRepairsOnePolicyAndAnnouncesThePinnedOne(Archive archive) throws Exception {
        var restconf = archive.restconf;
        restconf.change("PUT", Feed.SETTINGS, Feed.settings(EXPORTER, BGP_PORT, "'quiet-time':1,"));
        // pathd runs beside the PCE, and so calls from an address that IS-IS does not know.
        restconf.change("PUT", Restconf.NETWORK, ("{'network':[{'network-id':'te','node':[{'node-id':'r1',"
            + "'circuit-pce-topology:te':{'address':['192.0.2.1','" + HEAD + "']}}]}]}").replace('\'', '"'));
        for (String name : List.of("movable", "pinned")) {
            restconf.change("PUT", "data/circuit-pce:pce/lsp-policy=" + name, ("{'lsp-policy':[{'name':'" + name
                + "','name-pattern':'" + name + "*','strict-path':true,'path-recomputation':{'permanent':"
                + name.equals("pinned") + "}}]}").replace('\'', '"'));
        }
        try (var routers = new IsisTriangle()) {
            routers.start();
            var whole = await().atMost(Duration.ofSeconds(120)).ignoreExceptions()
                .until(routers::database, routes -> routes.size() == 3 + 6);
            try (var feed = new Feed(EXPORTER, List.of(new InetSocketAddress("127.0.0.1", BGP_PORT)), Feed.USUAL_AS,
                    whole, LOG::info);
                    var netconf = NetconfSubscription.open(Archive.PASSWORD, NetconfSubscription.blocked(""));
                    var pathd = new Frr(HEAD, POLICY.formatted(1, "movable") + POLICY.formatted(2, "pinned"))) {
                await().atMost(Duration.ofSeconds(90)).until(() -> over(restconf, "@10.0.3.1") == 2);
                assertThat(pathd.received("Update")).isZero();

                routers.setLink(3, 1, false);
                final long cut = System.nanoTime();
                await().atMost(Duration.ofSeconds(60)).until(() -> {
                    feed.tell(routers.database());
                    return over(restconf, "@10.0.6.2") == 1;
                });
                LOG.info("pathd reported its repair {} ms after the cut", (System.nanoTime() - cut) / 1_000_000);
                assertThat(netconf.next(Duration.ofSeconds(30)).orElseThrow()).contains("pinned-dyn", "link-down");
                assertThat(over(restconf, "@10.0.3.1")).as("LSPs on the link that is cut").isOne();
                assertThat(pathd.received("Update")).isOne();
            }
        }
    }

    /** How many LSPs have a link whose id ends like this. */
    private static long over(Restconf restconf, String link) throws IOException, InterruptedException {
        return restconf.state(Restconf.ENTITY + "/lsp-db").map(all -> all.getAsJsonObject().getAsJsonArray("lsp"))
            .stream().flatMap(lsps -> lsps.asList().stream())
            .map(lsp -> lsp.getAsJsonObject().getAsJsonObject(ExampleNetwork.PATH).get("link"))
            .filter(links -> String.valueOf(links).contains(link)).count();
    }
}
