/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;

/** A network whose links, as FRR exports them, have no adjacency SIDs. */
class MissingSidsTest {
    private static final String STRICT_REQUEST = Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL);

    private final Lab lab = Lab.diamond();

    private static void strip(Lab of) {
        of.change(net -> net.links().forEach(link -> link.sid = 0));
    }

    private void policy(Flags flags) {
        lab.policies(new LspPolicy("all", Optional.empty(), Optional.empty(), Optional.empty(), flags));
    }

    @Test
    void frrGetsAdjacencySidsWhileThereIsAPathOfThemAndThenNodeSids() {
        var router = lab.connect(Lab.HEAD, Make.FRR.open()).sync();
        lab.change(net -> net.link(1, 2).sid = 0);
        assertThat(router.ask(STRICT_REQUEST).labels()).isEqualTo(Net.via(3));

        strip(lab);
        var reply = router.ask(STRICT_REQUEST);
        assertThat(reply.labels()).containsExactly(16004);
        assertThat(reply.body(2)).startsWith("00000020");
    }

    @Test
    void requestStaysStrictByAPolicyOrFromARouterWithCircuitStyle() {
        strip(lab);
        var router = lab.sync();
        assertThat(router.ask(STRICT_REQUEST).classes()).contains(3).doesNotContain(7);
        router.disconnect();

        policy(new Flags(true, Optional.empty()));
        assertThat(lab.connect(Lab.HEAD, Make.FRR.open()).sync().ask(STRICT_REQUEST).classes()).contains(3);
    }

    @Test
    void heldLoosePathComesBackAfterARebootThoughAStrictOneExistsElsewhere() {
        policy(new Flags(false, Optional.of(new PathRecomputation(false, false))));
        lab.change(net -> net.link(1, 2).sid = 0);
        lab.connect(Lab.HEAD, Make.FRR.open()).sync(new WireLsp(1, Lab.HEAD, Lab.TAIL).on(List.of(16004))).disconnect();

        assertThat(lab.connect(Lab.HEAD, Make.FRR.open()).sync().ask(STRICT_REQUEST).labels()).containsExactly(16004);
    }

    @Test
    void failedCircuitNamesTheLinksThatLackTheirSids() {
        var bench = new CircuitBench();
        strip(bench.lab);
        bench.lab.change(net -> net.link(1, 2).sid = net.link(2, 1).sid = 30_000);
        bench.put("c", order -> order.protect = true);
        bench.expect("c", CircuitState.Status.FAILED, "no unprotected adjacency SID is known for links 2-4, 4-2");

        bench.put("d", order -> order.working = List.of("1-3", "3-4"));
        bench.expect("d", CircuitState.Status.FAILED, "no unprotected adjacency SID is known for links 1-3, 3-4");

        bench.lab.change(net -> net.link(2, 4).sid = net.link(4, 2).sid = 30_001);
        bench.pass(60);
        bench.expect("c", CircuitState.Status.FAILED,
            "apart from it (no unprotected adjacency SID is known for links 1-3,");
    }
}
