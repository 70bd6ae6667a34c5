/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.circuitpce.tools.system.Ncclient.edit;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** NETCONF as ncclient sees it. */
@ExtendWith(SharedArchive.class)
class NetconfIT {
    private static final Map<String, String> NONE = Map.of();
    private static final Map<String, String> CANDIDATE = Map.of("target", "candidate");
    private static final Map<String, String> RUNNING = Map.of("target", "running");

    private final ExampleNetwork net;
    private final Ncclient netconf;

    NetconfIT(Archive archive) throws Exception {
        net = new ExampleNetwork(archive);
        netconf = new Ncclient("admin", Archive.PASSWORD);
    }

    @AfterEach
    void close() {
        netconf.close();
    }

    private JsonObject dispatch(String rpc, Map<String, ?> input) throws IOException {
        var name = rpc.split(":");
        return netconf.call("a", "dispatch", Map.of("xml", "<" + name[1] + " xmlns='"
            + (rpc.startsWith("ietf") ? "urn:ietf:params:xml:ns:yang:" : "urn:circuitpce:yang:") + name[0] + "'>"
            + input.entrySet().stream().flatMap(leaf -> (leaf.getValue() instanceof List<?> list ? list.stream()
                : Stream.of(leaf.getValue())).map(value -> "<%1$s>%2$s</%1$s>".formatted(leaf.getKey(), value)))
                .collect(Collectors.joining()) + "</" + name[1] + ">"));
    }

    /** Calls it both ways, and gives what they agree on: "ok" with the reply, or the error. */
    private String overBoth(String rpc, Map<String, ?> input) throws Exception {
        var restconf = Http.ADMIN.send("POST", "/rests/operations/" + rpc, new Gson().toJson(Map.of("input", input)));
        var reply = dispatch(rpc, input);
        if (restconf.statusCode() / 100 == 2) {
            assertThat(reply.keySet()).as("%s %s: %s", rpc, input, reply).containsExactly("xml");
            return "ok " + reply.get("xml").getAsString();
        }
        assertThat(restconf.statusCode()).as("%s %s: %s", rpc, input, restconf.body()).isBetween(400, 499);
        var error = Http.error(restconf);
        for (String part : List.of("tag", "app-tag", "message")) {
            assertThat(reply.get(part)).as("%s %s: %s", rpc, input, reply).isEqualTo(error.get("error-" + part));
        }
        return Stream.of("tag", "app-tag", "message").filter(reply::has).map(part -> reply.get(part).getAsString())
            .collect(Collectors.joining(" "));
    }

    private Map<String, String> lsp(int plspId) {
        return Map.of("pcc-id", net.head, "plsp-id", Integer.toString(plspId));
    }

    @Test
    void everyRpcAnswersAsOverRestconf() throws Exception {
        var rpcs = Http.ADMIN.rpcs();
        assertThat(rpcs).hasSizeGreaterThan(20).contains("circuit-pce-routing:evacuate");
        for (String rpc : rpcs) {
            overBoth(rpc, NONE);
            assertThat(overBoth(rpc, Map.of("colour", "1")))
                .startsWith("unknown-element " + rpc.split(":")[1] + "/colour: there is no such node");
        }
    }

