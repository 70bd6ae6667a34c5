/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * What an earlier run left.
 *
 * @param bookings by router and link, of the LSPs that have no held path
 */
public record RecoveredState(Collection<HeldRecord> paths, Collection<CircuitRecord> circuits,
        Map<InetAddress, Map<String, Long>> bookings, Collection<DisplacedPath> displacements,
        Collection<BoundNames> names, Collection<TransitRecord> transitPolicies) {
    public static final RecoveredState NOTHING = new RecoveredState(List.of(), List.of(), Map.of(), List.of(),
        List.of(), List.of());
}
