/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** SRPOLICY-CAPABILITY (RFC 9862, section 5.1). */
public record SrPolicyCapability(int flags) implements Tlv {
    public static final int TYPE = 71;

    @Override
    public int type() {
        return TYPE;
    }
}
