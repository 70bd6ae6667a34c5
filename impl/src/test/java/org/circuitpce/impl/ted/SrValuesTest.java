/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import static com.google.common.net.InetAddresses.forString;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Limits;
import org.junit.jupiter.api.Test;

class SrValuesTest {
    private static final String SHARED = "198.51.100.1";

    private final Net net = Net.diamond();

    private static List<String> reasons(TeTopology topology) {
        return topology.rejections().stream().map(rejection -> rejection.id() + ": " + rejection.reason()).toList();
    }

    private static List<String> idsAt(TeTopology topology, String address) {
        return topology.nodesAt(forString(address)).stream().map(node -> topology.node(node).id()).toList();
    }

    @Test
    void nodeIsFoundByItsRouterIdsItsEndSidAndItsSecondInterfaceAddress() {
        net.node(4).routerIds = List.of("192.0.2.4", "2001:db8:f::4");
        net.link(2, 4).sr = new LinkSr(OptionalLong.empty(), OptionalLong.empty(),
            Optional.of(forString("2001:db8:24::2")), Optional.of(forString("2001:db8:24::4")), true, SidFormat.NONE);
        var topology = net.build();
        assertThat(List.of("192.0.2.4", "2001:db8:f::4", "fc00:4::1", "2001:db8:24::4", Net.address(4)))
            .allMatch(address -> topology.nodeAt(forString(address)) == topology.nodeNamed("4"));
        assertThat(topology.node(topology.nodeNamed("4")).address(false)).hasValue(forString("192.0.2.4"));
    }

    @Test
    void addressThatTwoNodesListBesideTheirOwnIsAnycast() {
        net.node(2).moreAddresses = List.of("10.0.0.1");
        net.node(3).moreAddresses = List.of("10.0.0.1");
        var topology = net.build();
        assertThat(topology.rejections()).isEmpty();
        assertThat(idsAt(topology, "10.0.0.1")).containsExactly("2", "3");
        assertThat(topology.nodeAt(forString("10.0.0.1"))).isEqualTo(TeTopology.NONE);
        assertThat(topology.node(topology.nodeNamed("2")).address(false)).hasValue(forString(Net.address(2)));
        assertThat(net.build(topology).nodes()).isEqualTo(topology.nodes());
    }

    @Test
    void nodeThatIsLeftWithASharedAddressDisplacesNoOther() {
        net.node(2).moreAddresses = List.of(SHARED);
        net.node(3).moreAddresses = List.of(SHARED);
        var before = net.build();
        net.node(2).address = SHARED;
        assertThat(net.build(before).rejections()).filteredOn(Rejection::isNode).map(Rejection::id)
            .containsExactly("2");
    }

    @Test
    void nobodySharesARouterIdOrANodesOnlyAddress() {
        net.node(4).routerIds = List.of("192.0.2.4");
        final var before = net.build();
        net.node(0).moreAddresses = List.of("192.0.2.4");
        net.node(6).moreAddresses = List.of(Net.address(1));
        net.node(2).anycast = List.of(Anycast.of(forString(Net.address(3))));
        assertThat(reasons(net.build(before))).containsExactlyInAnyOrder(
            "0: address 192.0.2.4 already belongs to node 4", "6: address 127.0.1.1 already belongs to node 1",
            "2: it is used without its anycast 127.0.1.3: address 127.0.1.3 already belongs to node 3");
    }

    @Test
    void faultyValuesCostNoNodeOrLinkItsPlace() {
        net.withIndexes().withMicroSids();
        net.node(1).routerIds = List.of(Net.address(5));
        net.node(2).srgb(16000, 8000, 23999, 10);
        net.node(3).srgb(1048000, 1000).index = 2;
        net.node(4).format = new SidFormat(OptionalInt.of(48), Optional.empty());
        net.node(5).srv6Sid = "fcbb:bb00:5::1";
        net.link(1, 2).sr = LinkSr.NONE.withFormat(SidFormat.of(57, new SidStructure(64, 64, 16, 0)));
        var topology = net.build();
        assertThat(reasons(topology)).map(reason -> reason.replace("it is used without its ", "")).containsExactly(
            "1: router id: address 127.0.1.5 already belongs to node 5",
            "2: srgb: the range at 23999 overlaps another, or reserved labels",
            "3: srgb: the range at 1048000 is empty or ends above 1048575; and without its prefix-sid-index: "
                + "SID index 2 already belongs to node 2",
            "4: srv6-behavior and srv6-structure: a compressed behaviour needs a structure",
            "5: srv6-behavior and srv6-structure: the SID has bits beyond its block, node and function",
            "1-2: srv6-behavior and srv6-structure: the structure has more than 128 bits");
        assertThat(topology.nodes()).hasSize(5);
        assertThat(topology.links()).hasSize(12);
        assertThat(idsAt(topology, Net.address(5))).containsExactly("5");
    }

