/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import java.math.BigDecimal;
import java.math.MathContext;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.impl.path.Constraints;

/** Converts between PCEP's floating-point bytes per second and whole bits per second. */
public final class Bandwidths {
    private static final MathContext FLOAT_DIGITS = new MathContext(7);

    private Bandwidths() {
    }

    /** Undoes the float's rounding, so that four times 25 Gbit/s fit 100 Gbit/s. */
    public static long bits(float bytesPerSecond) {
        double bits = (double) bytesPerSecond * Byte.SIZE;
        if (bits == 0 || bits >= Constraints.MAX_BANDWIDTH) {
            return Math.min((long) bits, Constraints.MAX_BANDWIDTH);
        }
        var rounded = new BigDecimal(bits).round(FLOAT_DIGITS).doubleValue();
        return Math.round(Float.compare((float) (rounded / Byte.SIZE), bytesPerSecond) == 0 ? rounded : bits);
    }

    public static Bandwidth object(long bitsPerSecond) {
        return new Bandwidth((float) (bitsPerSecond / (double) Byte.SIZE), false);
    }
}
