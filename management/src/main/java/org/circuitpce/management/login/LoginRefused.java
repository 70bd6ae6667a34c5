/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.io.Serial;

/** The message is for the journal. Who tried to log in is told nothing. */
final class LoginRefused extends Exception {
    static final String WRONG = "the name or the password is wrong";

    @Serial
    private static final long serialVersionUID = 1L;

    LoginRefused(String why) {
        super(why);
    }

    LoginRefused(String why, Throwable cause) {
        super(why, cause);
    }
}
