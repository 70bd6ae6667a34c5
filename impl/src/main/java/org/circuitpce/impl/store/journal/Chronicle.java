/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

/** Takes note of what the engine decides. */
public interface Chronicle {
    /** From now on, what is about that LSP is also about the circuit. */
    void belongs(String router, String lsp, String circuit);

    void record(Happening what);
}
