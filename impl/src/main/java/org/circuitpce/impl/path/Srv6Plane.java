/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.TeTopology;

/**
 * Hops as SRv6 SIDs (RFC 9603). Every SID is an address, so an End.X SID works from afar too. Compressed ones are
 * written one by one, each with its behaviour and structure, for the head end to pack (RFC 9800, section 6).
 */
public enum Srv6Plane implements Dataplane {
    INSTANCE;

    @Override
    public List<Hop> oneByOne(List<Hop> hops, TeTopology topology, int head) {
        return topology.sids().compresses() ? CsidContainers.unpack(hops, topology, head) : hops;
    }

    @Override
    public Step read(Hop hop, IgpRouting igp, int at, int cameFrom) {
        if (!(hop.subobject() instanceof Srv6Segment segment)) {
            return new Step.Unknown();
        }
        var topology = igp.topology();
        var byNai = segment.nai().map(nai -> NaiReader.read(nai, topology, at)).orElseGet(Step.Unknown::new);
        var meant = byNai instanceof Step.Adjacency named ? new Step.Adjacency(named.link(), false, false) : byNai;
        if (segment.sid().isEmpty()) {
            return meant;
        }
        int link = topology.sids().linkWith(segment.sid().orElseThrow(), at);
        if (link != TeTopology.NONE) {
            return meant instanceof Step.Adjacency named && named.link() != link ? NaiReader.stale(meant)
                : new Step.Adjacency(link, false, false);
        }
        var nodes = topology.sids().nodesWith(segment.sid().orElseThrow());
        return nodes.isEmpty() ? NaiReader.stale(meant) : new Step.Towards(nodes, false);
    }

    @Override
    public boolean canName(TeTopology topology, int link, Constraints constraints) {
        return topology.link(link).srv6Sid().isPresent() && constraints.protection() != Protection.PROTECTED_REQUIRED;
    }

    @Override
    public Subobject adjacency(TeTopology topology, int link, Constraints constraints) {
        var named = topology.link(link);
        return segment(named.srv6Sid(), named.sr().srv6(), Srv6Segment.END_X, NaiReader.naiOf(topology, link, true));
    }

    @Override
    public boolean routesTo(TeTopology topology, int from, int link) {
        var sr = topology.link(link).sr();
        // Only the link's own domains are sure to have a route to its SID.
        return !sr.srv6().isLocal() && (topology.isOneDomain() || !topology.link(link).isLearned()
            || topology.domainsOf(from, topology.source(link)).containsAll(sr.igp().domains().keySet()));
    }

    @Override
    public Optional<Subobject> towards(IgpRouting igp, int from, int to, boolean first, Constraints constraints) {
        var node = igp.topology().node(to);
        return node.endSidIn(igp.domainBetween(from, to)).map(sid -> segment(Optional.of(sid),
            igp.topology().sids().formatOf(sid), Srv6Segment.END,
            NaiReader.addressOf(node, true).map(Nai.NodeId::new)));
    }

    private static Subobject segment(Optional<InetAddress> sid, SidFormat format, int usual, Optional<Nai> nai) {
        return new Srv6Segment(sid, format.behavior().orElse(usual), false, nai, format.structure());
    }
}
