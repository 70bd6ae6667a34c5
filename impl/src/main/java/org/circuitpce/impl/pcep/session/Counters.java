/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;

/** Counters that any thread may raise. */
public final class Counters {
    private static final List<Counter> ALL = List.of(Counter.values());

    private final AtomicLongArray values = new AtomicLongArray(ALL.size());

    public void count(Counter counter) {
        values.incrementAndGet(counter.ordinal());
    }

    public void add(Map<Counter, Long> amounts) {
        amounts.forEach((counter, amount) -> values.addAndGet(counter.ordinal(), amount));
    }

    /** The values so far, leaving zero behind. */
    public Map<Counter, Long> drain() {
        return collect(index -> values.getAndSet(index, 0));
    }

    /** The counters that are not zero. */
    public Map<Counter, Long> snapshot() {
        return collect(values::get);
    }

    private static Map<Counter, Long> collect(IntFunction<Long> read) {
        var found = new EnumMap<Counter, Long>(Counter.class);
        for (Counter counter : ALL) {
            long value = read.apply(counter.ordinal());
            if (value != 0) {
                found.put(counter, value);
            }
        }
        return Collections.unmodifiableMap(found);
    }
}
