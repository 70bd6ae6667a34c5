/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The RPCs and the configuration, over RESTCONF. */
@ExtendWith(SharedArchive.class)
class OperatorIT {
    private static final String CAPABILITIES = Restconf.ENTITY + "/capabilities/" + ExampleNetwork.STYLE;

    private final Restconf restconf;
    private final ExampleNetwork net;

    OperatorIT(Archive archive) throws Exception {
        restconf = archive.restconf;
        net = new ExampleNetwork(archive);
    }

    @Test
    void eachCommandAnswersWithWhatHappened() throws Exception {
        var permanent = net.lsp(1, Wire.PERMANENT).on(ExampleNetwork.SECOND);
        var forced = net.lsp(2, Wire.FORCE).on(ExampleNetwork.SECOND);
        try (var router = net.router(permanent, forced)) {
            router.expectNothingSoFar();
            var rejected = net.command("recompute-lsp", 1);
            router.send(Wire.error(Wire.srp(router.expect(Wire.PCUPD).srpId()), 19, 35));
            assertThat(rejected.get().body()).contains("router-rejected", "19/35 path-modification-blocked");

            var moved = net.command("recompute-lsp", 1);
            router.acceptUpdate(permanent);
            var output = ExampleNetwork.json(moved.get().body()).getAsJsonObject()
                .getAsJsonObject("circuit-pce:output");
            assertThat(output.get("old-path").toString()).contains("munich-milan");
            assertThat(output.get("new-path").toString()).contains("zurich-milan");

            var refused = net.command("recompute-lsp", 2).get();
            assertThat(refused.statusCode()).isEqualTo(409);
            assertThat(refused.body().replace(" ", "")).contains("\"error-app-tag\":\"path-modification-blocked\"")
                .contains("forceflag");

            var down = net.command("tear-down-lsp", 2);
            assertThat(router.acceptUpdate(forced).labels()).isEmpty();
            assertThat(down.get().statusCode()).isEqualTo(200);
            var up = net.command("restore-lsp", 2);
            assertThat(router.acceptUpdate(forced).labels()).isEqualTo(ExampleNetwork.SECOND);
            assertThat(up.get().statusCode()).isEqualTo(200);

            var returned = net.command("return-lsp-delegation", 2);
            router.acceptUpdate(forced.delegated(false));
            assertThat(returned.get().statusCode()).isEqualTo(204);
        }
    }

    @Test
    void commandsThatNameNothingSaySo() throws Exception {
        assertThat(net.command("recompute-lsp", 7).get().body()).contains("unknown-lsp", "LSP 7 of " + net.head);
        assertThat(net.rpc("tear-down-lsp", "{'pcc-id':'" + net.head + "'}").body()).contains("either plsp-id or");
        assertThat(net.rpc("forget-held-path", "{'pcc-id':'" + net.head + "','symbolic-path-name':'x'}").body())
            .contains("no-held-path");
        assertThat(net.rpc("compute-path", "{'source':'paris','destination':'milan','exclude-link':['x']}").body())
            .contains("unknown-element", "no link x");
    }

    @Test
    void computePathHonoursItsConstraintsOrNamesTheOneThatFails() throws Exception {
        var found = restconf.send("POST", "operations/circuit-pce:compute-path", net.example("compute-path.json"));
        assertThat(ExampleNetwork.json(found.body()).getAsJsonObject().getAsJsonObject("circuit-pce:output")
            .getAsJsonObject("path").get("link"))
            .isEqualTo(ExampleNetwork.json("[amsterdam-brussels,brussels-paris,paris-lyon,lyon-milan]"));
        assertThat(net.rpc("compute-path", "{'source':'paris','destination':'milan','bound':[{'metric':'delay',"
            + "'limit':3799}]}").body()).contains("no-path", "stays within delay 3799");
    }

    @Test
    void policyPinsAnLspOfARouterWithoutTheFlags() throws Exception {
        restconf.change("PUT", "data/circuit-pce:pce/lsp-policy=leased-lines", net.example("lsp-policy.json"));
        var lsp = net.lsp(1, null).strict(false).named("gold-1").on(ExampleNetwork.BEST);
        net.setBestPathUp(false);
        try (var router = new SocketRouter(net.head, PcepServer.PORT)) {
            await().until(() -> net.rpc("compute-path", "{'source':'frankfurt','destination':'zurich'}").body()
                .contains("milan-zurich"));
            router.handshake(Wire.open(Wire.UPDATE_CAPABILITY, 10));
            router.send(lsp.syncReport() + Wire.END_OF_SYNC);
            net.awaitLsp(1, shown -> shown.getAsJsonObject(ExampleNetwork.STYLE).get("recomputation-blocked")
                .getAsBoolean());
            router.expectNothingSoFar();
            restconf.change("DELETE", "data/circuit-pce:pce/lsp-policy=leased-lines", "");
            assertThat(router.acceptUpdate(lsp).labels()).containsExactly(16009);
        }
    }

    @Test
    void capabilitySwitchedOffIsNotOfferedAndItsUseIsAnError() throws Exception {
        try (var before = net.router()) {
            before.expectNothingSoFar();
            net.put(CAPABILITIES, "{'circuit-style':{'path-recomputation':false}}");
            before.expect(Wire.CLOSE);
        }
        try (var router = net.router(net.lsp(1, Wire.PLAIN))) {
            assertThat(router.history().get(0).statefulFlags())
                .isEqualTo(Wire.UPDATE_CAPABILITY | Wire.INITIATE_CAPABILITY | Wire.STRICT_CAPABILITY
                    | Wire.COLOR_CAPABILITY);
            assertThat(router.expect(Wire.PCERR).error()).isEqualTo("2/0");
            net.awaitLsp(1, shown -> shown.toString().contains("capability-not-negotiated"));
            router.expectNothingSoFar();
            net.put(CAPABILITIES, "{'circuit-style':{'strict-path':true,'path-recomputation':true}}");
            router.expect(Wire.CLOSE);
        }
    }

    @Test
    void statisticsCountAndCanBeReset() throws Exception {
        var stats = Restconf.ENTITY + "/peers/peer=" + net.head + "/ietf-pcep-stats:stats";
        var lsp = net.lsp(1, null);
        try (var router = net.router(lsp)) {
            router.acceptUpdate(lsp);
            net.awaitState(stats + "/stateful/pcc", shown -> shown.equals(ExampleNetwork.json(
                "{pcrpt-rcvd:3,rpt-rcvd:3,rpt-rcvd-error-sent:0,pcupd-sent:1,upd-sent:1}")));
            restconf.change("POST", "operations/ietf-pcep-stats:reset-pcep-statistics-all", "");
            net.awaitState(stats, shown -> shown.get("sess-setup-ok").getAsInt() == 0);
        }
    }
}
