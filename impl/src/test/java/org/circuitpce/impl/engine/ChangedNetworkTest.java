/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkIgp;
import org.circuitpce.impl.ted.LinkIgp.Attribute;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.wire.Bgp;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Routers are replaced, interfaces go and areas are stale, with a crash in between. */
class ChangedNetworkTest {

    private final Net net = Net.diamond();
    private final NetRoutes routes = new NetRoutes(net);
    private final Lab lab = new Lab(net);
    private final FedGraph feed = new FedGraph(1);

    ChangedNetworkTest() {
        feed.listener = topology -> {
            lab.engine.useTopology(topology);
            lab.settle();
        };
    }

    private void restartWithFeed() {
        lab.restart();
        feed.restart();
    }

    private FakeRouter connect(int node) {
        return lab.connect(Net.address(node), Wire.open(Wire.CIRCUIT_STYLE, 10));
    }

    private void pin(String pcc) {
        lab.policies(new LspPolicy("pin", Addresses.parse(pcc), Optional.empty(), Optional.empty(),
            new Flags(false, Optional.of(new PathRecomputation(false, true)))));
    }

    private static String terse(WireLsp lsp, List<Integer> labels) {
        return Wire.message(Wire.PCRPT, lsp.head(0, 2) + Wire.object(7, Wire.labels(labels))) + Wire.END_OF_SYNC;
    }

    @Test
    void terseReportOfAnLspThatAPolicyHoldsKeepsItsBandwidth() {
        lab.load();
        pin(Lab.HEAD);
        var lsp = Lab.lsp(1, null).bandwidth(8000);
        lab.sync(lsp).disconnect();

        lab.connect().say(terse(lsp, Net.via(2)));

        assertThat(lab.engine.bookings()).containsEntry("1-2", 8000L);
    }

    @Test
    void policyHoldsWhileTheInterfaceThatItsRouterCallsFromIsNotAdvertised() {
        lab.load();
        pin(Lab.HEAD);
        var caller = net.link(1, 5).at(1);
        var lsp = Lab.lsp(1, null).on(Net.via(3));
        lab.connect(caller, Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(lsp).expectSilence();
        lab.change(edited -> {
            edited.remove(1, 5);
            edited.remove(5, 1);
        });
        lab.restart();

        lab.connect(caller, Wire.open(Wire.CIRCUIT_STYLE, 10)).sync(lsp).expectSilence();
    }

    /** Node 6 is node 1 with a new system id. The IGP keeps the old node for a while, without its links. */
    private void replaceHead(boolean overlap) {
        final var old = routes.of(Bgp.Scope.LEVEL_2, node -> node == 1);
        feed.say(0, routes.cut(1, 2) + routes.cut(1, 3) + routes.cut(1, 5));
        net.node(1).up = false;
        net.node(6).address = Lab.HEAD;
        routes.names.put(6, "r1");
        for (int far : List.of(2, 3, 5)) {
            net.join(6, far, net.link(1, far).igp);
            net.link(6, far).sid = net.link(1, far).sid;
            net.link(far, 6).sid = net.link(far, 1).sid;
        }
        feed.say(0, overlap ? routes.all() : NetRoutes.withdraw(old));
        feed.say(0, overlap ? NetRoutes.withdraw(old) : routes.all());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void policyHoldsForARouterWhoseOldSystemIdLingers(boolean overlap) {
        feed.tell(0, routes.all());
        pin(Lab.HEAD);
        var lsp = Lab.lsp(1, null).on(Net.via(5));
        lab.sync(lsp).disconnect();

        replaceHead(overlap);
        restartWithFeed();
        feed.tell(0, routes.all());

        lab.sync(lsp).expectSilence();
        assertThat(lab.state(1).policy()).contains("pin");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void forcedPathIsSoundAgainAtARouterWhoseOldSystemIdLingered(boolean overlap) {
        feed.tell(0, routes.all());
        var lsp = Lab.lsp(1, Wire.FORCE).on(Net.via(5));
        lab.sync(lsp).disconnect();

        replaceHead(overlap);
        restartWithFeed();
        feed.tell(0, routes.all());

        lab.sync(lsp);
        assertThat(lab.reasons(1)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void routerIdPassesToTheNewSystemIdOnceTheOldIsWithdrawn(boolean overlap) {
        feed.tell(0, routes.all());

        replaceHead(overlap);

        var topology = feed.topology();
        assertThat(topology.node(topology.nodeAt(Addresses.parse(Lab.HEAD).orElseThrow())).up()).isTrue();
    }

    private static String unnumbered(int from, int to, int id, int label) {
        return Bgp.announce(Bgp.Scope.LEVEL_2.link(from, to, Bgp.tlv(258, Wire.u32(id) + Wire.u32(id))),
            Bgp.metric(10) + Bgp.bandwidth(1089, 10_000) + Bgp.adjacencySid(Bgp.LABEL | Bgp.PERSISTENT, label));
    }

    @Test
    void labelThatPassesToAnUnnumberedParallelIsNoRename() {
        net.remove(2, 4);
        net.remove(4, 2);
        feed.tell(0, routes.all() + unnumbered(2, 4, 1, 24_204) + unnumbered(4, 2, 1, 24_402)
            + unnumbered(2, 4, 2, 25_204) + unnumbered(4, 2, 2, 25_402));
        var lsp = Lab.lsp(1, Wire.FORCE);
        lab.sync(lsp).expectSilence();
        restartWithFeed();

        feed.tell(0, routes.all() + unnumbered(2, 4, 2, 24_204) + unnumbered(4, 2, 2, 25_402));

        lab.sync(lsp);
        assertThat(lab.reasons(1)).containsExactly("link-down");
    }

    @Test
    void lanPortKeepsTheBandwidthOfARouterThatIsNotBack() {
        net.join(6, 1, 10);
        for (var link : List.of(net.link(1, 2), net.link(1, 3))) {
            link.sr = link.sr.with(new LinkIgp(Set.of(), Map.of(), Attribute.PRESENT, Optional.of("port"), Map.of(),
                Map.of(), Map.of(), TeLink.UNKNOWN_DELAY));
        }
        lab.load();
        connect(6).sync(new WireLsp(1, Net.address(6), Lab.TAIL).delegated(false).on(Net.sids(6, 1, 2, 4))
            .bandwidth(8000));
        lab.pass(Duration.ofSeconds(2));

        lab.restart();

        assertThat(lab.pathFor(8000)).containsExactly("1-5", "5-4");
    }

    /** Its hops were followed while an area that the path never enters was stale. */
    @Test
    void permanentLoosePathKeepsItsLinksAcrossACrashWhileAnotherAreaIsStale() {
        var wide = new FedGraph(2);
        wide.listener = feed.listener;
        net.join(4, 6, 10);
        var far = NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> node == 4 || node == 6));
        wide.tell(0, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node <= 5)));
        wide.tell(1, far);
        wide.lose(1);
        var lsp = Lab.lsp(1, Wire.PERMANENT).strict(false).on(List.of(16004)).bandwidth(1000);
        lab.sync(lsp).expectSilence();
        assertThat(lab.engine.bookings()).containsKey("r2:r4@10.2.4.1");
        lab.restart();
        wide.restart();

        net.link(2, 4).igp = 500;
        wide.tell(0, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node <= 5)));
        wide.tell(1, far);

