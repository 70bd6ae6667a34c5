/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import static com.google.common.net.InetAddresses.forString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.path.Trial.labels;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.route.UnnumberedInterface;
import org.circuitpce.impl.path.search.DisjointSearch;
import org.circuitpce.impl.ted.Anycast;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.PrefixSid;
import org.circuitpce.impl.ted.SidFormat;
import org.junit.jupiter.api.Test;

/** SRGBs, anycast, overload, the MSD, unnumbered links, persistence and algorithms. */
class SrMplsModelTest {
    private final Net net = Net.diamond();
    private final Trial trial = new Trial(net, SetupType.SR_MPLS);

    private static List<Hop> hop(Subobject subobject) {
        return List.of(Hop.strict(subobject));
    }

    private static Optional<Nai> node(int number) {
        return Optional.of(new Nai.NodeId(forString(Net.address(number))));
    }

    private void share(int... members) {
        IntStream.of(members).forEach(member -> net.node(member).anycast = List.of(new Anycast(forString("192.0.2.9"),
            new PrefixSid(OptionalInt.of(17000), OptionalInt.of(900)), Optional.empty(), SidFormat.NONE)));
    }

    @Test
    void firstLabelIsInTheSrgbOfTheHeadEndUnlessItWantsItsNextHops() {
        net.withIndexes().node(2).srgb(800_000, 3, 900_000, 7000);
        assertThat(trial.hops(trial.wanted())).isEqualTo("16004");
        net.node(1).swapsFirstLabel = false;
        assertThat(trial.hops(trial.wanted())).isEqualTo("900001");
        assertThat(trial.links(labels(16004))).isEqualTo("hop 16004 means nothing at 1");
    }

    @Test
    void headEndWithoutAnSrgbGetsItsNextHopsLabel() {
        net.withIndexes().node(2).srgb(900_000, 7000);
        net.node(1).srgb();
        assertThat(trial.hops(trial.wanted())).isEqualTo("900004");
    }

    @Test
    void laterLabelIsInTheSrgbOfTheNodeWhereTheSegmentBeforeEnds() {
        net.withIndexes().node(3).srgb(30_000, 100);
        assertThat(trial.links(labels(16_003, 30_004))).isEqualTo("1-3 3-4");
        assertThat(trial.links(labels(16_003, 16_004))).isEqualTo("hop 16004 means nothing at 3");
    }

    @Test
    void indexBeyondTheSrgbOfANodeOnTheWayIsNotUsed() {
        net.withIndexes();
        net.node(2).srgb(16000, 4);
        assertThat(trial.links(labels(16004))).isEqualTo("hop 16004 means nothing at 1");
        assertThat(trial.hops(trial.wanted())).isEqualTo("24102 24204");
    }

    @Test
    void nodesWithoutAnSrgbReadTheLabelAndTheOthersTheIndex() {
        net.node(4).index = 44;
        net.node(3).srgb(30_000, 100);
        assertThat(trial.links(labels(16004))).isEqualTo("1-2 2-4");
        assertThat(trial.links(labels(16003, 30_044))).isEqualTo("1-3 3-4");
        assertThat(trial.links(labels(16003, 16004))).isEqualTo("hop 16004 means nothing at 3");
    }

    @Test
    void hopMayBeAnIndex() {
        net.withIndexes();
        assertThat(trial.links(hop(new SrSegment(OptionalInt.of(4), false, false, Optional.empty()))))
            .isEqualTo("1-2 2-4");
        assertThat(trial.links(hop(new SrSegment(OptionalInt.of(804), false, false, node(4)))))
            .isEqualTo("hop index:804@127.0.1.4 is not a known SID of what it names");
    }

    /** Forwards by tables that know nothing of the resolver. The SRGBs overlap, and some are too small. */
    @Test
    void labelsTakeAPacketOverTheComputedLinksWhateverTheSrgbs() {
        var random = new Random(5);
        int prefixSids = 0;
        for (int round = 0; round < 500; round++) {
            var other = RandomNets.connected(random, 9, 4).withIndexes();
            other.nodes().forEach(node -> node.srgb(16000 + random.nextInt(4), 3, 17000, 4 + random.nextInt(12)));
            other.node(1).swapsFirstLabel = random.nextBoolean();
            var search = new Trial(other, SetupType.SR_MPLS);
            search.hops(search.wanted());
            var found = (PathResult.Found) search.search(search.wanted());
            var links = new ArrayDeque<>(found.links());
            for (Hop hop : found.hops()) {
                int label = Integer.parseInt(Hops.text(hop));
                var link = links.remove();
                if (label >= 24000) {
                    assertThat(link.id()).isEqualTo((label - 24000) / 100 + "-" + label % 100);
                    continue;
                }
                prefixSids++;
                var reader = link.source().equals("1") && !other.node(1).swapsFirstLabel ? link.destination()
                    : link.source();
                int index = table(other, reader).indexOf(label);
                while (!link.destination().equals(Integer.toString(index))) {
                    assertThat(table(other, link.destination())).hasSizeGreaterThan(index);
                    link = links.remove();
                }
            }
            assertThat(links).isEmpty();
        }
        assertThat(prefixSids).isGreaterThan(100);
    }

