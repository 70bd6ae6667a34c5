/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.base.Strings;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.util.Limits;

/**
 * A network that a test edits. Node n has the address 127.0.1.n and the prefix SID 16000 + n; the link from a to b
 * is "a-b", with the adjacency SID 24000 + 100 a + b.
 */
public final class Net {
    private final Map<Integer, NodeSpec> nodes = new TreeMap<>();
    private final Map<String, LinkSpec> links = new TreeMap<>();

    /** Nodes 1 and 4, joined through 2 (cost 20), 3 (cost 40) and 5 (cost 60). */
    public static Net diamond() {
        return new Net().join(1, 2, 10).join(2, 4, 10).join(1, 3, 20).join(3, 4, 20).join(1, 5, 30).join(5, 4, 30);
    }

    public static String address(int node) {
        return "127.0." + (1 + node / 250) + "." + node % 250;
    }

    /** The adjacency SIDs along these nodes. */
    public static List<Integer> sids(int... path) {
        return IntStream.range(1, path.length).mapToObj(i -> 24000 + 100 * path[i - 1] + path[i]).toList();
    }

    public static List<Integer> via(int middle) {
        return sids(1, middle, 4);
    }

    public Net join(int one, int other, long metric) {
        add(one, other).igp = metric;
        add(other, one).igp = metric;
        return this;
    }

    /** A second link beside the one from a to b: "a-b+", without addresses, and with the adjacency SID 1000 higher. */
    public LinkSpec addParallel(int from, int to) {
        var link = new LinkSpec(from, to);
        link.id += "+";
        link.sid += 1000;
        link.srv6Sid = "fc00:" + from + "::f:" + to;
        link.numbered = false;
        links.put(link.id, link);
        return link;
    }

    public LinkSpec add(int from, int to) {
        node(from);
        node(to);
        var link = new LinkSpec(from, to);
        put(link);
        return link;
    }

    public NodeSpec node(int number) {
        return nodes.computeIfAbsent(number, key -> new NodeSpec(number));
    }

    public LinkSpec link(int from, int to) {
        return links.get(from + "-" + to);
    }

    public Collection<NodeSpec> nodes() {
        return nodes.values();
    }

    public Collection<LinkSpec> links() {
        return links.values();
    }

    public void put(LinkSpec link) {
        links.put(link.from + "-" + link.to, link);
    }

    public void remove(int from, int to) {
        links.remove(from + "-" + to);
    }

    /**
     * Makes all SRv6 SIDs compressed ones of the block fcbb:bb00. Node n has the uN n, and the link from a to b the
     * uA a:e00b.
     */
    public Net withMicroSids() {
        for (NodeSpec node : nodes.values()) {
            node.srv6Sid = "fcbb:bb00:" + node.number + "::";
            node.format = SidFormat.of(48, new SidStructure(32, 16, 0, 80));
        }
        for (LinkSpec link : links.values()) {
            link.srv6Sid = "fcbb:bb00:" + link.from + ":e" + Strings.padStart(Integer.toString(link.to), 3, '0') + "::";
            link.sr = link.sr.withFormat(SidFormat.of(57, new SidStructure(32, 16, 16, 64)));
        }
        return this;
    }

    /** Gives every node the SRGB 16000 to 23999 and its number as index, in place of its label. */
    public Net withIndexes() {
        for (NodeSpec node : nodes.values()) {
            node.srgb(16000, 8000).sid = 0;
            node.index = node.number;
        }
        return this;
    }

    public TeTopology build() {
        return build(TeTopology.EMPTY);
    }

    public TeTopology build(TeTopology previous) {
        return TopologyAssembler.build(teNodes(), teLinks(), previous, Limits.DEFAULT);
    }

    public List<TeNode> teNodes() {
        return nodes.values().stream().filter(node -> node.exists).map(NodeSpec::build).toList();
    }

    public List<TeLink> teLinks() {
        return links.values().stream().map(LinkSpec::build).toList();
    }

