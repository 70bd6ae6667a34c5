/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.api.route.Nai;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;

/** Relates the NAI of a segment to the topology. */
final class NaiReader {
    private NaiReader() {
    }

    static Step read(Nai nai, TeTopology topology, int at) {
        if (nai instanceof Nai.NodeId id) {
            return Step.Towards.anyOf(topology.nodesAt(id.address()));
        }
        int link = topology.onlyLinkFrom(at, out -> nai instanceof Nai.Adjacency ends
            ? topology.link(out).startsAt(ends.local()) && topology.link(out).endsAt(ends.remote())
            : names((Nai.Interfaces) nai, topology, out));
        return link == TeTopology.NONE ? new Step.Unknown()
            : new Step.Adjacency(link, topology.link(link).adjacencySid().isEmpty(), false);
    }

    /** An id that the topology lacks, or that the router gives as 0, rules no link out. */
    private static boolean names(Nai.Interfaces ends, TeTopology topology, int link) {
        var ids = topology.link(link).sr();
        return topology.nodeAt(ends.localNode()) == topology.source(link)
            && topology.nodeAt(ends.remoteNode()) == topology.destination(link)
            && (ends.localId() == 0 || ids.localId().orElse(ends.localId()) == ends.localId())
            && (ends.remoteId() == 0 || ids.remoteId().orElse(ends.remoteId()) == ends.remoteId());
    }

    /** The same step, for a hop whose SID does not lead there. */
    static Step stale(Step step) {
        if (step instanceof Step.Adjacency adjacency) {
            return new Step.Adjacency(adjacency.link(), adjacency.isProtected(), true);
        }
        return step instanceof Step.Towards towards ? new Step.Towards(towards.nodes(), true) : step;
    }

    /** A link by its addresses of one family, or else by its interface ids. */
    static Optional<Nai> naiOf(TeTopology topology, int link, boolean ipv6) {
        var named = topology.link(link);
        return byAddresses(named.localAddress(), named.remoteAddress(), ipv6)
            .or(() -> byAddresses(named.sr().localIpv6().filter(address -> !address.isLinkLocalAddress()),
                named.sr().remoteIpv6(), ipv6))
            .or(() -> byIds(topology, link, ipv6));
    }

    private static Optional<Nai> byAddresses(Optional<InetAddress> local, Optional<InetAddress> remote, boolean ipv6) {
        return local.isPresent() && remote.isPresent() && local.orElseThrow() instanceof Inet6Address == ipv6
            ? Optional.of(new Nai.Adjacency(local.orElseThrow(), remote.orElseThrow())) : Optional.empty();
    }

    private static Optional<Nai> byIds(TeTopology topology, int link, boolean ipv6) {
        var ids = topology.link(link).sr();
        if (ids.localId().isEmpty() || ids.remoteId().isEmpty()) {
            return Optional.empty();
        }
        return addressOf(topology.node(topology.source(link)), ipv6).flatMap(near ->
            addressOf(topology.node(topology.destination(link)), ipv6).map(far ->
                new Nai.Interfaces(near, ids.localId().orElseThrow(), far, ids.remoteId().orElseThrow())));
    }

    static Optional<InetAddress> addressOf(TeNode node, boolean ipv6) {
        return node.address(ipv6).filter(address -> address instanceof Inet6Address == ipv6);
    }
}
