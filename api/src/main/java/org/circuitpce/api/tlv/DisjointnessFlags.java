/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** DISJOINTNESS-CONFIGURATION, or DISJOINTNESS-STATUS from a PCE (RFC 8800, section 5.2). */
public record DisjointnessFlags(boolean status, int flags) implements Tlv {
    public static final int CONFIGURATION_TYPE = 46;
    public static final int STATUS_TYPE = 47;
    public static final int LINK = 0x01;
    public static final int NODE = 0x02;
    public static final int SRLG = 0x04;
    public static final int SHORTEST_FIRST = 0x08;
    public static final int STRICT = 0x10;

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    @Override
    public int type() {
        return status ? STATUS_TYPE : CONFIGURATION_TYPE;
    }
}
