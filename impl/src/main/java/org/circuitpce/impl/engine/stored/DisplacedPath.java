/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.stored;

/**
 * Where an LSP was before it made way for a maintenance.
 *
 * @param sequence higher than in the records that the LSP had for other maintenances by then
 */
public record DisplacedPath(String maintenance, HeldKey key, Placement origin, long sequence) {
}
