/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.tlv.Tlvs;

/** SRP (RFC 8231, section 7.2). An id of 0 marks a report that answers no request. */
public record Srp(int flags, long id, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 33;
    public static final int REMOVE = 0x1;

    @Override
    public int objectClass() {
        return CLASS;
    }
}
