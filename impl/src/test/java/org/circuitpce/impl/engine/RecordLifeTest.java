/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long links and bandwidth are kept for an LSP, and for which. */
class RecordLifeTest {
    private final Lab lab = Lab.diamond();
    private final Order order = new Order();

    RecordLifeTest() {
        order.bidirectional = false;
    }

    private Lab restartedWithoutTopology() {
        var next = new Lab(Net.diamond());
        next.store.durable.putAll(lab.store.durable);
        next.restart();
        return next;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lspWithAnotherDestinationDoesNotGetTheLinksToTheOldOne(boolean topologyIsLate) {
        lab.sync(Lab.lsp(1, Wire.FORCE)).disconnect();
        var later = topologyIsLate ? restartedWithoutTopology() : lab;
        var lsp = new WireLsp(1, Lab.HEAD, Net.address(5)).strict(true).recomputation(Wire.FORCE);
        var router = later.sync(lsp);
        later.load();

        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.sids(1, 5));
    }

    @Test
    void recordOfARemovedLspPushesNoPathAsideAfterARestart() {
        lab.change(net -> net.link(2, 4).bandwidth = 10_000);
        var gone = new WireLsp(1, Net.address(2), Lab.TAIL).recomputation(Wire.FORCE).bandwidth(8000)
            .on(Net.sids(2, 4));
        lab.connect(Net.address(2), Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(gone).say(gone.removal(0));
        var heir = Lab.lsp(2, Wire.PLAIN).bandwidth(8000);
        lab.sync(heir);
        lab.restart();

        lab.sync(heir).expectSilence();
        assertThat(lab.state(2).violations()).isEmpty();
    }

    @Test
    void heldLspWhoseReportInTheSyncIsRefusedKeepsItsBandwidth() {
        var lsp = Lab.lsp(1, Wire.FORCE).bandwidth(8000);
        lab.sync(lsp);
        lab.restart();
        lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE, 10)).say(Wire.message(Wire.PCRPT, lsp.head(0, 0x2))).sync();
        lab.pass(Duration.ofMinutes(1));

        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);
        assertThat(Told.by(lab)).containsExactly("lsp-1 broken missing []");
    }

    @Test
    void instanceThatASyncHasYetToNameStaysBookedUntilItsEnd() {
        var next = Lab.lsp(1, Wire.FORCE).lspId(2).bandwidth(8000).on(Net.via(3));
        lab.sync(Lab.lsp(1, Wire.FORCE).bandwidth(8000), next).disconnect();
        var router = lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE, 10)).say(next.syncReport());
        assertThat(lab.engine.bookings()).containsOnlyKeys("1-2", "2-4", "1-3", "3-4");

        router.sync();
        assertThat(lab.engine.bookings()).containsOnlyKeys("1-3", "3-4");
    }

    @Test
    void tornDownLspWhoseInstanceIsRemovedLaterStaysTornDown() {
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        var router = lab.sync(lsp);
        lab.command(operator -> operator.tearDown(Lab.select(1)));
        router.acceptUpdate(lsp);
        router.say(lsp.removal(0));
        lab.pass(Duration.ofMinutes(5));

        router.say(lsp.lspId(2).report()).expectSilence();
        assertThat(lab.state(1).tornDown()).isTrue();
    }

    @Test
    void requestForAnotherDestinationDoesNotGetTheLinksToTheOldOne() {
        lab.sync(Lab.lsp(1, Wire.FORCE)).disconnect();

        assertThat(lab.sync().ask(Wire.request(1, 0, 1, Lab.HEAD, Net.address(5))
            + Wire.object(32, "00001000" + Wire.tlv(17, Wire.text("lsp-1")))).labels()).isEqualTo(Net.sids(1, 5));
    }

    @Test
    void destinationThatIsOnlyRenumberedKeepsItsLinks() {
        lab.sync(Lab.lsp(1, Wire.FORCE).on(Net.via(5))).disconnect();
        lab.change(net -> net.node(4).address = "127.0.9.4");
        var lsp = new WireLsp(1, Lab.HEAD, "127.0.9.4").strict(true).recomputation(Wire.FORCE);

        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void unnamedRequestJustAfterADownReportGetsTheHeldLinks() {
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        var router = lab.sync(lsp).say(Told.report(lsp, LspObject.DOWN));

        assertThat(router.ask(Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL)).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void policyForTheRoutersOtherAddressHoldsUntilTheTopologyIsThere() {
        var policy = CapabilityAndPolicyTest.policy("gold", Lab.HEAD, "*", true, true);
        var open = Wire.open(Wire.CIRCUIT_STYLE, 10);
        var lsp = Lab.lsp(1, null).on(Net.via(5));
        lab.policies(policy);
        lab.connect("2001:db8::1", open).sync(lsp);
        var later = restartedWithoutTopology();
        later.policies(policy);
        var router = later.connect("2001:db8::1", open).sync(lsp.ero(""));
        later.load();

        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void creationInDoubtAtARouterThatIsGoneEndsByCommandOrByExpiry(boolean byCommand) {
        var west = new CircuitEnd(lab, 1).connect();
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        west.disconnect();
        lab.order();
        lab.pass(Duration.ofHours(1));
        assertThat(lab.engine.bookings()).containsEntry("1-2", 4000L);
        if (byCommand) {
            lab.command(operator -> operator.forgetHeldPath(
                new LspSelector.ByName(InetAddresses.forString(Lab.HEAD), "c.working")));
        } else {
            lab.pass(Duration.ofDays(31));
        }
        assertThat(lab.engine.bookings()).isEmpty();
    }

    @Test
    void circuitCanBeGivenAnotherEndWhenTheOldOneIsGoneForGood() {
        final var ends = Stream.of(1, 4, 5).map(node -> new CircuitEnd(lab, node).connect()).toList();
        order.bidirectional = true;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        ends.forEach(CircuitEnd::answer);
        ends.get(1).disconnect();
        order.destination = 5;
        lab.order(order.spec());
        lab.pass(Duration.ofMinutes(10));
        ends.get(0).answer();
        ends.forEach(CircuitEnd::answer);

        assertThat(ends.get(0).labels("c.working")).isEqualTo(Net.sids(1, 5));
        assertThat(lab.sink.circuits.get("c").status()).isEqualTo(CircuitState.Status.UP);
    }

    @Test
    void rebuildKeepsItsBandwidthOverARestart() {
        lab.setLink(1, 3, false);
        lab.setLink(1, 5, false);
        final var west = new CircuitEnd(lab, 1).connect();
        order.bandwidth = 8000;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        west.answer();
        order.color = 7;
        lab.order(order.spec());
        lab.restart();
        west.connect().session.say(Lab.lsp(99, null).ero("").bandwidth(5000).report());
        lab.pass(Duration.ofSeconds(1));
        west.answer();
        west.answer();

        assertThat(lab.sink.circuits.get("c").status()).isEqualTo(CircuitState.Status.UP);
        assertThat(lab.reasons(99)).containsExactly("no-path");
    }
}
