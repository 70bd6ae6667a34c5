/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Limit;
import org.circuitpce.impl.util.Limits;

/** Makes a snapshot of the entries that can be used, and says why the others cannot. */
public final class TopologyAssembler {
    static final int MIN_LABEL = 16;
    private static final int MAX_LABEL = Srgb.MAX_LABEL;
    /** The ranks of entries: those in use, those edited, and then newcomers by their {@link Precedence}. */
    private static final int UNCHANGED = 0;
    private static final int EDITED = 1;
    private static final int NEW = 2;

    private final Map<String, TeNode> nodes = new HashMap<>();
    private final List<TeLink> links = new ArrayList<>();
    private final List<Rejection> rejections = new ArrayList<>();
    private final Set<String> rejectedNodes = new HashSet<>();
    private final Claims claims = new Claims();
    private final SrValues srValues = new SrValues(claims, rejections::add);
    private final int maxNodes;
    private final int maxLinks;
    private final TeTopology previous;
    private final Precedence precedence;

    /** The precedence orders the entries that were not in the previous snapshot. */
    public TopologyAssembler(TeTopology previous, Limits limits, Precedence precedence) {
        this.previous = previous;
        this.precedence = precedence;
        // Lowering a limit takes nothing away.
        maxNodes = Math.max(limits.of(Limit.NODES), previous.nodes().size());
        maxLinks = Math.max(limits.of(Limit.LINKS), previous.links().size());
    }

    /**
     * Of two entries that clash, one that is in use unchanged wins, so that a typing error in a new entry cannot
     * break paths; otherwise the lower id does. A faulty value of {@link NodeSr} or {@link LinkSr} is passed over,
     * and its entry stays.
     */
    public static TeTopology build(Collection<TeNode> nodes, Collection<TeLink> links, TeTopology previous,
            Limits limits) {
        var assembler = new TopologyAssembler(previous, limits, Precedence.NONE);
        return assembler.finish(assembler.admitNodes(nodes), assembler.admitLinks(links));
    }

    /** Returns the links that can be used. Like the nodes, which come first, they go by their names here. */
    public List<TeLink> admitLinks(Collection<TeLink> given) {
        var before = Maps.uniqueIndex(Lists.transform(previous.links(), previous.names()::of), TeLink::id);
        var newcomers = precedence.ofLinks();
        ranked(given, TeLink::id, link -> !before.containsKey(link.id()) ? NEW + newcomers.applyAsInt(link)
            : claimsNothingNew(link, before.get(link.id())) ? UNCHANGED : EDITED)
            .values().forEach(rank -> rank.forEach(this::add));
        return links;
    }

    /** The snapshot of the admitted entries, which may by now go by their keys. */
    public TeTopology finish(List<TeNode> admittedNodes, List<TeLink> admittedLinks) {
        return new TeTopology(admittedNodes, admittedLinks, rejections);
    }

    private static <T> NavigableMap<Integer, List<T>> ranked(Collection<T> entries, Function<T, String> id,
            Function<T, Integer> rank) {
        return entries.stream().sorted(Comparator.comparing(id))
            .collect(Collectors.groupingBy(rank, TreeMap::new, Collectors.toList()));
    }

    public List<TeNode> admitNodes(Collection<TeNode> given) {
        var before = Maps.uniqueIndex(Lists.transform(previous.nodes(), previous.names()::of), TeNode::id);
        given.stream().filter(node -> before.containsKey(node.id()))
            .forEach(node -> srValues.reserve(node, before.get(node.id())));
        var newcomers = precedence.ofNodes();
        var ranks = ranked(given, TeNode::id, node -> !before.containsKey(node.id()) ? NEW + newcomers.applyAsInt(node)
            : claimsNothingNew(node, before.get(node.id())) ? UNCHANGED : EDITED);
        // A value that can be passed over must not cost another node its place, unless that was left out before.
        int leftOut = NEW + Precedence.LEFT_OUT;
        for (var group : List.of(ranks.headMap(leftOut), ranks.tailMap(leftOut))) {
            var admitted = new ArrayList<TeNode>();
            group.values().forEach(rank -> rank.forEach(node -> add(node, admitted)));
            admitted.forEach(node -> nodes.put(node.id(), srValues.usable(node)));
        }
        return nodes.values().stream().map(claims::sortAddresses).toList();
    }

