/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Bgp.addresses;
import static org.circuitpce.impl.wire.Bgp.adjacencySid;
import static org.circuitpce.impl.wire.Bgp.announce;
import static org.circuitpce.impl.wire.Bgp.metric;
import static org.circuitpce.impl.wire.Bgp.tlv;
import static org.circuitpce.impl.wire.Bgp.withdraw;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.bgpls.linkstate.LearnedFrom;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.ted.CsidFlavor;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyChange;
import org.circuitpce.impl.ted.TransitRole;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real senders do, and the graph that must come of it. */
class LearnedGraphTest {
    private static final Bgp.Scope L1 = Bgp.Scope.LEVEL_1;
    private static final Bgp.Scope L2 = Bgp.Scope.LEVEL_2;
    private static final String THERE = L2.link(1, 2, addresses("10.0.0.1", "10.0.0.2"));
    private static final String BACK = L2.link(2, 1, addresses("10.0.0.2", "10.0.0.1"));
    private static final String NODES = node(L2, 1, "a") + node(L2, 2, "b");
    private static final String AB = "a:b@10.0.0.1";
    private static final String BA = "b:a@10.0.0.2";

    private final FedGraph feed = new FedGraph(2);

    private static String node(Bgp.Scope scope, int number, String name) {
        return announce(scope.node(number), Bgp.name(name) + Bgp.routerId("192.0.2." + number)
            + Bgp.srgb(16_000, 100));
    }

    private static InetAddress ip(String text) {
        return InetAddresses.forString(text);
    }

    private TeLink linkWith(String tlvs) {
        feed.tell(0, NODES + announce(THERE, metric(10) + tlvs) + announce(BACK, metric(10)));
        return feed.link(AB);
    }

    @Test
    void linksMayComeBeforeTheirNodesAndNodesGoFirst() {
        feed.tell(0, announce(THERE + BACK, metric(10)) + node(L2, 1, "a"));
        assertThat(feed.topology().links()).isEmpty();
        feed.say(0, node(L2, 2, "b"));
        assertThat(feed.linksInService()).containsExactly(AB, BA);

        feed.say(0, withdraw(L2.node(2)));
        assertThat(feed.linksInService()).isEmpty();
        assertThat(feed.node("b").up()).isFalse();
    }

    @Test
    void withdrawnLinkIsDownBothWaysAndGoneAfterADay() {
        linkWith(adjacencySid(Bgp.LABEL, 24_000));
        feed.say(0, withdraw(THERE));
        assertThat(feed.topology().links()).hasSize(2).noneMatch(TeLink::up);
        assertThat(feed.link(AB).adjacencySid()).hasValue(24_000);
        assertThat(feed.provenanceOfLink(AB).learnedFrom()).isEqualTo(LearnedFrom.NOBODY);

        feed.pass(Duration.ofHours(25));
        assertThat(feed.topology().links()).map(TeLink::id).containsExactly(BA);
    }

    @Test
    void announcementReplacesEverythingAndAnAttributeWithoutAMetricIsUnusable() {
        assertThat(linkWith(tlv(1088, 5, 4)).adminGroups()).isEqualTo(5);
        feed.say(0, announce(THERE, metric(10)));
        assertThat(feed.link(AB).adminGroups()).isZero();

        feed.say(0, announce(THERE, tlv(1088, 5, 4)));
        assertThat(feed.linksInService()).containsExactly(BA);
    }

    @Test
    void linkKeepsItsIdWhenItsDescriptorsGo() {
        linkWith(adjacencySid(Bgp.LABEL, 24_000));
        feed.say(0, withdraw(THERE) + announce(L2.link(1, 2, ""), metric(7) + adjacencySid(Bgp.LABEL, 24_000)));

        assertThat(feed.linksInService()).containsExactly(AB, BA);
        assertThat(feed.link(AB).igpMetric()).isEqualTo(7);
    }

    @Test
    void metricOfOneByteIsReadWhole() {
        feed.tell(0, NODES + announce(THERE + BACK, tlv(1095, 200, 1)));
        assertThat(feed.link(AB).igpMetric()).isEqualTo(200);
    }

