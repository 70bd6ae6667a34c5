/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.codec;

/** The common header and the object header (RFC 5440, sections 6.1 and 7.2). */
final class Framing {
    static final int HEADER = 4;
    static final int MAX_LENGTH = 0xFFFF;
    static final int VERSION_SHIFT = 5;
    static final int P_FLAG = 0x02;
    static final int I_FLAG = 0x01;

    private Framing() {
    }
}