    public void leaveOutNode(String id, String reason) {
        rejections.add(new Rejection(true, id, reason));
        rejectedNodes.add(id);
    }

    private static boolean claimsNothingNew(TeNode node, TeNode old) {
        return node.prefixSid().equals(old.prefixSid()) && node.srv6Sid().equals(old.srv6Sid())
            && old.allAddresses().toList().containsAll(node.addresses())
            // A node that gives up its own address would need a shared one to itself.
            && (old.sr().anycast().isEmpty() || old.addresses().stream()
                .allMatch(address -> node.addresses().contains(address) || node.sr().routerIds().contains(address)));
    }

    private static boolean claimsNothingNew(TeLink link, TeLink old) {
        return link.equals(old) || uniqueValues(old).containsAll(uniqueValues(link));
    }

    private void add(TeNode node, List<TeNode> admitted) {
        faultOf(node).or(() -> claims.addressClash(node))
            .or(() -> claims.take("node " + node.id(), Claims.sids(new PrefixSid(node.prefixSid(), OptionalInt.empty()),
                node.srv6Sid())))
            .ifPresentOrElse(reason -> leaveOutNode(node.id(), reason), () -> {
                claims.takeAddresses(node);
                nodes.put(node.id(), node);
                admitted.add(node);
            });
    }

    private void add(TeLink link) {
        faultOf(link).or(() -> claims.take("link " + link.id(), uniqueValues(link))).ifPresentOrElse(
            reason -> rejections.add(new Rejection(false, link.id(), reason)), () -> links.add(srValues.usable(link)));
    }

    private Optional<String> faultOf(TeNode node) {
        if (nodes.size() == maxNodes) {
            return Optional.of("the topology already has " + maxNodes + " nodes");
        }
        return labelFault(node.prefixSid().stream());
    }

    private Optional<String> faultOf(TeLink link) {
        if (links.size() == maxLinks) {
            return Optional.of("the topology already has " + maxLinks + " links");
        }
        return endFault("source", link.ref().source()).or(() -> endFault("destination", link.ref().destination()))
            .or(() -> when(link.ref().source().equals(link.ref().destination()), "both ends are the same node"))
            .or(() -> when(link.igpMetric() == 0, "its igp-metric is 0"))
            .or(() -> when(link.localAddress().flatMap(local -> link.remoteAddress()
                .filter(remote -> !Addresses.sameFamily(local, remote))).isPresent(),
                "its local-address and remote-address are of different families"))
            .or(() -> labelFault(link.labels()));
    }

    private Optional<String> endFault(String end, String node) {
        if (node.isEmpty()) {
            return Optional.of("it has no " + end);
        }
        return nodes.containsKey(node) ? Optional.empty() : Optional.of("its " + end + " " + node
            + (rejectedNodes.contains(node) ? " is itself left out" : " is not a node of the network"));
    }

    private static Optional<String> labelFault(IntStream labels) {
        return when(labels.anyMatch(label -> label < MIN_LABEL || label > MAX_LABEL),
            "a SID is not a label from " + MIN_LABEL + " to " + MAX_LABEL);
    }

    private static Optional<String> when(boolean faulty, String reason) {
        return faulty ? Optional.of(reason) : Optional.empty();
    }

    private static List<String> uniqueValues(TeLink link) {
        var values = new ArrayList<String>();
        link.labels().forEach(label -> values.add("adjacency SID " + label + " of " + link.ref().source()));
        link.srv6Sid().ifPresent(sid -> values.add("SRv6 SID " + Addresses.text(sid)
            + (link.sr().srv6().isLocal() ? " of " + link.ref().source() : "")));
        return values;
    }
}
