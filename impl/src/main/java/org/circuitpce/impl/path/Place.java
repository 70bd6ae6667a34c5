/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srlg;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.route.UnnumberedInterface;
import org.circuitpce.impl.topology.TeLink;
import org.circuitpce.impl.topology.TeTopology;

/** Something in the network that a path is to pass or to avoid. */
public sealed interface Place {
    /** Whether a path that takes this link thereby passes the place. */
    boolean isOn(TeTopology topology, int link);

    /** Whether the place is this node itself. */
    default boolean isNode(TeTopology topology, int node) {
        return false;
    }

    /** Reads a hop of an IRO or XRO; absent if it names nothing that the topology can hold. */
    static Optional<Place> of(Subobject hop) {
        if (hop instanceof IpPrefix prefix) {
            return Optional.of(new Prefix(prefix));
        }
        if (hop instanceof Srlg srlg) {
            return Optional.of(new RiskGroup(srlg.id()));
        }
        var nai = Hops.nai(hop).orElse(null);
        if (nai instanceof Nai.NodeId node) {
            return Optional.of(new Prefix(IpPrefix.host(node.address())));
        }
        if (nai instanceof Nai.Adjacency adjacency) {
            return Optional.of(new Prefix(IpPrefix.host(adjacency.remote())));
        }
        if (hop instanceof SrSegment segment) {
            return segment.label().stream().<Place>mapToObj(PrefixLabel::new).findFirst();
        }
        if (hop instanceof Srv6Segment segment) {
            return segment.sid().map(Srv6Sid::new);
        }
        // The topology has no interface ids, so the most that can be said of one is its router.
        return hop instanceof UnnumberedInterface unnumbered
            ? Optional.of(new Prefix(IpPrefix.host(unnumbered.routerId()))) : Optional.empty();
    }

    record NamedNode(String id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.node(node).id().equals(id);
        }
    }

    record NamedLink(String id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return topology.link(link).id().equals(id);
        }
    }

    record RiskGroup(long id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return topology.link(link).srlgs().contains(id);
        }
    }

    record PrefixLabel(int label) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.nodeWithLabel(label) == node;
        }
    }

    record Srv6Sid(InetAddress sid) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return topology.linkWithSid(sid) == link || isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.nodeWithSid(sid) == node;
        }
    }

    /** Nodes and interfaces by address; the attribute widens an interface to its node or its SRLGs (RFC 5521). */
    record Prefix(IpPrefix prefix) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            int far = topology.destination(link);
            if (hasInterface(topology.link(link)) || isNode(topology, far)) {
                return true;
            }
            int owner = topology.nodeAt(prefix.address());
            if (prefix.attribute() == IpPrefix.AVOID_SRLG && owner != TeTopology.NONE) {
                return Arrays.stream(topology.outgoing(owner)).mapToObj(topology::link).filter(this::hasInterface)
                    .anyMatch(named -> !Collections.disjoint(named.srlgs(), topology.link(link).srlgs()));
            }
            return prefix.attribute() == IpPrefix.AVOID_NODE && owner == far;
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.node(node).addresses().stream().anyMatch(prefix::contains);
        }

        private boolean hasInterface(TeLink link) {
            return link.localAddress().filter(prefix::contains).isPresent()
                || link.remoteAddress().filter(prefix::contains).isPresent();
        }
    }
}
