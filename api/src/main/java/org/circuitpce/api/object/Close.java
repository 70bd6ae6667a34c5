/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

import org.circuitpce.api.tlv.Tlvs;

/** CLOSE (RFC 5440, section 7.17). */
public record Close(int reason, Tlvs tlvs) implements ObjectBody {
    public static final int CLASS = 15;
    public static final int UNSTATED = 1;
    public static final int DEAD_TIMER = 2;
    public static final int MALFORMED_MESSAGE = 3;
    public static final int UNKNOWN_REQUESTS = 4;
    public static final int UNKNOWN_MESSAGES = 5;

    @Override
    public int objectClass() {
        return CLASS;
    }
}
