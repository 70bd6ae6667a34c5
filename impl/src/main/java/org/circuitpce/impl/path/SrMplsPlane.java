/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.ted.SidTable;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/** Hops as MPLS labels (RFC 8664). A prefix SID is a label in the SRGB of the node that reads it (RFC 8660). */
enum SrMplsPlane implements Dataplane {
    INSTANCE;

    @Override
    public Step read(Hop hop, IgpRouting igp, int at, int cameFrom) {
        if (!(hop.subobject() instanceof SrSegment segment)) {
            return new Step.Unknown();
        }
        var byNai = segment.nai().map(nai -> NaiReader.read(nai, igp.topology(), at)).orElseGet(Step.Unknown::new);
        if (segment.label().isPresent()) {
            return readLabel(segment.label().orElseThrow(), byNai, igp, at, cameFrom == TeTopology.NONE);
        }
        // The index of an adjacency counts in an SRLB, which the topology does not have.
        return segment.sid().isEmpty() || segment.nai().filter(nai -> !(nai instanceof Nai.NodeId)).isPresent() ? byNai
            : readIndex(segment.sid().orElseThrow(), byNai, igp.topology(), at);
    }

    private static Step readIndex(int index, Step byNai, TeTopology topology, int at) {
        boolean hasAnother = byNai instanceof Step.Towards named
            && topology.node(named.nodes().get(0)).sr().sidIndex().isPresent();
        return only(topology.domainsOf(at, at).stream().flatMap(domain -> topology.sids().withIndex(domain, index)
            .stream())).map(segment -> Step.Towards.anyOf(segment.nodes()))
            .orElse(hasAnother ? NaiReader.stale(byNai) : byNai);
    }

    private static Step readLabel(int label, Step byNai, IgpRouting igp, int at, boolean first) {
        var topology = igp.topology();
        int link = topology.onlyLinkFrom(at, out -> topology.link(out).hasLabel(label));
        if (link != TeTopology.NONE) {
            // The NAI says what was meant, the label where packets go.
            return byNai instanceof Step.Adjacency meant && meant.link() != link ? NaiReader.stale(byNai)
                : new Step.Adjacency(link, topology.link(link).isProtected(label), false);
        }
        var segment = topology.sids().hasSrgbs() ? bySrgbs(label, igp, at, first)
            : topology.sids().read(Srgb.NONE, label);
        return segment.isPresent() ? Step.Towards.anyOf(segment.orElseThrow().nodes()) : NaiReader.stale(byNai);
    }

    /** A border router has one table of labels for all its domains. */
    private static Optional<SidTable.PrefixSegment> bySrgbs(int label, IgpRouting igp, int at, boolean first) {
        return only(igp.topology().domainsOf(at, at).stream().flatMap(domain -> readings(igp, domain, at, first)
            .flatMap(pushed -> meaning(label, igp, domain, at, pushed).stream()).limit(1)));
    }

    /** Absent if the label means nothing or several things, or if a node on the way has no label for it. */
    private static Optional<SidTable.PrefixSegment> meaning(int label, IgpRouting igp, String domain, int at,
            boolean pushed) {
        var topology = igp.topology();
        var readers = pushed ? Arrays.stream(topology.outgoing(at)).map(topology::destination) : IntStream.of(at);
        return only(readers.mapToObj(reader -> topology.sids().read(domain, topology.node(reader).srgbIn(domain),
            label))
            .flatMap(Optional::stream).distinct().filter(segment -> igp.nearest(at, segment.nodes()).stream()
                .flatMap(node -> igp.links(domain, at, node).stream()).allMatch(link -> {
                    var next = segment.sid().labelIn(topology.node(topology.destination(link)).srgbIn(domain));
                    return pushed && topology.source(link) == at ? next.orElse(-1) == label : next.isPresent();
                })));
    }

    private static Optional<SidTable.PrefixSegment> only(Stream<SidTable.PrefixSegment> meanings) {
        var all = meanings.toList();
        return all.stream().findFirst().filter(one -> all.stream().allMatch(other -> other.nodes()
            .equals(one.nodes())));
    }

    /**
     * Whether a label reaches the next hop as it is, in the order in which that is tried. A head end reads the first in
     * its own SRGB (RFC 8664, section 5.2.2), if that is known.
     */
    private static Stream<Boolean> readings(IgpRouting igp, String domain, int at, boolean first) {
        if (first && !igp.swapsFirstLabel(at)) {
            return Stream.of(true);
        }
        return first && igp.topology().node(at).srgbIn(domain).isEmpty() ? Stream.of(false, true) : Stream.of(false);
    }

    @Override
    public boolean goesOnFromLastHop() {
        return false;
    }

    @Override
    public boolean canName(TeTopology topology, int link, Constraints constraints) {
        return label(topology.link(link), constraints).isPresent();
    }

    @Override
    public Subobject adjacency(TeTopology topology, int link, Constraints constraints) {
        return SrSegment.ofLabel(label(topology.link(link), constraints).orElseThrow(),
            NaiReader.naiOf(topology, link, constraints.ipv6())
                .or(() -> NaiReader.naiOf(topology, link, !constraints.ipv6())));
    }

    @Override
    public Optional<Subobject> towards(IgpRouting igp, int from, int to, boolean first, Constraints constraints) {
        var node = igp.topology().node(to);
        var label = igp.topology().sids().hasSrgbs() ? labelFor(igp, from, to, first) : node.prefixSid();
        return label.isEmpty() ? Optional.empty() : Optional.of(
            SrSegment.ofLabel(label.orElseThrow(), node.address(constraints.ipv6()).map(Nai.NodeId::new)));
    }

    private static OptionalInt labelFor(IgpRouting igp, int from, int to, boolean first) {
        var topology = igp.topology();
        var domain = igp.domainBetween(from, to);
        return readings(igp, domain, from, first)
            .map(pushed -> topology.node(pushed ? topology.destination(igp.links(from, to).get(0)) : from))
            .flatMapToInt(reader -> topology.node(to).nodeSidIn(domain).labelIn(reader.srgbIn(domain)).stream())
            .filter(label -> readLabel(label, new Step.Unknown(), igp, from, first).equals(new Step.Towards(to)))
            .findFirst();
    }

    private static OptionalInt label(TeLink link, Constraints constraints) {
        return constraints.protection().choose(link.adjacencySid(), link.protectedAdjacencySid());
    }
}
