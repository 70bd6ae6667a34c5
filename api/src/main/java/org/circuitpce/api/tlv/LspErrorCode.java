/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

/** LSP-ERROR-CODE (RFC 8231, section 7.3.3). */
public record LspErrorCode(int code) implements Tlv {
    public static final int TYPE = 20;

    @Override
    public int type() {
        return TYPE;
    }
}
