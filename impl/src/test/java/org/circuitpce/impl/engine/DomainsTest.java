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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.service.PceException;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.path.Affinity;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.PathCheck;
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
        feed.tell(0, access());
        feed.tell(1, NetRoutes.announce(coreApart()));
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

    /** Each domain gives the adjacency a label of its own. */
    @ParameterizedTest
    @MethodSource("cores")
    void linkOfTwoDomainsIsNotJudgedByOneAfterARestart(Bgp.Scope scope) {
        net.join(2, 3, 10);
        final var access = access();
        net.link(2, 3).sid = 23_999;
        var core = NetRoutes.announce(core(scope));
        feed.tell(0, access);
        feed.tell(1, core);
        var labels = List.of(net.link(1, 2).sid, 23_999, net.link(3, 6).sid);
        var lsps = new WireLsp[] {lsp(1, 1, 6).strict(true).recomputation(Wire.PLAIN).on(labels),
            lsp(2, 1, 6).strict(true).recomputation(Wire.FORCE).on(labels)};
        assertCalm(lab.sync(lsps));
        restart();
        var router = lab.sync(lsps);
        feed.tell(0, access);
        assertCalm(router);
        net.link(2, 3).sid = 23_998;
        feed.tell(1, NetRoutes.announce(core(scope)));
        assertThat(lab.alarms()).contains("lsp-2 blocked [sid-changed]");
    }

    /** RFC 8491, section 2: a node's MSD is that of the interfaces of the instance that advertises it. */
    @ParameterizedTest
    @MethodSource("cores")
    void linkOfABorderRouterHasTheMsdOfItsOwnDomain(Bgp.Scope scope) {
        lengthen();
        var access = routes.of(ACCESS, node -> node != 4 && node != 5 && node != 7);
        var core = core(scope);
        access.merge(ACCESS.node(2), Bgp.tlv(266, "0102"), String::concat);
        core.merge(scope.node(2), Bgp.tlv(266, "0101"), String::concat);
        feed.tell(0, NetRoutes.announce(access));
        feed.tell(1, NetRoutes.announce(core));
        sync(2, lsp(1, 2, 8).recomputation(Wire.FORCE).on(Net.sids(2, 1, 8)),
            lsp(2, 2, 7).recomputation(Wire.FORCE).on(Net.sids(2, 4, 7)));
        assertThat(lab.alarms()).containsExactly("lsp-2 blocked [sid-depth]");
    }

    private Map<String, String> coreApart() {
        var apart = core(INSTANCE);
        for (int border : List.of(2, 3)) {
            apart.put(INSTANCE.node(border), Bgp.name("core" + border) + Bgp.srgb(16_000, 1000));
            apart.remove(INSTANCE.host(border, Net.address(border), ""));
        }
        return apart;
    }

    /** As while a new router id has reached only one instance of a router without a host name. */
    @Test
    void routerThatIsTwoNodesForAWhileKeepsItsLinks() {
        learn(INSTANCE);
        final var router = lab.sync(lsp(1, 1, 4).strict(true).recomputation(Wire.FORCE).on(Net.via(2))
            .bandwidth(1000));
        feed.tell(1, NetRoutes.announce(coreApart()));
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("r1:r2@10.1.2.1", 1000L, "core2:r4@10.2.4.1", 1000L));
        feed.tell(1, NetRoutes.announce(core(INSTANCE)));
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]", "lsp-1 cleared");
        assertCalm(router);
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("r1:r2@10.1.2.1", 1000L, "r2:r4@10.2.4.1", 1000L));
    }

    /** The link between the border routers was one in each domain, and the core's lives on. */
    @Test
    void storedBookingFollowsALinkThatWasTwo() {
        net.join(2, 3, 10);
        feed.tell(0, access());
        feed.tell(1, NetRoutes.announce(coreApart()));
        sync(1, lsp(1, 1, 6).delegated(false).on(Net.sids(1, 2, 3, 6)).bandwidth(1000));
        sync(5, lsp(1, 5, 4).delegated(false).on(Net.sids(5, 2, 3, 4)).bandwidth(2000));
        lab.pass(Duration.ofSeconds(5));
        restart();
        learn(INSTANCE);
        assertThat(lab.engine.bookings()).containsEntry("r2:r3@10.2.3.1", 3000L);
        lab.pass(Duration.ofSeconds(2));
        assertThat(lab.store.recovered().bookings().values())
            .map(links -> links.get(feed.topology().linkKey("r2:r3@10.2.3.1"))).containsExactlyInAnyOrder(1000L, 2000L);
    }

    /** The routers push two labels, so the border router is one of those that hold a transit policy. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void longCircuitAcrossABorderOutlastsARestartWithOneDomainMissing(int first) {
        var bench = new TransitBench(TransitBench.line(6), 2);
        var told = new NetRoutes(bench.lab.net);
        IntStream.rangeClosed(1, 7).forEach(node -> told.names.put(node, Integer.toString(node)));
        var tables = List.of(NetRoutes.announce(told.of(ACCESS, node -> node <= 4)),
            NetRoutes.announce(told.of(INSTANCE, node -> node >= 4)));
        bench.lab.load(List.of(), List.of());
        feed.listener = topology -> {
            bench.lab.engine.useTopology(topology);
            bench.lab.settle();
        };
        feed.tell(0, tables.get(0));
        feed.tell(1, tables.get(1));
        bench.pass(2);
        bench.build("c", 1, 7, Wire.PLAIN);
        final var holders = bench.holders();
        final var bookings = bench.lab.engine.bookings();
        assertThat(holders).contains(4);

        bench.crash();
        feed.restart();
        for (int peer : List.of(first, 1 - first)) {
            feed.tell(peer, tables.get(peer));
            bench.pass(200);
            bench.expectOn("c.working", TransitBench.from(1, 7));
            assertThat(bench.holders()).isEqualTo(holders);
            assertThat(bench.lab.engine.bookings()).isEqualTo(bookings);
            assertThat(Told.by(bench.lab)).isEmpty();
        }
        assertThat(bench.routers.values()).allMatch(router -> router.updates == 0);
        bench.expect("c", CircuitState.Status.UP, "");
    }

    @Test
    void longCircuitStaysWhenARouterOnItTurnsOutToBeABorderRouter() {
        var bench = new TransitBench(TransitBench.line(8), 3);
        var told = new NetRoutes(bench.lab.net);
        IntStream.rangeClosed(1, 9).forEach(node -> told.names.put(node, Integer.toString(node)));
        var apart = told.of(INSTANCE, node -> true);
        apart.put(INSTANCE.node(5), Bgp.name("core5"));
        apart.remove(INSTANCE.host(5, Net.address(5), ""));
        bench.lab.load(List.of(), List.of());
        feed.listener = topology -> {
            bench.lab.engine.useTopology(topology);
            bench.lab.settle();
        };
        feed.tell(0, NetRoutes.announce(told.of(ACCESS, node -> node == 5)));
        feed.tell(1, NetRoutes.announce(apart));
        bench.pass(2);
        bench.build("c", 1, 9, Wire.FORCE);
        final var holders = bench.holders();

        feed.tell(1, NetRoutes.announce(told.of(INSTANCE, node -> true)));
        bench.pass(60);
        assertThat(feed.nodeNames()).hasSize(9);
        assertThat(Told.by(bench.lab)).isEmpty();
        bench.expectOn("c.working", TransitBench.from(1, 9));
        assertThat(bench.holders()).isEqualTo(holders);
        bench.delete("c");
        bench.pass(30);
        bench.expectNothingLeft();
    }

    /** A circuit's hops name their links by address too. Only the core states the delay of the link. */
    @Test
    void circuitOverALinkOfTwoDomainsIsNotJudgedByOneAfterARestart() {
        net.join(2, 3, 10);
        routes.names.putAll(Map.of(1, "1", 6, "6"));
        final var access = NetRoutes.announce(Maps.transformEntries(
            routes.of(ACCESS, node -> node != 4 && node != 5), (nlri, attribute) -> nlri.contains(Bgp.ip("10.2.3.1"))
                ? attribute.replace(Bgp.tlv(1114, net.link(2, 3).delay, 4), "") : attribute));
        net.link(2, 3).sid = 23_999;
        feed.tell(0, access);
        feed.tell(1, NetRoutes.announce(core(INSTANCE)));
        var order = new Order();
        order.bidirectional = false;
        order.destination = 6;
        order.maxDelay = 1_000_000L;
        var head = new CircuitEnd(lab, 1).connect();
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(2));
        assertThat(head.answer()).isTrue();
        assertThat(head.labels("c.working")).contains(23_999);
        restart();
        head.connect();
        feed.tell(0, access);
        assertCalm(head.session);

        var igp = new IgpRouting(feed.topology());
        var hops = List.of(Hops.ofLabel(23_999));
        var grouped = Constraints.builder(SetupType.SR_MPLS).affinity(new Affinity(0, 1, 0)).build();
        var links = List.of(feed.link("r2:r3@10.2.3.1").ref());
        var resolution = HopResolver.resolve(igp, HopResolver.Bindings.NONE, SetupType.SR_MPLS,
            igp.topology().nodeNamed("r2"), igp.topology().nodeNamed("r3"), hops);
        assertThat(PathCheck.ofPath(igp, grouped, links, hops, resolution, any -> true)).isEmpty();
        assertThat(PathCheck.ofLinks(igp, grouped, links, any -> true)).map(Fault::reason)
            .containsExactly(Violation.Reason.AFFINITY);
    }

    private static Identity inFormat2(Identity now) {
        return new Identity(now.key(), now.names(), List.of(), now.igpId(), new Marks(
            now.ends().isEmpty() ? now.marks().addresses() : List.of(), List.of(), 0, Set.of()), Marks.NONE,
            now.areaPeers(), 0);
    }
}
