/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** GLOBAL-ASSOCIATION-SOURCE (RFC 8697, section 6.1.1). */
public record GlobalAssociationSource(long source) implements Tlv {
    public static final int TYPE = 30;

    @Override
    public int type() {
        return TYPE;
    }
}
