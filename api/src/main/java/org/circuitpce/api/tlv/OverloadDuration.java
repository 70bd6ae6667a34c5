/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** OVERLOADED-DURATION (RFC 5440, section 7.14). */
public record OverloadDuration(long seconds) implements Tlv {
    public static final int TYPE = 2;

    @Override
    public int type() {
        return TYPE;
    }
}
