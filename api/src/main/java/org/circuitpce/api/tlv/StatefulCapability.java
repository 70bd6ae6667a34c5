/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** STATEFUL-PCE-CAPABILITY (RFC 8231, section 7.1.1); {@link StatefulFlag} names the bits. */
public record StatefulCapability(int flags) implements Tlv {
    public static final int TYPE = 16;

    @Override
    public int type() {
        return TYPE;
    }
}
