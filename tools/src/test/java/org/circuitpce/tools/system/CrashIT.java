/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.tools.client.Restconf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedArchive.class)
class CrashIT {
    @Test
    void writesHeldPathsTearDownsEvacuationsRestorationsAndTransitPoliciesSurviveAKill(Archive archive)
            throws Exception {
        var net = new ExampleNetwork(archive);
        try (var circuits = new CircuitsInTransit(archive, net); var far = new LongCircuit(archive, net)) {
            far.build();
            circuits.begin();
            killRightAfterAnUpdate(archive, net);
            far.assertResumed();
            circuits.end();
            far.delete();
        }
    }

    private static String eventsOf(ExampleNetwork net) throws Exception {
        return Http.ADMIN.send("POST", "/rests/operations/circuit-pce-events:get-events",
            "{'input':{'pcc-id':'" + net.head + "'}}").body();
    }

    private static void killRightAfterAnUpdate(Archive archive, ExampleNetwork net) throws Exception {
        var reported = net.lsp(1, Wire.FORCE).on(ExampleNetwork.SECOND);
        var tornDown = net.lsp(2, Wire.FORCE).on(ExampleNetwork.SECOND);
        var fresh = net.lsp(3, Wire.FORCE);
        var writers = new BusyWriters(archive);
        try (writers; var router = net.router(reported, tornDown)) {
            router.expectNothingSoFar();
            // No update waits for the journal, which finds an event a moment before it has written it.
            await().during(Duration.ofSeconds(1)).until(() -> eventsOf(net).contains("pcep-session-up"));
            net.command("tear-down-lsp", 2);
            router.acceptUpdate(tornDown);
            writers.start();
            router.send(fresh.report());
            assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(ExampleNetwork.BEST);
            archive.kill();
        }
        archive.start();
        writers.assertNothingAcknowledgedIsLost();
        assertThat(eventsOf(net)).containsSubsequence("pcep-session-up", "did not stop in order");
        archive.restconf.change("PATCH", Restconf.link("zurich-milan") + "/circuit-pce-topology:te",
            "{\"te\":{\"te-metric\":500}}");
        await().until(() -> net.rpc("compute-path", "{'source':'frankfurt','destination':'milan'}").body()
            .contains("munich"));
        try (var router = net.router(fresh.plspId(1), reported.plspId(2).ero(""), tornDown.plspId(3))) {
            var updates = Maps.uniqueIndex(List.of(router.expect(Wire.PCUPD), router.expect(Wire.PCUPD)), Seen::plspId);
            assertThat(Maps.transformValues(updates, Seen::labels))
                .isEqualTo(Map.of(1, ExampleNetwork.BEST, 2, ExampleNetwork.SECOND));
            router.send(fresh.accept(updates.get(1)));
            router.send(reported.accept(updates.get(2)));
            net.awaitLsp(3, shown -> shown.getAsJsonObject(ExampleNetwork.PATH).has("torn-down"));
            router.expectNothingSoFar();
        }
    }
}
