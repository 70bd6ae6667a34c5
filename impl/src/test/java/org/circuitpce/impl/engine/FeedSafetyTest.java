/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.engine.spi.PathQuery;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.wire.Bgp;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the engine does on a topology that peers tell, in part, or no longer. */
class FeedSafetyTest {
    private static final String OPEN = Wire.open(Wire.CIRCUIT_STYLE, 10);

    private final Net net = Net.diamond();
    private final NetRoutes routes = new NetRoutes(net);
    private final Lab lab = new Lab(net);
    private final FedGraph feed = new FedGraph(2);
    private final WireLsp plain = Lab.lsp(1, Wire.PLAIN).on(Net.via(3)).bandwidth(1000);
    private final WireLsp pinned = Lab.lsp(2, Wire.FORCE).on(Net.via(3)).bandwidth(2000);

    FeedSafetyTest() {
        feed.listener = topology -> {
            lab.engine.useTopology(topology);
            lab.settle();
        };
    }

    private void restart() {
        lab.restart();
        feed.restart();
    }

    private void assertCalm(FakeRouter router) {
        lab.pass(Duration.ofMinutes(2));
        router.expectSilence();
        assertThat(Told.by(lab)).isEmpty();
        assertThat(lab.sink.lsps.values()).noneMatch(LspState::broken);
    }

    private void configureByHand() {
        var built = net.build();
        feed.configure(built.nodes(), built.links(), "igp-metric", "adjacency-sid");
    }

