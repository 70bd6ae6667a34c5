/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.ted.ElementFailure;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.Marks;
import org.circuitpce.impl.wire.Bgp;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The access domain has the routers 1, 2, 3 and 6. The core has 2, 3, 4 and 5, so 2 and 3 are border routers. */
class DomainsTest {
    private static final Bgp.Scope ACCESS = Bgp.Scope.LEVEL_2;
    private static final Bgp.Scope INSTANCE = new Bgp.Scope(2, 102, "");

    private final Net net = new Net().join(1, 2, 10).join(1, 3, 50).join(3, 6, 10).join(2, 4, 10).join(3, 4, 10)
        .join(2, 5, 10);
    private final NetRoutes routes = new NetRoutes(net);
    private final Lab lab = new Lab(net);
    private final FedGraph feed = new FedGraph(2);

    DomainsTest() {
        feed.listener = topology -> {
            lab.engine.useTopology(topology);
            lab.settle();
        };
    }

    static List<Bgp.Scope> cores() {
        return List.of(INSTANCE, Bgp.Scope.ospf(0), new Bgp.Scope(2, Bgp.tlv(513, 7101, 4)));
    }

    private String access() {
        return NetRoutes.announce(routes.of(ACCESS, node -> node != 4 && node != 5 && node != 7));
    }

    private Map<String, String> core(Bgp.Scope scope) {
        return routes.of(scope, node -> node != 1 && node != 6 && node != 8);
    }

    /** Router 8 behind 1 and router 7 behind 4 make each domain's part of a path worth a prefix SID. */
    private void lengthen() {
        net.join(8, 1, 10).join(4, 7, 10);
    }

    private void learn(Bgp.Scope core) {
        feed.tell(0, access());
        feed.tell(1, NetRoutes.announce(core(core)));
    }

    private void restart() {
        lab.restart();
        feed.restart();
    }

    private void assertCalm(FakeRouter... routers) {
        lab.pass(Duration.ofMinutes(2));
        Stream.of(routers).forEach(FakeRouter::expectSilence);
        assertThat(Told.by(lab)).isEmpty();
        assertThat(lab.sink.lsps.values()).isNotEmpty().allMatch(lsp -> lsp.violations().isEmpty());
    }

    private static WireLsp lsp(int plspId, int from, int to) {
        return new WireLsp(plspId, Net.address(from), Net.address(to));
    }

    private FakeRouter sync(int router, WireLsp... lsps) {
        return lab.connect(Net.address(router), Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(lsps);
    }

    @ParameterizedTest
    @MethodSource("cores")
    void pathsCrossAtABorderRouterAndNoPrefixSidDoes(Bgp.Scope core) {
        lengthen();
        learn(core);
        assertThat(feed.nodeNames()).containsExactly("r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8");
        assertThat(feed.topology().rejections()).isEmpty();
        var loose = lsp(1, 8, 7);
        var strict = lsp(2, 8, 7).strict(true);
        assertThat(sync(8, loose).acceptUpdate(loose).labels()).containsExactly(16_002, 16_007);
        assertThat(sync(8, loose, strict).acceptUpdate(strict).labels()).isEqualTo(Net.sids(8, 1, 2, 4, 7));
        lab.sync(lsp(3, 1, 4).on(List.of(16_004))).expectSilence();
        assertThat(lab.reasons(3)).containsExactly("unknown-sid");
    }

    @ParameterizedTest
    @MethodSource("cores")
    void protectionWhatIfAndMaintenanceSeeOneBorderRouter(Bgp.Scope core) throws PceException {
        routes.names.putAll(Map.of(1, "1", 4, "4"));
        learn(core);
        var order = new Order();
        order.bidirectional = false;
        order.protect = true;
        order.diversity = Diversity.NODE;
        var head = new CircuitEnd(lab, 1).connect();
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(2));
        assertThat(head.answer() && head.answer()).isTrue();
        assertThat(List.of(head.labels("c.working"), head.labels("c.protect"))).containsExactly(Net.via(2), Net.via(3));
        var failure = new ElementFailure(Set.of(), Set.of("r2"), Set.of(), true);
        assertThat(lab.engine.simulator(failure).run().circuits()).map(CircuitState::status)
            .containsExactly(CircuitState.Status.DEGRADED);
        lab.maintain(new Maintenance("night", Set.of(), Set.of("r2")));
        assertThat(lab.pathFor(0)).containsExactly("1:r3@10.1.3.1", "r3:4@10.3.4.1");
    }

