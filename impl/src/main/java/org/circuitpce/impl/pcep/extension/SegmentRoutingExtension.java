/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.Tlvs;

/** SR-MPLS (RFC 8664). */
final class SegmentRoutingExtension implements PcepExtension {
    private static final int RESOLVES_NAI = 0x02;
    private static final int UNLIMITED_DEPTH = 0x01;

    @Override
    public void register(ExtensionRegistry registry) {
        // Section 5.1 fixes a PCE's values. Older routers look for the TLV at the top level (appendix A).
        var capability = Tlvs.of(new SrCapability(false, true, 0));
        registry.setupType(SetupType.SR_MPLS, capability, capability);
        registry.subobject(SrSegment.TYPE, SrSegment.class, new SrSegmentHandler());
        registry.tlv(SrCapability.TYPE, SrCapability.class, Handler.of(
            (in, nested) -> {
                int flags = in.skipBytes(2).readUnsignedByte();
                return new SrCapability((flags & RESOLVES_NAI) != 0, (flags & UNLIMITED_DEPTH) != 0,
                    in.readUnsignedByte());
            },
            (sr, out, nested) -> out.writeZero(2)
                .writeByte((sr.resolvesNai() ? RESOLVES_NAI : 0) | (sr.unlimitedDepth() ? UNLIMITED_DEPTH : 0))
                .writeByte(sr.msd())));
    }
}
