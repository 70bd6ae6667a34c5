/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

/**
 * How far a circuit's restoration is.
 *
 * @param id for its associations, from those of circuits; 0 if the circuit has never had restoration
 */
public record RestorationRecord(int id, Stage stage) {
    public static final RestorationRecord NEVER = new RestorationRecord(0, Stage.IDLE);

    public RestorationRecord at(Stage next) {
        return new RestorationRecord(id, next);
    }

    public enum Stage {
        /** Its LSPs are removed wherever they turn up. */
        IDLE,
        /** They are to exist, and are taken back if one cannot be created. */
        BUILDING,
        /** They have all been there together. */
        BUILT
    }
}
