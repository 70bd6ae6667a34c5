/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Short histories in which a router leaves something half done. */
class UntidyRouterTest {
    private static final int SYNC = 0x2;
    private static final int REMOVE = 0x4;
    private static final Map<String, Long> BOOKED = Map.of("1-2", 8000L, "2-4", 8000L);

    private final Lab lab = Lab.diamond();
    private final WireLsp lsp = Lab.lsp(1, Wire.PERMANENT).bandwidth(8000);

    @Test
    void lspThatIsDownStaysBookedWhileItsTearDownIsAwaited() {
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.say(Told.report(lsp, LspObject.DOWN));

        assertThat(lab.engine.bookings()).isEqualTo(BOOKED);
    }

    @Test
    void lspThatIsDownStaysBookedWhileItsTearDownIsInDoubt() {
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        lab.pass(Duration.ofSeconds(31));
        router.say(Told.report(lsp, LspObject.DOWN));
        assertThat(lab.engine.bookings()).isEqualTo(BOOKED);

        router.acceptUpdate(lsp);
        assertThat(lab.engine.bookings()).isEmpty();
    }

    @Test
    void lateWorkOnAnEarlierUpdateNeitherEndsNorUndoesATearDown() {
        var router = lab.sync(lsp);
        lab.change(net -> net.link(1, 2).te = 100);
        lab.command(operator -> operator.recompute(Lab.select(1)));
        final var move = router.expect(Wire.PCUPD);
        lab.pass(Duration.ofSeconds(31));
        final var answer = lab.command(operator -> operator.tearDown(Lab.select(1)));
        final var tearDown = router.expect(Wire.PCUPD);
        router.say(Told.report(lsp, LspObject.DOWN, 0, REMOVE)).say(lsp.lspId(2).accept(move));
        assertThat(answer).isNotDone();

        router.say(lsp.accept(tearDown));
        lab.pass(Duration.ofMinutes(1));
        router.expectSilence();
        assertThat(lab.state(1).tornDown()).isTrue();
    }

    @Test
    void tornDownLspOfADeletedCircuitIsGoneWhenItsRouterRemovesItWithoutTheSrpId() {
        final var west = new CircuitEnd(lab, 1).connect();
        var order = new Order();
        order.bidirectional = false;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        assertThat(west.answer()).isTrue();
        final int plspId = west.lsps.plspId("c.working");
        lab.command(operator -> operator.tearDown(Lab.select(plspId)));
        west.session.expect(Wire.PCUPD);
        lab.order();
        lab.pass(Duration.ofSeconds(40));
        assertThat(west.session.expect(Wire.PCINITIATE).isRemoval()).isTrue();
        west.session.say(west.lsps.remove(plspId, 0));

        assertThat(lab.sink.lsps).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void restoredPathThatStaysDownIsBookedAndAnnounced(boolean withErrorCode) {
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.acceptUpdate(lsp);
        final var answer = lab.command(operator -> operator.restore(Lab.select(1), false));
        lsp.on(Net.via(2)).lspTlvs(withErrorCode ? Wire.tlv(20, Wire.u32(8)) : "");
        router.say(Told.report(lsp, LspObject.DOWN, router.expect(Wire.PCUPD).srpId(), 0));
        lab.pass(Duration.ofSeconds(4));

        assertThat(Lab.failureOf(answer).failure()).isEqualTo(PceException.Failure.ROUTER_REJECTED);
        assertThat(lab.engine.bookings()).isEqualTo(BOOKED);
        assertThat(Told.by(lab)).contains("lsp-1 broken router-down []");
    }

    @Test
    void abortedAttemptLeavesTheInstanceWithoutAPathAndSoTheHeldPath() {
        var router = lab.sync(lsp).say(lsp.lspId(0).ero("").report());
        long srpId = router.expect(Wire.PCUPD).srpId();
        router.say(Told.report(lsp.lspId(2).on(Net.via(2)), LspObject.GOING_UP, srpId, 0));
        router.say(Told.report(lsp, LspObject.DOWN, 0, REMOVE));
        lab.pass(Duration.ofMinutes(2));

        assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(Net.via(2));
        assertThat(lab.store.durable).hasSize(1);
        assertThat(Told.by(lab)).noneMatch(event -> event.contains("recovered"));
    }

    @Test
    void failedAttemptThatASyncNamesFirstDoesNotBecomeTheHeldPath() {
        var attempt = Lab.lsp(1, Wire.PERMANENT).lspId(2).on(Net.via(3));
        var router = lab.connect().say(Told.report(attempt, LspObject.DOWN, 0, SYNC)
            + Told.report(lsp, LspObject.DOWN, 0, SYNC) + Wire.END_OF_SYNC
            + Told.report(attempt, LspObject.DOWN, 0, REMOVE));
        lab.pass(Duration.ofSeconds(4));

        assertThat(router.expect(Wire.PCUPD).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void whatAHalfOpenSessionReportedIsMissingOnceThatEnds() {
        var halfOpen = lab.sync(lsp);
        lab.pass(Duration.ofSeconds(10));
        lab.connect("2001:db8::1", Wire.open(Wire.CIRCUIT_STYLE, 10)).sync();
        halfOpen.disconnect();
        lab.pass(Duration.ofSeconds(4));

        assertThat(Told.by(lab)).containsExactly("lsp-1 broken missing []");
    }

    @Test
    void heldPathWhoseBandwidthWasSoldDoesNotGetItBackThroughARestart() {
        lab.sync(lsp).disconnect();
        var buyer = Lab.lsp(2, Wire.PERMANENT).bandwidth(8000).ero("");
        var router = lab.sync();
        lab.pass(Duration.ofSeconds(4));
        assertThat(router.say(buyer.report()).acceptUpdate(buyer).labels()).isEqualTo(Net.via(2));
        lab.restart();

        lab.sync(lsp.ero(""), buyer).expectSilence();
        assertThat(lab.reasons(1)).containsExactly("bandwidth");
    }
}
