/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.client;

import com.google.common.base.Strings;
import java.io.IOException;

/** An RPC has answered with an error. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String appTag;

    RefusedException(String message, String appTag) {
        super(message);
        this.appTag = Strings.nullToEmpty(appTag);
    }

    /** Its {@code error-app-tag}; empty if it has none. */
    public String appTag() {
        return appTag;
    }
}
