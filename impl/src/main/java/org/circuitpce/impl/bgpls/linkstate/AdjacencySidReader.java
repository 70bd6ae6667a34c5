/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.impl.ted.SidFormat;

/** Reads the SIDs that stand for a link alone (RFC 9085, section 2.2, and RFC 9514, section 4). */
final class AdjacencySidReader {
    private static final int ADJACENCY = 1099;
    private static final int LAN_ADJACENCY = 1100;
    private static final int END_X = 1106;
    private static final int ISIS_LAN_END_X = 1107;
    private static final int OSPF_LAN_END_X = 1108;
    private static final int MPLS_FIXED = 4;
    private static final int END_X_FIXED = 6;
    private static final int ISIS_IPV6 = 0x80;
    private static final int END_X_BACKUP = 0x80;
    private static final int END_X_SET = 0x40;
    private static final int END_X_PERSISTENT = 0x20;

    private final List<AdjacencySid> sids = new ArrayList<>();
    private final AttributeReader link;
    private final Igp igp;

    private AdjacencySidReader(AttributeReader link, Igp igp) {
        this.link = link;
        this.igp = igp;
    }

    static List<AdjacencySid> read(AttributeReader link, Igp igp) {
        var reader = new AdjacencySidReader(link, igp);
        reader.labels(ADJACENCY, 0);
        reader.labels(LAN_ADJACENCY, igp.idLength());
        reader.endXs(END_X, 0);
        reader.endXs(igp == Igp.IS_IS ? ISIS_LAN_END_X : OSPF_LAN_END_X, igp.idLength());
        return List.copyOf(reader.sids);
    }

    private void labels(int type, int neighbourSize) {
        int at = MPLS_FIXED + neighbourSize;
        for (LsTlv tlv : link.all(type, length -> length == at + 3 || length == at + 4)) {
            int flags = tlv.byteAt(0);
            boolean isIndex = tlv.length() == at + 4;
            long number = isIndex ? tlv.number(at, 4) : tlv.number(at, 3) & AttributeReader.LABEL_MASK;
            if ((flags & igp.set) == 0 && number <= AttributeReader.LABEL_MASK) {
                sids.add(new AdjacencySid(
                    new AdjacencySid.Mpls((int) number, isIndex, igp == Igp.IS_IS && (flags & ISIS_IPV6) != 0),
                    (flags & igp.backup) != 0, (flags & igp.persistent) != 0,
                    neighbour(tlv, MPLS_FIXED, neighbourSize)));
            }
        }
    }

    private void endXs(int type, int neighbourSize) {
        int at = END_X_FIXED + neighbourSize;
        for (LsTlv tlv : link.all(type, length -> length >= at + WireAddresses.IPV6)) {
            int flags = tlv.byteAt(2);
            var sid = tlv.address(at, WireAddresses.IPV6);
            if ((flags & END_X_SET) == 0 && tlv.byteAt(3) == 0 && AttributeReader.isUsable(sid)) {
                var format = new SidFormat(OptionalInt.of((int) tlv.number(0, 2)),
                    tlv.nested(at + WireAddresses.IPV6).flatMap(parts -> new AttributeReader(parts).structure()));
                sids.add(new AdjacencySid(new AdjacencySid.EndX(sid, format), (flags & END_X_BACKUP) != 0,
                    (flags & END_X_PERSISTENT) != 0, neighbour(tlv, END_X_FIXED, neighbourSize)));
            }
        }
    }

    private static OptionalLong neighbour(LsTlv tlv, int at, int size) {
        return size == 0 ? OptionalLong.empty() : OptionalLong.of(tlv.number(at, size));
    }
}
