/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.tlv.Tlvs;

/** LSP (RFC 8231, section 7.3; RFC 8281, section 5.3.1). */
public record LspObject(int plspId, int flags, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 32;
    public static final int DELEGATE = 0x001;
    public static final int SYNC = 0x002;
    public static final int REMOVE = 0x004;
    public static final int ADMIN_UP = 0x008;
    public static final int CREATED_BY_PCE = 0x080;
    public static final int STATE_SHIFT = 4;
    public static final int DOWN = 0;
    public static final int UP = 1;
    public static final int ACTIVE = 2;
    public static final int GOING_DOWN = 3;
    public static final int GOING_UP = 4;

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** The O field, from {@link #DOWN} to {@link #GOING_UP}. */
    public int state() {
        return flags >> STATE_SHIFT & 0x7;
    }

    @Override
    public int objectClass() {
        return CLASS;
    }
}