    private static OptionalInt label(int label) {
        return label == 0 ? OptionalInt.empty() : OptionalInt.of(label);
    }

    /** A SID, index or MSD of 0 is none. */
    public static final class NodeSpec {
        public final int number;
        public boolean exists = true;
        public boolean up = true;
        public int sid;
        public String address;
        public List<String> moreAddresses = List.of();
        public List<String> routerIds = List.of();
        public Srgb srgb = Srgb.NONE;
        public int index;
        public boolean swapsFirstLabel = true;
        public List<Anycast> anycast = List.of();
        public boolean overload;
        public TransitRole transit = TransitRole.USUAL;
        public int msd;
        public OptionalInt segmentsLeft = OptionalInt.empty();
        public String srv6Sid;
        public SidFormat format = SidFormat.NONE;

        NodeSpec(int number) {
            this.number = number;
            sid = 16000 + number;
            address = address(number);
            srv6Sid = "fc00:" + number + "::1";
        }

        /** Each range as its start and its size. */
        public NodeSpec srgb(int... ranges) {
            srgb = new Srgb(IntStream.range(0, ranges.length / 2)
                .mapToObj(i -> new Srgb.Range(ranges[2 * i], ranges[2 * i + 1])).toList());
            return this;
        }

        TeNode build() {
            return new TeNode(Integer.toString(number),
                Stream.concat(Stream.of(address, "2001:db8::" + number), moreAddresses.stream())
                    .map(InetAddresses::forString).toList(),
                up, label(sid), Optional.of(InetAddresses.forString(srv6Sid)),
                new NodeSr(routerIds.stream().map(InetAddresses::forString).toList(), srgb, label(index),
                    swapsFirstLabel, anycast, overload, label(msd), label(msd), format, transit,
                    new NodeIgp(Set.of(), Map.of(), segmentsLeft)));
        }
    }

    /** A SID of 0 is none, and a TE metric of 0 is the IGP metric. */
    public static final class LinkSpec {
        public final int from;
        public final int to;
        public String id;
        public boolean up = true;
        public long igp = 10;
        public long te;
        public long delay = 1000;
        public long bandwidth = 10_000;
        public int groups;
        public Set<Long> srlgs = Set.of();
        public int sid;
        public int protectedSid;
        public boolean numbered = true;
        /** Which /30 its interfaces are in. */
        public int subnet;
        public String srv6Sid;
        public LinkSr sr = LinkSr.NONE;

        LinkSpec(int from, int to) {
            this.from = from;
            this.to = to;
            id = from + "-" + to;
            sid = sids(from, to).get(0);
            srv6Sid = "fc00:" + from + "::e:" + to;
        }

        /** Names it by interface ids alone. */
        public LinkSpec unnumbered(long local, long remote) {
            numbered = false;
            sr = new LinkSr(OptionalLong.of(local), OptionalLong.of(remote), sr.localIpv6(), sr.remoteIpv6(),
                sr.persistent(), sr.srv6());
            return this;
        }

        public void withDynamicSids() {
            sr = new LinkSr(sr.localId(), sr.remoteId(), sr.localIpv6(), sr.remoteIpv6(), false, sr.srv6());
        }

        /** The interface of one end: 10.low.high.1 at the node with the lower number, .2 at the other. */
        public String at(int end) {
            int low = Math.min(from, to);
            return (10 + Math.max(from, to) / 250 + 4 * (low / 250)) + "." + low % 250 + "." + Math.max(from, to) % 250
                + "." + (4 * subnet + (end == low ? 1 : 2));
        }

        TeLink build() {
            return new TeLink(new LinkRef(id, Integer.toString(from), Integer.toString(to)), up, igp,
                te == 0 ? igp : te, delay, bandwidth, groups, srlgs, address(from), address(to), label(sid),
                label(protectedSid), Optional.of(InetAddresses.forString(srv6Sid)), sr);
        }

        private Optional<InetAddress> address(int end) {
            return numbered ? Optional.of(InetAddresses.forString(at(end))) : Optional.empty();
        }
    }
}
