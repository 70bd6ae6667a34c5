/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.Rejection;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TopologyChange;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The configuration over the feed, and what a change costs. */
class OverlayTest {
    private final Net net = Net.diamond();
    private final NetRoutes routes = new NetRoutes(net);
    private final FedGraph feed = new FedGraph(2);

    private void configureAll(String... leaves) {
        var built = net.build();
        feed.configure(built.nodes(), built.links(), leaves);
    }

    @Test
    void onlyTheLeavesThatAreSetOverride() {
        feed.tell(0, routes.all());
        net.link(1, 3).igp = 99;
        net.link(1, 3).bandwidth = 5;
        net.link(1, 3).sid = 30_000;
        configureAll("bandwidth", "adjacency-sid");

        assertThat(feed.nodeNames()).containsExactly("1", "2", "3", "4", "5");
        assertThat(feed.topology().links()).hasSize(12);
        var link = feed.link("1-3");
        assertThat(List.of(link.igpMetric(), link.bandwidth(), link.adjacencySid(), link.hasLabel(24_103)))
            .containsExactly(20L, 5L, OptionalInt.of(30_000), true);
        assertThat(feed.provenanceOfLink("1-3").origin()).isEqualTo(Provenance.Origin.BOTH);
        assertThat(feed.topology().linkKey("r1:r3@10.1.3.1")).isEqualTo(feed.topology().linkKey("1-3"));
    }

    @Test
    void minimumDelayIsLearnedBesideTheAverageAndAConfiguredDelayStandsForBoth() {
        feed.tell(0, routes.all());
        var link = net.link(1, 3);
        feed.say(0, Bgp.announce(Bgp.Scope.LEVEL_2.link(1, 3, Bgp.addresses(link.at(1), link.at(3))),
            Bgp.metric(20) + Bgp.tlv(1114, "00000200") + Bgp.tlv(1115, "0000010000000300")));
        configureAll();
        assertThat(List.of(feed.link("1-3").delay(), feed.link("1-3").minDelay())).containsExactly(512L, 256L);

        configureAll("delay");
        assertThat(feed.link("1-3").minDelay()).isEqualTo(1000);
    }

    @Test
    void msdThatIsConfiguredForANodeHoldsForItsLinksToo() {
        feed.tell(0, routes.all());
        var link = net.link(1, 3);
        feed.say(0, Bgp.announce(Bgp.Scope.LEVEL_2.link(1, 3, Bgp.addresses(link.at(1), link.at(3))), Bgp.metric(20)
            + Bgp.tlv(267, "0106")));
        configureAll();
        assertThat(feed.link("1-3").sr().igp().msd(SetupType.SR_MPLS)).hasValue(6);

        net.node(1).msd = 4;
        configureAll("msd");
        assertThat(feed.link("1-3").sr().igp().msd(SetupType.SR_MPLS)).isEmpty();
    }

    @Test
    void eitherTakesALinkOutOfServiceAndNeitherPutsItBack() {
        feed.tell(0, routes.all());
        net.link(1, 5).up = false;
        configureAll("up");
        feed.say(0, routes.cut(1, 2));

        assertThat(feed.linksInService()).hasSize(9).doesNotContain("1-5", "1-2", "2-1");
    }

    @Test
    void linkIsOverriddenByItsIdAlone() {
        feed.tell(0, routes.all());
        feed.configure(List.of(), List.of(new TeLink(new LinkRef("r1:r2@10.1.2.1", "", ""), true, 10, 10, 0, 0, 0,
            Set.of(7L), Optional.empty(), Optional.empty(), OptionalInt.empty(), OptionalInt.empty(),
            Optional.empty())), "srlg");

        assertThat(feed.link("r1:r2@10.1.2.1").srlgs()).containsExactly(7L);
        assertThat(feed.topology().rejections()).isEmpty();
    }

    @Test
    void configuredLinkThatFailedWhileThePceWasStoppedIsDownAndOneThatWasNeverToldIsNot() {
        feed.tell(0, routes.all());
        net.link(2, 4).up = false;
        net.link(4, 2).up = false;
        final var later = routes.all();
        net.join(2, 4, 10).join(2, 3, 10);
        configureAll();
        feed.restart();
        assertThat(feed.topology().nodes()).isEmpty();

        feed.tell(0, later);
        assertThat(feed.linksInService()).hasSize(12).contains("2-3").doesNotContain("2-4", "4-2");

        feed.expect();
        assertThat(feed.linksInService()).hasSize(14);
        assertThat(feed.storedIdentities()).allMatch(identity -> identity.igpId().isEmpty());
    }

