/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** PATH-RECOMPUTATION, which IANA now calls PATH-MODIFICATION (circuit-style draft, section 3.3). */
public record PathRecomputation(boolean permanent, boolean force) implements Tlv {
    public static final int TYPE = 72;

    /** Each flag set where either has it. */
    public PathRecomputation stricter(PathRecomputation other) {
        return new PathRecomputation(permanent || other.permanent, force || other.force);
    }

    @Override
    public int type() {
        return TYPE;
    }
}
