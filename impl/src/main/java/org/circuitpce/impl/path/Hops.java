/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import com.google.common.collect.Iterables;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.RawSubobject;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.api.route.UnnumberedInterface;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;

/** Hops in words. */
public final class Hops {
    private static final int LABEL_WIDTH = 8;
    private static final int MAX_NAMED = 6;

    private Hops() {
    }

    /** What decides where packets go. Routers may drop or add the NAI of a hop that they were sent. */
    public static String text(List<Hop> hops) {
        var text = new StringBuilder(LABEL_WIDTH * hops.size());
        for (Hop hop : hops) {
            if (!text.isEmpty()) {
                text.append(' ');
            }
            // Every look at a held path comes here, and most hops are labels.
            if (hop.subobject() instanceof SrSegment segment && segment.label().isPresent()) {
                text.append(segment.label().orElseThrow());
            } else {
                text.append(text(hop));
            }
        }
        return text.toString();
    }

    public static String text(Hop hop) {
        var subobject = hop.subobject();
        if (subobject instanceof SrSegment segment) {
            return segment.label().isPresent() ? Integer.toString(segment.label().orElseThrow())
                : segment.sid().stream().mapToObj(index -> "index:" + Integer.toUnsignedString(index)).findFirst()
                    .orElse("nai") + address(hop).map(address -> "@" + Addresses.text(address)).orElse("");
        }
        if (subobject instanceof Srv6Segment segment) {
            return segment.sid().map(Addresses::text)
                .orElseGet(() -> "nai" + address(hop).map(address -> "@" + Addresses.text(address)).orElse(""));
        }
        return (hop.loose() ? "~" : "") + address(hop).map(Addresses::text).orElseGet(() -> "type:" + subobject.type()
            + (subobject instanceof RawSubobject raw ? ":" + raw.content() : ""));
    }

    public static boolean same(List<Hop> one, List<Hop> other) {
        return one.size() == other.size() && (one.equals(other)
            || text(one).equals(text(other)) && interfaceIds(one).equals(interfaceIds(other)));
    }

    /** Whether a head end reports the hops that it was sent, with their compressed SIDs packed or not. */
    public static boolean same(List<Hop> reported, List<Hop> sent, TeTopology topology, int head) {
        return same(reported, sent)
            || topology.sids().compresses() && same(CsidContainers.unpack(reported, topology, head), sent);
    }

    private static List<Long> interfaceIds(List<Hop> hops) {
        return hops.stream().map(Hop::subobject).filter(UnnumberedInterface.class::isInstance)
            .map(hop -> ((UnnumberedInterface) hop).interfaceId()).toList();
    }

    /** The first SR algorithm other than 0 that a hop names, or 0. */
    public static int algorithm(List<Hop> hops) {
        for (Hop hop : hops) {
            if (algorithm(hop) != 0) {
                return algorithm(hop);
            }
        }
        return 0;
    }

    static int algorithm(Hop hop) {
        if (hop.subobject() instanceof SrSegment segment) {
            return segment.algorithm().orElse(0);
        }
        return hop.subobject() instanceof Srv6Segment segment ? segment.algorithm().orElse(0) : 0;
    }

    /** What the hops take of an MSD: compressed SIDs count by the containers that they fill. */
    public static int depth(List<Hop> hops, TeTopology topology) {
        var packing = Packing.EMPTY;
        for (Hop hop : hops) {
            packing = packing.then(hop.subobject(), topology);
        }
        return packing.depth();
    }

    /** The labels of SR-MPLS hops; none unless each is one. */
    public static List<Integer> labels(List<Hop> hops) {
        var labels = new ArrayList<Integer>(hops.size());
        for (Hop hop : hops) {
            if (!(hop.subobject() instanceof SrSegment segment) || segment.label().isEmpty()) {
                return List.of();
            }
            labels.add(segment.label().orElseThrow());
        }
        return labels;
    }

    /** Without an NAI, as a binding SID is sent (RFC 9604, section 5). */
    public static Hop ofLabel(int label) {
        return Hop.strict(SrSegment.ofLabel(label, Optional.empty()));
    }

    /** The node, or the far end of the link, that a hop names. */
    public static Optional<InetAddress> address(Hop hop) {
        if (hop.subobject() instanceof IpPrefix prefix) {
            return Optional.of(prefix.address());
        }
        if (hop.subobject() instanceof UnnumberedInterface unnumbered) {
            return Optional.of(unnumbered.routerId());
        }
        return nai(hop.subobject()).map(Hops::farEnd);
    }

    static Optional<Nai> nai(Subobject hop) {
        if (hop instanceof SrSegment segment) {
            return segment.nai();
        }
        return hop instanceof Srv6Segment segment ? segment.nai() : Optional.empty();
    }

    private static InetAddress farEnd(Nai nai) {
        if (nai instanceof Nai.NodeId node) {
            return node.address();
        }
        return nai instanceof Nai.Adjacency adjacency ? adjacency.remote() : ((Nai.Interfaces) nai).remoteNode();
    }

    /** Says which of these links no hop can name, if there are any. */
    public static Optional<String> missing(TeTopology topology, IntStream links, Constraints constraints) {
        var names = links.filter(link -> Dataplane.of(constraints.setupType())
            .filter(plane -> !plane.canName(topology, link, constraints)).isPresent())
            .mapToObj(link -> topology.names().link(topology.link(link).id())).distinct().toList();
        var what = constraints.setupType() == SetupType.RSVP_TE ? "address of the far end"
            : (constraints.protection() == Protection.PROTECTED_REQUIRED ? "protected " : "")
            + (constraints.setupType() == SetupType.SRV6 ? "End.X SID"
            : constraints.protection() == Protection.UNPROTECTED_REQUIRED ? "unprotected adjacency SID"
            : "adjacency SID");
        return names.isEmpty() ? Optional.empty() : Optional.of("no " + what + " is known for "
            + (names.size() == 1 ? "link " : "links ") + String.join(", ", Iterables.limit(names, MAX_NAMED))
            + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : ""));
    }
}
