/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import org.opendaylight.aaa.api.IIDMStore;

/** AAA's user "viewer". Its password there is a secret of this process, and not the one that people are given. */
public final class ViewerAccount {
    public static final String NAME = "viewer";

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SECRET_BYTES = 24;

    private ViewerAccount() {
    }

    /** Gives it a new secret, and returns that. */
    public static String renew(IIDMStore store) throws IOException {
        var bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        var secret = HexFormat.of().formatHex(bytes);
        Accounts.ensure(store, NAME, "Reads over HTTP, with the password in etc/viewer-password", secret,
            List.of("user"));
        return secret;
    }
}