    @Test
    void refusalsAreErrorsAndOutputsAreWhole() throws Exception {
        var plain = net.lsp(2, Wire.PERMANENT).on(ExampleNetwork.SECOND);
        try (var router = net.router(net.lsp(1, Wire.FORCE).on(ExampleNetwork.BEST), plain)) {
            net.awaitLsp(2, shown -> true);
            assertThat(overBoth("circuit-pce:recompute-lsp", lsp(1)))
                .startsWith("resource-denied path-modification-blocked ");
            assertThat(overBoth("circuit-pce-routing:move-lsp",
                Map.of("pcc-id", net.head, "plsp-id", "1", "dry-run", "maybe")))
                .isEqualTo("invalid-value move-lsp/dry-run: \"maybe\" is not true or false");
            for (String rpc : List.of("recompute-lsp", "tear-down-lsp", "restore-lsp", "return-lsp-delegation")) {
                assertThat(overBoth("circuit-pce:" + rpc, lsp(9))).startsWith("invalid-value unknown-lsp ");
            }
            assertThat(overBoth("circuit-pce:recompute-lsp",
                Map.of("pcc-id", net.head, "plsp-id", "1", "symbolic-path-name", "x"))).startsWith("bad-element ");
            assertThat(overBoth("circuit-pce:recompute-lsp", Map.of("pcc-id", net.head))).startsWith("invalid-value ");
            assertThat(overBoth("circuit-pce-routing:move-lsp",
                Map.of("pcc-id", net.head, "plsp-id", "1", "link", List.of("amsterdam-cologne", "cologne-frankfurt"))))
                .startsWith("resource-denied path-modification-blocked ");
            assertThat(overBoth("circuit-pce-routing:recompute-circuit", Map.of("name", "none")))
                .startsWith("invalid-value unknown-circuit ");
            assertThat(overBoth("circuit-pce-routing:preview-circuit",
                Map.of("name", "p", "source", "paris", "destination", "milan", "color", "3"))).startsWith("ok ");
            assertThat(overBoth("circuit-pce-routing:evacuate", Map.of("maintenance", "none")))
                .startsWith("invalid-value ");
            assertThat(overBoth("circuit-pce:compute-path",
                Map.of("source", "paris", "destination", "milan", "bandwidth", "9000000000000")))
                .startsWith("resource-denied no-path ");
            assertThat(overBoth("circuit-pce:compute-path", Map.of("source", "amsterdam", "destination", "milan")))
                .containsSubsequence("ok ", ">amsterdam-cologne<", ">zurich-milan<", ">24013<", ">24079<");
            assertThat(overBoth("circuit-pce-events:get-events", Map.of("pcc-id", net.head)))
                .contains(">recompute-lsp<", ">pcep-session-up<");

            var command = new FutureTask<>(() -> dispatch("circuit-pce:recompute-lsp", lsp(2)));
            new Thread(command).start();
            // While it waits for the router, a session on each of the server's threads is served.
            try (var others = new Ncclient("admin", Archive.PASSWORD)) {
                for (String session : List.of("b", "c", "d", "e")) {
                    assertThat(others.outcome(session, "discard_changes", NONE)).isEqualTo("ok");
                }
            }
            assertThat(router.acceptUpdate(plain).labels()).isEqualTo(ExampleNetwork.BEST);
            assertThat(command.get().get("xml").getAsString()).contains(">true</changed>", ">frankfurt-zurich<");
        }
    }

    private static Map<String, String> expiry(int days) {
        return edit("<held-path-expiry>" + days + "</held-path-expiry>");
    }

    private static String expiry() throws Exception {
        return Http.ADMIN.get("/rests/data/circuit-pce:pce/held-path-expiry?content=config").body();
    }

