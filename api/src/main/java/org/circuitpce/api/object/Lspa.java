/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.tlv.Tlvs;

/** LSPA (RFC 5440, section 7.11; RFC 9488). */
public record Lspa(int excludeAny, int includeAny, int includeAll, int setupPriority, int holdingPriority,
        int flags, Tlvs tlvs)
        implements ObjectBody {
    public static final int CLASS = 9;
    public static final int LOCAL_PROTECTION = 0x01;
    public static final int ENFORCE_PROTECTION = 0x02;

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    public Lspa withTlvs(Tlvs newTlvs) {
        return new Lspa(excludeAny, includeAny, includeAll, setupPriority, holdingPriority, flags, newTlvs);
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