        assertThat(lab.sync(lsp).inbox).as("the update that pins it; announced: %s", Told.by(lab)).isNotEmpty();
    }

    @Test
    void srlgThatTwoForcedPathsCameToShareDuringACrashIsAnnounced() {
        lab.load();
        var group = Wire.association(2, 7, Lab.HEAD, Wire.tlv(46, Wire.u32(0x14)));
        var one = Lab.lsp(1, Wire.FORCE).in(group);
        var other = new WireLsp(1, Net.address(3), Lab.TAIL).named("other").strict(true).recomputation(Wire.FORCE)
            .on(Net.sids(3, 4)).in(group);
        lab.connect(Lab.HEAD, Wire.fullOpen(10, 2)).sync(one);
        lab.connect(Net.address(3), Wire.fullOpen(10, 2)).sync(other);
        lab.restart();
        lab.change(edited -> edited.link(2, 4).srlgs = edited.link(3, 4).srlgs = Set.of(9L));

        lab.connect(Lab.HEAD, Wire.fullOpen(10, 2)).sync(one);

        assertThat(lab.reasons(1)).containsExactly("not-disjoint");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void firstLabelInTheNextHopsSrgbIsUnderstoodOnlyInAPathOfAnEarlierRelease(boolean earlier) {
        var other = new Lab(Net.diamond().withIndexes());
        other.net.node(1).srgb(30_000, 1000).swapsFirstLabel = false;
        other.load();
        var forced = Lab.lsp(1, Wire.FORCE).strict(false).on(List.of(16_004));
        var plain = Lab.lsp(2, Wire.PLAIN).strict(false).on(List.of(16_004));
        other.sync(forced, plain);
        other.store.durable.replaceAll((key, held) -> new HeldRecord(key, held.placement(), held.underWay(),
            held.destination(), held.bandwidth(), held.recomputation(), held.stated(), false, false,
            earlier ? new HeldRecord.Seniority(false, 0) : held.seniority(), held.lastSeen()));
        other.restart();
        other.change(edited -> edited.node(1).swapsFirstLabel = true);
        other.sync(forced, plain);
        other.restart();
        var router = other.sync(forced, plain);
        if (earlier) {
            router.expectSilence();
            assertThat(Told.by(other)).isEmpty();
            other.setLink(2, 4, false);
            assertThat(router.acceptUpdate(plain).labels()).containsExactly(30_004);
        }
        assertThat(other.reasons(1)).containsExactly(earlier ? "link-down" : "sid-changed");
    }
}
