/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.Optional;

/** Why a circuit is not as it is configured. */
record Setback(Kind kind, String detail) {
    static Optional<Setback> waiting(String detail) {
        return Optional.of(new Setback(Kind.WAITING, detail));
    }

    static Optional<Setback> failed(String detail) {
        return Optional.of(new Setback(Kind.FAILED, detail));
    }

    static Optional<Setback> blocked(String why) {
        return Optional.of(new Setback(Kind.BLOCKED, "it needs a move that the flags forbid: " + why));
    }

    enum Kind {
        WAITING, FAILED, BLOCKED
    }
}
