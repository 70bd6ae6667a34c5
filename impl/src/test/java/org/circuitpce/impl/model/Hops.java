/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;

/**
 * Hops as numbers, and where they take a packet. A node SID is 16000 and its node; an adjacency SID is of a range that
 * names its node; an RSVP-TE hop is the complement of its link's index. An SRv6 SID ends in the same number.
 */
final class Hops {
    static final int RSVP_TE = 0;
    static final int SR_MPLS = 1;
    static final int SRV6 = 3;
    static final int NODE_SIDS = 16_000;
    private static final int RANGE = 5000;
    private static final int ADJACENCY_SIDS = 20_000;

    private Hops() {
    }

    static int adjacency(Node owner, int serial) {
        return ADJACENCY_SIDS + RANGE * owner.number + serial;
    }

    static boolean isNodeSid(int hop) {
        return hop >= NODE_SIDS && hop < ADJACENCY_SIDS;
    }

    private static int owner(int sid) {
        return isNodeSid(sid) ? sid - NODE_SIDS : (sid - ADJACENCY_SIDS) / RANGE;
    }

    static String srv6Sid(int sid) {
        return "fc00:" + owner(sid) + "::" + Integer.toHexString(sid);
    }

    static String write(Network network, int plane, List<Integer> hops) {
        return hops.stream().map(hop -> switch (plane) {
            case SR_MPLS -> Wire.labels(List.of(hop));
            case SRV6 -> Wire.srv6(isNodeSid(hop) ? 1 : 5, srv6Sid(hop));
            default -> farEnd(network.links.get(~hop));
        }).collect(Collectors.joining());
    }

    private static String farEnd(Link link) {
        return Wire.hop(link.port.address(link.to), false);
    }

    static List<Integer> read(Network network, int plane, Seen message) {
        return message.subobjects().stream().map(hop -> switch (plane) {
            case SR_MPLS -> HexFormat.fromHexDigits(hop, 8, 16) >>> 12;
            case SRV6 -> HexFormat.fromHexDigits(hop, 44, 48);
            default -> ~network.links.stream().filter(link -> farEnd(link).equals(hop)).findFirst().orElseThrow().index;
        }).toList();
    }

    /** The links that a packet may take, or none if it does not arrive. An adjacency is followed even if it is out. */
    static Path follow(Network network, int plane, int head, int tail, List<Integer> hops) {
        var links = new ArrayList<Link>();
        int at = head;
        for (int hop : hops) {
            // An End.X SID is routed to its node; a label means something only there.
            if (isNodeSid(hop) || plane == SRV6) {
                if (!route(network, at, owner(hop), links)) {
                    return Path.NONE;
                }
                at = owner(hop);
            }
            if (!isNodeSid(hop)) {
                var from = network.node(at);
                var link = Iterables.find(network.links, each -> each.from == from && (each.label == hop
                    || each.index == ~hop), null);
                if (link == null) {
                    return Path.NONE;
                }
                links.add(link);
                at = link.to.number;
            }
        }
        return at == tail || plane == SRV6 && !hops.isEmpty() && route(network, at, tail, links) ? Path.of(links)
            : Path.NONE;
    }

    /** Adds the links of all of the IGP's best paths; false if there is none. */
    private static boolean route(Network network, int from, int to, List<Link> taken) {
        if (from == to) {
            return true;
        }
        var live = network.links.stream().filter(link -> !link.isOut()).toList();
        var distance = new HashMap<>(Map.of(to, 0L));
        for (int round = 1; round < Network.NODES; round++) {
            live.stream().filter(link -> distance.containsKey(link.to.number)).forEach(link ->
                distance.merge(link.from.number, link.port.igp + distance.get(link.to.number), Math::min));
        }
        for (var reached = new ArrayDeque<>(List.of(from)); !reached.isEmpty(); ) {
            int at = reached.remove();
            live.stream().filter(link -> link.from.number == at && distance.containsKey(link.to.number)
                && distance.get(at) == link.port.igp + distance.get(link.to.number)).forEach(link -> {
                    taken.add(link);
                    reached.add(link.to.number);
                });
        }
        return distance.containsKey(from);
    }
}
