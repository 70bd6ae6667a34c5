/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.example;

import org.circuitpce.api.tlv.Tlv;

/** A TLV of the LSP object with one 32-bit number. */
public record OrderNumber(long number) implements Tlv {
    /** In the range that RFC 8356 leaves for experiments. */
    public static final int TYPE = 65_510;

    @Override
    public int type() {
        return TYPE;
    }
}
