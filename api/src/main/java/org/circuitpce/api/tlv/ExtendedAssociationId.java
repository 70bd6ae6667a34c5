/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import org.circuitpce.api.Bytes;

/** EXTENDED-ASSOCIATION-ID (RFC 8697, section 6.1.2). Its layout is up to the association type. */
public record ExtendedAssociationId(Bytes id) implements Tlv {
    public static final int TYPE = 31;

    @Override
    public int type() {
        return TYPE;
    }
}
