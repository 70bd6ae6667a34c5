/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.circuitpce.impl.lsp.CircuitRecord;
import org.circuitpce.impl.lsp.HeldRecord;

/**
 * What an earlier run left.
 *
 * @param bookings by router and link, of the LSPs that have no held path
 */
public record Stored(Collection<HeldRecord> paths, Collection<CircuitRecord> circuits,
        Map<InetAddress, Map<String, Long>> bookings) {
    public static final Stored NOTHING = new Stored(List.of(), List.of(), Map.of());
}