    @Test
    void lockKeepsOtherSessionsOutUntilItIsFreedOrItsSessionEnds() throws Exception {
        assertThat(netconf.outcome("b", "edit_config", expiry(41))).isEqualTo("ok");
        assertThat(netconf.outcome("a", "lock", CANDIDATE)).isEqualTo("lock-denied");
        assertThat(netconf.outcome("b", "discard_changes", NONE)).isEqualTo("ok");
        assertThat(netconf.outcome("a", "lock", CANDIDATE)).isEqualTo("ok");
        assertThat(netconf.call("b", "lock", CANDIDATE).toString())
            .contains("lock-denied", "session-id>" + netconf.id("a") + "<");
        assertThat(List.of(netconf.outcome("b", "edit_config", expiry(42)), netconf.outcome("b", "commit", NONE),
            netconf.outcome("b", "discard_changes", NONE), netconf.outcome("b", "unlock", CANDIDATE)))
            .containsOnly("in-use");
        assertThat(List.of(netconf.outcome("a", "edit_config", expiry(43)), netconf.outcome("a", "commit", NONE),
            netconf.outcome("a", "edit_config", expiry(44)), netconf.outcome("a", "unlock", CANDIDATE),
            netconf.outcome("a", "commit", NONE))).containsOnly("ok");
        assertThat(expiry()).contains(":43}");
        assertThat(netconf.outcome("a", "unlock", CANDIDATE)).isEqualTo("operation-failed");

        assertThat(List.of(netconf.outcome("b", "discard_changes", NONE), netconf.outcome("a", "lock", RUNNING),
            netconf.outcome("b", "edit_config", expiry(30)))).containsOnly("ok");
        assertThat(netconf.outcome("b", "commit", NONE)).isEqualTo("in-use");
        assertThat(netconf.outcome("b", "kill_session", Map.of("session_id", netconf.id("a")))).isEqualTo("ok");
        assertThat(netconf.outcome("b", "commit", NONE)).isEqualTo("ok");
        assertThat(expiry()).contains(":30}");
        assertThat(netconf.outcome("b", "lock", RUNNING)).isEqualTo("ok");

        netconf.close();
        try (var next = new Ncclient("admin", Archive.PASSWORD)) {
            await().until(() -> next.outcome("c", "lock", RUNNING), "ok"::equals);
            assertThat(next.outcome("c", "close_session", NONE)).isEqualTo("ok");
            assertThat(next.outcome("d", "lock", RUNNING)).isEqualTo("ok");
            assertThat(next.outcome("d", "unlock", RUNNING)).isEqualTo("ok");
        }
    }

    @Test
    void mistakesInAnEditNameTheirLeaf() throws Exception {
        var circuit = "<circuit><name>n</name><source>paris</source><destination>milan</destination>%s</circuit>";
        assertThat(netconf.call("a", "edit_config", edit(circuit.formatted("<color>0</color>"))).get("message")
            .getAsString()).isEqualTo("pce/circuit=n/color: \"0\" is not a whole number from 1 to 4294967295");
        assertThat(netconf.outcome("a", "edit_config", edit(circuit.formatted("")))).isEqualTo("ok");
        assertThat(netconf.call("a", "commit", NONE).toString())
            .contains("missing-element", "circuit=n/color: it is mandatory");
        assertThat(netconf.call("a", "commit", NONE).toString()).contains("its edits were discarded");
        assertThat(List.of(netconf.outcome("a", "discard_changes", NONE), netconf.outcome("a", "commit", NONE)))
            .containsOnly("ok");
    }

    @Test
    void candidateWithoutEditsFollowsRunning() throws Exception {
        for (int days : List.of(45, 30)) {
            net.put("data/circuit-pce:pce/held-path-expiry", "{'held-path-expiry':" + days + "}");
            assertThat(netconf.call("a", "get_config", Map.of("source", "candidate")).get("xml").getAsString())
                .contains("<held-path-expiry>" + days + "<");
        }
    }

    private static HttpResponse<String> putExpiry(int days) throws Exception {
        return Http.ADMIN.send("PUT", "/rests/data/circuit-pce:pce/held-path-expiry", "{'held-path-expiry':" + days
            + "}");
    }

    @Test
    void restconfEditsAreRefusedUnderALock() throws Exception {
        for (var datastore : List.of(RUNNING, CANDIDATE)) {
            assertThat(netconf.outcome("a", "lock", datastore)).isEqualTo("ok");
            assertThat(List.of(putExpiry(46), Http.ADMIN.send("DELETE", "/rests/data/circuit-pce:pce/circuit=none", ""),
                Http.ADMIN.send("PATCH", "/rests/data/circuit-pce:pce", "{}", "Content-Type",
                    "application/yang-patch+json")))
                .allSatisfy(answer -> assertThat(answer.statusCode() + answer.body())
                    .startsWith("409").contains("in-use", "locked by the NETCONF session " + netconf.id("a")));
            assertThat(net.rpc("get-statistics", "{}").statusCode()).isEqualTo(200);
            assertThat(netconf.outcome("a", "unlock", datastore)).isEqualTo("ok");
            assertThat(putExpiry(30).statusCode()).isBetween(200, 204);
        }
    }

