/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.intent;

import java.util.List;
import org.circuitpce.impl.util.EnumNames;

/** One of the six LSPs that a circuit can have. */
public enum Leg {
    WORKING,
    WORKING_REVERSE,
    PROTECT,
    PROTECT_REVERSE,
    RESTORATION,
    RESTORATION_REVERSE;

    private static final List<Leg> ALL = List.of(values());
    private static final List<CircuitPath> PATHS = List.of(CircuitPath.values());

    public static Leg of(boolean protect, boolean reverse) {
        return of(protect ? CircuitPath.PROTECT : CircuitPath.WORKING, reverse);
    }

    public static Leg of(CircuitPath path, boolean reverse) {
        return ALL.get(2 * path.ordinal() + (reverse ? 1 : 0));
    }

    public CircuitPath path() {
        return PATHS.get(ordinal() / 2);
    }

    public boolean isProtect() {
        return path() == CircuitPath.PROTECT;
    }

    public boolean isRestoration() {
        return path() == CircuitPath.RESTORATION;
    }

    public boolean isReverse() {
        return ordinal() % 2 != 0;
    }

    /** The other direction of its path. */
    public Leg opposite() {
        return of(path(), !isReverse());
    }

    public String label() {
        return EnumNames.of(this);
    }
}
