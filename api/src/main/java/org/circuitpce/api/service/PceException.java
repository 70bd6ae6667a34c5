/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.io.Serial;
import java.util.Locale;

/** Why a command was not carried out. The message is for the operator. */
public final class PceException extends Exception {
    @Serial
    private static final long serialVersionUID = 1L;

    private final Failure failure;

    public PceException(Failure failure, String message) {
        super(message, null, false, false);
        this.failure = failure;
    }

    public PceException(Failure failure, String message, Throwable cause) {
        super(message, cause, false, false);
        this.failure = failure;
    }

    public Failure failure() {
        return failure;
    }

    /** The kinds of failure. Later releases may add more. */
    public enum Failure {
        UNKNOWN_LSP, UNKNOWN_ELEMENT, NOT_DELEGATED, ROUTER_UNAVAILABLE, CAPABILITY_NOT_NEGOTIATED, UPDATE_IN_PROGRESS,
        PATH_MODIFICATION_BLOCKED, TORN_DOWN, NO_HELD_PATH, HELD_PATH_INVALID, NO_PATH, NO_TOPOLOGY,
        ROUTER_REJECTED, TIMEOUT, SUPERSEDED, LSP_IN_USE,
        BUSY,
        UNKNOWN_CIRCUIT,
        UNKNOWN_MAINTENANCE,
        INVALID_ROUTE,
        GIVEN_ROUTE;

        /** The {@code error-app-tag} of the RPC error. */
        public String appTag() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
