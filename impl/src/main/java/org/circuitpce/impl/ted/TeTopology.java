/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The network at one moment. Nodes and links are numbered in the order of their ids, so that ties break the same
 * way however the entries arrived. Look-ups that find nothing return {@link #NONE}.
 */
public final class TeTopology {
    public static final int NONE = -1;
    /** Stands for all nodes and links, as if one IGP ran over them. */
    public static final String WHOLE_GRAPH = "";
    public static final TeTopology EMPTY = new TeTopology(List.of(), List.of(), List.of());

    private final ChunkedList<TeNode> nodes;
    private final ChunkedList<TeLink> links;
    private final List<Rejection> rejections;
    private final Map<String, Integer> nodeById;
    private final Map<String, Integer> linkById;
    private final Map<InetAddress, Integer> nodeByAddress;
    private final ListMultimap<InetAddress, Integer> nodesByAnycast;
    private final SidTable sids;
    private final int[] sources;
    private final int[] destinations;
    private final int[][] outgoing;
    private final int[][] incoming;
    private final int[] reverses;
    private final BitSet inService;
    private final BitSet overloaded;
    private final BitSet persistent;
    private final AreaMap areas;
    private final boolean oneDomain;
    private final Names names;
    private final Coverage coverage;
    private final Staleness staleness;

    TeTopology(List<TeNode> nodes, List<TeLink> links, List<Rejection> rejections) {
        this.nodes = ChunkedList.of(nodes.stream().sorted(Comparator.comparing(TeNode::id)).toArray(TeNode[]::new),
            TeNode[][]::new);
        this.links = ChunkedList.of(links.stream().sorted(Comparator.comparing(TeLink::id)).toArray(TeLink[]::new),
            TeLink[][]::new);
        this.rejections = List.copyOf(rejections);
        nodeById = Maps.newHashMapWithExpectedSize(nodes.size());
        linkById = Maps.newHashMapWithExpectedSize(links.size());
        nodeByAddress = new HashMap<>();
        nodesByAnycast = ArrayListMultimap.create();
        inService = new BitSet();
        overloaded = new BitSet();
        persistent = new BitSet();
        names = Names.NONE;
        coverage = Coverage.WHOLE;
        staleness = Staleness.NONE;
        for (int i = 0; i < nodes.size(); i++) {
            final int index = i;
            nodeById.put(node(i).id(), i);
            node(i).addresses().forEach(address -> nodeByAddress.put(address, index));
            node(i).sr().anycast().forEach(anycast -> nodesByAnycast.put(anycast.address(), index));
            overloaded.set(i, node(i).sr().overload());
        }
        sources = new int[links.size()];
        destinations = new int[links.size()];
        for (int i = 0; i < links.size(); i++) {
            final int index = i;
            linkById.put(link(i).id(), i);
            sources[i] = nodeById.get(link(i).ref().source());
            destinations[i] = nodeById.get(link(i).ref().destination());
            review(i);
            link(i).localAddress().ifPresent(address -> nodeByAddress.putIfAbsent(address, sources[index]));
            link(i).remoteAddress().ifPresent(address -> nodeByAddress.putIfAbsent(address, destinations[index]));
            link(i).sr().localIpv6().ifPresent(address -> nodeByAddress.putIfAbsent(address, sources[index]));
            link(i).sr().remoteIpv6().ifPresent(address -> nodeByAddress.putIfAbsent(address, destinations[index]));
        }
        nodeByAddress.keySet().removeAll(nodesByAnycast.keySet());
        sids = new SidTable(this.nodes, this.links, sources);
        outgoing = group(sources, nodes.size());
        incoming = group(destinations, nodes.size());
        reverses = ReverseLinks.pair(this.links);
        areas = AreaMap.of(this.links, outgoing);
        oneDomain = nodes.stream().flatMap(node -> node.sr().igp().domains().stream()).distinct().limit(2).count() < 2;
    }

    /** Shares the indexes of the other, whose entries these must match. */
    private TeTopology(TeTopology other, ChunkedList<TeNode> nodes, ChunkedList<TeLink> links, AreaMap areas,
            Names names, Coverage coverage, Staleness staleness) {
        this.nodes = nodes;
        this.links = links;
        this.areas = areas;
        this.names = names;
        this.coverage = coverage;
        this.staleness = staleness;
        rejections = other.rejections;
        nodeById = other.nodeById;
        linkById = other.linkById;
        nodeByAddress = other.nodeByAddress;
        nodesByAnycast = other.nodesByAnycast;
        sids = other.sids;
        sources = other.sources;
        destinations = other.destinations;
        outgoing = other.outgoing;
        incoming = other.incoming;
        reverses = other.reverses;
        oneDomain = other.oneDomain;
        inService = (BitSet) other.inService.clone();
        overloaded = (BitSet) other.overloaded.clone();
        persistent = (BitSet) other.persistent.clone();
    }

    public TeTopology knowing(Names newNames, Coverage newCoverage, Staleness stale) {
        return new TeTopology(this, nodes, links, areas, newNames, newCoverage, stale);
    }

    /** See {@link TopologyPatch} for what the entries may change. */
    TeTopology with(Collection<TeNode> newNodes, Collection<TeLink> newLinks) {
        var allLinks = links.with(newLinks, link -> linkById.get(link.id()));
        var inOtherAreas = newLinks.stream().filter(link -> !link.sr().igp().areas()
            .equals(link(linkById.get(link.id())).sr().igp().areas()))
            .map(link -> nodeById.get(link.ref().source())).toList();
        var next = new TeTopology(this, nodes.with(newNodes, node -> nodeById.get(node.id())), allLinks,
            areas.reviewing(inOtherAreas, allLinks, outgoing), names, coverage, staleness);
        for (TeNode node : newNodes) {
            int index = nodeById.get(node.id());
            next.overloaded.set(index, node.sr().overload());
            linksAt(index).forEach(next::review);
        }
        newLinks.forEach(link -> next.review(linkById.get(link.id())));
        return next;
    }

    private void review(int link) {
        persistent.set(link, link(link).sr().persistent());
        inService.set(link, link(link).up() && node(sources[link]).up() && node(destinations[link]).up());
    }

    private IntStream linksAt(int node) {
        return IntStream.concat(Arrays.stream(outgoing[node]), Arrays.stream(incoming[node]));
    }

    /** Whether both have the same entries under the same numbers, as when one was patched from the other. */
    boolean sharesIndexesWith(TeTopology other) {
        return other.linkById == linkById;
    }

    /** Only for one that it shares its indexes with, like the next. */
    IntStream nodesChangedSince(TeTopology earlier) {
        return nodes.differencesFrom(earlier.nodes);
    }

    /** Those that differ, or whose ends do, in order. */
    IntStream linksChangedSince(TeTopology earlier) {
        return IntStream.concat(links.differencesFrom(earlier.links), nodesChangedSince(earlier).flatMap(this::linksAt))
            .sorted().distinct();
    }

    private static int[][] group(int[] ends, int nodeCount) {
        var degrees = new int[nodeCount];
        for (int end : ends) {
            degrees[end]++;
        }
        var grouped = new int[nodeCount][];
        Arrays.setAll(grouped, node -> new int[degrees[node]]);
        for (int link = ends.length - 1; link >= 0; link--) {
            grouped[ends[link]][--degrees[ends[link]]] = link;
        }
        return grouped;
    }

    public List<TeNode> nodes() {
        return nodes;
    }

    public List<TeLink> links() {
        return links;
    }

    public List<Rejection> rejections() {
        return rejections;
    }

    public TeNode node(int index) {
        return nodes.get(index);
    }

    public TeLink link(int index) {
        return links.get(index);
    }

    public int nodeNamed(String key) {
        return nodeById.getOrDefault(key, NONE);
    }

    public Names names() {
        return names;
    }

    public Coverage coverage() {
        return coverage;
    }

    /** Whether it is all one area, so that the IGP's paths are known between any two nodes. */
    public boolean isOneArea() {
        return areas.isFlat();
    }

    /** Whether the IGP, on its way to a target, would take this link for being the shortest. */
    public boolean leadsWithinArea(int link, int target) {
        return areas.leadsWithinArea(link(link), sources[link], target);
    }

    /** The same for the way that one domain has. */
    public boolean leadsWithinArea(String domain, int link, int target) {
        return domain.equals(WHOLE_GRAPH) ? leadsWithinArea(link, target)
            : AreaMap.leadsWithinArea(this, domain, link, target);
    }

    public boolean isOneDomain() {
        return oneDomain;
    }

    /** The IGP domains that both nodes are in, in order. A node that is only configured is taken to be in any. */
    public List<String> domainsOf(int one, int other) {
        var first = node(one).sr().igp().domains();
        var second = node(other).sr().igp().domains();
        return oneDomain || first.isEmpty() && second.isEmpty() ? List.of(WHOLE_GRAPH)
            : (first.isEmpty() ? second : second.isEmpty() ? first : Sets.intersection(first, second)).stream().sorted()
                .toList();
    }

    /** The only node that has this address as its own, on an interface or as its End SID. */
    public int nodeAt(InetAddress address) {
        var node = nodeByAddress.get(address);
        return node == null ? only(nodesAt(address)) : node;
    }

    /** The same, or all the nodes that share the address. */
    public List<Integer> nodesAt(InetAddress address) {
        var node = nodeByAddress.get(address);
        if (node != null) {
            return List.of(node);
        }
        return nodesByAnycast.containsKey(address) ? List.copyOf(nodesByAnycast.get(address)) : sids.nodesWith(address);
    }

    public SidTable sids() {
        return sids;
    }

    public int nodeWithSid(InetAddress srv6Sid) {
        return only(sids.nodesWith(srv6Sid));
    }

    public int linkWithSid(InetAddress srv6Sid) {
        return sids.linkWith(srv6Sid, NONE);
    }

    private static int only(List<Integer> found) {
        return found.size() == 1 ? found.get(0) : NONE;
    }

    public int linkNamed(String id) {
        return linkById.getOrDefault(id, NONE);
    }

    /** The key of the link that has this name, or else last had it. */
    public String linkKey(String name) {
        return names.linkKeys(name).filter(this::remembersLink).findFirst().orElse(name);
    }

    public String nodeKey(String name) {
        return names.nodes().key(name);
    }

    /** Whether a link has this key, or had it. */
    public boolean remembersLink(String key) {
        return linkById.containsKey(key) || names.links().absent().contains(key);
    }

    public boolean remembersNode(String key) {
        return nodeById.containsKey(key) || names.nodes().absent().contains(key);
    }

    /** The same key, unless it was stored as a name, or its node has turned out to be another. Likewise the next. */
    public String presentNodeKey(String stored) {
        return remembersNode(stored) ? stored : nodeKey(stored);
    }

    public String presentLinkKey(String stored) {
        return remembersLink(stored) ? stored : linkKey(stored);
    }

    public String nodeName(int node) {
        return names.node(node(node).id());
    }

    /** Whether the node is missing only because its part of the network has yet to be learned. */
    public boolean awaitsNode(String key) {
        return coverage.awaitsPeers() && !nodeById.containsKey(key) && !coverage.goneNodes().contains(key);
    }

    /** The same for a link, which is in an area that both of its ends are in. */
    public boolean awaits(LinkRef link) {
        return coverage.awaitsPeers() && indexOf(link) == NONE && !coverage.goneLinks().contains(link.id())
            && (awaitsNode(link.source()) || awaitsNode(link.destination())
                || coverage.partlyLearned().containsAll(List.of(link.source(), link.destination())));
    }

    /** Whether the link is known to carry nothing: it or one of its ends is down or gone. */
    public boolean hasFailed(LinkRef link) {
        int index = indexOf(link);
        return index != NONE ? !inService(index) : !awaits(link) || Stream.of(link.source(), link.destination())
            .anyMatch(end -> nodeNamed(end) == NONE ? !awaitsNode(end) : !node(nodeNamed(end)).up());
    }

    /** Whether it is gone, or was learned and is out. What is left of its values would not outlast a restart. */
    public boolean isWithdrawn(LinkRef link) {
        int index = indexOf(link);
        return index == NONE || !inService(index) && link(index).isLearned();
    }

    /** What comes from BGP sessions that have been lost. */
    public Staleness staleness() {
        return staleness;
    }

    public int indexOf(LinkRef ref) {
        int index = linkNamed(ref.id());
        return index != NONE && link(index).ref().equals(ref) ? index : NONE;
    }

    public int source(int link) {
        return sources[link];
    }

    public int destination(int link) {
        return destinations[link];
    }

    /** The links that leave a node. Callers must not change the array. */
    public int[] outgoing(int node) {
        return outgoing[node];
    }

    /** The links that reach a node. Callers must not change the array. */
    public int[] incoming(int node) {
        return incoming[node];
    }

    /** Whether the link and both its ends are up. */
    public boolean inService(int link) {
        return inService.get(link);
    }

    /** Whether a path or an IGP route that starts at one node may go on from another. */
    public boolean mayLeave(int node, int start) {
        return node == start || !overloaded.get(node);
    }

    /** Whether links, from head to tail, pass through an overloaded node. */
    public boolean crossesOverload(List<LinkRef> path) {
        return !overloaded.isEmpty() && path.stream().mapToInt(link -> nodeNamed(link.source()))
            .anyMatch(node -> node != NONE && !mayLeave(node, nodeNamed(path.get(0).source())));
    }

    public boolean hasPersistentSids(int link) {
        return persistent.get(link);
    }

    /** Whether some links have persistent SIDs and others do not. */
    public boolean persistenceDiffers() {
        return !persistent.isEmpty() && persistent.nextClearBit(0) < links.size();
    }

    /** The only link from a node that passes the test. */
    public int onlyLinkFrom(int node, IntPredicate test) {
        int found = NONE;
        for (int link : outgoing[node]) {
            if (test.test(link)) {
                if (found != NONE) {
                    return NONE;
                }
                found = link;
            }
        }
        return found;
    }

    /** The links that leave by the same interface: this one, and on a LAN those to its other routers. */
    public Stream<TeLink> sharingPortWith(TeLink link) {
        var port = link.sr().igp().lanPort();
        return port.isEmpty() ? Stream.of(link) : Arrays.stream(outgoing[nodeNamed(link.ref().source())])
            .mapToObj(this::link).filter(other -> other.sr().igp().lanPort().equals(port));
    }

    /** The link, its reverse, and on a LAN all others through the ports at their ends, which fail together. */
    public IntStream sharingFateWith(int link) {
        return bothWays(link).flatMap(each -> sharingPortWith(link(each)).mapToInt(other -> linkNamed(other.id())))
            .flatMap(this::bothWays).distinct();
    }

    /** The link, and its reverse if it has one. */
    public IntStream bothWays(int link) {
        return IntStream.of(link, reverses[link]).filter(each -> each != NONE);
    }

    /** The link whose ends and addresses mirror this one's. */
    public int reverse(int link) {
        return reverses[link];
    }

    /** The same way back; absent if a link is gone or has no reverse. */
    public Optional<List<LinkRef>> mirror(List<LinkRef> path) {
        var back = Lists.reverse(path).stream().mapToInt(this::indexOf)
            .map(link -> link == NONE ? NONE : reverse(link)).toArray();
        return Arrays.stream(back).anyMatch(link -> link == NONE) ? Optional.empty() : Optional.of(refs(back));
    }

    /** Whether one path may be the other's way back. Where a link's reverse is not known, its nodes decide. */
    public boolean mayMirror(List<LinkRef> there, List<LinkRef> back) {
        return there.size() == back.size() && IntStream.range(0, there.size())
            .allMatch(i -> mayBeReverses(there.get(i), back.get(back.size() - 1 - i)));
    }

    private boolean mayBeReverses(LinkRef one, LinkRef other) {
        int forward = indexOf(one);
        int backward = indexOf(other);
        return one.source().equals(other.destination()) && one.destination().equals(other.source())
            && (forward == NONE || backward == NONE || reverse(forward) == backward || reverse(forward) == NONE
                || reverse(backward) == NONE);
    }

    public List<LinkRef> refs(int[] path) {
        return Arrays.stream(path).mapToObj(index -> link(index).ref()).toList();
    }
}
