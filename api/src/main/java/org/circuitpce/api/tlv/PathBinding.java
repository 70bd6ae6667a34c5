/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.WireAddresses;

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
    public static final int SRV6_SID = 2;
    public static final int SRV6_SID_WITH_BEHAVIOR = 3;

    /** The label of the two MPLS binding types. */
    public OptionalInt label() {
        if (bindingType > MPLS_STACK_ENTRY || value.length() < 3) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(Unpooled.wrappedBuffer(value.toArray()).readUnsignedMedium() >> 4);
    }

    /** The SID of the two SRv6 binding types. */
    public Optional<InetAddress> srv6Sid() {
        boolean srv6 = bindingType == SRV6_SID || bindingType == SRV6_SID_WITH_BEHAVIOR;
        return srv6 && value.length() >= WireAddresses.IPV6
            ? Optional.of(WireAddresses.read(Unpooled.wrappedBuffer(value.toArray()), WireAddresses.IPV6))
            : Optional.empty();
    }

    @Override
    public int type() {
        return TYPE;
    }
}
