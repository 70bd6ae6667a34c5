/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.wiring;

import java.io.IOException;

/** Work that the {@link Supervisor} repeats. Both methods are called on its thread. */
public interface Step {
    void run() throws IOException;

    default void stop() {
        // Most steps hold nothing.
    }
}
