/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api;

/** Path setup types (RFC 8408, section 4). */
public final class SetupType {
    public static final int RSVP_TE = 0;
    public static final int SR_MPLS = 1;
    public static final int SRV6 = 3;

    private SetupType() {
    }
}
