/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

/** A configured node or link that is left out of the topology, whole or in some of its values. */
public record Rejection(boolean isNode, String id, String reason) {
}