    @Test
    void staleEntriesCountOnlyWhereNoLivePeerKnowsTheNode() {
        feed.tell(0, routes.all());
        feed.lose(0);
        assertThat(feed.linksInService()).hasSize(12);
        assertThat(feed.provenanceOfLink("r1:r2@10.1.2.1").learnedFrom().stale()).isTrue();

        net.link(1, 2).up = false;
        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_2, node -> node <= 2)));
        assertThat(feed.linksInService()).containsExactly("r3:r4@10.3.4.1", "r4:r3@10.3.4.2", "r4:r5@10.4.5.1",
            "r5:r4@10.4.5.2");
        feed.lose(1);
        assertThat(feed.linksInService()).as("the older table does not come back").hasSize(4);
    }

    @Test
    void peerThatIsReplacedLeavesItsTableUntilItsSuccessorHasTold() {
        feed.expect(0);
        feed.tell(0, routes.all());
        feed.expect(1);
        assertThat(feed.linksInService()).hasSize(12);

        net.node(5).up = false;
        feed.tell(1, routes.all());
        assertThat(feed.linksInService()).hasSize(8);
    }

    @Test
    void peerThatIsDeletedLeavesItsTableWhileTheOtherIsStale() {
        feed.tell(0, routes.all());
        feed.tell(1, routes.all());
        feed.lose(1);
        feed.expect(1);

        assertThat(feed.linksInService()).hasSize(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lost before", "lost after", "not repeated"})
    void linkThatFailsInOneLevelDoesNotLiveOnInALostPeersOther(String order) {
        feed.tell(0, routes.all());
        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> true)));
        if (!order.equals("lost after")) {
            feed.lose(1);
        }
        if (order.equals("not repeated")) {
            net.link(1, 2).up = false;
            feed.tell(0, routes.all());
        } else {
            feed.say(0, routes.cut(1, 2));
        }
        feed.lose(1);

        assertThat(feed.linksInService()).hasSize(10).doesNotContain("r1:r2@10.1.2.1", "r2:r1@10.1.2.2");
    }

    @Test
    void linkThatHasOnlyLeftOneLevelOutlastsTheOthersPeer() {
        feed.tell(0, routes.all());
        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> true)));
        final var sids = feed.topology().sids();
        feed.say(0, routes.cut(1, 2));
        assertThat(feed.topology().sids()).as("the indexes of the snapshot before").isSameAs(sids);
        assertThat(feed.topology().leadsWithinArea(feed.topology().linkNamed("r1:r2@10.1.2.1"),
            feed.topology().nodeNamed("r4"))).isFalse();

        net.link(3, 4).delay = 7;
        feed.say(1, NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> true)));
        feed.lose(1);
        assertThat(feed.linksInService()).hasSize(12);
    }

    @Test
    void failureIsAppliedAsAChangeWhoeverTellsOfIt() {
        feed.tell(0, routes.all());
        configureAll("up");
        final var sids = feed.topology().sids();
        var changes = new ArrayList<Set<String>>();
        var last = new AtomicReference<>(feed.topology());
        feed.listener = next -> changes.add(TopologyChange.between(last.getAndSet(next), next).touched().stream()
            .map(next.names()::link).collect(Collectors.toSet()));

        feed.say(0, routes.cut(1, 2));
        net.link(2, 1).sid = 30_000;
        feed.say(0, routes.all());
        net.link(3, 4).up = false;
        configureAll("up");
        feed.say(0, Bgp.withdraw(Bgp.Scope.LEVEL_2.node(5)));
        feed.lose(0);

        assertThat(changes).containsExactly(Set.of("1-2", "2-1"), Set.of("1-2", "2-1"), Set.of("3-4"),
            Set.of("1-5", "5-1", "4-5", "5-4"), Set.of());
        assertThat(feed.topology().sids()).as("the indexes of the first snapshot").isSameAs(sids);
    }

    @Test
    void changeThatMakesAClashIsStillCaught() {
        feed.expect();
        configureAll();
        var other = Net.diamond();
        other.link(1, 2).sid = 30_000;
        other.link(1, 3).sid = net.link(1, 2).sid;
        var clashing = other.build();
        feed.configure(clashing.nodes(), clashing.links().stream()
            .map(link -> link.id().equals("1-2") ? feed.link("1-2") : link).toList());
        assertThat(feed.topology().rejections()).map(Rejection::id).containsExactly("1-3");

        feed.configure(clashing.nodes(), clashing.links());
        assertThat(feed.topology().rejections()).isEmpty();
    }

    @Test
    void copyThatWasConfiguredWhileThePceWasStoppedAwaitsTheFeed() {
        feed.tell(0, routes.all());
        var before = feed.storedIdentities().stream().collect(Collectors.toMap(
            identity -> new ElementId(identity.ends().isEmpty(), identity.key()), identity -> identity));
        configureAll();
        feed.restartWith(before);
        assertThat(feed.topology().nodes()).isEmpty();
        feed.tell(0, routes.all());
        assertThat(feed.linksInService()).hasSameSizeAs(net.teLinks());
    }
}
