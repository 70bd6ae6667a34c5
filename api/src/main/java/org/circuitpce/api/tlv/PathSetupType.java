/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** PATH-SETUP-TYPE (RFC 8408, section 4). */
public record PathSetupType(int setupType) implements Tlv {
    public static final int TYPE = 28;

    @Override
    public int type() {
        return TYPE;
    }
}
