/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A node or link of the configuration.
 *
 * @param values with the defaults for what is not set
 * @param leaves the names of those that are set, which alone override what is learned
 */
public record Configured<T>(T values, Set<String> leaves, Optional<Position> position) {
    public Configured {
        leaves = Set.copyOf(leaves);
    }

    <V> V pick(String leaf, Function<T, V> getter, T learned) {
        return getter.apply(leaves.contains(leaf) ? values : learned);
    }

    /** For the map, in degrees. */
    public record Position(Optional<BigDecimal> longitude, Optional<BigDecimal> latitude) {
    }
}
