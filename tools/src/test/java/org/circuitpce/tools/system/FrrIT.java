/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.tools.client.NetconfSubscription;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A router that we did not write, and that knows nothing of the flags. */
@ExtendWith(SharedArchive.class)
class FrrIT {
    private static final String POLICY = "data/circuit-pce:pce/lsp-policy=leased-lines";
    private static final String GOLD = """
        policy color 10 endpoint ENDPOINT
         name gold
         binding-sid 1111
         candidate-path preference 100 name dyn dynamic
          bandwidth 1000000
         exit
        exit""";

    private final Restconf restconf;
    private final ExampleNetwork net;

    FrrIT(Archive archive) throws Exception {
        restconf = archive.restconf;
        net = new ExampleNetwork(archive);
    }

    private JsonObject awaitPath(Predicate<JsonObject> test) {
        return net.awaitState(Restconf.ENTITY + "/lsp-db/lsp=1," + net.head + ",0/" + ExampleNetwork.PATH, test);
    }

    private JsonObject awaitPathOver(String link) {
        return awaitPath(path -> !path.has("stale") && String.valueOf(path.get("link")).contains(link));
    }

    @Test
    void circuitOfColour77HasColour77AndARefusedRequestStopsNothing() throws Exception {
        var circuit = "data/circuit-pce:pce/circuit=seventy-seven";
        var policies = Stream.of("mlp", "mcp").map(function -> """
            policy color COLOR endpoint ENDPOINT
             name FUNCTION
             candidate-path preference 100 name dyn dynamic
              objective-function FUNCTION required
             exit
            exit
            """.replace("COLOR", function.equals("mlp") ? "1" : "2").replace("ENDPOINT", net.tail)
            .replace("FUNCTION", function)).collect(Collectors.joining());
        try (var frr = new Frr(net.head, policies, "sr-draft07")) {
            net.awaitState(Restconf.ENTITY + "/lsp-db", all -> all.toString().contains("mcp-dyn"));
            assertThat(frr.received("Error")).isPositive();
            assertThat(restconf.state(Restconf.ENTITY + "/peers/peer=" + net.head).orElseThrow().toString())
                .contains("written-dialect\":[\"frr\"]");

            var order = "{'circuit':[{'name':'seventy-seven','source':'amsterdam','destination':'milan','color':77,"
                + "'bidirectional':false,'protection':'%s'}]}";
            net.put(circuit, order.formatted("one-to-one"));
            net.awaitState(circuit + "/state", state -> state.toString().contains("protection needs two"));
            net.put(circuit, order.formatted("none"));
            net.awaitState(circuit + "/state", state -> state.toString().contains("\"accepted\""));
            var created = "Endpoint: " + net.tail + "  Color: 77  Name: seventy-seven.working";
            assertThat(frr.show("sr-te policy detail")).contains(created);

            net.setBestPathUp(false);
            net.awaitState(circuit + "/state", state -> state.toString().contains("munich-milan")
                && state.toString().contains("\"accepted\""));
            assertThat(frr.show("sr-te policy detail")).containsOnlyOnce("seventy-seven.working  BSID")
                .contains(created);
            frr.restart();
            await().atMost(Duration.ofSeconds(90)).ignoreExceptions()
                .until(() -> frr.show("sr-te policy detail").contains(created));
            restconf.change("DELETE", circuit, "");
            await().atMost(Duration.ofSeconds(30)).until(() -> !frr.show("sr-te policy").contains("seventy-seven"));
        } finally {
            restconf.send("DELETE", circuit, "");
        }
    }

    @Test
    void candidatePathThatItDoesNotUseRaisesNoAlarmAndDrawsNoUpdate() throws Exception {
        var twoPaths = GOLD.replace("ENDPOINT", net.tail)
            .replace("binding-sid 1111", "binding-sid 1111\n candidate-path preference 50 name spare dynamic\n exit");
        var mine = "<pcc-id>" + net.head + "</pcc-id>";
        net.put(POLICY, net.example("lsp-policy.json"));
        try (var netconf = NetconfSubscription.open(Archive.PASSWORD, NetconfSubscription.blocked(mine)
                + "<lsp-broken xmlns='urn:circuitpce:yang:circuit-pce-events'>" + mine + "</lsp-broken>");
                var frr = new Frr(net.head, twoPaths)) {
            for (int plspId : List.of(1, 2)) {
                net.awaitState(Restconf.ENTITY + "/lsp-db/lsp=" + plspId + "," + net.head + ",0",
                    lsp -> lsp.toString().contains("frankfurt-zurich") && lsp.toString().contains("leased-lines"));
            }
            assertThat(netconf.next(Duration.ofSeconds(8))).isEmpty();
            assertThat(frr.received("Update")).isZero();

            net.setBestPathUp(false);
            assertThat(List.of(netconf.next(Duration.ofSeconds(30)), netconf.next(Duration.ofSeconds(30))).toString())
                .contains("gold-dyn", "gold-spare");
            assertThat(frr.received("Update")).isZero();
        } finally {
            restconf.send("DELETE", POLICY, "");
        }
    }

