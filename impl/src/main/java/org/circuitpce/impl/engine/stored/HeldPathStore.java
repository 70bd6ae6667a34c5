/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.net.InetAddress;
import java.util.Map;

/** Where held paths and built circuits survive a crash. No method blocks. */
public interface HeldPathStore {
    void save(HeldRecord held);

    void save(CircuitRecord circuit);

    void save(DisplacedPath displacement);

    void save(TransitRecord policy);

    /** Empty ones delete the entry. */
    void save(BoundNames names);

    /** Replaces what a router's LSPs without a held path have booked, by link. */
    void saveBooking(InetAddress pcc, Map<String, Long> links);

    void delete(HeldKey key);

    void delete(DisplacedPath displacement);

    void delete(TransitRecord policy);

    void deleteCircuit(int id);

    /**
     * Runs the task, on any thread, once all that was saved or deleted before would survive a crash. It always takes
     * a write, so it never runs for a PCE that is cut off from its cluster or has been replaced.
     */
    void whenDurable(Runnable task);
}