    /** Nodes 1 to 5 are in level 2. Behind node 4, in level 1, are 6 and then 7. */
    private String levelOne() {
        net.join(4, 6, 10).join(6, 7, 10);
        return NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> node == 4 || node > 5));
    }

    private String levelTwo() {
        return NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node <= 5));
    }

    @Test
    void lostSessionAndHalfATableAreNoFailureButWhatIsNotRepeatedIs() {
        feed.tell(0, routes.all());
        final var router = lab.sync(plain, pinned);
        feed.lose(0);
        feed.peer(0).establish("");
        feed.say(0, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node != 3)));
        assertCalm(router);

        feed.say(0, Bgp.END_OF_RIB);
        assertThat(router.acceptUpdate(plain).labels()).isEqualTo(Net.via(2));
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [link-down, node-down]");
    }

    @Test
    void peerThatNeverComesHoldsUpOnlyItsOwnPart() {
        feed.tell(1, levelOne());
        feed.tell(0, levelTwo());
        var far = new WireLsp(3, Lab.HEAD, Net.address(7)).strict(true).recomputation(Wire.PLAIN)
            .on(Net.sids(1, 2, 4, 6, 7));
        var unflagged = new WireLsp(4, Lab.HEAD, Net.address(7)).strict(true).on(Net.sids(1, 2, 4, 6, 7));
        lab.sync(pinned, far, unflagged);
        restart();
        var router = lab.sync(pinned, far, unflagged);
        feed.tell(0, levelTwo());
        feed.pass(Duration.ofHours(1));
        assertCalm(router);
        assertThat(lab.engine.bookings()).containsEntry("r1:r3@10.1.3.1", 2000L);

        feed.say(0, routes.cut(3, 4));
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [link-down]");
        feed.tell(1, levelOne());
        assertThat(lab.state(4).path().links()).hasSize(4);
        router.expectSilence();
    }

    @Test
    void nodeThatFailedWhileThePceWasStoppedIsAnnouncedThoughASecondReflectorIsDead() {
        feed.tell(0, routes.all());
        feed.tell(1, routes.all());
        lab.sync(pinned);
        restart();
        net.node(3).up = false;
        lab.sync(pinned);
        feed.tell(1, routes.all());

        assertThat(lab.alarms()).singleElement().asString().startsWith("lsp-2 blocked").contains("node-down");
    }

    @Test
    void reflectorThatLosesOneExporterMovesNothingAndStillTellsOfTheRest() {
        net.join(4, 6, 10).join(6, 7, 10);
        var behind = routes.of(Bgp.Scope.LEVEL_1, node -> node == 4 || node > 5);
        feed.expect(0);
        feed.tell(0, NetRoutes.reflect("192.0.2.8", routes.of(Bgp.Scope.LEVEL_2, node -> node <= 5))
            + NetRoutes.reflect("192.0.2.9", behind));
        var router = lab.sync(pinned, new WireLsp(3, Lab.HEAD, Net.address(7)).strict(true).recomputation(Wire.FORCE)
            .on(Net.sids(1, 2, 4, 6, 7)));
        feed.say(0, NetRoutes.withdraw(behind));
        assertCalm(router);
        assertThat(feed.provenanceOfLink("r6:r7@10.6.7.1").learnedFrom().stale()).isTrue();
        assertThat(feed.provenanceOfLink("r1:r2@10.1.2.1").learnedFrom().stale()).isFalse();
        feed.say(0, routes.cut(3, 4));
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [link-down]");

        net.link(6, 7).up = false;
        feed.say(0, NetRoutes.reflect("192.0.2.9", routes.of(Bgp.Scope.LEVEL_1, node -> node == 4 || node > 5)));
        assertThat(lab.alarms()).isEmpty();
        feed.peer(0).pass(Duration.ofSeconds(10));
        feed.update();
        assertThat(lab.alarms()).containsExactly("lsp-3 blocked [link-down]");
    }

    @Test
    void withdrawalHasOnlyTheLooseLspsExaminedThatTookTheLink() {
        feed.expect(0);
        feed.tell(0, routes.all());
        lab.sync(Lab.lsp(3, Wire.FORCE).strict(false).on(List.of(16_004)));
        final long before = lab.engine.statistics().examinations();
        feed.say(0, routes.cut(3, 4));
        assertThat(lab.engine.statistics().examinations()).isEqualTo(before);

        feed.say(0, routes.cut(2, 4));
        assertThat(lab.alarms()).singleElement().asString().startsWith("lsp-3 blocked");
    }

    @Test
    void requestWaitsUntilItsEndsAreTold() {
        var behind = levelOne();
        feed.tell(0, levelTwo());
        var router = lab.sync().say(Wire.message(Wire.PCREQ, Wire.request(1, 0, 1, Lab.HEAD, Net.address(7))));
        router.expectSilence();

        feed.tell(1, behind);
        assertThat(router.expect(Wire.PCREP).labels()).isEqualTo(Net.sids(1, 2, 4, 6, 7));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linkWithoutItsAttributeHasNotFailedAndTakesNoNewPath(boolean afterRestart) {
        feed.expect(0);
        feed.tell(0, routes.all());
        var held = Lab.lsp(1, Wire.PLAIN).bandwidth(1000);
        var loose = Lab.lsp(2, Wire.FORCE).strict(false).on(List.of(16_004));
        var free = Lab.lsp(3, null);
        var router = lab.sync(held, loose, free);
        var table = routes.of(Bgp.Scope.LEVEL_2, node -> true);
        table.put(Bgp.Scope.LEVEL_2.link(2, 4, Bgp.addresses("10.2.4.1", "10.2.4.2")), "");
        if (afterRestart) {
            restart();
            feed.tell(0, NetRoutes.announce(table));
            router = lab.sync(held, loose);
        } else {
            feed.say(0, NetRoutes.announce(table));
        }
        assertCalm(router);
        assertThat(lab.engine.bookings()).containsEntry("r2:r4@10.2.4.1", 1000L);
        var fresh = new WireLsp(4, Net.address(2), Lab.TAIL).strict(true);
        var second = lab.connect(Net.address(2), OPEN).sync(fresh);
        assertThat(second.acceptUpdate(fresh).labels()).isEqualTo(Net.sids(2, 1, 3, 4));
        feed.say(0, routes.all());
        assertThat(second.acceptUpdate(fresh).labels()).isEqualTo(Net.sids(2, 4));
        assertCalm(router);
    }

    @Test
    void prefixSidIsWrittenWithinAnAreaAndNotUnderstoodAcrossTwo() {
        feed.tell(1, levelOne());
        feed.tell(0, levelTwo());
        var loose = new WireLsp(1, Lab.HEAD, Net.address(7));
        var router = lab.sync(loose, new WireLsp(2, Lab.HEAD, Net.address(7)).on(List.of(16_007)));

        assertThat(router.acceptUpdate(loose).labels()).containsExactly(16_004, 16_007);
        assertThat(lab.state(2).violations()).singleElement().asString().contains("leaves their area");
        router.expectSilence();
    }

    @Test
    void turningTheFeedOnAndDeletingTheHandMadeNetworkMovesNothing() {
        feed.expect();
        configureByHand();
        var loose = Lab.lsp(3, Wire.PERMANENT).strict(false).on(List.of(16_004));
        var router = lab.sync(plain, pinned, loose);
        feed.expect(0, 1);
        feed.tell(0, routes.all());
        assertCalm(router);
        feed.configure(List.of(), List.of());
        assertCalm(router);
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("r1:r3@10.1.3.1", 3000L, "r3:r4@10.3.4.1", 3000L));

        feed.say(0, routes.cut(3, 4));
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [link-down]");
    }

    @Test
    void hostNamesMayChangeWhileThePceIsStopped() {
        feed.tell(0, routes.all());
        var loose = Lab.lsp(3, Wire.FORCE).strict(false).on(List.of(16_004));
        lab.sync(pinned, loose);
        restart();
        IntStream.rangeClosed(1, 5).forEach(node -> routes.names.put(node, "new:" + node));
        feed.tell(0, routes.all());
        var router = lab.sync(pinned.ero(""), loose);

        assertThat(router.acceptUpdate(pinned).labels()).isEqualTo(Net.via(3));
        assertCalm(router);
        assertThat(lab.state(3).path().links()).containsExactly("new:1:new:2@10.1.2.1", "new:2:new:4@10.2.4.1");
    }

    @Test
    void configuredNodeMayBeRenamedToo() {
        feed.expect();
        configureByHand();
        var router = lab.sync(plain, pinned);
        var built = net.build();
        feed.configure(built.nodes().stream().map(node -> new TeNode("n" + node.id(), node.addresses(), true,
            node.prefixSid(), node.srv6Sid())).toList(), built.links().stream().map(link -> link.named(
                new LinkRef(link.id(), "n" + link.ref().source(), "n" + link.ref().destination()))).toList());

        assertCalm(router);
        assertThat(lab.command(operator -> CompletableFuture.completedFuture(lab.engine.compute(
            new PathQuery("n1", "n2", Constraints.builder(SetupType.SR_MPLS).build())).links())).join())
                .containsExactly("1-2");
    }

    @Test
    void circuitOutlastsTheNamesOfItsEndsAndMayBeGivenTheNewOnes() {
        feed.expect();
        configureByHand();
        final var ends = List.of(new CircuitEnd(lab, 1).connect(), new CircuitEnd(lab, 4).connect());
        var order = new Order();
        order.flags = Wire.FORCE;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(10));
        ends.forEach(CircuitEnd::answer);
        assertThat(lab.sink.circuits.get("c").status()).hasToString("UP");
        routes.names.putAll(Map.of(1, "11", 4, "44"));
        feed.expect(0);
        feed.tell(0, routes.all());
        feed.configure(List.of(), List.of());
        restart();
        ends.forEach(CircuitEnd::connect);
        feed.tell(0, routes.all());
        lab.pass(Duration.ofSeconds(10));
        assertThat(lab.sink.circuits.get("c").status()).hasToString("UP");

        order.source = 11;
        order.destination = 44;
        lab.order(order.spec());
        ends.forEach(end -> {
            assertThat(end.session.inbox).noneMatch(message -> message.type() == Wire.PCINITIATE);
            end.answer();
        });
        assertThat(lab.sink.circuits.get("c").status()).hasToString("UP");
        assertThat(lab.sink.circuits.get("c").ordered().source()).isEqualTo("11");
        assertThat(ends.get(0).labels("c.working")).isEqualTo(Net.via(2));
    }

    @Test
    void labelsThatChangePlacesAreAChangedSid() {
        feed.tell(0, routes.all());
        final var router = lab.sync(plain, pinned);
        net.link(1, 3).sid = 24_105;
        net.link(1, 5).sid = 24_103;
        feed.say(0, routes.all());

        assertThat(router.acceptUpdate(plain).labels()).containsExactly(24_105, 24_304);
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [sid-changed]");
    }

    @Test
    void addingAPeerEndsNoAlarm() {
        feed.expect();
        configureByHand();
        lab.sync(pinned);
        net.node(3).exists = false;
        configureByHand();
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [node-down]");

        feed.expect(0);
        assertThat(lab.alarms()).isEmpty();
    }

    @Test
    void linksAcrossALanShareTheBandwidthOfTheirInterface() {
        var scope = Bgp.Scope.LEVEL_2;
        var lan = scope.id(1) + "01";
        var hex = new StringBuilder();
        for (int node = 1; node <= 3; node++) {
            hex.append(Bgp.announce(scope.node(node), Bgp.routerId(Net.address(node))))
                .append(Bgp.announce(scope.link(lan, scope.id(node), ""), Bgp.metric(0)))
                .append(Bgp.announce(scope.link(scope.id(node), lan, ""), Bgp.metric(1) + Bgp.bandwidth(1089, 8000)
                    + Bgp.tlv(1100, "30000000" + scope.id(2) + "005dc2")
                    + Bgp.tlv(1100, "30000000" + scope.id(3) + "005dc3")));
        }
        feed.expect(0);
        feed.tell(0, hex.toString());
        var first = new WireLsp(1, Lab.HEAD, Net.address(2)).strict(true).bandwidth(6000).on(List.of(24_002));
        var second = new WireLsp(2, Lab.HEAD, Net.address(3)).strict(true).bandwidth(6000);
        var router = lab.connect(Lab.HEAD, OPEN).sync(first, second);
        assertThat(lab.reasons(2)).containsExactly("no-path");

        router.say(first.bandwidth(1000).report());
        assertThat(router.acceptUpdate(second).labels()).containsExactly(24_003);
    }
}
