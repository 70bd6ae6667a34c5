/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static com.google.common.net.InetAddresses.forString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.ip;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.ted.Anycast;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.PrefixSid;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code circuit-pce-sr} describes, from a router's side. */
class SrModelTest {
    private static final String ANYCAST = "192.0.2.9";

    private final Lab lab = Lab.diamond();

    private static WireLsp srv6(int plspId, Integer flags) {
        return Lab.lsp(plspId, flags).setupType(3).ero("");
    }

    private FakeRouter sync(int msd, WireLsp... lsps) {
        return lab.connect(Lab.HEAD, Wire.fullOpen(msd)).sync(lsps);
    }

    private void run(CircuitEnd... ends) {
        for (int second = 0; second < 3; second++) {
            for (CircuitEnd end : ends) {
                for (int answered = 0; end.answer(); answered++) {
                    assertThat(answered).isLessThan(10);
                }
            }
            lab.pass(Duration.ofSeconds(1));
        }
    }

    @Test
    void circuitIsAimedAtTheRouterIdAndKeepsItsEnds() {
        lab.change(net -> {
            net.node(1).moreAddresses = List.of("192.0.2.1");
            net.node(4).routerIds = List.of("192.0.2.4");
        });
        var west = new CircuitEnd(lab, 1).connect();
        final var east = new CircuitEnd(lab, 4).connect();
        lab.order(new Order().spec());
        lab.pass(Duration.ofSeconds(3));
        assertThat(west.session.inbox.getFirst().body(4)).isEqualTo(ip("192.0.2.1") + ip("192.0.2.4"));
        assertThat(east.session.inbox.getFirst().body(4)).isEqualTo(ip("192.0.2.4") + ip("192.0.2.1"));
        run(west, east);
        lab.change(net -> net.node(4).routerIds = List.of("192.0.2.44"));
        lab.pass(Duration.ofMinutes(1));
        west.session.expectSilence();
        east.session.expectSilence();
        assertThat(lab.sink.circuits.get("c").status()).isEqualTo(CircuitState.Status.UP);

        lab.restart();
        east.connect();
        var forgetful = new CircuitEnd(lab, 1).connect();
        lab.pass(Duration.ofSeconds(10));
        assertThat(forgetful.session.inbox.getFirst().body(4)).isEqualTo(ip("192.0.2.1") + ip("192.0.2.4"));
    }

    @Test
    void routerMayCallFromItsRouterId() {
        lab.change(net -> net.node(1).routerIds = List.of("192.0.2.1"));
        final var router = lab.connect("192.0.2.1", Wire.fullOpen(10, 2, 6, 8)).sync();
        var order = new Order();
        order.bidirectional = false;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(3));
        assertThat(router.expect(Wire.PCINITIATE).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void msdOfTheNodeOverridesTheOpen() {
        var lsp = Lab.lsp(1, Wire.PERMANENT).ero("");
        var router = sync(1, lsp);
        assertThat(lab.reasons(1)).containsExactly("no-path");
        lab.change(net -> net.node(1).msd = 2);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(2));
        assertThat(router.ask(Wire.request(1, 0, 1, Lab.HEAD, Net.address(3)) + Wire.lspa(0, 0, "")).labels())
            .isEqualTo(Net.sids(1, 3));
        lab.change(net -> net.node(1).msd = 0);
        router.expectSilence();
        assertThat(lab.reasons(1)).containsExactly("sid-depth");
    }

