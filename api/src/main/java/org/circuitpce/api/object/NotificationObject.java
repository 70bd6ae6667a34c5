/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.tlv.Tlvs;

/** NOTIFICATION (RFC 5440, section 7.14; RFC 8231, section 5.6). */
public record NotificationObject(int type, int value, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 12;
    public static final int REQUEST_CANCELLED = 1;
    public static final int CANCELLED_BY_PCC = 1;
    public static final int CANCELLED_BY_PCE = 2;
    public static final int OVERLOAD = 2;
    public static final int OVERLOAD_BEGINS = 1;
    public static final int OVERLOAD_ENDS = 2;
    public static final int STATE_LIMIT = 4;
    public static final int STATE_LIMIT_EXCEEDED = 1;

    @Override
    public int objectClass() {
        return CLASS;
    }
}
