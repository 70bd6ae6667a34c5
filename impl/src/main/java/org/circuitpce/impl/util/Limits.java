/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.util.Map;

/** The value of each {@link Limit}. */
public record Limits(Map<Limit, Integer> changed) {
    public static final Limits DEFAULT = new Limits(Map.of());

    public Limits {
        changed = Map.copyOf(changed);
    }

    public int of(Limit limit) {
        return changed.getOrDefault(limit, limit.standard);
    }
}