    /** Its MSD is 12. The best way has eleven links, and the next nine. */
    @Test
    void isSentNoMoreHopsThanItKeeps() throws Exception {
        var links = new ArrayList<String>();
        var nodes = new ArrayList<>(List.of(node("head", net.prefix + 101), node("tail", net.prefix + 109)));
        for (int length : List.of(11, 9)) {
            for (int hop = 0; hop < length; hop++) {
                var from = hop == 0 ? "head" : "n" + length + "-" + hop;
                var to = hop == length - 1 ? "tail" : "n" + length + "-" + (hop + 1);
                if (hop > 0) {
                    nodes.add(node(from, net.prefix + (10 * length + 30 + hop)));
                }
                links.add(("{'link-id':'%s','source':{'source-node':'%s'},'destination':{'dest-node':'%s'},"
                    + "'circuit-pce-topology:te':{'igp-metric':%d,'adjacency-sid':%d}}")
                    .formatted(from + "-" + to, from, to, length == 9 ? 20 : 10, 24_000 + 100 * length + hop));
            }
        }
        net.put(Restconf.NETWORK, "{'ietf-network:network':[{'network-id':'te','node':" + nodes
            + ",'ietf-network-topology:link':" + links + "}]}");
        await().until(() -> net.rpc("compute-path", "{'source':'head','destination':'tail'}").statusCode() == 200);

        try (var frr = new Frr(net.prefix + 101, GOLD.replace("ENDPOINT", net.prefix + 109).replace("bandwidth 1000000",
            ""))) {
            var path = net.awaitState(Restconf.ENTITY + "/lsp-db/lsp=1," + net.prefix + "101,0/" + ExampleNetwork.PATH,
                found -> found.has("segment"));
            assertThat(path.getAsJsonArray("segment")).hasSize(9);
            assertThat(String.valueOf(path.get("link"))).contains("head-n9-1", "n9-8-tail");
            assertThat(frr.received("Update")).isZero();
        }
    }

    private static String node(String id, String address) {
        return "{'node-id':'%s','circuit-pce-topology:te':{'address':['%s']}}".formatted(id, address);
    }

    @Test
    void getsAPathAndARepairAndOncePinnedGetsNoUpdateEvenAfterARestart() throws Exception {
        try (var frr = new Frr(net.head, GOLD.replace("ENDPOINT", net.tail))) {
            assertThat(awaitPathOver("frankfurt-zurich").get("binding-sid").getAsInt()).isEqualTo(1111);
            assertThat(frr.show("sr-te policy detail")).contains("(created by PCE)");

            // Without the policy FRR's reports allow a loose path, which the IGP would repair by itself.
            net.put(POLICY, "{'lsp-policy':[{'name':'leased-lines','pcc-id':'" + net.head + "','strict-path':true}]}");
            net.setBestPathUp(false);
            assertThat(awaitPathOver("munich-milan").getAsJsonArray("segment")).hasSize(4);
            assertThat(frr.received("Update")).isEqualTo(1);

            restconf.change("PUT", POLICY, net.example("lsp-policy.json"));
            net.setBestPathUp(true);
            try (var netconf = NetconfSubscription.open(Archive.PASSWORD,
                    NetconfSubscription.blocked("<pcc-id>" + net.head + "</pcc-id>"))) {
                restconf.setLinkUp("munich-milan", false);
                assertThat(netconf.next(Duration.ofSeconds(30)).orElseThrow()).contains("gold-dyn", "munich-milan");
            }
            assertThat(frr.received("Update")).isEqualTo(1);

            restconf.setLinkUp("munich-milan", true);
            frr.restart();
            net.awaitState(Restconf.ENTITY + "/peers/peer=" + net.head + "/ietf-pcep-stats:stats/pcc",
                requests -> requests.get("req-rcvd-ero-sent").getAsInt() == 2);
            awaitPathOver("munich-milan");

            assertThat(net.command("recompute-lsp", 1).get().body()).contains("frankfurt-zurich");
            assertThat(frr.received("Error")).isZero();
        } finally {
            restconf.send("DELETE", POLICY, "");
        }
    }
}
