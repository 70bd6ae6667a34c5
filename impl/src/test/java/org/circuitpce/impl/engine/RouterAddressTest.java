/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.time.Duration;
import java.util.Map;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A router is its node, whichever of its addresses it calls from. */
class RouterAddressTest {
    private static final String OTHER = "2001:db8::1";
    private static final String OPEN = Wire.open(Wire.CIRCUIT_STYLE, 10);

    private final Lab lab = Lab.diamond();
    private final WireLsp lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5)).bandwidth(10_000);

    @ParameterizedTest
    @ValueSource(strings = {"session lost", "session not yet known to be lost", "PCE restarted"})
    void heldPathAndBookingFollow(String how) {
        var first = lab.sync(lsp);
        if (how.equals("session lost")) {
            first.disconnect();
        } else if (how.equals("PCE restarted")) {
            lab.restart();
        }
        assertThat(lab.connect(OTHER, OPEN).sync(lsp.plspId(9).ero("")).acceptUpdate(lsp).labels())
            .isEqualTo(Net.via(5));
        lab.pass(Duration.ofHours(1));

        assertThat(lab.engine.bookings()).isEqualTo(Map.of("1-5", 10_000L, "5-4", 10_000L));
        assertThat(lab.store.durable.keySet()).containsExactly(new HeldKey(InetAddresses.forString(OTHER), "lsp-1"));
        assertThat(lab.sink.lsps).hasSize(1);
        assertThat(Told.by(lab)).isEmpty();
    }

    @Test
    void recordStillBindsWhenItsAddressHasBeenTakenFromTheNode() {
        lab.sync(lsp);
        lab.change(net -> net.node(1).address = "127.0.9.1");
        lab.restart();
        var moved = new WireLsp(1, "127.0.9.1", Lab.TAIL).strict(true).recomputation(Wire.FORCE);

        assertThat(lab.connect("127.0.9.1", OPEN).sync(moved).acceptUpdate(moved).labels()).isEqualTo(Net.via(5));
    }

    @Test
    void routerMayCallBeforeTheTopologyKnowsItsNewAddress() {
        lab.sync(lsp).disconnect();
        var moved = new WireLsp(1, "127.0.9.1", Lab.TAIL).strict(true).recomputation(Wire.FORCE);
        var router = lab.connect("127.0.9.1", OPEN).sync(moved);
        router.expectSilence();
        lab.change(net -> net.node(1).address = "127.0.9.1");

        assertThat(router.acceptUpdate(moved).labels()).isEqualTo(Net.via(5));
        assertThat(lab.sink.lsps).hasSize(1);
    }

    @Test
    void policyForOneAddressHoldsAtTheOther() {
        lab.policies(CapabilityAndPolicyTest.policy("gold", Lab.HEAD, "*", true, false));
        lab.connect(OTHER, OPEN).sync(lsp.recomputation(null)).expectSilence();

        assertThat(lab.state(OTHER, 1).policy()).hasValue("gold");
    }

    @Test
    void circuitFollowsAndWhatWasLostIsCreatedThereOnItsLinks() {
        final var west = new CircuitEnd(lab, 1).connect();
        var order = new Order();
        order.bidirectional = false;
        order.protect = true;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(1));
        west.answer();
        west.answer();
        west.disconnect();
        west.lsps.remove(west.lsps.plspId("c.protect"), 0);
        lab.change(net -> net.join(1, 5, 1).join(5, 4, 1));
        west.session = lab.connect(OTHER, Wire.fullOpen(10, 2, 6, 8)).say(west.lsps.sync(true));
        west.connected = true;
        lab.pass(Duration.ofSeconds(1));
        west.answer();

        assertThat(west.labels("c.protect")).isEqualTo(Net.via(3));
        assertThat(lab.sink.circuits.get("c").status()).isEqualTo(CircuitState.Status.UP);
        assertThat(lab.engine.bookings()).containsEntry("1-2", 4000L).containsEntry("1-3", 4000L);
        lab.order();
        west.answer();
        west.answer();
        assertThat(west.lsps.names()).isEmpty();
        assertThat(lab.store.circuits).isEmpty();
    }

    @Test
    void unnamedRequestThatFitsSeveralHeldPathsGetsNoneUnlessItsConstraintsTellWhich() {
        lab.change(net -> net.link(1, 3).groups = 1);
        lab.sync(Lab.lsp(1, Wire.FORCE).on(Net.via(3)), Lab.lsp(2, Wire.FORCE).on(Net.via(5))).disconnect();
        var router = lab.connect(OTHER, OPEN).sync();
        var request = Wire.request(1, 0, 1, Lab.HEAD, Lab.TAIL);

        assertThat(router.ask(request).classes()).containsExactly(2, 3);
        assertThat(router.ask(request + Wire.lspa(1, 0, "")).labels()).isEqualTo(Net.via(5));
    }
}