    private static List<Integer> table(Net of, String node) {
        return of.node(Integer.parseInt(node)).srgb.ranges().stream()
            .flatMap(range -> IntStream.range(range.start(), range.start() + range.size()).boxed()).toList();
    }

    @Test
    void anycastSidLeadsToTheNearestNodesThatHaveIt() {
        share(3, 5);
        assertThat(trial.links(labels(17000, 16004))).isEqualTo("1-3 3-4");
        net.join(1, 5, 20);
        assertThat(trial.links(labels(17000, 16004)).split(" ")).containsExactlyInAnyOrder("1-3", "1-5", "3-4", "5-4");
        assertThat(trial.links(labels(17000, 24304))).isEqualTo("hop 24304 means nothing at 5");
        net.node(3).up = false;
        assertThat(trial.links(labels(17000, 16004))).isEqualTo("1-5 5-4");
        net.withIndexes().node(5).srgb(30_000, 1000);
        assertThat(trial.links(labels(16_900, 30_004))).isEqualTo("1-5 5-4");
    }

    @Test
    void pathToAnAnycastAddressKeepsItsEndWhileThatCanBeReached() {
        share(3, 5);
        var igp = new IgpRouting(net.build());
        var members = igp.topology().nodesAt(forString("192.0.2.9"));
        var toFive = HopResolver.resolve(igp, HopResolver.Bindings.NONE, SetupType.SR_MPLS, 0, members, labels(24105),
            List.of()).links();
        assertThat(igp.topology().node(igp.tailAmong(members, 0, List.of())).id()).isEqualTo("3");
        assertThat(igp.topology().node(igp.tailAmong(members, 0, toFive)).id()).isEqualTo("5");
        net.node(5).up = false;
        assertThat(igp.topology().node(new IgpRouting(net.build()).tailAmong(members, 0, toFive)).id()).isEqualTo("3");
    }

    @Test
    void overloadedNodeIsAnEndButNoTransit() {
        Stream.of(1, 2, 4).forEach(node -> net.node(node).overload = true);
        assertThat(trial.links(labels(16004))).isEqualTo("1-3 3-4");
        assertThat(trial.hops(trial.wanted().strict(true))).isEqualTo("24103 24304");
        assertThat(trial.faults(labels(24102, 24204), trial.wanted())).isEmpty();
        assertThat(net.build().crossesOverload(trial.resolve(labels(16002, 16004)).links())).isTrue();
        assertThat(net.build().crossesOverload(trial.resolve(labels(16004)).links())).isFalse();
        Stream.of(3, 5).forEach(node -> net.node(node).overload = true);
        assertThat(trial.hops(trial.wanted())).isEqualTo("every path from 1 to 4 passes through an overloaded node");
    }

    @Test
    void msdOfTheNodeOverridesThatOfTheOpenButNotTheLspsOwnBound() {
        assertThat(trial.hops(trial.wanted().strict(true).msd(new Msd(1, Integer.MAX_VALUE, 0, false))))
            .isEqualTo("no path from 1 to 4 fits 1 SIDs");
        net.node(1).msd = 2;
        assertThat(trial.hops(trial.wanted().strict(true).msd(new Msd(1, Integer.MAX_VALUE, 0, false))))
            .isEqualTo("24102 24204");
        assertThat(trial.hops(trial.wanted().strict(true).maxSids(1))).isEqualTo("no path from 1 to 4 fits 1 SIDs");
        net.node(1).msd = 1;
        assertThat(trial.faults(labels(24102, 24204), trial.wanted().msd(new Msd(9, Integer.MAX_VALUE, 0, false))))
            .containsExactly("sid-depth (2 SIDs where 1 are allowed)");
    }

