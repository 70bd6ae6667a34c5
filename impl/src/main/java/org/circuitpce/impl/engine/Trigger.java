/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

/** Why a path is to be sent. */
enum Trigger {
    /** The LSP has no path, and none is held for it. */
    FIRST_PATH,
    /** A better path exists. */
    OPTIMISE,
    /** The path no longer meets its constraints. */
    REPAIR,
    /** The LSP came back without its held path. */
    RESUME,
    RECOMPUTE, TEAR_DOWN, RESTORE, RETURN_DELEGATION,
    /** The operator has edited a circuit, and its router is to be told. */
    RESIGNAL;

    boolean keepsHops() {
        return this == RETURN_DELEGATION || this == RESIGNAL;
    }

    boolean isAutomatic() {
        return compareTo(RECOMPUTE) < 0;
    }
}
