/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

/**
 * An object with the flags of its header (RFC 5440, section 7.2).
 *
 * @param mandatory the P flag: the PCE must honour the object
 * @param ignored the I flag: the PCE did not
 */
public record PcepObject(ObjectBody body, boolean mandatory, boolean ignored) {
    public static PcepObject of(ObjectBody body) {
        return new PcepObject(body, false, false);
    }

    public static PcepObject required(ObjectBody body) {
        return new PcepObject(body, true, false);
    }
}
