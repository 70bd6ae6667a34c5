/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.net.InetAddress;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/** Which nodes and links of a snapshot have which SIDs, adjacency labels aside. */
public final class SidTable {
    private final ListMultimap<Integer, Holder> byLabel = ArrayListMultimap.create();
    private final ListMultimap<Integer, Holder> byIndex = ArrayListMultimap.create();
    private final ListMultimap<InetAddress, Integer> nodesBySid = ArrayListMultimap.create();
    private final Map<InetAddress, Integer> linkBySid = new HashMap<>();
    /** By the block and the function alone, which is how a node finds its own compressed End.X SIDs. */
    private final Map<LocalSid, Integer> linkByFunction = new HashMap<>();
    private final Map<InetAddress, SidFormat> formats = new HashMap<>();
    private final Map<InetAddress, Integer> segmentsLeft = new HashMap<>();
    private final NavigableSet<Integer> nextCsidEnds = new TreeSet<>(Comparator.reverseOrder());
    private final boolean hasSrgbs;
    private final boolean compresses;
    private final boolean replaces;

    SidTable(List<TeNode> nodes, List<TeLink> links, int[] sources) {
        for (int index = 0; index < nodes.size(); index++) {
            var node = nodes.get(index);
            var igp = node.sr().igp();
            if (igp.roles().isEmpty()) {
                addPrefixSid(new Holder(index, node.nodeSid(), igp.domains()));
            }
            for (String domain : igp.roles().keySet()) {
                addPrefixSid(new Holder(index, node.nodeSidIn(domain), Set.of(domain)));
            }
            addEndSid(index, node, node.srv6Sid(), node.sr().srv6());
            for (Anycast anycast : node.sr().anycast()) {
                addPrefixSid(new Holder(index, anycast.prefixSid(), igp.domains()));
                addEndSid(index, node, anycast.srv6Sid(), anycast.srv6());
            }
        }
        for (int index = 0; index < links.size(); index++) {
            var link = links.get(index);
            for (var other : link.sr().igp().otherSids().entrySet()) {
                if (other.getValue().fault(Optional.of(other.getKey())).isEmpty()) {
                    addLink(index, sources[index], other.getKey(), other.getValue());
                    limit(other.getKey(), nodes.get(sources[index]));
                }
            }
            if (link.srv6Sid().isPresent()) {
                addLink(index, sources[index], link.srv6Sid().orElseThrow(), link.sr().srv6());
                limit(link.srv6Sid().orElseThrow(), nodes.get(sources[index]));
            }
        }
        hasSrgbs = nodes.stream().anyMatch(node -> !node.sr().srgb().isEmpty());
        compresses = formats.values().stream().anyMatch(format -> format.flavor() != CsidFlavor.NONE);
        replaces = formats.values().stream().anyMatch(format -> format.flavor() == CsidFlavor.REPLACE);
    }

    private void addPrefixSid(Holder holder) {
        holder.sid.label().ifPresent(label -> byLabel.put(label, holder));
        holder.sid.index().ifPresent(index -> byIndex.put(index, holder));
    }

    private void addEndSid(int index, TeNode node, Optional<InetAddress> sid, SidFormat format) {
        sid.ifPresent(found -> {
            nodesBySid.put(found, index);
            addFormat(found, format);
            limit(found, node);
        });
    }

    private void limit(InetAddress sid, TeNode owner) {
        owner.sr().igp().segmentsLeft().ifPresent(most -> segmentsLeft.merge(sid, most, Math::min));
    }

    private void addLink(int link, int source, InetAddress sid, SidFormat format) {
        addFormat(sid, format);
        if (!format.isLocal()) {
            linkBySid.put(sid, link);
        }
        if (format.flavor() != CsidFlavor.NONE) {
            var parts = format.structure().orElseThrow();
            var bits = SidBits.of(sid);
            linkByFunction.put(new LocalSid(source,
                bits.then(parts.block(), bits.from(parts.block() + parts.node())).address()), link);
            if (format.flavor() == CsidFlavor.NEXT) {
                nextCsidEnds.add(parts.block() + parts.function());
            }
        }
    }

    private void addFormat(InetAddress sid, SidFormat format) {
        if (!format.equals(SidFormat.NONE)) {
            formats.put(sid, format);
        }
        if (format.flavor() == CsidFlavor.NEXT) {
            nextCsidEnds.add(format.blockLength() + format.csidLength(SidBits.of(sid)));
        }
    }

