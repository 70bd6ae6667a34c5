/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;

/** No router draws requests without a pause, and none is left without them for good. */
class PacingTest {
    private final Lab lab = Lab.diamond();
    private final Order order = new Order();

    PacingTest() {
        order.bidirectional = false;
    }

    private void expectPause(FakeRouter router, int seconds) {
        lab.pass(Duration.ofSeconds(seconds).minusMillis(1));
        router.expectSilence();
        lab.pass(Duration.ofMillis(1));
    }

    @Test
    void pathThatComesUpOnlyToGoDownAgain() {
        var lsp = Lab.lsp(1, Wire.FORCE);
        var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));
        for (int pause : List.of(3, 3, 4, 8, 16)) {
            expectPause(router, pause);
            router.acceptUpdate(lsp);
            router.say(Told.report(lsp, LspObject.DOWN));
        }
    }

    @Test
    void routerThatAnswersByRevokingAndDelegatesAgain() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.setLink(2, 4, false);
        for (int pause : List.of(2, 4, 8)) {
            long srpId = router.expect(Wire.PCUPD).srpId();
            router.say(lsp.delegated(false).report(srpId)).say(lsp.delegated(true).report());
            expectPause(router, pause);
        }
    }

    @Test
    void circuitWhoseRouterDeletesWhatItHasJustCreated() {
        var west = new CircuitEnd(lab, 1).connect();
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        for (int pause : List.of(2, 4, 8)) {
            assertThat(west.answer()).isTrue();
            int plspId = west.lsps.plspId("c.working");
            west.lsps.remove(plspId, 0);
            west.session.say(Wire.message(Wire.PCRPT, Wire.object(32, Wire.u32((long) plspId << 12 | 0x85)
                + Wire.tlv(18, "00".repeat(16))) + Wire.object(7, "")));
            expectPause(west.session, pause);
        }
        assertThat(Told.by(lab)).contains("c.working broken missing []");
    }

    @Test
    void circuitWhoseRouterTakesBackTheDelegationThatItHasJustGiven() {
        var west = new CircuitEnd(lab, 1).connect();
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        assertThat(west.answer()).isTrue();
        west.disconnect();
        west.connect(Wire.fullOpen(10, 2, 6, 8), false);
        lab.pass(Duration.ofSeconds(1));
        for (int pause : List.of(2, 4, 8)) {
            assertThat(west.answer()).isTrue();
            west.session.say(west.lsps.revocation("c.working")).expect(Wire.PCERR);
            expectPause(west.session, pause);
        }
    }

    @Test
    void circuitWaitsForARouterThatIsOverloaded() {
        var west = new CircuitEnd(lab, 1).connect();
        west.session.say(Wire.message(Wire.PCNTF, Wire.object(12, "00000201" + Wire.tlv(2, Wire.u32(20)))));
        lab.order(order.spec());
        expectPause(west.session, 20);

        assertThat(west.session.expect(Wire.PCINITIATE).name()).isEqualTo("c.working");
    }

    @Test
    void lateRefusalToTakeTheDelegationBackLeavesItWithThePce() {
        var lsp = Lab.lsp(1, Wire.PLAIN);
        var router = lab.sync(lsp);
        lab.command(operator -> operator.returnDelegation(Lab.select(1)));
        lab.pass(Duration.ofMinutes(1));
        router.say(lsp.report(router.expect(Wire.PCUPD).srpId()));
        lab.setLink(2, 4, false);

        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
    }
}