    /** Over the core, router 3 is nearer to 1 and to 2 than it is in the access domain. */
    @ParameterizedTest
    @MethodSource("cores")
    void secondDomainMayComeLateGoStaleAndBeWithdrawn(Bgp.Scope core) {
        feed.expect(0);
        feed.tell(0, access());
        var far = lsp(1, 1, 6).recomputation(Wire.FORCE).on(List.of(16_006));
        var border = lsp(2, 2, 3).recomputation(Wire.FORCE).on(List.of(16_003));
        final var routers = new FakeRouter[] {sync(1, far), sync(2, border)};
        feed.expect(0, 1);
        feed.tell(1, NetRoutes.announce(core(core)));
        assertCalm(routers);
        feed.lose(1);
        assertCalm(routers);
        assertThat(feed.linksInService()).hasSize(12);
        feed.tell(1, access());
        feed.tell(1, access() + NetRoutes.announce(core(core)));
        feed.say(1, NetRoutes.withdraw(core(core)));
        assertCalm(routers);
        assertThat(feed.linksInService()).hasSize(6);
        feed.pass(Duration.ofHours(25));
        assertCalm(routers);
        assertThat(feed.nodeNames()).containsExactly("r1", "r2", "r3", "r6");
    }

    @Test
    void noPrefixSidIsWrittenWhereTwoDomainsHaveDifferentWays() {
        learn(INSTANCE);
        var lsp = lsp(1, 2, 3);
        assertThat(sync(2, lsp).acceptUpdate(lsp).labels()).isEqualTo(Net.sids(2, 4, 3));
    }

    @ParameterizedTest
    @MethodSource("cores")
    void linkThatFailsInOneDomainDoesNotLiveOnInAStaleOne(Bgp.Scope core) {
        net.join(2, 3, 10);
        learn(core);
        feed.lose(1);
        feed.say(0, routes.cut(2, 3));
        assertThat(feed.link("r2:r3@10.2.3.1").up()).isFalse();
        feed.say(0, access());
        assertThat(feed.link("r2:r3@10.2.3.1").sr().igp().domains()).hasSize(2);
    }

    @Test
    void eachDomainHasItsOwnSrgbIndexesAndOverload() {
        lengthen();
        var core = core(INSTANCE);
        core.put(INSTANCE.node(2), Bgp.name("r2") + Bgp.routerId(Net.address(2)) + Bgp.srgb(30_000, 1000));
        core.put(INSTANCE.host(2, Net.address(2), ""), Bgp.prefixSid(0x40, 0, 6));
        core.put(INSTANCE.host(7, Net.address(7), ""), Bgp.prefixSid(0x40, 0, 8));
        core.compute(INSTANCE.node(3), (nlri, attribute) -> attribute + Bgp.tlv(1024, "80"));
        feed.tell(0, access());
        feed.tell(1, NetRoutes.announce(core));
        assertThat(feed.topology().rejections()).isEmpty();
        var there = lsp(1, 8, 7);
        var back = lsp(2, 7, 8);
        var router = sync(8, there, lsp(3, 8, 6).recomputation(Wire.FORCE).on(List.of(16_006)));
        assertThat(router.acceptUpdate(there).labels()).containsExactly(16_002, 30_008);
        assertThat(sync(7, back).acceptUpdate(back).labels()).containsExactly(16_006, 16_008);
        assertCalm(router);
    }

    @ParameterizedTest
    @MethodSource("cores")
    void domainThatComesLateAfterARestartIsWaitedFor(Bgp.Scope core) {
        net.join(2, 3, 100);
        var accessOnly = Maps.filterKeys(routes.of(ACCESS, node -> node != 4 && node != 5),
            nlri -> !nlri.contains(Bgp.ip("10.2.3.1")));
        feed.tell(0, NetRoutes.announce(accessOnly));
        feed.tell(1, NetRoutes.announce(core(core)));
        var lsp = lsp(1, 1, 6).strict(true).recomputation(Wire.PLAIN).on(Net.sids(1, 2, 3, 6));
        lab.sync(lsp);
        restart();
        var router = lab.sync(lsp);
        feed.tell(0, NetRoutes.announce(accessOnly));
        assertCalm(router);
        feed.tell(1, NetRoutes.announce(core(core)));
        assertCalm(router);
    }

