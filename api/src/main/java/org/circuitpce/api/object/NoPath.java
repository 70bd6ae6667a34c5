/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.tlv.Tlvs;

/** NO-PATH (RFC 5440, section 7.5). */
public record NoPath(int issue, boolean unmetConstraintsFollow, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 3;

    @Override
    public int objectClass() {
        return CLASS;
    }
}