    @Test
    void circuitFitsTheMsdOfItsNodeAndPrefersPersistentSids() {
        lab.change(net -> {
            net.node(1).msd = 2;
            net.link(2, 4).withDynamicSids();
        });
        final var west = new CircuitEnd(lab, 1).connect(Wire.fullOpen(1, 2, 6, 8), true);
        var order = new Order();
        order.bidirectional = false;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(3));
        assertThat(west.session.expect(Wire.PCINITIATE).labels()).isEqualTo(Net.via(3));
    }

    @Test
    void onlyHeldPathsPreferPersistentSids() {
        lab.change(net -> net.link(2, 4).withDynamicSids());
        var held = Lab.lsp(1, Wire.PLAIN).ero("");
        var free = Lab.lsp(2, null).ero("");
        var router = lab.sync(held, free);
        assertThat(router.acceptUpdate(held).labels()).isEqualTo(Net.via(3));
        assertThat(router.acceptUpdate(free).labels()).isEqualTo(Net.via(2));
    }

    @Test
    void newSrgbRewritesLabelsOverTheSameLinksUnlessForced() {
        lab.change(Net::withIndexes);
        var permanent = Lab.lsp(1, Wire.PERMANENT).strict(false).on(List.of(16004));
        var router = lab.sync(permanent, Lab.lsp(2, Wire.FORCE).strict(false).on(List.of(16004)));
        lab.change(net -> net.node(1).srgb(800_000, 8000));
        assertThat(router.acceptUpdate(permanent).labels()).containsExactly(800_004);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [sid-changed]");
    }

    @Test
    void overloadDrainsWhatMayMoveAndLeavesHeldPathsToTheOperator() {
        var free = Lab.lsp(1, null);
        var held = Lab.lsp(2, Wire.PLAIN);
        var router = lab.sync(free, held);
        lab.change(net -> {
            net.node(2).overload = true;
            net.link(3, 4).up = false;
            net.link(5, 4).up = false;
        });
        router.expectSilence();
        lab.setLink(3, 4, true);
        assertThat(router.acceptUpdate(free).labels()).isEqualTo(Net.via(3));
        router.expectSilence();
        assertThat(lab.reasons(2)).isEmpty();
        lab.command(operator -> operator.recompute(Lab.select(2)));
        assertThat(router.acceptUpdate(held).labels()).isEqualTo(Net.via(3));
        lab.change(net -> net.node(2).overload = false);
        assertThat(router.acceptUpdate(free).labels()).isEqualTo(Net.via(2));
        router.expectSilence();
    }

    @Test
    void lspToAnAnycastAddressGoesToTheNearestNodeAndFailsOver() {
        lab.change(net -> Stream.of(3, 5).forEach(node -> net.node(node).moreAddresses = List.of(ANYCAST)));
        var lsp = new WireLsp(1, Lab.HEAD, ANYCAST).strict(true).recomputation(Wire.PLAIN);
        var router = lab.sync(lsp);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.sids(1, 3));
        assertThat(router.ask(Wire.request(1, 0, 1, Lab.HEAD, ANYCAST)).labels()).isEqualTo(Net.sids(1, 3));
        lab.change(net -> net.node(3).up = false);
        assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.sids(1, 5));
        lab.change(net -> net.node(3).up = true);
        router.expectSilence();
        assertThat(lab.reasons(1)).isEmpty();
    }

    @Test
    void endpointMayBeAnEndSid() {
        var lsp = new WireLsp(1, "2001:db8::1", "fc00:4::1").setupType(3);
        assertThat(sync(10, lsp).acceptUpdate(lsp).sids()).containsExactly("fc00:2::e:4");
    }

    @Test
    void srv6ListThatStopsAtAWaypointIsWatchedToItsEnd() {
        var router = sync(10, srv6(1, Wire.PERMANENT).strict(false).ero(Wire.srv6(1, "fc00:3::1")));
        assertThat(lab.reasons(1)).isEmpty();
        lab.setLink(3, 4, false);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
    }

    @Test
    void microSidsAreSentWithTheirOwnStructureAndCountedAsPacked() {
        lab.sidStructure(new SidStructure(40, 24, 16, 0));
        lab.change(Net::withMicroSids);
        var lsp = srv6(1, Wire.PERMANENT).with(Wire.objective(Metric.SID_DEPTH));
        var update = sync(1, lsp).acceptUpdate(lsp);
        assertThat(update.subobjects()).containsExactly(
            "2820000600000039" + ip("fcbb:bb00:1:e002::") + "2010104000000000",
            "2820000600000039" + ip("fcbb:bb00:2:e004::") + "2010104000000000");
        assertThat(update.body(6)).endsWith(Wire.f32(1));
        assertThat(lab.reasons(1)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcbb:bb00:1:e002:2:e004::", "fcbb:bb00:e002:e004::"})
    void routerMayAnswerWithTheListPacked(String container) {
        lab.change(Net::withMicroSids);
        var lsp = srv6(1, Wire.PLAIN).ero(Wire.srv6(57, "fcbb:bb00:e005:e004::"));
        var router = sync(1, lsp);
        lab.setLink(5, 4, false);
        long srpId = router.expect(Wire.PCUPD).srpId();
        router.say(lsp.ero(Wire.srv6(57, container)).report(srpId));
        lab.pass(Duration.ofMinutes(10));
        router.expectSilence();
        assertThat(lab.state(1).path().links()).containsExactly("1-2", "2-4");
        assertThat(lab.state(1).lastUpdateFailure()).isEmpty();
        assertThat(lab.reasons(1)).isEmpty();
    }

    /** Sound values, typing errors and clashes alike, with a restart now and then. */
    @Test
    void editsOfTheseValuesMoveNoHeldPath() {
        var random = new Random(11);
        for (int round = 0; round < 40; round++) {
            var other = Lab.diamond();
            var lsps = List.of(Lab.lsp(1, Wire.PLAIN).on(Net.via(3)), Lab.lsp(2, Wire.FORCE).on(Net.via(5)),
                Lab.lsp(3, Wire.PERMANENT).strict(false).on(List.of(16003, 16004)));
            var router = other.sync(lsps.toArray(WireLsp[]::new));
            for (int step = 0; step < 12; step++) {
                other.change(net -> edit(net, random));
                if (random.nextInt(5) == 0) {
                    other.restart();
                    router = other.sync(lsps.toArray(WireLsp[]::new));
                }
                if (!router.inbox.isEmpty()) {
                    router.acceptUpdate(lsps.get(2));
                }
                router.expectSilence();
                assertThat(IntStream.of(1, 2, 3).mapToObj(id -> other.state(id).path().links().get(0)))
                    .containsExactly("1-3", "1-5", "1-3");
                assertThat(other.state(1).broken() || other.state(2).broken() || other.state(3).broken())
                    .as("round %d, step %d", round, step).isFalse();
            }
        }
    }

    private static void edit(Net net, Random random) {
        var node = net.node(1 + random.nextInt(5));
        var address = random.nextBoolean() ? Net.address(1 + random.nextInt(5)) : "192.0.2." + random.nextInt(3);
        switch (random.nextInt(8)) {
            case 0 -> node.routerIds = List.of(address);
            case 1 -> node.srgb(16000 + random.nextInt(3), 1 + random.nextInt(8), 16004 + random.nextInt(9), 10);
            case 2 -> node.index = random.nextInt(6);
            case 3 -> node.overload = !node.overload;
            case 4 -> node.swapsFirstLabel = !node.swapsFirstLabel;
            case 5 -> node.anycast = List.of(new Anycast(forString(address), new PrefixSid(
                OptionalInt.of(16003 + random.nextInt(5)), OptionalInt.empty()), Optional.empty(), SidFormat.NONE));
            case 6 -> node.format = SidFormat.of(48, new SidStructure(32, 16 * random.nextInt(9), 0, 80));
            default -> net.link(1, 3).unnumbered(1, 2).withDynamicSids();
        }
    }
}
