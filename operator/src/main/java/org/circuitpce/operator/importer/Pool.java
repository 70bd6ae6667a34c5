/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** Values that must be unique: those that a file gives, and others for the entries that lack one. */
final class Pool<T> {
    private final Set<T> taken = new HashSet<>();
    private final IntFunction<T> series;
    private int next;
    private int made;

    Pool(IntFunction<T> series) {
        this.series = series;
    }

    /** Call it for all that the file gives before the first {@link #orNext}. False if the value was there before. */
    boolean reserve(Optional<T> given) {
        return given.map(taken::add).orElse(true);
    }

    T orNext(Optional<T> given) {
        return given.orElseGet(() -> {
            var value = series.apply(next++);
            while (!taken.add(value)) {
                value = series.apply(next++);
            }
            made++;
            return value;
        });
    }

    int made() {
        return made;
    }
}
