/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.time.Instant;

/**
 * Something that was decided about an LSP's path, or that happened to it.
 *
 * @param detail in plain words, with the cause
 */
public record Decision(Instant time, Kind kind, String detail) {
    /** The values of {@code decision/kind} in {@code circuit-pce}. Later releases may add more. */
    public enum Kind {
        UPDATED, UPDATE_FAILED, BLOCKED, NO_PATH, NOT_CONTROLLED, VALID_AGAIN, REFUSED, MOVED_BY_ROUTER
    }
}
