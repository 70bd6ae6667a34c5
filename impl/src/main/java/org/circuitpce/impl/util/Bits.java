/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.math.BigDecimal;
import java.util.List;

/** Bandwidths in words. */
public final class Bits {
    private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T");

    private Bits() {
    }

    /** Exact, as in "2.5 Gbit/s". */
    public static String text(long perSecond) {
        int thousands = Math.min((Long.toString(perSecond).length() - 1) / 3, PREFIXES.size() - 1);
        return BigDecimal.valueOf(perSecond, 3 * thousands).stripTrailingZeros().toPlainString() + " "
            + PREFIXES.get(thousands) + "bit/s";
    }
}
