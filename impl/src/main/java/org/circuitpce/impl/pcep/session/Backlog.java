/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.util.concurrent.atomic.AtomicLong;

/** What all sessions together have handed to the engine and not got back, by size on the wire. */
final class Backlog {
    private static final long MAX_BYTES = 4 << 20;

    private final AtomicLong bytes = new AtomicLong();

    void add(long amount) {
        bytes.addAndGet(amount);
    }

    boolean isFull() {
        return bytes.get() > MAX_BYTES;
    }
}
