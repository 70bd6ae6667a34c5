/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.util.Optional;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.tlv.ExtendedAssociationId;

/** What names an SR Policy, as an association of type 6 carries it (RFC 9862, section 4.4). */
public record SrPolicyId(InetAddress headend, long color, InetAddress endpoint) {
    /** Absent if the extended id is missing or has neither of its two lengths. */
    public static Optional<SrPolicyId> of(Association association) {
        return association.tlvs().first(ExtendedAssociationId.class)
            .map(tlv -> Unpooled.wrappedBuffer(tlv.id().toArray()))
            .filter(id -> id.readableBytes() == 4 + WireAddresses.IPV4 || id.readableBytes() == 4 + WireAddresses.IPV6)
            .map(id -> new SrPolicyId(association.source(), id.readUnsignedInt(),
                WireAddresses.read(id, id.readableBytes())));
    }

    public ExtendedAssociationId extendedId() {
        return new ExtendedAssociationId(Bytes.read(WireAddresses.write(endpoint,
            Unpooled.buffer().writeInt((int) color))));
    }
}