    @Test
    void whatComesWithoutItsAttributeKeepsItsValuesAsStale() {
        var loopback = L2.host(1, "192.0.2.1", "");
        linkWith(adjacencySid(Bgp.LABEL, 24_000));
        feed.say(0, announce(loopback, tlv(1155, 0, 4) + Bgp.prefixSid(0x40, 0, 1)));
        final var before = feed.node("a");
        feed.say(0, announce(THERE + L2.node(1) + loopback, ""));
        feed.tell(0, announce(THERE + BACK + L2.node(1) + L2.node(2) + loopback, ""));
        assertThat(feed.node("a")).isEqualTo(before);
        assertThat(feed.linksInService()).containsExactly(AB, BA);
        assertThat(feed.link(AB).adjacencySid()).hasValue(24_000);
        assertThat(feed.provenanceOfLink(AB).learnedFrom().stale()).isTrue();
        feed.tell(1, NODES + announce(THERE + BACK, metric(7)));
        assertThat(feed.link(AB).igpMetric()).isEqualTo(7);
        assertThat(feed.provenanceOfLink(AB).learnedFrom().stale()).isFalse();
    }

    @Test
    void bareHostPrefixIsAnAddressOfTheOneRouterThatHasIt() {
        feed.tell(0, NODES + node(L1, 2, "b") + node(L1, 3, "c") + announce(L2.host(1, "2001:db8::1", "")
            + L2.host(1, "10.9.9.9", "") + L2.host(2, "10.9.9.9", "") + L2.host(2, "192.0.2.3", "")
            + L1.host(3, "10.3.3.3", "") + L2.host(2, "10.3.3.3", ""), tlv(1155, 10, 4))
            + announce(L1.host(2, "10.7.7.7", ""), tlv(1152, "80"))
            + announce(THERE + L2.host(1, "10.0.0.2", ""), metric(10)));
        assertThat(feed.node("a").addresses()).containsExactlyInAnyOrder(ip("192.0.2.1"), ip("2001:db8::1"));
        assertThat(feed.node("b").allAddresses()).containsExactly(ip("192.0.2.2"));
        assertThat(feed.node("c").addresses()).containsExactlyInAnyOrder(ip("192.0.2.3"), ip("10.3.3.3"));
        assertThat(feed.topology().rejections()).isEmpty();
    }

    @Test
    void segmentsLeftAreReadFromTheNodesMsd() {
        feed.tell(0, announce(L2.node(1), Bgp.name("a") + tlv(266, "29032c08")) + node(L2, 2, "b")
            + announce(L2.sid(1, "fc00:1::"), tlv(1250, "00010000")));
        assertThat(feed.topology().sids().segmentsLeftAt(ip("fc00:1::"))).hasValue(3);
    }

    @Test
    void nodeWithoutSegmentsLeftHasTheLeastOfItsLinks() {
        feed.tell(0, node(L2, 1, "a") + node(L2, 2, "b") + announce(L2.sid(1, "fc00:1::"), tlv(1250, "00010000"))
            + announce(L2.link(1, 2, addresses("10.0.0.1", "10.0.0.2")), metric(10) + tlv(267, "2905"))
            + announce(L2.link(1, 2, addresses("10.0.1.1", "10.0.1.2")), metric(10) + tlv(267, "2902")));
        assertThat(feed.topology().sids().segmentsLeftAt(ip("fc00:1::"))).hasValue(2);
    }

    /** RFC 9085, section 2.1.4: flags, a reserved byte, and ranges of a size and a first label. */
    @Test
    void localBlockIsKeptForBindingLabelsUnlessItHasReservedOnes() {
        feed.tell(0, announce(L2.node(1), Bgp.name("a") + tlv(1036, "00000003e8" + tlv(1161, "003a98")))
            + announce(L2.node(2), Bgp.name("b") + tlv(1036, "00000003e8" + tlv(1161, "000003"))));

        assertThat(feed.node("a").sr().transit().srlb().ranges()).containsExactly(new Srgb.Range(15_000, 1000));
        assertThat(feed.node("b").sr().transit()).isEqualTo(TransitRole.USUAL);
    }

