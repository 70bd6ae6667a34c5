/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.tlv;

import java.time.Duration;
import java.util.List;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

/** A policy that drops its traffic while it has no valid path (RFC 9862, section 5.2.3). */
class DropUponInvalidTest {
    private static final String ENABLED = "00010000";
    private static final String DROPPING = "01010000";

    private final CircuitBench bench = new CircuitBench();
    private final Lab lab = bench.lab;

    @Test
    void everyPathOfACircuitAsksForItWhereItIsOfferedAndElsewhereThatIsListed() {
        bench.east.disconnect();
        bench.east.connect(Make.SR_OS.open(), true);
        bench.pass(10);
        bench.build("c", order -> order.protect = true);
        bench.cut(1, 2);

        assertThat(bench.west.lsps.last("c.working").type()).isEqualTo(Wire.PCUPD);
        assertThat(bench.west.lsps.names()).hasSize(2)
            .allSatisfy(name -> assertThat(bench.west.lsps.last(name).tlvIn(32, 4, 70)).contains(ENABLED));
        assertThat(bench.east.lsps.names()).hasSize(2)
            .allSatisfy(name -> assertThat(bench.east.lsps.last(name).tlvIn(32, 4, 70)).isEmpty());
        assertThat(bench.state("c").legs()).allMatch(leg ->
            leg.notSignalled().contains(CircuitState.Feature.DROP_UPON_INVALID) == leg.leg().isReverse());
    }

    @Test
    void forcedCircuitThatWasBuiltWithoutItIsToldOnceAndStaysOnItsLinks() {
        bench.west.disconnect();
        bench.west.connect(Wire.fullOpen(10, 2, 6, 8).replace("0047000400000004", "0047000400000000"), true);
        bench.pass(10);
        bench.build("c", order -> order.flags = Wire.FORCE);
        assertThat(bench.west.lsps.last("c.working").tlvIn(32, 4, 70)).isEmpty();
        lab.change(net -> net.join(1, 7, 1).join(7, 4, 1));

        bench.crash();
        bench.pass(10);
        bench.crash();
        bench.pass(10);

        assertThat(bench.carriedOut).containsExactly("c.working updated");
        assertThat(bench.west.lsps.last("c.working").tlvIn(32, 4, 70)).contains(ENABLED);
        bench.expectOn("c.working", 2);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void circuitWhoseRouterDropsIsDownThoughItIsCalledUp() {
        bench.build("c", order -> order.flags = Wire.PERMANENT);
        bench.west.lsps.dropping(true);
        bench.call(bench.west, "c.working", CircuitBench.ACTIVE);
        bench.pass(5);
        bench.expect("c", CircuitState.Status.DOWN, "its router drops its traffic");
        bench.expectOn("c.working", 2);

        bench.west.lsps.dropping(false);
        bench.call(bench.west, "c.working", CircuitBench.UP);
        bench.pass(5);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void droppingLspWithoutHopsGetsAPathAndKeepsItsSetting() {
        var lsp = Lab.lsp(9, null).on(List.of()).lspTlvs(tlv(70, DROPPING));
        bench.west.session.say(Wire.message(Wire.PCRPT, lsp.objects(0, 0x10)));

        var update = bench.west.session.expect(Wire.PCUPD);
        assertThat(update.labels()).isEqualTo(Net.via(2));
        assertThat(update.tlvIn(32, 4, 70)).contains(ENABLED);
        assertThat(lab.state(9).lsp().state()).isEqualTo(LspObject.DOWN);
    }

    /** Section 5.1. */
    @Test
    void tlvOfARouterThatDidNotOfferItIsPassedOver() {
        bench.west.disconnect();
        final var router = lab.sync(Lab.lsp(1, Wire.PLAIN).lspTlvs(tlv(70, DROPPING)));
        lab.pass(Duration.ofSeconds(10));
        assertThat(lab.state(1).outage()).isEmpty();

        lab.setLink(1, 2, false);
        assertThat(router.expect(Wire.PCUPD).tlvIn(32, 4, 70)).isEmpty();
    }
}
