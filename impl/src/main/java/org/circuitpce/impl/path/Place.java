/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srlg;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.route.UnnumberedInterface;
import org.circuitpce.impl.ted.Srgb;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;

/** Something in the network that a path is to pass or to avoid. */
public sealed interface Place {
    /** Whether a path that takes this link thereby passes the place. */
    boolean isOn(TeTopology topology, int link);

    /** Whether the place is this node itself. */
    default boolean isNode(TeTopology topology, int node) {
        return false;
    }

    /** With a key in the place of a name. */
    default Place boundTo(TeTopology topology) {
        return this instanceof NamedNode node ? new NamedNode(topology.nodeKey(node.id))
            : this instanceof NamedLink link ? new NamedLink(topology.linkKey(link.id)) : this;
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
        if (nai instanceof Nai.Interfaces ends) {
            return Optional.of(new Unnumbered(new UnnumberedInterface(ends.remoteNode(), ends.remoteId(), 0)));
        }
        if (hop instanceof SrSegment segment) {
            return segment.isLabel() ? segment.label().stream().<Place>mapToObj(PrefixLabel::new).findFirst()
                : segment.sid().stream().<Place>mapToObj(PrefixIndex::new).findFirst();
        }
        if (hop instanceof Srv6Segment segment) {
            return segment.sid().map(Srv6Sid::new);
        }
        return hop instanceof UnnumberedInterface named ? Optional.of(new Unnumbered(named)) : Optional.empty();
    }

    record NamedNode(String id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.nodeNamed(id) == node;
        }
    }

    record NamedLink(String id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return topology.linkNamed(id) == link;
        }
    }

    /** A link in both of its directions. */
    record Cable(String id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            int named = topology.linkNamed(id);
            // Where a link's reverse is not known, its nodes decide.
            return named != TeTopology.NONE && (named == link || topology.reverse(named) == link
                || topology.reverse(named) == TeTopology.NONE && topology.reverse(link) == TeTopology.NONE
                    && topology.source(named) == topology.destination(link)
                    && topology.destination(named) == topology.source(link));
        }
    }

    /** Every link but these, in either direction. */
    record OffRoute(Set<String> ids) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return !ids.contains(topology.link(link).id())
                && ids.stream().noneMatch(id -> new Cable(id).isOn(topology, link));
        }
    }

    /** Links and nodes of one snapshot, by their numbers, but for the two ends of a path. */
    record Closed(Set<Integer> links, Set<Integer> nodes, int head, int tail) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            int far = topology.destination(link);
            return links.contains(link) || far != head && far != tail && nodes.contains(far);
        }
    }

    record RiskGroup(long id) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return topology.link(link).srlgs().contains(id);
        }
    }

    /** No node reads the label of an IRO or XRO, so it is taken as its own node has it, or as all do. */
    record PrefixLabel(int label) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return Stream.of(topology.node(node).sr().srgb(), Srgb.NONE).anyMatch(srgb ->
                topology.sids().read(srgb, label).filter(segment -> segment.nodes().contains(node)).isPresent());
        }
    }

    record PrefixIndex(int index) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.sids().withIndex(index).filter(segment -> segment.nodes().contains(node)).isPresent();
        }
    }

    /** An interface by its number. Where the topology does not have that, the most that can be said is its router. */
    record Unnumbered(UnnumberedInterface named) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            if (named.attribute() == IpPrefix.AVOID_SRLG && links(topology).anyMatch(
                    own -> !Collections.disjoint(topology.link(own).srlgs(), topology.link(link).srlgs()))) {
                return true;
            }
            return hasInterface(topology, link) || isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.nodeAt(named.routerId()) == node
                && (named.attribute() == IpPrefix.AVOID_NODE || links(topology).findAny().isEmpty());
        }

        private IntStream links(TeTopology topology) {
            int router = topology.nodeAt(named.routerId());
            return router == TeTopology.NONE ? IntStream.empty()
                : IntStream.concat(Arrays.stream(topology.outgoing(router)), Arrays.stream(topology.incoming(router)))
                    .filter(link -> hasInterface(topology, link));
        }

        private boolean hasInterface(TeTopology topology, int link) {
            var ids = topology.link(link).sr();
            return ids.localId().orElse(-1) == named.interfaceId()
                    && topology.nodeAt(named.routerId()) == topology.source(link)
                || ids.remoteId().orElse(-1) == named.interfaceId()
                    && topology.nodeAt(named.routerId()) == topology.destination(link);
        }
    }

    record Srv6Sid(InetAddress sid) implements Place {
        @Override
        public boolean isOn(TeTopology topology, int link) {
            return topology.linkWithSid(sid) == link || isNode(topology, topology.destination(link));
        }

        @Override
        public boolean isNode(TeTopology topology, int node) {
            return topology.sids().nodesWith(sid).contains(node);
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
            return topology.node(node).allAddresses().anyMatch(prefix::contains)
                || topology.node(node).srv6Sid().filter(prefix::contains).isPresent();
        }

        private boolean hasInterface(TeLink link) {
            return link.localAddress().filter(prefix::contains).isPresent()
                || link.remoteAddress().filter(prefix::contains).isPresent()
                || link.sr().localIpv6().filter(prefix::contains).isPresent()
                || link.sr().remoteIpv6().filter(prefix::contains).isPresent();
        }
    }
}