    @Test
    void linkInTwoInstancesIsOneAndAnAnycastRouterIdJoinsNothing() {
        var other = new Bgp.Scope(2, 7, "");
        linkWith(adjacencySid(Bgp.LABEL, 24_000));
        feed.tell(1, node(other, 1, "a") + node(other, 2, "b")
            + announce(other.node(3), Bgp.name("c") + Bgp.routerId("192.0.2.3") + Bgp.routerId("10.9.9.9"))
            + announce(L2.node(4), Bgp.name("d") + Bgp.routerId("192.0.2.4") + Bgp.routerId("10.9.9.9"))
            + announce(other.link(1, 2, addresses("10.0.0.1", "10.0.0.2"))
            + other.link(2, 1, addresses("10.0.0.2", "10.0.0.1")), metric(50) + adjacencySid(Bgp.LABEL, 24_001)));
        assertThat(feed.nodeNames()).containsExactly("a", "b", "c", "d");
        assertThat(feed.linksInService()).containsExactly(AB, BA);
        var link = feed.link(AB);
        assertThat(List.of(link.igpMetric(), link.igpMetricIn("is-is~7"), link.hasLabel(24_001), link.sr().igp()
            .areas()))
            .containsExactly(10L, 50L, true, Set.of("level-2", "level-2~7"));
        feed.tell(0, node(L2, 5, "e") + node(L2, 6, "f"));
        feed.pass(Duration.ofHours(25));
        assertThat(feed.linksInService()).containsExactly(AB, BA);
        assertThat(feed.link(AB).igpMetric()).isEqualTo(50);
        assertThat(feed.topology().nodeKey("a")).isEqualTo("a");
    }

