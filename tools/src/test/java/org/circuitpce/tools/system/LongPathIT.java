/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterables;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Strict paths with more links than their head ends take labels. */
@ExtendWith(SharedArchive.class)
class LongPathIT {
    private static final String PREFIX = "198.18.78.";
    private static final String PCE = PREFIX + 1;
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Archive archive;
    private final ExampleNetwork net;

    LongPathIT(Archive archive) throws Exception {
        this.archive = archive;
        net = new ExampleNetwork(archive);
    }

    private List<JsonObject> policies(String input) throws IOException, InterruptedException {
        return archive.restconf.call("circuit-pce-transit", "get-transit-policies", input).getAsJsonArray("policy")
            .asList().stream().map(JsonElement::getAsJsonObject).toList();
    }

    @Test
    void policiesAreListedInAllAndByPathAndByRouter() throws Exception {
        try (var circuit = new LongCircuit(archive, net)) {
            var all = circuit.build();

            var ofPath = policies("{'pcc-id':'" + circuit.line.address(0) + "','symbolic-path-name':'far.working'}");
            assertThat(ofPath).hasSizeGreaterThan(1).isSubsetOf(all);
            assertThat(circuit.line.links()).containsSubsequence(ofPath.stream()
                .flatMap(policy -> policy.getAsJsonArray("link").asList().stream()).map(JsonElement::getAsString)
                .toList());
            var node = ofPath.get(0).get("node");
            assertThat(policies("{'node':" + node + "}"))
                .containsExactlyInAnyOrderElementsOf(Iterables.filter(all, each -> each.get("node").equals(node)));
            circuit.delete();
        }
    }

    @Test
    void shellAndPageShowEachTransitRouterWithItsStack() throws Exception {
        try (var circuit = new LongCircuit(archive, net)) {
            circuit.build();
            var policy = policies("{'pcc-id':'" + circuit.line.address(0) + "','symbolic-path-name':'far.working'}")
                .get(0);
            var node = policy.get("node").getAsString();
            var label = policy.get("binding-label").getAsString();
            var stack = policy.get("stack").getAsString();
            var swap = node + " swaps " + label + " for " + stack + " (up)";
            assertThat(archive.shell("pce:circuit far", "pce:lsp far.working", "pce:transit " + node, "pce:lsps",
                "pce:circuit-order --from line0 --to line2 --extra-labels 5 --dry-run crowded"))
                .containsSubsequence(swap, swap, "Colour", label, stack, "far.working", "msd")
                .doesNotContain("circuit-pce-transit-");
            try (var page = new Browser("admin", Archive.PASSWORD, "#/circuits?circuit=far")) {
                page.awaitText("details", "at " + node + " " + label + " → " + stack + " up");
                page.click("details", node);
                page.awaitText("details", "Transit policies: ", "for 1 LSP: " + label + " → " + stack);
            }
            circuit.delete();
        }
    }

    /** Each of the three has just as many links before the next as nine hops allow. */
    @Test
    void frrRoutersHoldAChainOfPoliciesAndGetALostOneBackUnderItsLabel() throws Exception {
        var line = new Line(PREFIX, 25);
        archive.restconf.change("PATCH", Restconf.NETWORK, line.json(8, 16));
        try (var bridge = new Bridge("pce-frr", List.of(PCE))) {
            archive.restconf.change("PATCH", Restconf.ENTITY, "{\"ietf-pcep:entity\":{\"addr\":[\"" + PCE + "\"]}}");
            await().atMost(PATIENCE).until(LongPathIT::listensOnTheBridge);
            try (var head = new Frr(bridge, line.address(0)); var middle = new Frr(bridge, line.address(8));
                 var last = new Frr(bridge, line.address(16))) {
                net.put(LongCircuit.CIRCUIT, "{'circuit':[{'name':'far','source':'line0','destination':'line25',"
                    + "'color':77,'bidirectional':false,'path-recomputation':{'force':true}}]}");
                net.awaitState(LongCircuit.CIRCUIT + "/state", state -> state.toString().contains("\"accepted\""));

                var held = Map.of(0, head, 8, middle, 16, last);
                var whole = IntStream.range(0, line.length()).mapToObj(Line::onward).toList();
                assertThat(head.show("sr-te policy detail")).contains("Color: 77  Name: far.working");
                awaitLabels(held, whole);

                middle.restart();
                awaitLabels(held, whole);
                assertThat(head.received("Update")).isZero();

                archive.restconf.change("DELETE", LongCircuit.CIRCUIT, "");
                for (Frr router : held.values()) {
                    await().atMost(PATIENCE).until(() -> !router.show("sr-te policy detail").contains("Color"));
                    assertThat(router.received("Error")).isZero();
                }
                await().atMost(PATIENCE)
                    .until(() -> !archive.restconf.state(LongCircuit.POLICIES).toString().contains("line"));
            } finally {
                archive.restconf.send("DELETE", LongCircuit.CIRCUIT, "");
                archive.restconf.change("DELETE", Restconf.ENTITY + "/addr=" + PCE, "");
                await().atMost(PATIENCE).until(() -> !listensOnTheBridge() && archive.restconf.isUp());
            }
        }
    }

    private static boolean listensOnTheBridge() throws IOException, InterruptedException {
        return Programs.output("ss", "-Hltn").replace("]", "").contains(PCE + ":" + PcepServer.PORT + " ");
    }

    private static void awaitLabels(Map<Integer, Frr> routers, List<Integer> wanted) {
        await().atMost(PATIENCE).ignoreExceptions().until(() -> follow(routers, 0, "far.working"), wanted::equals);
    }

    /** The adjacency SIDs that a policy's packets meet, by what each router says of its own policies. */
    private static List<Integer> follow(Map<Integer, Frr> routers, int node, String policy)
            throws IOException, InterruptedException {
        var met = new ArrayList<Integer>();
        for (int label : routers.get(node).labels(policy)) {
            int at = node + met.size();
            met.addAll(label == Line.onward(at) ? List.of(label)
                : follow(routers, at, routers.get(at).policyOf(label)));
        }
        return met;
    }
}
