/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.List;
import java.util.concurrent.CompletionStage;

/**
 * The running PCE, as an OSGi service. Only the PCE implements it. No method blocks; a command completes when the
 * router has answered, or fails with a {@link PceException}.
 */
public interface PceService {
    /** The instances of an LSP, the one that carries its path last. */
    CompletionStage<List<LspState>> lsp(LspSelector lsp);

    /** Moves the LSP to the best path. The force flag refuses it. */
    CompletionStage<PathChange> recompute(LspSelector lsp);

    /** Takes the LSP's path away and keeps it down until {@link #restore}. */
    CompletionStage<PathChange> tearDown(LspSelector lsp);

    /**
     * Gives the LSP back the links that it held.
     *
     * @param orRecompute if they no longer meet its constraints, act as {@link #recompute}
     */
    CompletionStage<PathChange> restore(LspSelector lsp, boolean orRecompute);

    /** Hands control of the LSP back to its router. */
    CompletionStage<PathChange> returnDelegation(LspSelector lsp);

    /** Drops the held path of an LSP that no router reports. */
    CompletionStage<PathChange> forgetHeldPath(LspSelector.ByName lsp);
}
