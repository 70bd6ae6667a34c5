/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.time.Duration;
import java.time.Instant;

/** Keeps what a peer can provoke from flooding the log. Any thread may use it. */
public final class LogBudget {
    private static final int LINES_PER_MINUTE = 60;

    private final RateWindow lines = new RateWindow(Duration.ofMinutes(1));

    public synchronized boolean allows() {
        return lines.admit(Instant.now(), LINES_PER_MINUTE);
    }
}
