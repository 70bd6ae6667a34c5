/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.route.Srv6Segment;
import org.circuitpce.api.tlv.Srv6Capability;
import org.circuitpce.api.tlv.Tlvs;

/** SRv6 (RFC 9603). */
final class Srv6Extension implements PcepExtension {
    private static final int RESOLVES_NAI = 0x2;
    private static final Set<Integer> MSD_TYPES = Set.of(Srv6Capability.MAX_SEGMENTS_LEFT, Srv6Capability.MAX_END_POP,
        Srv6Capability.MAX_ENCAPSULATED, Srv6Capability.MAX_END_D);

    @Override
    public void register(ExtensionRegistry registry) {
        // Section 5.1: a PCE sets no flag and states no depth.
        registry.setupType(SetupType.SRV6, Tlvs.of(new Srv6Capability(false, Map.of())), Tlvs.NONE);
        registry.subobject(Srv6Segment.TYPE, Srv6Segment.class, new Srv6SegmentHandler());
        registry.tlv(Srv6Capability.TYPE, Srv6Capability.class, Handler.of(
            (in, nested) -> readCapability(in),
            (capability, out, nested) -> {
                out.writeInt(capability.resolvesNai() ? RESOLVES_NAI : 0);
                new TreeMap<>(capability.msds()).forEach((type, value) -> out.writeByte(type).writeByte(value));
            }));
        Srv6Mappings.register(registry);
    }

    private static Srv6Capability readCapability(ByteBuf in) {
        boolean resolvesNai = (in.readInt() & RESOLVES_NAI) != 0;
        var msds = new HashMap<Integer, Integer>();
        while (in.isReadable()) {
            msds.putIfAbsent((int) in.readUnsignedByte(), (int) in.readUnsignedByte());
        }
        // Some routers count their padding into the length, or repeat the types of MPLS here.
        msds.keySet().retainAll(MSD_TYPES);
        return new Srv6Capability(resolvesNai, msds);
    }
}
