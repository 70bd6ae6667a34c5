/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

/** A write. It is made on one of the writer's threads, and perhaps more than once. */
@FunctionalInterface
public interface Change {
    void apply(Transaction transaction);
}
