/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.route.UnnumberedInterface;
import org.circuitpce.impl.ted.TeTopology;

/** Hops as addresses (RFC 3209, section 4.3). */
enum RsvpPlane implements Dataplane {
    INSTANCE;

    /** The label subobject, which an ERO or RRO may have between its hops. */
    private static final int LABEL = 3;

    @Override
    public Step read(Hop hop, IgpRouting igp, int at, int cameFrom) {
        var topology = igp.topology();
        if (hop.subobject().type() == LABEL) {
            return new Step.Stay();
        }
        var named = Optional.<InetAddress>empty();
        if (hop.subobject() instanceof IpPrefix prefix) {
            named = Optional.of(prefix.address());
        } else if (hop.subobject() instanceof UnnumberedInterface unnumbered) {
            int link = linkWith(unnumbered, topology, at, cameFrom);
            if (link != TeTopology.NONE && !hop.loose()) {
                return new Step.Adjacency(link, false, false);
            }
            named = Optional.of(unnumbered.routerId());
        }
        return named.map(address -> byAddress(address, hop.loose(), topology, at, cameFrom))
            .orElseGet(Step.Unknown::new);
    }

    /** The router that is named gave the interface its number, and may be at either end (RFC 3477, section 4). */
    private static int linkWith(UnnumberedInterface named, TeTopology topology, int at, int cameFrom) {
        int router = topology.nodeAt(named.routerId());
        return topology.onlyLinkFrom(at, out -> router == at
            ? topology.link(out).sr().localId().orElse(-1) == named.interfaceId()
                && topology.destination(out) != cameFrom
            : topology.link(out).sr().remoteId().orElse(-1) == named.interfaceId()
                && topology.destination(out) == router);
    }

    private static Step byAddress(InetAddress address, boolean loose, TeTopology topology, int at, int cameFrom) {
        int node = topology.nodeAt(address);
        if (node == TeTopology.NONE) {
            return loose ? Step.Towards.anyOf(topology.nodesAt(address)) : new Step.Unknown();
        }
        if (node == at) {
            // Routers name a link by its near end, its far end or both.
            int onward = topology.onlyLinkFrom(at,
                out -> topology.link(out).startsAt(address) && topology.destination(out) != cameFrom);
            return onward == TeTopology.NONE ? new Step.Stay() : new Step.Adjacency(onward, false, false);
        }
        int link = topology.onlyLinkFrom(at, out -> topology.link(out).endsAt(address));
        if (link == TeTopology.NONE) {
            link = topology.onlyLinkFrom(at, out -> topology.destination(out) == node);
        }
        if (!loose && link != TeTopology.NONE) {
            return new Step.Adjacency(link, false, false);
        }
        boolean neighbour = Arrays.stream(topology.outgoing(at)).anyMatch(out -> topology.destination(out) == node);
        return loose ? new Step.Towards(node) : neighbour ? new Step.Neighbour(node) : new Step.Unknown();
    }

    @Override
    public boolean canName(TeTopology topology, int link, Constraints constraints) {
        return farEnd(topology, link, constraints).isPresent();
    }

    @Override
    public Subobject adjacency(TeTopology topology, int link, Constraints constraints) {
        return farEnd(topology, link, constraints).orElseThrow();
    }

    @Override
    public Optional<Subobject> towards(IgpRouting igp, int from, int to, boolean first, Constraints constraints) {
        return Optional.empty();
    }

    /** The far interface; the far node will do if no other link leads there. */
    private static Optional<Subobject> farEnd(TeTopology topology, int link, Constraints constraints) {
        var named = topology.link(link);
        Predicate<InetAddress> ofFamily = address -> address instanceof Inet6Address == constraints.ipv6();
        return named.remoteAddress().filter(ofFamily)
            .or(() -> named.sr().remoteIpv6().filter(ofFamily).filter(address -> !address.isLinkLocalAddress()))
            .<Subobject>map(IpPrefix::host).or(() -> topology.node(topology.destination(link))
                .address(constraints.ipv6()).filter(ofFamily).flatMap(router -> byRouter(topology, link, router)));
    }

    private static Optional<Subobject> byRouter(TeTopology topology, int link, InetAddress router) {
        int near = topology.source(link);
        if (topology.onlyLinkFrom(near, out -> topology.destination(out) == topology.destination(link)) == link) {
            return Optional.of(IpPrefix.host(router));
        }
        return topology.link(link).sr().remoteId().stream().mapToObj(id -> new UnnumberedInterface(router, id, 0))
            .filter(hop -> router instanceof Inet4Address && linkWith(hop, topology, near, TeTopology.NONE) == link)
            .findFirst().map(Subobject.class::cast);
    }
}
