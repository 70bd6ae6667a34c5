/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.Inet6Address;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.topology.TeNode;
import org.circuitpce.impl.topology.TeTopology;

/** Hops as full SRv6 SIDs (RFC 9603). Every SID is an address, so an End.X SID works from afar too. */
enum Srv6Plane implements Dataplane {
    INSTANCE;

    @Override
    public Step read(Hop hop, TeTopology topology, int at, int cameFrom) {
        if (!(hop.subobject() instanceof Srv6Segment segment)) {
            return new Step.Unknown();
        }
        var byNai = segment.nai().map(nai -> NaiReader.read(nai, topology, at)).orElseGet(Step.Unknown::new);
        var meant = byNai instanceof Step.Adjacency named ? new Step.Adjacency(named.link(), false, false) : byNai;
        if (segment.sid().isEmpty()) {
            return meant;
        }
        int link = topology.linkWithSid(segment.sid().orElseThrow());
        int node = topology.nodeWithSid(segment.sid().orElseThrow());
        if (link != TeTopology.NONE) {
            return meant instanceof Step.Adjacency named && named.link() != link ? NaiReader.stale(meant)
                : new Step.Adjacency(link, false, false);
        }
        return node == TeTopology.NONE ? NaiReader.stale(meant) : new Step.Towards(node, false);
    }

    @Override
    public boolean canName(TeTopology topology, int link, Constraints constraints) {
        return topology.link(link).srv6Sid().isPresent() && constraints.protection() != Protection.PROTECTED_REQUIRED;
    }

    @Override
    public Subobject adjacency(TeTopology topology, int link, Constraints constraints) {
        var named = topology.link(link);
        return new Srv6Segment(named.srv6Sid(), Srv6Segment.END_X, false,
            named.localAddress().filter(Inet6Address.class::isInstance).flatMap(ipv6 -> NaiReader.naiOf(named)),
            Optional.empty());
    }

    @Override
    public boolean routesToAdjacencies() {
        return true;
    }

    @Override
    public Optional<Subobject> towards(TeNode node, Constraints constraints) {
        return node.srv6Sid().map(sid -> new Srv6Segment(node.srv6Sid(), Srv6Segment.END, false,
            node.address(true).filter(Inet6Address.class::isInstance).map(Nai.NodeId::new), Optional.empty()));
    }
}
