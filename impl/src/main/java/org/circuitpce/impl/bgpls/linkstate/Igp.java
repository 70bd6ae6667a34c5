/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.Optional;

/** The protocols whose routes are used. What differs between them is the meaning of flags. */
public enum Igp {
    IS_IS(0x40, 0x08, 0x04, 0x20), OSPF_V2(0x80, 0x10, 0x08, 0x40), OSPF_V3(0x80, 0x10, 0x08, 0x20);

    /** Flags of an adjacency SID (RFC 9085, section 2.2.1). */
    final int backup;
    final int set;
    final int persistent;
    /** The flag of TLV 1170 that says that a prefix names its router. */
    final int nodePrefix;

    Igp(int backup, int set, int persistent, int nodePrefix) {
        this.backup = backup;
        this.set = set;
        this.persistent = persistent;
        this.nodePrefix = nodePrefix;
    }

    /** Absent for static routes, direct ones and egress peering. */
    static Optional<Igp> ofProtocol(int protocol) {
        return switch (protocol) {
            case Area.LEVEL_1, Area.LEVEL_2 -> Optional.of(IS_IS);
            case 3 -> Optional.of(OSPF_V2);
            case 6 -> Optional.of(OSPF_V3);
            default -> Optional.empty();
        };
    }

    /** The bytes of a router's id. A pseudonode's has more. */
    int idLength() {
        return this == IS_IS ? 6 : 4;
    }

    int pseudonodeIdLength() {
        return this == IS_IS ? 7 : 8;
    }

    /** What tells the names in one instance from those in others. */
    String suffix(long instance) {
        return (this == OSPF_V3 ? "~v3" : "") + (instance == 0 ? "" : "~" + Long.toUnsignedString(instance));
    }
}
