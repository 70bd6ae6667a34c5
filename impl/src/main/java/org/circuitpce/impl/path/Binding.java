/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

/** A binding SID, as {@link Hops#text} has it, at the node where it means something. */
public record Binding(String node, String sid) {
}
