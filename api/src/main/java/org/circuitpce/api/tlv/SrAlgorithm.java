/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/**
 * The SR algorithm that an LSPA asks for (RFC 9933).
 *
 * @param flags as received
 */
public record SrAlgorithm(int flags, int algorithm) implements Tlv {
    public static final int TYPE = 66;
    private static final int STRICT = 0x1;

    /** The algorithm that a path must be of, or 0. Without the S flag any other will do (section 4.4). */
    public int required() {
        return (flags & STRICT) == 0 ? 0 : algorithm;
    }

    @Override
    public int type() {
        return TYPE;
    }
}
