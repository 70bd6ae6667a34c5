/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import org.circuitpce.management.mistake.Refusals;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.yang.common.ErrorTag;

/** Bytes that all sessions share, so that together they cannot fill the heap. */
final class Budget {
    /** A session may always hold this much, so that others' large requests hold up no command. */
    static final int SMALL = 64 << 10;

    private final long maxBytes;
    private final String refusal;
    private long inUse;

    /** The refusal has %d for the mebibytes. */
    Budget(long maxBytes, String refusal) {
        this.maxBytes = maxBytes;
        this.refusal = refusal.formatted(maxBytes >> 20);
    }

    /** One session's part. */
    final class Share {
        private long held;
        private boolean closed;

        void take(long bytes) throws DocumentedException {
            synchronized (Budget.this) {
                if (closed || held + bytes > SMALL && inUse + bytes > maxBytes) {
                    throw Refusals.of(ErrorTag.TOO_BIG, refusal);
                }
                held += bytes;
                inUse += bytes;
            }
        }

        /** At most what it holds. */
        void release(long bytes) {
            synchronized (Budget.this) {
                long freed = Math.min(bytes, held);
                held -= freed;
                inUse -= freed;
            }
        }

        void releaseAll() {
            release(Long.MAX_VALUE);
        }

        /** Work that outlasts its session can take nothing more. */
        void close() {
            synchronized (Budget.this) {
                closed = true;
                releaseAll();
            }
        }
    }
}
