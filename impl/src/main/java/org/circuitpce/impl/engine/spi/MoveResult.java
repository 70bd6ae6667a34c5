/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.util.Optional;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.impl.engine.stored.HeldKey;

/**
 * What a command made of one LSP.
 *
 * @param detail why it did not move
 */
public record MoveResult(HeldKey lsp, Optional<String> circuit, Outcome outcome, Optional<String> detail,
        PathDescription oldPath, PathDescription newPath) {
    /** Whether it should have moved, and did not. */
    public boolean isLeft() {
        return outcome != Outcome.MOVED && outcome != Outcome.UNCHANGED;
    }

    public enum Outcome { FORCED, GIVEN_ROUTE, NO_PATH, NOT_CONTROLLED, FAILED, MOVED, UNCHANGED }
}
