/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

/** How an SRv6 endpoint behaviour takes the next SID out of a container (RFC 9800, section 4). */
public enum CsidFlavor {
    NONE, NEXT, REPLACE;

    /** By IANA's code point. Behaviours that end a list have no next SID to take. */
    public static CsidFlavor of(int behavior) {
        if (within(behavior, 42, 59) || within(behavior, 85, 95)) {
            return NEXT;
        }
        return within(behavior, 101, 112) || within(behavior, 114, 115) || within(behavior, 127, 139) ? REPLACE : NONE;
    }

    private static boolean within(int code, int first, int last) {
        return code >= first && code <= last;
    }
}
