/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Runs code whose failure must not stop its caller: another bundle's, or one LSP's among many. */
public final class Contained {
    private Contained() {
    }

    /** Runs the task on this thread and returns what it threw. */
    public static Optional<Throwable> run(Runnable task) {
        return CompletableFuture.runAsync(task, Runnable::run)
            .handle((done, failure) -> Optional.ofNullable(failure).map(Throwable::getCause)).join();
    }
}
