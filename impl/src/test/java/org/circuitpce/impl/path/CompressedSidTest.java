/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import static com.google.common.net.InetAddresses.forString;
import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.path.Trial.sids;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.path.search.PathFinder;
import org.circuitpce.impl.ted.LinkSr;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.ted.SidFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SRv6 lists, compressed as in RFC 9800 or not. */
class CompressedSidTest {
    private final Net net = Net.diamond().withMicroSids();
    private final Trial trial = new Trial(net, SetupType.SRV6);

    /** From 1 over 5, 6 and so on to 4. */
    private static Net chain(int links) {
        var chain = new Net();
        for (int i = 0; i < links; i++) {
            chain.join(i == 0 ? 1 : 4 + i, i == links - 1 ? 4 : 5 + i, 10);
        }
        return chain.withMicroSids();
    }

    /** Gives 32-bit REPLACE-CSID SIDs behind the block 2001:db8:b::/48. */
    private static Net replacing(Net of) {
        var structure = new SidStructure(48, 16, 16, 48);
        of.nodes().forEach(node -> {
            node.srv6Sid = "2001:db8:b:" + node.number + ":1::";
            node.format = SidFormat.of(101, structure);
        });
        of.links().forEach(link -> {
            link.srv6Sid = "2001:db8:b:" + link.from + ":e" + link.to + "::";
            link.sr = link.sr.withFormat(SidFormat.of(105, structure));
        });
        return of;
    }

    private static int strictDepth(Net of) {
        var search = new Trial(of, SetupType.SRV6);
        return Hops.depth(((PathResult.Found) search.search(search.wanted().strict(true))).hops(), of.build());
    }

    @ParameterizedTest
    @CsvSource({
        "fcbb:bb00:3:: fcbb:bb00:4::", "fcbb:bb00:3:4::", "fcbb:bb00:1:e003:: fcbb:bb00:3:e004::",
        "fcbb:bb00:1:e003:3:e004::", "fcbb:bb00:e003:e004::", "fcbb:bb00:e003:: fcbb:bb00:e004::",
        "fcbb:bb00:1:e003:e004::", "fcbb:bb00:3:e004::", "fcbb:bb00:1:1:3:3:3:3 fcbb:bb00:e004:4::", "fcbb:bb00:3::"})
    void isFollowedPackedOrOneByOne(String list) {
        assertThat(trial.links(sids(list.split(" ")))).isEqualTo("1-3 3-4");
    }

    @ParameterizedTest
    @CsvSource({"fcbb:bb00:3:9::", "fcbb:bb08:3:4::", "fcbb:bb00:3:e002::", "fcbb:bb00:3:0:4::", "fcbb:bb00::",
        "fcbb:bb00:e004::"})
    void containerWithAnUnknownPartIsNotUnderstood(String container) {
        assertThat(trial.links(sids(container))).isEqualTo("hop " + container + " means nothing at 1");
    }

    @Test
    void nodeWithoutTheFlavorEndsAContainerButShiftsNothing() {
        net.node(4).format = SidFormat.NONE;
        assertThat(trial.links(sids("fcbb:bb00:3:4::"))).isEqualTo("1-3 3-4");
        net.node(3).format = SidFormat.of(1, new SidStructure(32, 16, 0, 80));
        assertThat(trial.links(sids("fcbb:bb00:3:4::"))).isEqualTo("hop fcbb:bb00:3:4:: means nothing at 1");
    }

