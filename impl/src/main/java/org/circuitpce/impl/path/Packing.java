/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.math.BigInteger;
import java.util.OptionalInt;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.route.Subobject;
import org.circuitpce.impl.ted.CsidFlavor;
import org.circuitpce.impl.ted.SidBits;
import org.circuitpce.impl.ted.SidFormat;
import org.circuitpce.impl.ted.TeTopology;

/**
 * How deep a list of SIDs is once the head end has packed the compressed ones (RFC 9800, section 6.2).
 *
 * @param series what a SID must have in common with the last ones to be packed with them
 * @param room what the last container has left, in bits
 * @param sound false if the list cannot be packed. After a REPLACE-CSID SID that ends its entry, the node takes the
 *     next entry for a container (section 4.2), so nothing else may follow
 */
public record Packing(int depth, Series series, int room, boolean sound) {
    public static final Packing EMPTY = new Packing(0, Series.NONE, 0, true);

    /** With one more SID that takes an entry of its own. */
    public Packing thenWhole() {
        return begin(Series.NONE, 0);
    }

    private Packing begin(Series next, int newRoom) {
        return new Packing(depth + 1, next, newRoom, sound && (series.flavor() != CsidFlavor.REPLACE || room > 0));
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
        return format.structure().isEmpty() ? thenWhole() : then(SidBits.of(segment.sid().orElseThrow()), format);
    }

    private Packing then(SidBits sid, SidFormat format) {
        int length = format.csidLength();
        int argument = format.structure().orElseThrow().argument();
        // A SID with an argument may be a container already.
        if (!sid.endsAt(format.blockLength() + length)) {
            return thenWhole();
        }
        var flavor = format.flavor();
        boolean joins = series.flavor() != CsidFlavor.NONE && series.equals(Series.of(series.flavor(), sid, format));
        if (joins && series.flavor() == CsidFlavor.NEXT) {
            if (flavor == CsidFlavor.NEXT && length <= room) {
                return new Packing(depth, series, room - length, sound);
            }
            if (flavor == CsidFlavor.NONE && length + argument <= room) {
                return new Packing(depth, Series.NONE, 0, sound);
            }
        } else if (joins && flavor != CsidFlavor.NEXT) {
            int entries = room > 0 ? depth : depth + 1;
            int left = (room > 0 ? room : SidBits.LENGTH / length * length) - length;
            return flavor == CsidFlavor.REPLACE ? new Packing(entries, series, left, sound)
                : new Packing(entries, Series.NONE, 0, sound);
        }
        return flavor == CsidFlavor.NONE ? thenWhole()
            : begin(Series.of(flavor, sid, format), flavor == CsidFlavor.NEXT ? argument : 0);
    }

    public boolean fits(int maxDepth) {
        return sound && depth <= maxDepth;
    }

    public int leastDepthWithAnother() {
        return room > 0 ? depth : depth + 1;
    }

    /** Whether the same further SIDs never make this one the deeper, nor it alone unsound. */
    public boolean isNoWorseThan(Packing other) {
        if (series.flavor() == CsidFlavor.REPLACE || other.series.flavor() == CsidFlavor.REPLACE) {
            return series.equals(other.series) && room == other.room && depth <= other.depth;
        }
        return depth < other.depth || depth == other.depth
            && (other.series.flavor() == CsidFlavor.NONE || series.equals(other.series) && room >= other.room);
    }

    /** The flavor and the block, and with REPLACE-CSID the whole structure. */
    record Series(CsidFlavor flavor, SidBits block, SidStructure structure) {
        static final Series NONE = new Series(CsidFlavor.NONE, new SidBits(BigInteger.ZERO),
            new SidStructure(0, 0, 0, 0));

        static Series of(CsidFlavor flavor, SidBits sid, SidFormat format) {
            return new Series(flavor, sid.prefix(format.blockLength()), flavor == CsidFlavor.REPLACE
                ? format.structure().orElseThrow() : new SidStructure(format.blockLength(), 0, 0, 0));
        }
    }
}
