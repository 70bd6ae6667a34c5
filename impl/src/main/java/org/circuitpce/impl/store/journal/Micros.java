/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.math.LongMath;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Times as microseconds since 1970. */
final class Micros {
    private static final long PER_SECOND = 1_000_000;

    private Micros() {
    }

    static long of(Instant time) {
        return LongMath.saturatedAdd(LongMath.saturatedMultiply(time.getEpochSecond(), PER_SECOND),
            time.getNano() / 1000);
    }

    static Instant toInstant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }
}
