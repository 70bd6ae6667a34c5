/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.Collection;
import java.util.List;
import org.circuitpce.impl.lsp.CircuitRecord;
import org.circuitpce.impl.lsp.HeldRecord;

/** What an earlier run left. */
public record Stored(Collection<HeldRecord> paths, Collection<CircuitRecord> circuits) {
    public static final Stored NOTHING = new Stored(List.of(), List.of());
}
