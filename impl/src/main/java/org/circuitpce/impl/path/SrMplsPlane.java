/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.topology.TeLink;
import org.circuitpce.impl.topology.TeNode;
import org.circuitpce.impl.topology.TeTopology;

/** Hops as MPLS labels (RFC 8664). */
enum SrMplsPlane implements Dataplane {
    INSTANCE;

    @Override
    public Step read(Hop hop, TeTopology topology, int at, int cameFrom) {
        if (!(hop.subobject() instanceof SrSegment segment)) {
            return new Step.Unknown();
        }
        var byNai = segment.nai().map(nai -> NaiReader.read(nai, topology, at)).orElseGet(Step.Unknown::new);
        if (segment.label().isEmpty()) {
            return byNai;
        }
        int label = segment.label().orElseThrow();
        int link = topology.onlyLinkFrom(at, out -> topology.link(out).hasLabel(label));
        int node = topology.nodeWithLabel(label);
        if (link != TeTopology.NONE) {
            // The NAI says what was meant, the label where packets go.
            return byNai instanceof Step.Adjacency meant && meant.link() != link ? NaiReader.stale(byNai)
                : new Step.Adjacency(link, topology.link(link).adjacencySid().orElse(-1) != label, false);
        }
        return node == TeTopology.NONE ? NaiReader.stale(byNai) : new Step.Towards(node, false);
    }

    @Override
    public boolean canName(TeTopology topology, int link, Constraints constraints) {
        return label(topology.link(link), constraints).isPresent();
    }

    @Override
    public Subobject adjacency(TeTopology topology, int link, Constraints constraints) {
        return SrSegment.ofLabel(label(topology.link(link), constraints).orElseThrow(),
            NaiReader.naiOf(topology.link(link)));
    }

    @Override
    public Optional<Subobject> towards(TeNode node, Constraints constraints) {
        return node.prefixSid().stream().<Subobject>mapToObj(
            label -> SrSegment.ofLabel(label, node.address(constraints.ipv6()).map(Nai.NodeId::new))).findFirst();
    }

    private static OptionalInt label(TeLink link, Constraints constraints) {
        return constraints.protection().choose(link.adjacencySid(), link.protectedAdjacencySid());
    }
}