    /** False if a prefix SID is the same label everywhere. */
    public boolean hasSrgbs() {
        return hasSrgbs;
    }

    /** Whether any SRv6 SID is compressed. */
    public boolean compresses() {
        return compresses;
    }

    /** Whether any is of the REPLACE-CSID flavor, which not every SID may follow. */
    public boolean replaces() {
        return replaces;
    }

    /** What a label stands for at a node with this SRGB, in any domain. */
    public Optional<PrefixSegment> read(Srgb srgb, int label) {
        return read(TeTopology.WHOLE_GRAPH, srgb, label);
    }

    public Optional<PrefixSegment> read(String domain, Srgb srgb, int label) {
        return srgb.index(label).stream().mapToObj(index -> withIndex(domain, index)).flatMap(Optional::stream)
            .findFirst().or(() -> segment(domain, byLabel.get(label))
                .filter(segment -> segment.sid().labelIn(srgb).orElse(-1) == label));
    }

    public Optional<PrefixSegment> withIndex(int index) {
        return withIndex(TeTopology.WHOLE_GRAPH, index);
    }

    public Optional<PrefixSegment> withIndex(String domain, int index) {
        return segment(domain, byIndex.get(index));
    }

    private static Optional<PrefixSegment> segment(String domain, List<Holder> all) {
        var holders = domain.equals(TeTopology.WHOLE_GRAPH) ? all
            : all.stream().filter(holder -> holder.domains.isEmpty() || holder.domains.contains(domain)).toList();
        return holders.isEmpty() ? Optional.empty() : Optional.of(new PrefixSegment(holders.get(0).sid(),
            holders.size() == 1 ? List.of(holders.get(0).node()) : holders.stream().map(Holder::node).distinct()
                .toList()));
    }

    /** The node that has this End SID, or those that share it. */
    public List<Integer> nodesWith(InetAddress sid) {
        return List.copyOf(nodesBySid.get(sid));
    }

    /** The link that an End.X SID stands for at a node, which may be {@link TeTopology#NONE}. */
    public int linkWith(InetAddress sid, int at) {
        var link = linkBySid.get(sid);
        if (link != null) {
            return link;
        }
        return nodesBySid.containsKey(sid) ? TeTopology.NONE
            : linkByFunction.getOrDefault(new LocalSid(at, sid), TeTopology.NONE);
    }

    /** Whether an address is a node's or a link's SID that works from anywhere. */
    public boolean has(InetAddress sid) {
        return nodesBySid.containsKey(sid) || linkBySid.containsKey(sid);
    }

    public SidFormat formatOf(InetAddress sid) {
        return formats.getOrDefault(sid, SidFormat.NONE);
    }

    /**
     * The size of the positions that a SID takes in a REPLACE-CSID container. Where its locator alone is such a SID, of
     * 16
     * bits, its node and its function take one each (RFC 9800, section 6.4).
     */
    public int positionLength(SidBits sid, SidFormat format) {
        int half = SidFormat.SHORT_CSID;
        if (format.csidLength() != 2 * half || format.structure().orElseThrow().node() != half) {
            return format.csidLength();
        }
        var locator = formatOf(sid.prefix(format.blockLength() + half).address());
        return locator.flavor() == CsidFlavor.REPLACE && locator.csidLength() == half ? half : 2 * half;
    }

    /** The most that an SRH may have left when it reaches this SID, if its node says so. */
    public OptionalInt segmentsLeftAt(InetAddress sid) {
        var most = segmentsLeft.get(sid);
        return most == null ? OptionalInt.empty() : OptionalInt.of(most);
    }

    public boolean limitsSegmentsLeft() {
        return !segmentsLeft.isEmpty();
    }

    /** The positions at which the first SID of a NEXT-CSID container may end, the last first. */
    public Set<Integer> nextCsidEnds() {
        return Collections.unmodifiableSet(nextCsidEnds);
    }

    /** A prefix SID, and the node that has it or those that share it. */
    public record PrefixSegment(PrefixSid sid, List<Integer> nodes) {
    }

    private record Holder(int node, PrefixSid sid, Set<String> domains) {
    }

    private record LocalSid(int node, InetAddress sid) {
    }
}