    @Test
    void routerIdThatTwoRoutersOfOneInstanceHaveJoinsNeither() {
        feed.tell(0, NODES + announce(L2.node(3), Bgp.name("c") + Bgp.routerId("192.0.2.2"))
            + node(new Bgp.Scope(2, 7, ""), 2, "d"));
        assertThat(feed.nodeNames()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void unknownDescriptorIsPartOfTheKey() {
        var odd = L2.link(1, 2, addresses("10.0.0.1", "10.0.0.2") + tlv(999, "01"));
        feed.tell(0, NODES + announce(odd + BACK, metric(10)));
        feed.say(0, withdraw(THERE));
        assertThat(feed.linksInService()).hasSize(2);

        feed.say(0, withdraw(odd));
        assertThat(feed.linksInService()).isEmpty();
    }

    @Test
    void linkInTwoLevelsIsOneWithTheValuesOfLevelTwoAndLivesWhileAnyCopyDoes() {
        var low = L1.link(1, 2, addresses("10.0.0.1", "10.0.0.2")) + L1.link(2, 1, addresses("10.0.0.2", "10.0.0.1"));
        feed.tell(0, node(L1, 1, "a") + node(L1, 2, "b") + announce(low, metric(5)) + NODES
            + announce(THERE + BACK, metric(10)));
        assertThat(feed.topology().nodes()).hasSize(2);
        assertThat(feed.topology().links()).map(TeLink::igpMetric).containsExactly(10L, 10L);

        feed.say(0, withdraw(THERE + BACK));
        assertThat(feed.topology().links()).allMatch(link -> link.up() && link.igpMetric() == 5);
    }

    @Test
    void wayBackMustBeInTheSameLevelAndTopology() {
        feed.tell(0, NODES + announce(THERE + L1.link(2, 1, "") + L2.link(2, 1, tlv(263, 2, 2)), metric(10)));

        assertThat(feed.linksInService()).isEmpty();
    }

    @Test
    void twoReflectorsThatDifferInTheirDescriptorsTellOneNetworkAndTheLowerIsBelieved() {
        var bare = new Bgp.Scope(2, "");
        feed.tell(1, node(bare, 1, "a") + node(bare, 2, "b") + announce(bare.link(1, 2,
            addresses("10.0.0.1", "10.0.0.2")) + bare.link(2, 1, addresses("10.0.0.2", "10.0.0.1")), metric(20)));
        assertThat(linkWith("").igpMetric()).isEqualTo(10);
        assertThat(feed.topology().links()).hasSize(2);

        feed.say(0, withdraw(THERE));
        assertThat(feed.link(AB).up()).isTrue();
        assertThat(feed.provenanceOfLink(AB).learnedFrom().peer()).contains(FedGraph.address(1));
    }

    @Test
    void parallelLinksArePairedByAddressesOrIds() {
        final Function<String, String> byIds = ids -> L2.link(1, 2, tlv(258, ids));
        feed.tell(0, NODES + announce(THERE + BACK + L2.link(1, 2, addresses("10.0.1.1", "10.0.1.2")), metric(10)));
        assertThat(feed.linksInService()).containsExactly(AB, BA);

        feed.restart();
        feed.tell(0, NODES + announce(byIds.apply("0000000700000000") + byIds.apply("0000000800000012")
            + L2.link(2, 1, tlv(258, "0000001100000007")), metric(10)));
        assertThat(feed.linksInService()).containsExactly("a:b@7", "b:a@17");
        assertThat(feed.link("a:b@7").sr().remoteId()).hasValue(17);
    }

    @Test
    void dualStackLinkIsOneWhetherItComesAsOneNlriOrInTwoTopologies() {
        var ipv6 = addresses("2001:db8::1", "2001:db8::2");
        feed.tell(0, NODES + announce(L2.link(1, 2, addresses("10.0.0.1", "10.0.0.2") + ipv6) + BACK, metric(10)));
        assertThat(feed.link(AB).sr().localIpv6()).contains(ip("2001:db8::1"));

        feed.tell(0, NODES + announce(THERE + BACK, metric(10)) + announce(L2.link(1, 2, ipv6 + tlv(263, 2, 2)),
            metric(10) + Bgp.endX(0, 0, "fc00::e")) + announce(L2.link(2, 1, tlv(263, 2, 2)), metric(10)));
        assertThat(feed.linksInService()).containsExactly(AB, BA);
        assertThat(feed.link(AB).srv6Sid()).contains(ip("fc00::e"));
        assertThat(feed.link(AB).sr().remoteIpv6()).contains(ip("2001:db8::2"));
    }

    /** Routers 1 to 3 on a LAN. Router a's SID to b is 24000 + 10 a + b. */
    private static String lan(Bgp.Scope scope, String pseudonode, int flags) {
        var hex = new StringBuilder();
        for (int router = 1; router <= 3; router++) {
            var sids = new StringBuilder();
            for (int far = 1; far <= 3; far++) {
                boolean plain = scope.protocol() == 3 && far == 1;
                sids.append(far == router ? "" : tlv(plain ? 1099 : 1100, Bgp.number(flags, 1) + "000000"
                    + (plain ? "" : scope.id(far)) + Bgp.number(24_000 + 10 * router + far, 3)));
            }
            hex.append(node(scope, router, "r" + router))
                .append(announce(scope.link(scope.id(router), pseudonode, tlv(259, Bgp.ip("10.9.0." + router))),
                    metric(10 * router) + sids))
                .append(announce(scope.link(pseudonode, scope.id(router), ""), metric(0)));
        }
        return hex.toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pseudonodeIsReplacedByLinksBetweenItsRouters(boolean ospf) {
        var scope = ospf ? Bgp.Scope.ospf(0) : L2;
        var pseudonode = scope.id(1) + (ospf ? Bgp.ip("10.9.0.1") : "05");
        feed.tell(0, lan(scope, pseudonode, ospf ? 0x60 : Bgp.LABEL));

        assertThat(feed.topology().nodes()).hasSize(3);
        assertThat(feed.linksInService()).hasSize(6);
        var link = feed.link("r2:r3@10.9.0.2");
        assertThat(List.of(link.igpMetric(), link.adjacencySid(), link.remoteAddress()))
            .containsExactly(20L, OptionalInt.of(24_023), Optional.of(ip("10.9.0.3")));
        assertThat(feed.link("r2:r1@10.9.0.2").adjacencySid()).hasValue(24_021);

        feed.say(0, withdraw(scope.link(pseudonode, scope.id(3), "")));
        assertThat(feed.linksInService()).containsExactly("r1:r2@10.9.0.1", "r2:r1@10.9.0.2");
    }

    @Test
    void newDesignatedRouterChangesNoLink() {
        feed.tell(0, lan(L2, L2.id(1) + "05", Bgp.LABEL));
        final var before = feed.topology();
        feed.tell(0, lan(L2, L2.id(2) + "01", Bgp.LABEL));

        assertThat(TopologyChange.between(before, feed.topology()).touched()).isEmpty();
    }

    @Test
    void unnumberedLinkIsNotTakenForOneAcrossALanThatHasGone() {
        var pseudonode = L2.id(1) + "05";
        feed.tell(0, lan(L2, pseudonode, Bgp.LABEL));
        feed.say(0, withdraw(L2.link(L2.id(2), pseudonode, tlv(259, Bgp.ip("10.9.0.2")))));
        feed.say(0, announce(L2.link(2, 3, tlv(258, "0000000700000011")) + L2.link(3, 2, tlv(258, "0000001100000007")),
            metric(10)));
        assertThat(feed.linksInService()).contains("r2:r3@7");
        assertThat(feed.link("r2:r3@10.9.0.2").up()).isFalse();
    }

    @Test
    void whatIsNotToldIsNotZero() {
        var link = linkWith("");

        assertThat(List.of(link.teMetric(), link.delay(), link.bandwidth()))
            .containsExactly(10L, TeLink.UNKNOWN_DELAY, TeLink.UNLIMITED);
    }

    @ParameterizedTest
    @CsvSource({"1e11, 0, 100000000000", "1e10, 4e9, 4000000000", "1e9, NaN, 1000000000", "1e9, -5, 1000000000",
        "Infinity, 0, 9223372036854775807"})
    void bandwidthIsWhatIsReservableIfThatIsAnything(double maximum, double reservable, long expected) {
        assertThat(linkWith(Bgp.bandwidth(1089, maximum) + Bgp.bandwidth(1090, reservable)).bandwidth())
            .isEqualTo(expected);
    }

    @Test
    void valuesForSrPolicyGoBeforeThoseForAnyApplicationAndFlexibleAlgorithmsDoNotCount() {
        var link = linkWith(tlv(1122, "0400000040000000" + tlv(1092, 1, 4))
            + tlv(1122, "00000000" + tlv(1092, 2, 4) + tlv(1114, 0x8000_0002L, 4))
            + tlv(1122, "0400000010000000" + tlv(1092, 3, 4) + tlv(1114, 3, 4) + tlv(1088, 3, 4))
            + tlv(1092, 4, 4) + tlv(1114, 4, 4) + tlv(1173, "0000000400000001") + tlv(1096, "0000000100000002")
            + tlv(1172, "00000001" + tlv(1096, 9, 4)));

        assertThat(List.of(link.teMetric(), link.delay(), link.adminGroups(), link.srlgs()))
            .containsExactly(1L, 2L, 4, Set.of(1L, 2L));
    }

    @Test
    void persistentUnprotectedSidIsWrittenAndAllAreRead() {
        var link = linkWith(adjacencySid(Bgp.LABEL | Bgp.BACKUP, 101) + adjacencySid(Bgp.LABEL | 0x80, 102)
            + adjacencySid(Bgp.LABEL, 103) + adjacencySid(Bgp.LABEL | 0x08, 104)
            + adjacencySid(Bgp.LABEL | Bgp.PERSISTENT, 105) + Bgp.endX(0x80, 0, "fc00::1") + Bgp.endX(0, 128, "fc00::2")
            + Bgp.endX(0, 0, "fc00::3"));

        assertThat(List.of(link.adjacencySid(), link.protectedAdjacencySid(), link.srv6Sid(), link.sr().persistent()))
            .containsExactly(OptionalInt.of(105), OptionalInt.of(101), Optional.of(ip("fc00::3")), true);
        assertThat(IntStream.rangeClosed(101, 105).filter(link::hasLabel)).containsExactly(101, 102, 103, 105);
        assertThat(link.isProtected(103)).isFalse();
        assertThat(Stream.of("fc00::1", "fc00::2").map(sid -> feed.topology().linkWithSid(ip(sid))))
            .containsExactly(feed.topology().linkNamed(AB), TeTopology.NONE);
        assertThat(linkWith(tlv(1099, "00000000" + "00000007")).adjacencySid()).hasValue(16_007);
    }

    @Test
    void labelThatGoesToAnotherLinkLeavesTheOneThatIsDown() {
        linkWith(adjacencySid(Bgp.LABEL, 15_000));
        feed.say(0, withdraw(THERE) + node(L2, 3, "c") + announce(L2.link(3, 1, ""), metric(1))
            + announce(L2.link(1, 3, ""), metric(1) + adjacencySid(Bgp.LABEL, 15_000)));

        assertThat(feed.link("a:c").adjacencySid()).hasValue(15_000);
        assertThat(feed.link(AB).adjacencySid()).isEmpty();
        assertThat(feed.topology().rejections()).isEmpty();
    }

    @Test
    void nodeSidIsOfAlgorithmZeroItsOwnAndNotLeaked() {
        feed.tell(0, announce(L2.node(1), Bgp.name("a") + Bgp.routerId("10.0.0.1") + Bgp.routerId("192.0.2.1")
            + Bgp.srgb(800, 10, 900, 90) + tlv(1024, "80") + tlv(266, "010a2c05")) + node(L2, 2, "b")
            + announce(THERE, metric(1) + tlv(267, "0106"))
            + announce(L2.host(1, "192.0.2.1", ""), Bgp.prefixSid(0x40, 128, 50) + Bgp.prefixSid(0x40, 0, 1))
            + announce(L2.host(1, "192.0.2.2", ""), Bgp.prefixSid(0xC0, 0, 2))
            + announce(L2.host(1, "192.0.2.99", "") + L2.host(2, "192.0.2.99", ""), Bgp.prefixSid(0x40, 0, 99))
            + announce(L2.host(2, "192.0.2.1", ""), tlv(1170, "20") + tlv(1159, "00000001" + Bgp.prefixSid(0, 0, 7)))
            + announce(L2.sid(1, "fc00:1::"), tlv(1250, "00300000") + tlv(1252, "20100050"))
            + announce(L2.sid(1, "fc00:0::"), tlv(1250, "00120000")));

        var node = feed.node("a");
        assertThat(feed.link(AB).sr().igp().msd(SetupType.SR_MPLS)).hasValue(6);
        assertThat(node.addresses()).containsExactly(ip("10.0.0.1"), ip("192.0.2.1"));
        assertThat(List.of(node.routerId(false), node.sr().sidIndex(), node.sr().overload(), node.sr().mplsMsd(),
            node.sr().srv6Msd(), node.srv6Sid(), node.sr().srv6().flavor())).containsExactly(
                Optional.of(ip("192.0.2.1")), OptionalInt.of(1), true, OptionalInt.of(10), OptionalInt.of(5),
                Optional.of(ip("fc00:1::")), CsidFlavor.NEXT);
        assertThat(feed.topology().sids().read(node.sr().srgb(), 989).orElseThrow().nodes()).hasSize(2);
        assertThat(feed.topology().sids().withIndex(2)).isEmpty();
        assertThat(feed.topology().rejections()).isEmpty();
    }

    @Test
    void ospfRouterIsFoundByItsIdAndOwnsNoPrefixOfAnotherArea() {
        var area = Bgp.Scope.ospf(1);
        feed.tell(0, announce(area.node(0x0A00_0001) + area.node(0x0A00_0003), "")
            + announce(area.host(0x0A00_0001, "10.0.0.1", tlv(264, "01")), Bgp.prefixSid(0, 0, 1))
            + announce(area.host(0x0A00_0001, "10.0.0.2", tlv(264, "02")), Bgp.prefixSid(0x40, 0, 2)));

        assertThat(feed.node("10.0.0.1").allAddresses()).containsExactly(ip("10.0.0.1"));
        assertThat(feed.node("10.0.0.1").sr().sidIndex()).hasValue(1);
    }

    @Test
    void hostNameThatTwoRoutersHaveNamesNeitherAndStillLeadsToTheFirst() {
        feed.tell(0, NODES);
        feed.say(0, node(L2, 3, "b"));

        assertThat(feed.nodeNames()).containsExactly("0000.0000.0002", "0000.0000.0003", "a");
        assertThat(feed.topology().names().node(feed.topology().nodeKey("b"))).isEqualTo("0000.0000.0002");
    }

    @Test
    void routerThatIsReplacedGivesUpItsNameAndAddress() {
        linkWith("");
        feed.say(0, withdraw(L2.node(2) + THERE + BACK));
        feed.say(0, announce(L2.node(7), Bgp.name("b") + Bgp.routerId("192.0.2.2"))
            + announce(L2.link(1, 7, addresses("10.0.0.1", "10.0.0.2"))
                + L2.link(7, 1, addresses("10.0.0.2", "10.0.0.1")), metric(10)));

        assertThat(feed.linksInService()).containsExactly(AB, BA);
        assertThat(feed.topology().nodes()).hasSize(2);
        assertThat(feed.topology().rejections()).isEmpty();
    }
}
