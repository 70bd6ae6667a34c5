/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Applies what a failure or a repair changes to a snapshot, at the cost of the entries that it touches. */
public final class TopologyPatch {
    private TopologyPatch() {
    }

    /**
     * The snapshot with these entries in place of those of the same ids. Absent if they differ in what its indexes
     * hold, or might have to be left out; that takes the {@link TopologyAssembler}.
     *
     * @param nodes only their state is taken: see {@link TeNode#inStateOf}
     */
    public static Optional<TeTopology> apply(TeTopology base, Collection<TeNode> nodes, Collection<TeLink> links) {
        if (!nodes.stream().allMatch(node -> base.nodeNamed(node.id()) != TeTopology.NONE)
                || !links.stream().allMatch(link -> fits(base, link))) {
            return Optional.empty();
        }
        return Optional.of(base.with(nodes.stream()
            .map(node -> base.node(base.nodeNamed(node.id())).inStateOf(node)).toList(), links))
            .filter(next -> links.stream().allMatch(link -> hasOwnLabels(next, link)));
    }

    private static boolean fits(TeTopology base, TeLink link) {
        int index = base.indexOf(link.ref());
        // A label that is given up may be what an entry was left out for.
        return index != TeTopology.NONE && link.igpMetric() > 0 && indexed(base.link(index)).equals(indexed(link))
            && (base.rejections().isEmpty()
                || Arrays.equals(base.link(index).labels().toArray(), link.labels().toArray()));
    }

    private static List<Object> indexed(TeLink link) {
        var sr = link.sr();
        return List.of(link.localAddress(), link.remoteAddress(), link.srv6Sid(), sr.localId(), sr.remoteId(),
            sr.localIpv6(), sr.remoteIpv6(), sr.srv6(), sr.igp().otherSids());
    }

    private static boolean hasOwnLabels(TeTopology topology, TeLink link) {
        int index = topology.indexOf(link.ref());
        return link.labels().allMatch(label -> label >= TopologyAssembler.MIN_LABEL && label <= Srgb.MAX_LABEL
            && topology.onlyLinkFrom(topology.source(index),
                out -> topology.link(out).labels().anyMatch(other -> other == label)) == index);
    }
}
