/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.StatefulFlag;

/** The wire elements of draft-ietf-pce-circuit-style-pcep-extensions-07, section 3. */
final class CircuitStyleExtension implements PcepExtension {
    private static final int PERMANENT = 0x0002;
    private static final int FORCE = 0x0001;

    @Override
    public void register(ExtensionRegistry registry) {
        registry.capabilityFlag(StatefulFlag.STRICT_PATH);
        registry.capabilityFlag(StatefulFlag.PATH_RECOMPUTATION);
        registry.lspFlag(LspExtendedFlags.STRICT_PATH, StatefulFlag.STRICT_PATH);
        registry.tlv(PathRecomputation.TYPE, PathRecomputation.class, Handler.of(
            (in, nested) -> {
                int flags = in.skipBytes(2).readUnsignedShort();
                return new PathRecomputation((flags & PERMANENT) != 0, (flags & FORCE) != 0);
            },
            (tlv, out, nested) -> out.writeInt((tlv.permanent() ? PERMANENT : 0) | (tlv.force() ? FORCE : 0))));
        CircuitStyleMappings.register(registry);
    }
}
