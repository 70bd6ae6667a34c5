/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** BIDIRECTIONAL-LSP-ASSOCIATION-GROUP (RFC 9059, section 4.2). */
public record BidirectionalGroup(boolean reverse, boolean coRouted) implements Tlv {
    public static final int TYPE = 54;

    @Override
    public int type() {
        return TYPE;
    }
}
