/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.Maps;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The path attributes whose faults count (RFC 7606, section 7). Others are skipped. */
enum PathAttribute {
    ORIGIN(1, Flag.WELL_KNOWN), AS_PATH(2, Flag.WELL_KNOWN), NEXT_HOP(3, Flag.WELL_KNOWN),
    MULTI_EXIT_DISC(4, Flag.OPTIONAL), LOCAL_PREF(5, Flag.WELL_KNOWN), ATOMIC_AGGREGATE(6, Flag.WELL_KNOWN),
    COMMUNITIES(8, Flag.PASSED_ON), ORIGINATOR_ID(9, Flag.OPTIONAL), CLUSTER_LIST(10, Flag.OPTIONAL),
    MP_REACH_NLRI(14, Flag.OPTIONAL), MP_UNREACH_NLRI(15, Flag.OPTIONAL), EXTENDED_COMMUNITIES(16, Flag.PASSED_ON),
    LINK_STATE(29, Flag.OPTIONAL);

    private static final Map<Integer, PathAttribute> BY_TYPE = Maps.uniqueIndex(List.of(values()), each -> each.type);
    private static final int MAX_ORIGIN = 2;
    private static final int MAX_SEGMENT_TYPE = 4;

    final int type;
    final int flags;

    PathAttribute(int type, int flags) {
        this.type = type;
        this.flags = flags;
    }

    static Optional<PathAttribute> of(int type) {
        return Optional.ofNullable(BY_TYPE.get(type));
    }

    /** If not, the routes that it came with are treated as withdrawn. */
    boolean isSound(int givenFlags, ByteBuf value, boolean fourByteAs, boolean internal) {
        if (!internal && (this == LOCAL_PREF || this == ORIGINATOR_ID || this == CLUSTER_LIST)) {
            return true;
        }
        // Senders from before RFC 7752 mark the link-state attribute transitive.
        int compared = this == LINK_STATE ? Flag.OPTIONAL : Flag.PASSED_ON;
        int length = value.readableBytes();
        return (givenFlags & compared) == flags && switch (this) {
            case ORIGIN -> length == 1 && value.getUnsignedByte(0) <= MAX_ORIGIN;
            case AS_PATH -> isPath(value, fourByteAs ? 4 : 2);
            case MULTI_EXIT_DISC, LOCAL_PREF, ORIGINATOR_ID -> length == 4;
            case COMMUNITIES, CLUSTER_LIST -> length > 0 && length % 4 == 0;
            case EXTENDED_COMMUNITIES -> length > 0 && length % 8 == 0;
            default -> true;
        };
    }

    private static boolean isPath(ByteBuf value, int asSize) {
        int at = 0;
        while (at + 2 <= value.readableBytes()) {
            int segmentType = value.getUnsignedByte(at);
            int count = value.getUnsignedByte(at + 1);
            if (segmentType < 1 || segmentType > MAX_SEGMENT_TYPE || count == 0) {
                return false;
            }
            at += 2 + count * asSize;
        }
        return at == value.readableBytes();
    }

    /** Of an attribute's first byte. */
    static final class Flag {
        static final int OPTIONAL = 0x80;
        /** Transitive, and not optional. */
        static final int WELL_KNOWN = 0x40;
        /** Optional and transitive. */
        static final int PASSED_ON = OPTIONAL | WELL_KNOWN;
        static final int LONG_LENGTH = 0x10;

        private Flag() {
        }
    }
}
