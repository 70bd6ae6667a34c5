/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.wiring;

import java.util.Map;
import java.util.function.Predicate;

/** The services found for a list of needs. */
public record Services(Map<Need<?>, Object> byNeed, Predicate<Need<?>> stillRegistered) {
    public Services {
        byNeed = Map.copyOf(byNeed);
    }

    public <T> T get(final Need<T> need) {
        return need.type().cast(byNeed.get(need));
    }
}
