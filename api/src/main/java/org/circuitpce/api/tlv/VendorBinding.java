/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** The binding label as Cisco and FRR sent it before RFC 9604 had a code point. */
public record VendorBinding(int label) implements Tlv {
    public static final int TYPE = 65505;

    @Override
    public int type() {
        return TYPE;
    }
}
