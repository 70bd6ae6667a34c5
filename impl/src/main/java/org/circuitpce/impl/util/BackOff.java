/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.time.Duration;

/** A pause that doubles with each failure in a row. */
public record BackOff(Duration first, Duration longest) {
    public Duration after(int failures) {
        var doubled = first.multipliedBy(1L << Math.min(Math.max(failures - 1, 0), 30));
        return doubled.compareTo(longest) < 0 ? doubled : longest;
    }
}
