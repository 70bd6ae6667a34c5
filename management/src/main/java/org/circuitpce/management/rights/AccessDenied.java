/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.rights;

import java.io.Serial;

/** The table of rights forbids it. The message is for the user. */
public final class AccessDenied extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    AccessDenied(String message) {
        super(message);
    }
}
