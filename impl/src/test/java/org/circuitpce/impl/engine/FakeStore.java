/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.circuitpce.impl.engine.stored.BoundNames;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.DisplacedPath;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldPathStore;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.Identity;

/** A store whose writes become durable only when it is flushed. */
public final class FakeStore implements HeldPathStore {
    public final Map<HeldKey, HeldRecord> durable = new HashMap<>();
    final Map<HeldKey, Optional<HeldRecord>> unflushed = new HashMap<>();

    public final Map<Integer, CircuitRecord> circuits = new TreeMap<>();

    private final Map<Integer, Optional<CircuitRecord>> unflushedCircuits = new HashMap<>();
    public final Map<InetAddress, Map<String, Long>> bookings = new HashMap<>();
    private final Map<InetAddress, Map<String, Long>> unflushedBookings = new HashMap<>();
    public final Set<DisplacedPath> displacements = new LinkedHashSet<>();
    private final Map<DisplacedPath, Boolean> unflushedDisplacements = new LinkedHashMap<>();
    final Map<BoundNames.Entry, BoundNames> names = new HashMap<>();
    public final Map<List<Object>, TransitRecord> transit = new LinkedHashMap<>();
    public final Map<ElementId, Identity> identities = new HashMap<>();
    private final List<Runnable> unflushedOthers = new ArrayList<>();
    /** As a store does that is quicker than the engine's next slice. */
    public BooleanSupplier confirmsAtOnce = () -> false;
    private final List<Runnable> waiting = new ArrayList<>();

    @Override
    public void save(HeldRecord held) {
        unflushed.put(held.key(), Optional.of(held));
    }

    @Override
    public void save(CircuitRecord circuit) {
        unflushedCircuits.put(circuit.id(), Optional.of(circuit));
    }

    @Override
    public void save(DisplacedPath displacement) {
        unflushedDisplacements.put(displacement, true);
    }

    @Override
    public void save(BoundNames bound) {
        unflushedOthers.add(() -> names.compute(bound.entry(), (entry, old) -> bound.isEmpty() ? null : bound));
    }

    @Override
    public void save(TransitRecord policy) {
        unflushedOthers.add(() -> transit.put(List.of(policy.node(), policy.color()), policy));
    }

    public void save(GraphUpdate update) {
        unflushedOthers.add(() -> update.identities().forEach((id, now) -> identities.compute(id,
            (same, old) -> now.orElse(null))));
    }

    public RecoveredState recovered() {
        return new RecoveredState(List.copyOf(durable.values()), List.copyOf(circuits.values()), Map.copyOf(bookings),
            List.copyOf(displacements), List.copyOf(names.values()), List.copyOf(transit.values()));
    }

    @Override
    public void saveBooking(InetAddress pcc, Map<String, Long> links) {
        unflushedBookings.put(pcc, links);
    }

    @Override
    public void deleteCircuit(int id) {
        unflushedCircuits.put(id, Optional.empty());
    }

    @Override
    public void delete(HeldKey key) {
        unflushed.put(key, Optional.empty());
    }

    @Override
    public void delete(DisplacedPath displacement) {
        unflushedDisplacements.put(displacement, false);
    }

    @Override
    public void delete(TransitRecord policy) {
        unflushedOthers.add(() -> transit.remove(List.of(policy.node(), policy.color())));
    }

    @Override
    public void whenDurable(Runnable task) {
        waiting.add(task);
        if (confirmsAtOnce.getAsBoolean()) {
            flush();
        }
    }

    /** Tells whether there was anything to do. */
    public boolean flush() {
        final boolean busy = !unflushed.isEmpty() || !waiting.isEmpty();
        unflushed.forEach((key, held) -> durable.compute(key, (same, old) -> held.orElse(null)));
        unflushedCircuits.forEach((id, circuit) -> circuits.compute(id, (same, old) -> circuit.orElse(null)));
        displacements.addAll(unflushedDisplacements.keySet());
        displacements.removeIf(displacement -> !unflushedDisplacements.getOrDefault(displacement, true));
        bookings.putAll(unflushedBookings);
        bookings.values().removeIf(Map::isEmpty);
        unflushedOthers.forEach(Runnable::run);
        waiting.forEach(Runnable::run);
        crash();
        return busy;
    }

    public void crash() {
        unflushed.clear();
        unflushedCircuits.clear();
        unflushedBookings.clear();
        unflushedDisplacements.clear();
        unflushedOthers.clear();
        waiting.clear();
    }
}
