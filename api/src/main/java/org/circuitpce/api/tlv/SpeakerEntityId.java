/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import org.circuitpce.api.Bytes;

/** SPEAKER-ENTITY-ID (RFC 8232, section 3.3.2). */
public record SpeakerEntityId(Bytes id) implements Tlv {
    public static final int TYPE = 24;

    @Override
    public int type() {
        return TYPE;
    }
}
