/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import org.circuitpce.api.Bytes;

/** SYMBOLIC-PATH-NAME (RFC 8231, section 7.3.2). */
public record SymbolicPathName(Bytes name) implements Tlv {
    public static final int TYPE = 17;

    @Override
    public int type() {
        return TYPE;
    }
}
