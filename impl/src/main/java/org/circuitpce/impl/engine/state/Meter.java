/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.circuitpce.impl.engine.gate.Trigger;
import org.circuitpce.impl.engine.spi.EngineStatistics;
import org.circuitpce.impl.util.EnumNames;

/** Counts the engine's work. */
public final class Meter {
    private final Map<Trigger, Long> updates = new EnumMap<>(Trigger.class);
    private long examinations;
    private long computations;
    private long computationNanos;

    public void examined() {
        examinations++;
    }

    public void updateSent(Trigger trigger) {
        updates.merge(trigger, 1L, Long::sum);
    }

    public <T> T computing(Supplier<T> search) {
        long began = System.nanoTime();
        var result = search.get();
        computations++;
        computationNanos += System.nanoTime() - began;
        return result;
    }

    public EngineStatistics read(int sessions) {
        var byName = new TreeMap<String, Long>();
        for (Trigger trigger : Trigger.values()) {
            byName.put(EnumNames.of(trigger), updates.getOrDefault(trigger, 0L));
        }
        return new EngineStatistics(sessions, examinations, byName, computations, Duration.ofNanos(computationNanos));
    }
}
