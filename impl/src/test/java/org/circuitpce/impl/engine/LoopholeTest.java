/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.LinkIgp.Attribute;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No request, terse report, binding SID or change of the IGP gets round the flags or the bookings. */
class LoopholeTest {
    private final Lab lab = Lab.diamond();

    private static String reoptimise(String recorded, String attributes) {
        return Wire.required(2, Wire.u32(0x8) + Wire.u32(1)) + Wire.required(4, Wire.ip(Lab.HEAD) + Wire.ip(Lab.TAIL))
            + attributes + (recorded.isEmpty() ? "" : Wire.object(8, recorded));
    }

    private String interfacesVia(int middle) {
        return Wire.hop(lab.net.link(1, middle).at(middle), false) + Wire.hop(lab.net.link(middle, 4).at(4), false);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void rroIsKnownByItsLinksHoweverItIsSpelt(int bandwidth) {
        var router = lab.sync(Lab.lsp(1, Wire.FORCE).setupType(0).ero(interfacesVia(5)).bandwidth(bandwidth));

        var reply = router.ask(reoptimise(Wire.hop(Net.address(5), false) + Wire.hop(Lab.TAIL, false), ""));

        assertThat(reply.body(7)).isEqualTo(interfacesVia(5));
    }

    @Test
    void forcedRequestForAnUnreportedLspGetsItsOwnPathOrNone() {
        var router = lab.sync();
        var forced = Wire.lspa(0, 7, 0, Wire.tlv(72, Wire.u32(Wire.FORCE)));

        assertThat(router.ask(reoptimise(interfacesVia(5), forced)).body(7)).isEqualTo(interfacesVia(5));
        assertThat(router.ask(reoptimise("", forced)).classes()).contains(3).doesNotContain(7);
        lab.setLink(5, 4, false);
        assertThat(router.ask(reoptimise(interfacesVia(5), forced)).classes()).contains(3).doesNotContain(7);
        assertThat(router.ask(reoptimise(interfacesVia(5), "")).body(7)).isEqualTo(interfacesVia(2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void firstReportWithoutItsLspaKeepsTheFlagsUntilTheRouterMeansIt(boolean crash) {
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5)).bandwidth(1000);
        lab.sync(lsp).disconnect();
        if (crash) {
            lab.restart();
        }
        var terse = Wire.message(Wire.PCRPT, lsp.head(0, 0) + Wire.object(7, Wire.labels(Net.via(5))));

        var router = lab.connect().say(terse + Wire.END_OF_SYNC);

        router.expectSilence();
        assertThat(lab.engine.bookings()).containsEntry("1-5", 1000L);
        assertThat(router.say(terse).acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void firstReportWithoutItsColourStaysUnderItsPolicy() {
        lab.policies(new LspPolicy("gold", Optional.empty(), Optional.empty(), Optional.of(7L),
            new Flags(false, Optional.of(new PathRecomputation(false, true)))));
        var lsp = Lab.lsp(1, null).on(Net.via(5)).lspTlvs(Wire.tlv(67, Wire.u32(7)));
        lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE | 0x800, 10)).sync(lsp).expectSilence();

        lab.restart();

        lab.connect(Lab.HEAD, Wire.open(Wire.CIRCUIT_STYLE | 0x800, 10)).sync(lsp.lspTlvs("")).expectSilence();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lspStaysWhileAForcedPathUsesItsBindingSid(boolean crash) {
        lab.change(net -> net.join(5, 3, 20));
        var inner = new WireLsp(1, Net.address(5), Lab.TAIL).strict(true).on(Net.sids(5, 4))
            .lspTlvs(Wire.tlv(55, Wire.u32(0) + "186a00"));
        var user = Lab.lsp(1, Wire.FORCE).strict(false).on(List.of(Net.sids(1, 5).get(0), 100_000));
        var transit = lab.connect(Net.address(5), Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(inner);
        lab.sync(user);
        assertThat(lab.state(1).path().links()).containsExactly("1-5", "5-4");
        if (crash) {
            lab.restart();
            transit = lab.connect(Net.address(5), Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(inner);
        }

        lab.change(net -> net.link(5, 4).te = 1000);

        transit.expectSilence();
        lab.sync(user.on(Net.via(2)));
        assertThat(transit.acceptUpdate(inner).labels()).isEqualTo(Net.sids(5, 3, 4));
    }

    @Test
    void blockedLoosePathCountsWhereTheIgpTakesIt() {
        lab.sync(Lab.lsp(1, Wire.FORCE).strict(false).on(List.of(16004)).bandwidth(8000));
        lab.change(net -> net.link(2, 4).igp = 500);

        assertThat(lab.pathFor(8000)).containsExactly("1-5", "5-4");
        lab.maintain(new Maintenance("night", Set.of("3-4"), Set.of()));
        assertThat(CircuitBench.words(lab.command(operator -> lab.engine.move(
            new MoveCommand.ForMaintenance("night", MaintenanceState.Command.EVACUATE))).join()))
                .containsExactly("lsp-1 forced");
        lab.restart();
        assertThat(lab.engine.bookings()).containsEntry("2-4", 8000L).containsEntry("3-4", 8000L);
    }

    @Test
    void lspWithoutFlagsGetsAChangedLabelOnALinkUnderMaintenance() {
        var lsp = Lab.lsp(1, null);
        var router = lab.sync(lsp);
        lab.maintain(new Maintenance("night", Set.of("2-4"), Set.of()));

        lab.change(net -> net.link(1, 2).sid = 30_000);

        assertThat(router.acceptUpdate(lsp).labels()).containsExactly(30_000, Net.via(2).get(1));
    }

    @Test
    void moveBackLeavesANewLspThatHasADeletedOnesName() {
        var lsp = Lab.lsp(1, Wire.PERMANENT);
        var router = lab.sync(lsp);
        lab.maintain(new Maintenance("night", Set.of("2-4"), Set.of()));
        lab.command(operator -> lab.engine.move(new MoveCommand.ForMaintenance("night",
            MaintenanceState.Command.EVACUATE)));
        router.acceptUpdate(lsp);

        router.say(Wire.message(Wire.PCRPT, Wire.object(32, Wire.u32(1 << 12 | 0x4) + Wire.tlv(18, "00".repeat(16)))
            + Wire.object(7, "")) + Lab.lsp(2, Wire.PERMANENT).named("lsp-1").on(Net.via(5)).report());

        assertThat(lab.command(operator -> lab.engine.move(
            new MoveCommand.ForMaintenance("night", MaintenanceState.Command.MOVE_BACK))).join()).isEmpty();
        router.expectSilence();
    }

    /** Node 1 reaches nodes 2 and 3 through one port. */
    private static void withLan(Net net, long bandwidth) {
        for (var link : List.of(net.link(1, 2), net.link(1, 3))) {
            link.sr = link.sr.with(new LinkIgp(Set.of(), Map.of(), Attribute.PRESENT, Optional.of("port"), Map.of(),
                Map.of(), Map.of(), TeLink.UNKNOWN_DELAY));
            link.bandwidth = bandwidth;
        }
    }

    @Test
    void lanPortThatShrinksHasNoRoomForTheNewerPath() {
        lab.change(net -> withLan(net, 10_000));
        lab.sync(Lab.lsp(1, Wire.PERMANENT).bandwidth(4000), Lab.lsp(2, Wire.PERMANENT).on(Net.via(3)).bandwidth(4000));
        assertThat(lab.pathFor(4000)).containsExactly("1-5", "5-4");

        lab.change(net -> withLan(net, 5000));

        assertThat(Told.by(lab)).containsExactly("lsp-2 blocked [bandwidth]");
    }

    @Test
    void pathMovesToAnotherNeighbourOnAFullLanPort() {
        lab.change(net -> withLan(net, 10_000));
        var lsp = Lab.lsp(1, Wire.PLAIN).bandwidth(8000);
        var router = lab.sync(lsp);

        lab.setLink(2, 4, false);

        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void pathsThroughOneLanPortAreNotDisjoint() {
        var bench = new CircuitBench();
        bench.lab.change(net -> withLan(net, 10_000));

        bench.build("c", it -> it.protect = true);

        bench.expectOn("c.working", 2);
        bench.expectOn("c.protect", 5);
    }
}
