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
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.engine.spi.MaintenanceState;
import org.circuitpce.impl.engine.spi.MoveCommand;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.engine.spi.PathQuery;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.wire.Bgp;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nodes and links outlast their names and numbers, and only sure knowledge replaces a held path. */
class IdentityTest {
    private final Net net = Net.diamond();
    private final NetRoutes routes = new NetRoutes(net);
    private final Lab lab = new Lab(net);
    private final FedGraph feed = new FedGraph(2);

    IdentityTest() {
        feed.listener = topology -> {
            lab.engine.useTopology(topology);
            lab.settle();
        };
    }

    private void learn() {
        feed.expect(0);
        feed.tell(0, routes.all());
    }

    private void restart() {
        lab.restart();
        feed.restart();
    }

    private void renumber(int one, int other, boolean whileStopped) {
        var withdrawal = routes.cut(one, other);
        net.link(one, other).subnet = net.link(other, one).subnet = 9;
        if (whileStopped) {
            restart();
            feed.tell(0, routes.all());
        } else {
            feed.say(0, withdrawal + routes.all());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void renumberedLinkKeepsItsPathsBookingsMaintenanceAndOverride(boolean whileStopped) {
        learn();
        var lsp = Lab.lsp(1, Wire.PLAIN).on(Net.via(3)).bandwidth(1000);
        lab.sync(lsp);
        lab.maintain(new Maintenance("night", Set.of("r2:r4@10.2.4.1"), Set.of()));
        feed.configure(List.of(), List.of(new TeLink(new LinkRef("r1:r5@10.1.5.1", "", ""), true, 10, 10, 0, 77, 0,
            Set.of(), Optional.empty(), Optional.empty(), OptionalInt.empty(), OptionalInt.empty(), Optional.empty())),
                "bandwidth");

        List.of(List.of(3, 4), List.of(2, 4), List.of(1, 5)).forEach(ends -> renumber(ends.get(0), ends.get(1),
            whileStopped));

        lab.sync(lsp).expectSilence();
        assertThat(Told.by(lab)).isEmpty();
        assertThat(feed.topology().links()).hasSize(12);
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("r1:r3@10.1.3.1", 1000L, "r3:r4@10.3.4.37", 1000L));
        assertThat(feed.link("r1:r5@10.1.5.1")).matches(link -> link.up() && link.bandwidth() == 77);
        assertThat(lab.command(operator -> CompletableFuture.completedFuture(lab.engine.compute(new PathQuery("r1",
            "r4", Constraints.builder(SetupType.SR_MPLS).build())).links())).join()).containsExactly("r1:r3@10.1.3.1",
                "r3:r4@10.3.4.37");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hostNameThatPassesToAnotherRouterTakesNoCircuitWithIt(boolean whileStopped) {
        routes.names.putAll(Map.of(1, "1", 4, "4"));
        learn();
        var order = new Order();
        order.bidirectional = false;
        var head = new CircuitEnd(lab, 1).connect();
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(2));
        head.answer();

        routes.names.putAll(Map.of(4, "old", 6, "4"));
        net.join(2, 6, 1);
        if (whileStopped) {
            restart();
            head.connect();
        }
        feed.tell(0, routes.all());
        order.bandwidth = 5000;
        lab.order(order.spec());
        lab.pass(Duration.ofSeconds(2));
        head.answer();

        assertThat(head.labels("c.working")).isEqualTo(Net.via(2));
        assertThat(lab.sink.circuits.get("c").ordered().destination()).isEqualTo("old");
        assertThat(lab.engine.bookings()).containsEntry("r2:old@10.2.4.1", 5000L);
    }

    @Test
    void labelThatPassesToAParallelLinkIsNoRename() {
        net.addParallel(2, 4);
        lab.load();
        lab.sync(Lab.lsp(1, Wire.FORCE).bandwidth(1000));

        lab.change(edited -> edited.remove(2, 4));
        lab.change(edited -> edited.links().stream().filter(link -> link.id.equals("2-4+")).forEach(link -> link.sid =
            Net.via(2).get(1)));

        assertThat(lab.reasons(1)).containsExactly("link-down");
        assertThat(lab.engine.bookings()).containsEntry("2-4+", 1000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.9.9", "127.0.1.1"})
    void policyHoldsWhileAnAddressOfItsNodeIsNotAdvertised(String dropped) {
        net.node(1).moreAddresses = List.of("127.0.9.9");
        lab.load();
        lab.policies(new LspPolicy("pin", Addresses.parse("127.0.9.9"), Optional.empty(), Optional.empty(),
            new Flags(false, Optional.of(new PathRecomputation(false, true)))));
        var lsp = Lab.lsp(1, null).on(Net.via(5));
        lab.sync(lsp);

        net.node(1).address = dropped.equals(Lab.HEAD) ? "127.0.9.9" : Lab.HEAD;
        lab.change(edited -> edited.node(1).moreAddresses = List.of());
        lab.restart();

        lab.sync(lsp).expectSilence();
        assertThat(lab.state(1).policy()).contains("pin");
    }

    @Test
    void labelsThatSwapWhileTheFeedIsLostMoveNothing() {
        var parallel = net.addParallel(1, 2);
        var back = net.addParallel(2, 1);
        parallel.numbered = back.numbered = true;
        parallel.subnet = back.subnet = 9;
        learn();
        var lsp = Lab.lsp(1, Wire.PERMANENT).bandwidth(1000);
        lab.sync(lsp).disconnect();
        feed.lose(0);
        net.link(1, 2).sid = parallel.sid;
        parallel.sid = Net.via(2).get(0);

        var router = lab.sync(lsp.on(List.of(net.link(1, 2).sid, Net.via(2).get(1))));
        assertThat(lab.engine.bookings()).containsEntry("r1:r2@10.1.2.1", 1000L).containsEntry("r1:r2@10.1.2.37",
            1000L);
        feed.tell(0, routes.all());

        router.expectSilence();
        assertThat(Told.by(lab)).isEmpty();
        assertThat(lab.engine.bookings()).containsOnlyKeys("r1:r2@10.1.2.1", "r2:r4@10.2.4.1");
    }

    @Test
    void labelThatARouterReportsBeforeTheFeedFreesNothing() {
        learn();
        var lsp = Lab.lsp(1, Wire.PERMANENT).bandwidth(8000);
        lab.sync(lsp).disconnect();
        restart();
        feed.tell(0, routes.all());

        lab.sync(lsp.on(List.of(30_000, Net.via(2).get(1))));

        assertThat(lab.engine.bookings()).isEqualTo(Map.of("r1:r2@10.1.2.1", 8000L, "r2:r4@10.2.4.1", 8000L));
    }

    /** Level 1 has nodes 1, 2 and 3, and level 2 all but node 1. After the crash, only level 1 is learned. */
    private FakeRouter halfLearned(WireLsp lsp) {
        var levelOne = NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> node <= 3));
        feed.tell(0, levelOne);
        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node >= 2)));
        lab.sync(lsp);
        lab.pass(Duration.ofSeconds(2));
        restart();
        feed.tell(0, levelOne);
        return lab.sync(lsp);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bandwidthStaysBookedWhileAnAreaIsMissing(boolean strict) {
        halfLearned(Lab.lsp(1, null).bandwidth(8000).strict(strict).on(strict ? Net.via(2) : List.of(16002, 16004)));
        lab.pass(Duration.ofSeconds(2));
        assertThat(lab.engine.bookings()).containsEntry("r1:r2@10.1.2.1", 8000L);

        lab.maintain(new Maintenance("night", Set.of("r1:r2@10.1.2.1"), Set.of()));
        assertThat(lab.command(operator -> lab.engine.move(new MoveCommand.ForMaintenance("night",
            MaintenanceState.Command.EVACUATE))).join()).anyMatch(MoveResult::isLeft);

        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node >= 2)));
        assertThat(lab.engine.bookings()).isEqualTo(Map.of("r1:r2@10.1.2.1", 8000L, "r2:r4@10.2.4.1", 8000L));
    }

    @Test
    void failureInTheLearnedAreaIsAnnouncedAndNothingElse() {
        halfLearned(Lab.lsp(1, Wire.PERMANENT));
        assertThat(Told.by(lab)).isEmpty();

        feed.say(0, Bgp.withdraw(Bgp.Scope.LEVEL_1.node(1)));

        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [node-down]");
        assertThat(lab.state(1).violations()).noneMatch(violation -> violation.detail().contains("r4"));
    }

    @Test
    void deletedNodeHasFailedAlthoughAPeerNeverComes() {
        feed.configure(net.teNodes(), net.teLinks());
        lab.sync(Lab.lsp(1, Wire.PERMANENT));
        feed.pass(Duration.ofHours(1));

        net.node(2).exists = false;
        feed.configure(net.teNodes(), net.teLinks());

        assertThat(Told.by(lab)).containsExactly("lsp-1 blocked [node-down]");
    }
}
