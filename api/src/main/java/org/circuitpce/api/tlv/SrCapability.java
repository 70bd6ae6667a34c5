/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** SR-PCE-CAPABILITY (RFC 8664, section 4.1.2). */
public record SrCapability(boolean resolvesNai, boolean unlimitedDepth, int msd) implements Tlv {
    public static final int TYPE = 26;

    @Override
    public int type() {
        return TYPE;
    }
}
