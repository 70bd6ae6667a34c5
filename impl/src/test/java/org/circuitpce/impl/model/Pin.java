/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.Optional;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.wire.Wire;

/** The columns of the table of when a path may change, from lax to strict. */
enum Pin {
    FREE, HELD, PERMANENT, FORCE;

    static Pin of(int flags) {
        return (flags & Wire.FORCE) != 0 ? FORCE : (flags & Wire.PERMANENT) != 0 ? PERMANENT : HELD;
    }

    /** TLV 72, if it has one. The permanent flag beside the force flag says nothing more. */
    String tlv(boolean bothFlags) {
        return this == FREE ? "" : Wire.tlv(72, Wire.u32((this == FORCE ? Wire.FORCE : 0)
            | (this == PERMANENT || this == FORCE && bothFlags ? Wire.PERMANENT : 0)));
    }

    Optional<PathRecomputation> configured() {
        return this == FREE ? Optional.empty() : Optional.of(new PathRecomputation(this == PERMANENT, this == FORCE));
    }

    boolean isPinned() {
        return compareTo(PERMANENT) >= 0;
    }
}
