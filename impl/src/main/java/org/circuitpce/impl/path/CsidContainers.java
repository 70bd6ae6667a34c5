/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.impl.ted.CsidFlavor;
import org.circuitpce.impl.ted.SidBits;
import org.circuitpce.impl.ted.SidTable;
import org.circuitpce.impl.ted.TeTopology;

/** Takes compressed SIDs out of their containers, as the nodes along the way do (RFC 9800, section 4). */
final class CsidContainers {
    private final TeTopology topology;
    private final SidTable table;
    private final List<Hop> unpacked = new ArrayList<>();
    /** Where the SIDs so far lead, if that is one known node. */
    private int at;
    /** The last SID, if the next entry may be a REPLACE-CSID container. */
    private Optional<InetAddress> replaced = Optional.empty();
    private boolean afterPackedNode;

    private CsidContainers(TeTopology topology, int head) {
        this.topology = topology;
        table = topology.sids();
        at = head;
    }

    /** A hop that is no container, or of which a part is not known, stays as it is. It may be a binding SID. */
    static List<Hop> unpack(List<Hop> hops, TeTopology topology, int head) {
        var containers = new CsidContainers(topology, head);
        var unpacked = containers.unpacked;
        for (Hop hop : hops) {
            var sids = hop.subobject() instanceof Srv6Segment segment && segment.sid().isPresent()
                && Hops.algorithm(hop) == 0 ? containers.sidsIn(segment.sid().orElseThrow()) : List.<InetAddress>of();
            if (sids.isEmpty()) {
                containers.loseTrack();
            }
            if (sids.isEmpty() || sids.equals(List.of(((Srv6Segment) hop.subobject()).sid().orElseThrow()))) {
                unpacked.add(hop);
            } else {
                sids.forEach(sid -> unpacked.add(new Hop(new Srv6Segment(Optional.of(sid),
                    topology.sids().formatOf(sid).behavior().orElse(0), false, Optional.empty(), Optional.empty()),
                    hop.loose())));
            }
        }
        return unpacked;
    }

    private void loseTrack() {
        at = TeTopology.NONE;
        replaced = Optional.empty();
    }

    private List<InetAddress> sidsIn(InetAddress entry) {
        if (isKnown(entry)) {
            afterPackedNode = false;
            moveBy(entry);
            return List.of(entry);
        }
        int start = at;
        var sids = replaced.isPresent() ? byReplacing(SidBits.of(entry)) : List.<InetAddress>of();
        if (sids.isEmpty()) {
            at = start;
            return byShifting(SidBits.of(entry));
        }
        return sids;
    }

    /** Section 4.1: each node shifts its own SID out, and the rest moves up to the block. */
    private List<InetAddress> byShifting(SidBits container) {
        var sids = new ArrayList<InetAddress>();
        var rest = container;
        // The last may be of any behaviour.
        while (!isKnown(rest.address())) {
            var current = rest;
            var end = table.nextCsidEnds().stream()
                .filter(bits -> shiftsAt(current.prefix(bits).address(), bits)).findFirst();
            if (end.isEmpty()) {
                return List.of();
            }
            var sid = moveBy(rest.prefix(end.orElseThrow()).address());
            sids.add(sid);
            rest = rest.then(table.formatOf(sid).blockLength(), rest.from(end.orElseThrow()));
        }
        sids.add(moveBy(rest.address()));
        return sids;
    }

    private boolean shiftsAt(InetAddress prefix, int end) {
        if (!isKnown(prefix)) {
            return false;
        }
        var sid = whole(prefix);
        var format = table.formatOf(sid);
        return format.flavor() == CsidFlavor.NEXT && end > format.blockLength() && end == format.blockLength()
            + (sid.equals(prefix) ? format.csidLength(SidBits.of(sid)) : format.structure().orElseThrow().function());
    }

    /** Section 4.2: each SID, from the right, takes the place of the one before it behind the block. */
    private List<InetAddress> byReplacing(SidBits container) {
        var first = SidBits.of(replaced.orElseThrow());
        var format = table.formatOf(replaced.orElseThrow());
        int length = table.positionLength(first, format);
        var sids = new ArrayList<InetAddress>();
        boolean completesLast = false;
        for (int position = SidBits.LENGTH / length - 1; position >= 0; position--) {
            if (container.prefix((position + 1) * length).endsAt(0)) {
                break;
            }
            var sid = first.then(format.blockLength(), container.slice(position * length, length)).address();
            if (replaced.isEmpty() || !isKnown(sid)) {
                return List.of();
            }
            boolean isNode = !table.nodesWith(sid).isEmpty();
            var whole = moveBy(sid);
            // With positions of 16 bits, a node's and a function's are the two halves of one End.X SID.
            if (afterPackedNode && !whole.equals(sid)) {
                if (sids.isEmpty()) {
                    completesLast = true;
                } else {
                    sids.remove(sids.size() - 1);
                }
            }
            sids.add(whole);
            afterPackedNode = isNode;
        }
        if (completesLast) {
            unpacked.remove(unpacked.size() - 1);
        }
        return sids;
    }

    private boolean isKnown(InetAddress sid) {
        return table.linkWith(sid, at) != TeTopology.NONE || !table.nodesWith(sid).isEmpty();
    }

    /** An End.X SID with its node's part, which a container may leave out. */
    private InetAddress whole(InetAddress sid) {
        int link = table.linkWith(sid, at);
        return link == TeTopology.NONE ? sid : topology.link(link).srv6Sid().orElseThrow();
    }

    private InetAddress moveBy(InetAddress sid) {
        var whole = whole(sid);
        int link = table.linkWith(sid, at);
        at = link == TeTopology.NONE ? topology.nodeWithSid(sid) : topology.destination(link);
        replaced = Optional.of(whole).filter(last -> table.formatOf(last).flavor() == CsidFlavor.REPLACE);
        return whole;
    }
}
