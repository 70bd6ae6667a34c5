/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.tlv.MultipathCapability;
import org.circuitpce.api.tlv.MultipathWeight;
import org.circuitpce.api.tlv.OppositePath;
import org.circuitpce.impl.pcep.lsp.SegmentList;

/** Several segment lists in one LSP, and the path back to its head end (RFC 10066). */
final class MultipathExtension implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.openTlv(new MultipathCapability(SegmentList.MAX_PER_LSP,
            MultipathCapability.WEIGHTS | MultipathCapability.OPPOSITE_PATHS));
        registry.object(PathAttributes.CLASS, 1, PathAttributes.class, Handler.of(
            (in, nested) -> new PathAttributes(in.readInt(), in.readUnsignedInt(), nested.readTlvs(in)),
            (path, out, nested) -> nested.writeTlvs(path.tlvs(),
                out.writeInt(path.flags()).writeInt((int) path.pathId()))));
        SizedTlvs.register(registry, MultipathCapability.TYPE, 4, MultipathCapability.class,
            in -> new MultipathCapability(in.readUnsignedShort(), in.readUnsignedShort()),
            (tlv, out) -> out.writeShort(tlv.maxPaths()).writeShort(tlv.flags()));
        SizedTlvs.register(registry, MultipathWeight.TYPE, 4, MultipathWeight.class,
            in -> new MultipathWeight(in.readUnsignedInt()), (tlv, out) -> out.writeInt((int) tlv.weight()));
        SizedTlvs.register(registry, OppositePath.TYPE, 8, OppositePath.class,
            in -> new OppositePath(in.skipBytes(2).readUnsignedShort(), in.readUnsignedInt()),
            (tlv, out) -> out.writeInt(tlv.flags()).writeInt((int) tlv.pathId()));
    }
}