    @Test
    void sidsAreSentOneByOneWithBehaviourAndStructure() {
        assertThat(((PathResult.Found) trial.search(trial.wanted())).hops()).containsExactly(Hop.strict(
            new Srv6Segment(Optional.of(forString("fcbb:bb00:4::")), 48, false,
                Optional.of(new Nai.NodeId(forString("2001:db8::4"))), Optional.of(new SidStructure(32, 16, 0, 80)))));
        assertThat(trial.hops(trial.wanted().strict(true).maxSids(1)))
            .isEqualTo("fcbb:bb00:1:e002:: fcbb:bb00:2:e004::");
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "2,1,2", "3,1,2", "4,2,2", "5,2,2", "6,2,3", "7,3,3", "9,3,3", "10,4,4"})
    void depthIsTheNumberOfContainers(int links, int byNextCsid, int byReplaceCsid) {
        assertThat(strictDepth(chain(links))).isEqualTo(byNextCsid);
        assertThat(strictDepth(replacing(chain(links)))).isEqualTo(byReplaceCsid);
    }

    @Test
    void anotherBlockOrAnArgumentThatDoesNotFillTheAddressStartsANewEntry() {
        var chain = chain(3);
        chain.link(5, 6).srv6Sid = "fcbb:bb01:5:e006::";
        assertThat(strictDepth(chain)).isEqualTo(3);
        chain.withMicroSids().link(1, 5).sr = LinkSr.NONE.withFormat(SidFormat.of(57, new SidStructure(32, 16, 16,
            16)));
        assertThat(strictDepth(chain)).isEqualTo(2);
    }

    @Test
    void reportWithoutStructuresIsCountedAsPacked() {
        var search = new Trial(chain(4), SetupType.SRV6);
        var hops = sids("fcbb:bb00:1:e005::", "fcbb:bb00:5:e006::", "fcbb:bb00:6:e007::", "fcbb:bb00:7:e004::");
        assertThat(search.faults(hops, search.wanted().strict(true).maxSids(2))).isEmpty();
        assertThat(search.faults(hops, search.wanted().maxSids(1)))
            .containsExactly("sid-depth (2 containers of SIDs where 1 are allowed)");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 16})
    void microSidsWithAnArgumentLengthOfZeroArePackedAndUnpacked(int functionOfNodes) {
        var chain = chain(6);
        chain.nodes().forEach(node -> node.format = SidFormat.of(48, new SidStructure(32, 16, functionOfNodes, 0)));
        chain.links().forEach(link -> link.sr = link.sr.withFormat(SidFormat.of(57, new SidStructure(32, 16, 16, 0))));
        assertThat(strictDepth(chain)).isEqualTo(2);
        assertThat(Hops.depth(sids("fcbb:bb00:5::", "fcbb:bb00:6::", "fcbb:bb00:7::", "fcbb:bb00:8::", "fcbb:bb00:9::",
            "fcbb:bb00:4::"), chain.build())).isEqualTo(1);
        assertThat(new Trial(chain, SetupType.SRV6).links(sids("fcbb:bb00:5:6:7:e008:e009:4")))
            .isEqualTo("1-5 5-6 6-7 7-8 8-9 9-4");
    }

    @Test
    void replaceCsidOfSixteenBitsPacksNodesAndLinksTogether() {
        var chain = replacing(chain(6));
        chain.nodes().forEach(node -> {
            node.srv6Sid = "2001:db8:b:" + node.number + "::";
            node.format = SidFormat.of(101, new SidStructure(48, 16, 0, 64));
        });
        var search = new Trial(chain, SetupType.SRV6);
        var topology = chain.build();
        var mixed = sids("2001:db8:b:1:e5::", "2001:db8:b:6::", "2001:db8:b:6:e7::", "2001:db8:b:7:e8::",
            "2001:db8:b:8:e9::", "2001:db8:b:9:e4::");
        assertThat(Hops.depth(mixed.subList(0, 5), topology)).isEqualTo(2);
        assertThat(Hops.depth(mixed, topology)).isEqualTo(3);
        assertThat(Hops.same(sids("2001:db8:b:1:e5::", "9:e9:8:e8:7:e7:6:6", "::e4"), mixed, topology,
            topology.nodeNamed("1"))).isTrue();
        assertThat(search.links(sids("2001:db8:b:1:e5::", "::e4:e9:e8:e7:e6"))).isEqualTo("1-5 5-6 6-7 7-8 8-9 9-4");
    }

    @Test
    void routerOnTheWayGetsNoMoreSegmentsLeftThanItTakes() {
        var plain = new Net().join(1, 2, 1).join(2, 5, 1).join(5, 6, 1).join(6, 4, 1).join(1, 3, 20).join(3, 4, 20);
        var search = new Trial(plain, SetupType.SRV6);
        var longWay = new String[] {"fc00:1::e:2", "fc00:2::e:5", "fc00:5::e:6", "fc00:6::e:4"};
        plain.node(2).segmentsLeft = OptionalInt.of(2);
        assertThat(search.hops(search.wanted().strict(true)).split(" ")).isEqualTo(longWay);
        plain.node(2).segmentsLeft = OptionalInt.of(1);
        assertThat(search.hops(search.wanted().strict(true))).isEqualTo("fc00:1::e:3 fc00:3::e:4");
        assertThat(search.hops(search.wanted())).isEqualTo("fc00:6::e:4");
        assertThat(search.faults(sids(longWay), search.wanted()))
            .containsExactly("sid-depth (hop fc00:2::e:5 has 2 segments left, where its router takes 1)");
        plain.node(3).up = false;
        assertThat(search.hops(search.wanted().strict(true))).contains("Segments Left");
    }

    @Test
    void searchMindsSegmentsLeftInBothDirections() {
        var random = new Random(11);
        int detours = 0;
        for (int round = 0; round < 400; round++) {
            var other = RandomNets.connected(random, 10, 4);
            other.nodes().forEach(node -> node.segmentsLeft = OptionalInt.of(random.nextInt(5)));
            var topology = other.build();
            boolean bothWays = random.nextBoolean();
            Predicate<List<Integer>> taken = path -> IntStream.range(0, path.size()).allMatch(at -> path.size() - 1 - at
                <= topology.node(topology.source(path.get(at))).sr().igp().segmentsLeft().orElseThrow());
            var costs = RandomNets.allPaths(topology, 1, 9).stream().collect(Collectors.partitioningBy(
                path -> taken.test(path)
                    && (!bothWays || taken.test(Lists.reverse(path).stream().map(topology::reverse).toList())),
                Collectors.mapping(path -> path.stream().mapToLong(link -> topology.link(link).teMetric()).sum(),
                    Collectors.minBy(Long::compare))));
            var demand = new Demand(1, 9, trial.wanted().strict(true).build(), link -> true);
            var result = PathFinder.find(new IgpRouting(topology), bothWays ? demand.bothWays() : demand);
            assertThat(result instanceof PathResult.Found found ? Optional.of(found.cost()) : Optional.empty())
                .as("round %d", round).isEqualTo(costs.get(true));
            detours += costs.get(true).orElse(0L) > costs.get(false).orElse(Long.MAX_VALUE) ? 1 : 0;
        }
        assertThat(detours).isGreaterThan(10);
    }

    @Test
    void localSidsMayRepeatAndAreNotUsedFromAfar() {
        net.links().forEach(link -> {
            link.srv6Sid = "fcbb:bb00:e00" + link.to + "::";
            link.sr = link.sr.withFormat(SidFormat.of(57, new SidStructure(32, 0, 16, 80)));
        });
        net.link(2, 4).te = 500;
        assertThat(net.build().rejections()).isEmpty();
        assertThat(trial.hops(trial.wanted())).isEqualTo("fcbb:bb00:e003:: fcbb:bb00:e004::");
        assertThat(trial.links(sids("fcbb:bb00:5:e004::"))).isEqualTo("1-5 5-4");
    }

    @Test
    void replaceCsidContainerIsReadFromTheRightAfterAWholeSid() {
        var search = new Trial(replacing(chain(6)), SetupType.SRV6);
        assertThat(search.links(sids("2001:db8:b:1:e5::", "8:e9:7:e8:6:e7:5:e6", "::9:e4")))
            .isEqualTo("1-5 5-6 6-7 7-8 8-9 9-4");
        assertThat(search.links(sids("2001:db8:b:5:1::", "::4:1:7:1"))).isEqualTo("1-5 5-6 6-7 7-8 8-9 9-4");
        assertThat(search.links(sids("::4:1:7:1"))).isEqualTo("hop ::4:1:7:1 means nothing at 1");
    }

    @Test
    void replaceCsidSidThatEndsItsEntryIsFollowedOnlyByItsKind() {
        replacing(net).link(2, 4).sr = LinkSr.NONE;
        assertThat(trial.hops(trial.wanted().strict(true))).isEqualTo("2001:db8:b:1:e3:: 2001:db8:b:3:e4::");
        for (int links = 2; links <= 7; links++) {
            var search = new Trial(replacing(chain(links)), SetupType.SRV6);
            search.net().link(3 + links, 4).sr = LinkSr.NONE;
            assertThat(search.search(search.wanted().strict(true))).as("%d links", links)
                .isInstanceOf(links == 2 || links == 6 ? PathResult.NotFound.class : PathResult.Found.class);
        }
    }

    @Test
    void listThatStopsShortFollowsTheIgpAndIsNotStrict() {
        var plain = new Trial(Net.diamond(), SetupType.SRV6);
        assertThat(plain.links(sids("fc00:3::1"))).isEqualTo("1-3 3-4");
        assertThat(plain.faults(sids("fc00:3::1"), plain.wanted())).isEmpty();
        assertThat(plain.faults(sids("fc00:1::e:3"), plain.wanted().strict(true)))
            .containsExactly("not-strict (hop fc00:1::e:3 is the last, and short of the destination)");
        plain.net().link(3, 4).up = false;
        assertThat(plain.links(sids("fc00:3::1"))).isEqualTo("1-3 3-1 1-2 2-4");
    }

    /** A list is its SIDs' sizes: 1 for a uN, 2 for a uA, and 7 for one that is not compressed. */
    @Test
    void searchFindsTheCheapestPathThatFitsTheContainers() {
        var random = new Random(7);
        int detours = 0;
        for (int round = 0; round < 1500; round++) {
            var other = RandomNets.connected(random, 10, 3).withMicroSids();
            other.links().stream().filter(link -> random.nextInt(6) == 0).forEach(link -> link.sr = LinkSr.NONE);
            var topology = other.build();
            var igp = new IgpRouting(topology);
            boolean strict = random.nextBoolean();
            boolean bothWays = strict && random.nextBoolean();
            int msd = strict ? 1 + random.nextInt(2) : 1;
            var demand = new Demand(1, 9, trial.wanted().strict(strict).maxSids(msd).build(), link -> true);
            var costs = RandomNets.allPaths(topology, 1, 9).stream().collect(Collectors.partitioningBy(
                path -> containers(igp, path, strict, 0) <= msd && (!bothWays
                    || containers(igp, Lists.reverse(path).stream().map(topology::reverse).toList(), true, 0) <= msd),
                Collectors.mapping(path -> path.stream().mapToLong(link -> topology.link(link).teMetric()).sum(),
                    Collectors.minBy(Long::compare))));
            var result = PathFinder.find(igp, bothWays ? demand.bothWays() : demand);
            assertThat(result instanceof PathResult.Found found ? Optional.of(found.cost()) : Optional.empty())
                .as("round %d", round).isEqualTo(costs.get(true));
            detours += costs.get(true).orElse(0L) > costs.get(false).orElse(Long.MAX_VALUE) ? 1 : 0;
        }
        assertThat(detours).isGreaterThan(20);
    }

    private static int containers(IgpRouting igp, List<Integer> path, boolean strict, int room) {
        var topology = igp.topology();
        int fewest = path.isEmpty() ? 0 : 99;
        for (int length = 1; length <= path.size(); length++) {
            int root = topology.source(path.get(0));
            int last = path.get(length - 1);
            var sizes = new ArrayList<Integer>();
            if (length == 1 || !strict && igp.links(root, topology.source(last)).equals(path.subList(0, length - 1))) {
                sizes.add(topology.link(last).sr().equals(LinkSr.NONE) ? 7 : 2);
            }
            if (!strict && igp.links(root, topology.destination(last)).equals(path.subList(0, length))) {
                sizes.add(1);
            }
            for (int size : sizes) {
                fewest = Math.min(fewest, (size <= room ? 0 : 1)
                    + containers(igp, path.subList(length, path.size()), strict, (size <= room ? room : 6) - size));
            }
        }
        return fewest;
    }
}
