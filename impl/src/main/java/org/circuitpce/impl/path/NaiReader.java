/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.Optional;
import org.circuitpce.api.route.Nai;
import org.circuitpce.impl.topology.TeLink;
import org.circuitpce.impl.topology.TeTopology;

/** Relates the NAI of a segment to the topology. */
final class NaiReader {
    private NaiReader() {
    }

    static Step read(Nai nai, TeTopology topology, int at) {
        if (nai instanceof Nai.NodeId id) {
            int node = topology.nodeAt(id.address());
            return node == TeTopology.NONE ? new Step.Unknown() : new Step.Towards(node, false);
        }
        int link = topology.onlyLinkFrom(at, out -> nai instanceof Nai.Interfaces ends
            ? topology.nodeAt(ends.localNode()) == at && topology.nodeAt(ends.remoteNode()) == topology.destination(out)
            : naiOf(topology.link(out)).filter(nai::equals).isPresent());
        return link == TeTopology.NONE ? new Step.Unknown()
            : new Step.Adjacency(link, topology.link(link).adjacencySid().isEmpty(), false);
    }

    /** The same step, for a hop whose SID does not lead there. */
    static Step stale(Step step) {
        if (step instanceof Step.Adjacency adjacency) {
            return new Step.Adjacency(adjacency.link(), adjacency.isProtected(), true);
        }
        return step instanceof Step.Towards towards ? new Step.Towards(towards.node(), true) : step;
    }

    static Optional<Nai> naiOf(TeLink link) {
        return link.localAddress()
            .flatMap(local -> link.remoteAddress().map(remote -> new Nai.Adjacency(local, remote)));
    }
}
