/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

/** Which path carries a circuit, by what its routers report. */
public enum ActivePath {
    WORKING,
    PROTECT,
    RESTORATION,
    NONE,
    UNKNOWN;

    /** Of two directions together. */
    public ActivePath and(ActivePath other) {
        return this == other ? this : this == NONE || other == NONE ? NONE : UNKNOWN;
    }
}
