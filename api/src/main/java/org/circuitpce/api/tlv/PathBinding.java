/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import io.netty.buffer.Unpooled;
import java.util.OptionalInt;
import org.circuitpce.api.Bytes;

/**
 * TE-PATH-BINDING (RFC 9604, section 4).
 *
 * @param removed the R flag: the binding is withdrawn
 * @param value empty when the router is asked to choose
 */
public record PathBinding(int bindingType, boolean removed, Bytes value) implements Tlv {
    public static final int TYPE = 55;
    public static final int MPLS_LABEL = 0;
    public static final int MPLS_STACK_ENTRY = 1;

    /** The label of the two MPLS binding types. */
    public OptionalInt label() {
        if (bindingType > MPLS_STACK_ENTRY || value.length() < 3) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(Unpooled.wrappedBuffer(value.toArray()).readUnsignedMedium() >> 4);
    }

    @Override
    public int type() {
        return TYPE;
    }
}
