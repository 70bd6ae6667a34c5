/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.gate;

/** Why a path is to be sent. */
public enum Trigger {
    /** The LSP has no path, and none is held for it. */
    FIRST_PATH,
    /** A better path exists. */
    OPTIMISE,
    /** The path no longer meets its constraints, or does not come up. */
    REPAIR,
    /** The LSP came back without its held path. */
    RESUME,
    /** Its router calls the path down, and gets it once more. */
    RETRY,
    RECOMPUTE, TEAR_DOWN, RESTORE, RETURN_DELEGATION,
    /** Its router is to be told of an edit to its circuit, or of the path back. */
    RESIGNAL;

    public boolean keepsHops() {
        return this == RETRY || this == RETURN_DELEGATION || this == RESIGNAL;
    }

    public boolean isAutomatic() {
        return switch (this) {
            case FIRST_PATH, OPTIMISE, REPAIR, RESUME, RETRY -> true;
            case RECOMPUTE, TEAR_DOWN, RESTORE, RETURN_DELEGATION, RESIGNAL -> false;
        };
    }
}
