/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import org.circuitpce.impl.util.EnumNames;

/** One of the paths that a circuit can have, the most preferred first. */
public enum CircuitPath {
    WORKING,
    PROTECT,
    RESTORATION;

    public String label() {
        return EnumNames.of(this);
    }
}
