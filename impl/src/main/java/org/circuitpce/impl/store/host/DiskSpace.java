/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.host;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The room for the journal and the snapshots, in bytes.
 *
 * @param snapshots what they take now; the next ones are written before these are deleted
 */
public record DiskSpace(long free, long snapshots) {
    /** {@code bin/prepare-storage} has the same. */
    private static final long MARGIN = 64L << 20;
    private static final long WARNING_MARGIN = 512L << 20;

    public long needed() {
        return MARGIN + snapshots;
    }

    public boolean isLow() {
        return free < WARNING_MARGIN + 2 * snapshots;
    }

    /** Why this many more bytes may not be stored. A full disk would kill the process in its mapped journal. */
    public Optional<String> refusal(long bytes) {
        return free - bytes >= needed() ? Optional.empty() : Optional.of(
            "the datastore's disk has less than the " + mebibytes(needed() + bytes) + " MiB free that it needs");
    }

    public Optional<String> warning() {
        return isLow() ? Optional.of("The datastore's disk is nearly full: below " + mebibytes(needed())
            + " MiB free, nothing is stored and no path is sent") : Optional.empty();
    }

    static long mebibytes(long bytes) {
        return LongMath.divide(bytes, 1 << 20, RoundingMode.CEILING);
    }
}
