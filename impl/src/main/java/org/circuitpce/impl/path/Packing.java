/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.ted.CsidFlavor;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.SidBits;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.SidTable;
import org.circuitpce.impl.ted.TeTopology;

/**
 * How deep a list of SIDs is once the head end has packed the compressed ones (RFC 9800, section 6.2).
 *
 * @param series what a SID must have in common with the last ones to be packed with them
 * @param room what the last container has left, in bits
 * @param ceiling the depth at which the first node on the way has all the Segments Left that it takes
 * @param sound false if the list cannot be packed. After a REPLACE-CSID SID that ends its entry, the node takes the
 *     next entry for a container (section 4.2), so nothing else may follow
 */
public record Packing(int depth, Series series, int room, int ceiling, boolean sound) {
    public static final Packing EMPTY = new Packing(0, Series.NONE, 0, Integer.MAX_VALUE, true);
    /** What the length field of an SRH has room for. */
    static final int MAX_SRH_ENTRIES = 127;

    /** With one more SID that takes an entry of its own. */
    public Packing thenWhole() {
        return begin(Series.NONE, 0);
    }

    private Packing begin(Series next, int newRoom) {
        return new Packing(depth + 1, next, newRoom, ceiling, sound && (series.flavor() != CsidFlavor.REPLACE
            || room > 0));
    }

    /** Routers need not repeat the format of a SID in their reports, so the topology's comes first. */
    public Packing then(Subobject hop, TeTopology topology) {
        if (!(hop instanceof Srv6Segment segment) || segment.sid().isEmpty()) {
            return thenWhole();
        }
        var format = topology.sids().formatOf(segment.sid().orElseThrow());
        if (format.structure().isEmpty()) {
            format = new SidFormat(OptionalInt.of(segment.behavior()), segment.structure());
        }
        var next = format.structure().isEmpty() ? thenWhole()
            : then(SidBits.of(segment.sid().orElseThrow()), format, topology.sids());
        var most = topology.sids().segmentsLeftAt(segment.sid().orElseThrow());
        return most.isEmpty() ? next : next.under(Math.min(ceiling, next.depth + most.orElseThrow()));
    }

    private Packing then(SidBits sid, SidFormat format, SidTable table) {
        int length = format.csidLength(sid);
        // A SID with an argument may be a container already.
        if (!sid.endsAt(format.blockLength() + length)) {
            return thenWhole();
        }
        var flavor = format.flavor();
        boolean joins = series.flavor() != CsidFlavor.NONE && series.equals(Series.of(series.flavor(), sid, format,
            table));
        if (joins && series.flavor() == CsidFlavor.NEXT) {
            if (flavor == CsidFlavor.NEXT && length <= room) {
                return new Packing(depth, series, room - length, ceiling, sound);
            }
            if (flavor == CsidFlavor.NONE && length + format.structure().orElseThrow().argument() <= room) {
                return new Packing(depth, Series.NONE, 0, ceiling, sound);
            }
        } else if (joins && flavor != CsidFlavor.NEXT) {
            // A SID of two positions may end one container and start the next.
            int position = table.positionLength(sid, format);
            int entries = length <= room ? depth : depth + 1;
            int left = room - length + (length <= room ? 0 : SidBits.LENGTH / position * position);
            return flavor == CsidFlavor.REPLACE ? new Packing(entries, series, left, ceiling, sound)
                : new Packing(entries, Series.NONE, 0, ceiling, sound);
        }
        return flavor == CsidFlavor.NONE ? thenWhole() : begin(Series.of(flavor, sid, format, table),
            flavor == CsidFlavor.NEXT ? SidBits.LENGTH - format.blockLength() - length : 0);
    }

    /** For a list that is counted from its end: with one more SID in front, which has all the others left. */
    public Packing after(Subobject hop, TeTopology topology) {
        var next = under(Integer.MAX_VALUE).then(hop, topology);
        return next.under(next.ceiling - next.depth < next.depth - 1 ? 0 : ceiling);
    }

    private Packing under(int newCeiling) {
        return new Packing(depth, series, room, newCeiling, sound);
    }

    /** Names the first SID of a path on these links whose node gets more Segments Left than it takes. */
    static Optional<String> overSegmentsLeft(List<Hop> hops, TeTopology topology, List<LinkRef> links) {
        if (!topology.sids().limitsSegmentsLeft() || links.isEmpty()) {
            return Optional.empty();
        }
        var sids = Srv6Plane.INSTANCE.oneByOne(hops, topology, topology.nodeNamed(links.get(0).source()));
        int entries = Hops.depth(sids, topology);
        var packing = EMPTY;
        for (Hop hop : sids) {
            packing = packing.then(hop.subobject(), topology);
            if (packing.ceiling < entries) {
                return Optional.of("hop " + Hops.text(hop) + " has " + (entries - packing.depth)
                    + " segments left, where its router takes " + (packing.ceiling - packing.depth));
            }
        }
        return Optional.empty();
    }

    public boolean fits(int maxDepth) {
        return sound && !isDeeperThan(maxDepth);
    }

    /** Where the head end's depth is disregarded, so is what the nodes on the way take. */
    public boolean isDeeperThan(int maxDepth) {
        return maxDepth != Integer.MAX_VALUE && depth > Math.min(maxDepth, ceiling);
    }

    public int leastDepthWithAnother() {
        return room > 0 ? depth : depth + 1;
    }

    /** Whether the same further SIDs never make this one the deeper, nor it alone unsound. */
    public boolean isNoWorseThan(Packing other) {
        if (ceiling < other.ceiling
                && (other.series.flavor() != CsidFlavor.NONE || ceiling - depth < other.ceiling - other.depth)) {
            return false;
        }
        if (series.flavor() == CsidFlavor.REPLACE || other.series.flavor() == CsidFlavor.REPLACE) {
            return series.equals(other.series) && room == other.room && depth <= other.depth;
        }
        return depth < other.depth || depth == other.depth
            && (other.series.flavor() == CsidFlavor.NONE || series.equals(other.series) && room >= other.room);
    }

    /** The flavor and the block, and with REPLACE-CSID of 32 bits the whole structure. */
    record Series(CsidFlavor flavor, SidBits block, SidStructure structure) {
        static final Series NONE = new Series(CsidFlavor.NONE, new SidBits(BigInteger.ZERO),
            new SidStructure(0, 0, 0, 0));

        static Series of(CsidFlavor flavor, SidBits sid, SidFormat format, SidTable table) {
            int block = format.blockLength();
            boolean halves = flavor == CsidFlavor.REPLACE && table.positionLength(sid, format) == SidFormat.SHORT_CSID;
            return new Series(flavor, sid.prefix(block), flavor == CsidFlavor.REPLACE && !halves
                ? format.structure().orElseThrow() : new SidStructure(block, 0, 0, 0));
        }
    }
}
