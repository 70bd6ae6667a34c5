/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

/** The values of one timer that a router may have, in seconds. */
public record TimerRange(int min, int max) {
    public static final TimerRange ANY = new TimerRange(0, 255);

    int nearest(int seconds) {
        return Math.max(min, Math.min(max, seconds));
    }
}