    @Test
    void valueInUseStaysWithItsNodeThroughEditsAndARestart() {
        net.withIndexes().node(4).routerIds = List.of("192.0.2.4");
        final var before = net.build();
        net.node(2).index = 4;
        net.node(2).routerIds = List.of("192.0.2.4");
        net.node(4).moreAddresses = List.of("10.0.0.4");
        var edited = net.build(before);
        var assembler = new TopologyAssembler(TeTopology.EMPTY, Limits.DEFAULT, new Precedence(Set.of("2"), Set.of(),
            Set.of()));
        var restarted = assembler.finish(assembler.admitNodes(net.teNodes()), List.of());
        assertThat(List.of(edited, net.build(edited), restarted)).allSatisfy(topology -> {
            assertThat(topology.rejections()).map(Rejection::id).containsExactly("2");
            assertThat(idsAt(topology, "192.0.2.4")).containsExactly("4");
            assertThat(topology.sids().withIndex(4).orElseThrow().nodes()).containsExactly(topology.nodeNamed("4"));
        });
    }

    @Test
    void anycastSidBelongsToOneAddress() {
        var sid = new PrefixSid(OptionalInt.of(17000), OptionalInt.empty());
        net.node(2).anycast = List.of(new Anycast(forString(SHARED), sid, Optional.empty(), SidFormat.NONE));
        net.node(3).anycast = net.node(2).anycast;
        net.node(5).anycast = List.of(new Anycast(forString("198.51.100.2"), sid, Optional.empty(), SidFormat.NONE));
        assertThat(reasons(net.build())).containsExactly("5: it is used without its anycast 198.51.100.2: "
            + "prefix SID 17000 already belongs to anycast address " + SHARED);
    }

    @Test
    void parallelLinksArePairedByTheirInterfaceIds() {
        net.link(1, 2).unnumbered(1, 2);
        net.link(2, 1).unnumbered(4, 3);
        net.addParallel(1, 2).unnumbered(3, 4);
        net.addParallel(2, 1).unnumbered(2, 1);
        var topology = net.build();
        assertThat(topology.link(topology.reverse(topology.linkNamed("1-2"))).id()).isEqualTo("2-1+");
        assertThat(topology.link(topology.reverse(topology.linkNamed("1-2+"))).id()).isEqualTo("2-1");
    }

    @Test
    void circuitIsAimedAtTheRouterIdOrElseAtAnAddressThatNoSessionComesFrom() {
        assertThat(ends(false)).isEqualTo("127.0.1.1 127.0.1.4");
        assertThat(ends(true)).isEqualTo("2001:db8::1 2001:db8::4");
        net.node(1).routerIds = List.of("2001:db8:f::1");
        net.node(4).routerIds = List.of("2001:db8:f::4");
        assertThat(ends(false)).isEqualTo("2001:db8:f::1 2001:db8:f::4");
        net.node(1).moreAddresses = List.of("192.0.2.1");
        net.node(4).moreAddresses = List.of("192.0.2.4", "10.0.0.1");
        net.node(5).moreAddresses = List.of("10.0.0.1");
        assertThat(ends(false)).isEqualTo("192.0.2.1 192.0.2.4");
        net.node(4).routerIds = List.of(Net.address(4));
        assertThat(ends(false)).isEqualTo("192.0.2.1 127.0.1.4");
    }

    private String ends(boolean ipv6) {
        var topology = net.build();
        var ends = CircuitEnds.of(topology.node(topology.nodeNamed("1")), topology.node(topology.nodeNamed("4")), ipv6,
            InetAddress::isLoopbackAddress).orElseThrow();
        return Addresses.text(ends.source()) + " " + Addresses.text(ends.destination());
    }
}