    @Test
    void unnumberedLinksAreNamedByTheirInterfaceIds() {
        net.link(1, 2).unnumbered(11, 21).te = 15;
        net.addParallel(1, 2).unnumbered(12, 22);
        var second = new Nai.Interfaces(forString(Net.address(1)), 12, forString(Net.address(2)), 22);
        var found = (PathResult.Found) trial.search(trial.wanted().strict(true));
        assertThat(found.hops().get(0)).isEqualTo(Hop.strict(SrSegment.ofLabel(25102, Optional.of(second))));
        assertThat(trial.links(List.of(Hop.strict(new SrSegment(OptionalInt.empty(), false, false,
            Optional.of(second))), labels(16004).get(0)))).isEqualTo("1-2+ 2-4");

        var rsvp = new Trial(net, SetupType.RSVP_TE);
        var farEnd = new UnnumberedInterface(forString(Net.address(2)), 22, 0);
        assertThat(((PathResult.Found) rsvp.search(rsvp.wanted())).hops()).startsWith(Hop.strict(farEnd));
        assertThat(rsvp.links(hop(farEnd))).isEqualTo("1-2+ 2-4");
        assertThat(rsvp.links(hop(new UnnumberedInterface(forString(Net.address(1)), 11, 0)))).isEqualTo("1-2 2-4");
        assertThat(Hops.same(hop(farEnd), hop(new UnnumberedInterface(farEnd.routerId(), 21, 0)))).isFalse();
        assertThat(trial.hops(trial.wanted().strict(true).itinerary(
            new Itinerary(List.of(), List.of(Place.of(farEnd).orElseThrow()), List.of())))).isEqualTo("24102 24204");
    }

    @Test
    void dualStackLinkIsNamedInTheFamilyOfTheLsp() {
        net.link(1, 2).sr = new LinkSr(OptionalLong.empty(), OptionalLong.empty(),
            Optional.of(forString("2001:db8:12::1")), Optional.of(forString("2001:db8:12::2")), true, SidFormat.NONE);
        var rsvp = new Trial(net, SetupType.RSVP_TE);
        assertThat(rsvp.hops(rsvp.wanted())).isEqualTo("10.1.2.2 10.2.4.2");
        assertThat(rsvp.hops(rsvp.wanted().ipv6(true))).isEqualTo("2001:db8:12::2 2001:db8::4");
        var srv6 = new Trial(net, SetupType.SRV6);
        assertThat(Hops.address(((PathResult.Found) srv6.search(srv6.wanted().strict(true))).hops().get(0)))
            .hasValue(forString("2001:db8:12::2"));
    }

    @Test
    void lastingPathsPreferPersistentSidsAndMakeDoWithout() {
        net.link(2, 4).withDynamicSids();
        assertThat(trial.hops(trial.wanted().strict(true))).isEqualTo("24102 24204");
        assertThat(trial.hops(trial.wanted().strict(true).lasting(true))).isEqualTo("24103 24304");
        assertThat(pair()).containsExactlyInAnyOrder("24103 24304", "24105 24504");
        net.link(4, 5).withDynamicSids();
        assertThat(pair()).containsExactlyInAnyOrder("24102 24204", "24103 24304");
        net.link(3, 4).withDynamicSids();
        net.link(5, 4).withDynamicSids();
        assertThat(trial.hops(trial.wanted().strict(true).lasting(true))).isEqualTo("24102 24204");
    }

    private List<String> pair() {
        var topology = net.build();
        var wanted = new DisjointSearch.Wanted(
            trial.demand(topology, trial.wanted().strict(true).lasting(true)).bothWays(), List.of());
        return DisjointSearch.find(new IgpRouting(topology), List.of(wanted, wanted),
            (one, other) -> Optional.of(Diversity.LINK)).paths().stream().map(path -> Hops.text(path.hops())).toList();
    }

    @Test
    void otherAlgorithmsAreNeitherFollowedNorComputed() {
        assertThat(trial.links(hop(new SrSegment(OptionalInt.of(16004 << 12), true, false, node(4),
            OptionalInt.of(128))))).isEqualTo("hop 16004 is of algorithm 128");
        assertThat(trial.links(hop(SrSegment.ofLabel(21004, node(4)))))
            .isEqualTo("hop 21004 is not a known SID of what it names");
        assertThat(trial.hops(trial.wanted().algorithm(128))).isEqualTo("paths of algorithm 128 are not computed");
        assertThat(HopEncoder.encode(new IgpRouting(net.build()), trial.resolve(labels(16004)).links(),
            trial.wanted().algorithm(128).build())).isEmpty();
    }

    @Test
    void labelsThatStopShortLeadNowhere() {
        assertThat(trial.links(labels(16003))).isEqualTo("the hops end at 3, which is not the destination");
    }
}
