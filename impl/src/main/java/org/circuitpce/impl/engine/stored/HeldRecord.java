/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/**
 * What must be remembered of an LSP across a crash.
 *
 * @param placement absent for an LSP that was torn down before it ever had a path
 */
public record HeldRecord(HeldKey key, Optional<Placement> placement, Optional<InetAddress> destination,
        long bandwidth, Optional<PathRecomputation> recomputation, boolean tornDown, Instant lastSeen) {
    public HeldRecord seenAt(Instant time) {
        return new HeldRecord(key, placement, destination, bandwidth, recomputation, tornDown, time);
    }

    public Flags flags() {
        return new Flags(false, recomputation);
    }

    public List<LinkRef> links() {
        return placement.map(Placement::links).orElse(List.of());
    }
}
