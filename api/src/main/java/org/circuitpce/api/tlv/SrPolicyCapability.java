/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** SRPOLICY-CAPABILITY (RFC 9862, section 5.1). */
public record SrPolicyCapability(int flags) implements Tlv {
    public static final int TYPE = 71;
    public static final int INVALIDATION = 0x4;

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    @Override
    public int type() {
        return TYPE;
    }
}