    @Test
    void confirmedCommitIsUndoneUnlessItIsConfirmed() throws Exception {
        putExpiry(30);
        netconf.tryExpiry("a", 47, "<confirm-timeout>1</confirm-timeout>");
        await().until(() -> expiry().contains(":30}"));

        try (var lost = new Ncclient("admin", Archive.PASSWORD)) {
            lost.tryExpiry("a", 48, "");
            assertThat(expiry()).contains(":48}");
        }
        await().until(() -> expiry().contains(":30}"));

        netconf.tryExpiry("b", 49, "<persist>token</persist>");
        assertThat(netconf.outcome("b", "close_session", NONE)).isEqualTo("ok");
        assertThat(putExpiry(50).statusCode()).isEqualTo(409);
        assertThat(netconf.base("c", "commit", "<persist-id>token</persist-id>")).isEqualTo("ok");
        assertThat(expiry()).contains(":49}");
        assertThat(putExpiry(30).statusCode()).isEqualTo(204);
    }

    @Test
    void validateKnowsThePcesOwnRulesAndAnUndoingIsNotHeldToThem() throws Exception {
        var loop = "<circuit><name>loop</name><source>paris</source><destination>paris</destination>"
            + "<color>7</color></circuit>";
        final var deletion = "<circuit xmlns:n='urn:ietf:params:xml:ns:netconf:base:1.0' n:operation='delete'>"
            + "<name>loop</name></circuit>";
        assertThat(netconf.outcome("a", "edit_config", edit(loop))).isEqualTo("ok");
        assertThat(netconf.call("a", "validate", Map.of("source", "candidate")).get("message").getAsString())
            .isEqualTo("circuit=loop: source and destination are the same");

        // A write that does something else as well goes through.
        putExpiry(30);
        assertThat(List.of(netconf.outcome("a", "discard_changes", NONE),
            netconf.outcome("a", "edit_config", edit(loop + "<held-path-expiry>31</held-path-expiry>")),
            netconf.outcome("a", "commit", NONE), netconf.outcome("a", "edit_config", edit(deletion)),
            netconf.base("a", "commit", "<confirmed/>"), netconf.base("a", "cancel-commit", ""),
            netconf.outcome("a", "edit_config", edit(deletion + "<held-path-expiry>30</held-path-expiry>")),
            netconf.outcome("a", "commit", NONE))).containsOnly("ok");
    }

    @Test
    void requestBeyondABoundIsRefusedAndTheSessionGoesOn() throws Exception {
        assertThat(netconf.base("a", "edit-config", "<a>%s</a>".formatted("x".repeat(1 << 20)).repeat(13)))
            .isEqualTo("too-big");
        assertThat(netconf.base("a", "get", "<a>".repeat(100) + "</a>".repeat(100))).isEqualTo("too-big");
        assertThat(netconf.base("a", "get", "<filter>" + "<a/>".repeat(50_000) + "</filter>")).isEqualTo("too-big");
        assertThat(netconf.base("a", "get", "<filter><pcep/></filter>")).isEqualTo("ok");
    }

    @Test
    void libnetconf2CompilesEveryModuleAndEdits() throws Exception {
        Programs.require(Programs.works("/usr/bin/python3", "-c", "import ctypes; ctypes.CDLL('libnetconf2.so.2')"),
            "libnetconf2-2");
        var output = Programs.output("env", "PCE_PASSWORD=" + Archive.PASSWORD, "/usr/bin/python3", "-B",
            "src/test/resources/libnetconf2.py");

        assertThat(output).doesNotContain("Failed to load schema", "Some models failed", "only-tested", "<rpc-error")
            .containsSubsequence("lock: ok", "edit: ok", "edit: ok", "validate: ok", "commit: ok", "getconfig: ",
                "on-trial", "cancel: ok", "unlock: ok", "get: ", "oper-status-up")
            .containsOnlyOnce("<name>on-trial<");
    }
}
