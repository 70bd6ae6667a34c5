/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.object;

/**
 * BANDWIDTH (RFC 5440, section 7.7).
 *
 * @param existing object type 2: what an LSP holds while it is reoptimised
 */
public record Bandwidth(float bytesPerSecond, boolean existing) implements ObjectBody {
    public static final int CLASS = 5;

    @Override
    public int objectClass() {
        return CLASS;
    }

    @Override
    public int objectType() {
        return existing ? 2 : 1;
    }
}