    @Test
    void exportersOfOneDomainThatDifferInTheirIdentifierReplaceEachOther() {
        feed.tell(0, routes.all());
        feed.tell(1, NetRoutes.announce(routes.of(new Bgp.Scope(2, Bgp.tlv(513, 9, 4)), node -> true)));
        var lsp = lsp(1, 1, 4);
        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).containsExactly(16_004);
        feed.lose(1);
        assertThat(feed.link("r1:r2@10.1.2.1").sr().igp().domains()).containsOnlyKeys("is-is");
    }

    /** While the border routers have other router ids and names in the core, each is two nodes. */
    @ParameterizedTest
    @ValueSource(strings = {"running", "overridden", "access first", "core first", "format 2, access first",
        "format 2, core first"})
    void routerThatWasTwoNodesKeepsItsPathsAndMaintenances(String how) {
        var apart = core(INSTANCE);
        for (int border : List.of(2, 3)) {
            apart.put(INSTANCE.node(border), Bgp.name("core" + border) + Bgp.srgb(16_000, 1000));
            apart.remove(INSTANCE.host(border, Net.address(border), ""));
        }
        feed.tell(0, access());
        feed.tell(1, NetRoutes.announce(apart));
        var strict = lsp(1, 5, 4).strict(true).recomputation(Wire.FORCE).on(Net.sids(5, 2, 4)).bandwidth(1000);
        var loose = lsp(2, 5, 4).recomputation(Wire.PLAIN).on(List.of(16_004)).bandwidth(2000);
        var inAccess = lsp(3, 2, 6).recomputation(Wire.FORCE).on(List.of(16_006));
        final var routers = new FakeRouter[] {sync(5, strict, loose), sync(2, inAccess)};
        lab.maintain(new Maintenance("night", Set.of(), Set.of("core3")));
        if (how.equals("overridden")) {
            feed.configure(Stream.of("r2", "core2")
                .map(id -> new TeNode(id, List.of(), true, OptionalInt.empty(), Optional.empty())).toList(), List.of());
        }
        assertThat(feed.nodeNames()).hasSize(8);
        if (how.endsWith("first")) {
            lab.restart();
            feed.restartWith(feed.storedIdentities().stream().collect(Collectors.toMap(
                old -> new ElementId(old.ends().isEmpty(), old.key()),
                old -> how.startsWith("format 2") ? inFormat2(old) : old)));
            routers[0] = sync(5, strict, loose);
            routers[1] = sync(2, inAccess);
        }
        if (how.endsWith("access first")) {
            feed.tell(0, access());
        }
        feed.tell(1, NetRoutes.announce(core(INSTANCE)));
        assertCalm(routers);
        feed.tell(0, access());
        assertCalm(routers);
        assertThat(feed.nodeNames()).hasSize(6);
        assertThat(feed.topology().rejections()).hasSize(how.equals("overridden") ? 1 : 0);
        var border = feed.topology().names().node(feed.topology().nodeKey("r2"));
        assertThat(lab.engine.bookings())
            .isEqualTo(Map.of("r5:" + border + "@10.2.5.2", 3000L, border + ":r4@10.2.4.1", 3000L));
        var across = lsp(4, 4, 1).strict(true);
        net.link(2, 1).te = 500;
        feed.say(0, access());
        assertThat(sync(4, across).acceptUpdate(across).labels()).as("the way around router 3")
            .isEqualTo(Net.sids(4, 2, 1));
        feed.say(1, Bgp.withdraw(INSTANCE.node(2)));
        assertThat(lab.alarms()).contains("lsp-1 blocked [link-down]").noneMatch(alarm -> alarm.startsWith("lsp-3"));
    }

    /** Router 3 holds a policy as a node of the access domain, and then takes its id and name of the core. */
    @Test
    void routerThatWasTwoNodesKeepsItsTransitPolicies() {
        net.join(8, 1, 10).join(6, 9, 10);
        var bench = new TransitBench(net, 2);
        feed.listener = bench.lab.engine::useTopology;
        routes.names.putAll(Map.of(8, "8", 9, "9"));
        var access = routes.of(INSTANCE, node -> node != 4 && node != 5);
        var core = routes.of(ACCESS, node -> node >= 2 && node <= 5);
        var inTheCore = Bgp.name("core3") + Bgp.routerId("10.9.9.3") + Bgp.srgb(16_000, 1000);
        core.put(ACCESS.node(3), inTheCore);
        core.remove(ACCESS.host(3, Net.address(3), ""));
        feed.tell(0, NetRoutes.announce(access));
        feed.tell(1, NetRoutes.announce(core));
        bench.build("c", 8, 9, Wire.FORCE);
        var holders = bench.holders();
        assertThat(holders).contains(3);

        feed.say(0, NetRoutes.announce(Map.of(INSTANCE.node(3), inTheCore)));
        bench.pass(120);
        assertThat(feed.nodeNames()).hasSize(8).contains("core3");
        bench.expect("c", CircuitState.Status.UP, "");
        bench.expectOn("c.working", List.of(8, 1, 3, 6, 9));
        assertThat(bench.holders()).isEqualTo(holders);
        assertThat(Told.by(bench.lab)).isEmpty();
        bench.delete("c");
        bench.pass(20);
        bench.expectNothingLeft();
    }

    private static Identity inFormat2(Identity now) {
        return new Identity(now.key(), now.names(), List.of(), now.igpId(), new Marks(
            now.ends().isEmpty() ? now.marks().addresses() : List.of(), List.of(), 0, Set.of()), Marks.NONE,
            now.areaPeers(), 0);
    }
}
