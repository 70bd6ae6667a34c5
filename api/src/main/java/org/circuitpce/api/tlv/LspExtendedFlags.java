/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.tlv;

import java.util.Set;

/**
 * LSP-EXTENDED-FLAG (RFC 9357).
 *
 * @param bits the flags that are set, the first on the wire being 0
 */
public record LspExtendedFlags(Set<Integer> bits) implements Tlv {
    public static final int TYPE = 64;
    /** The O flag of the circuit-style draft, section 3.2. */
    public static final int STRICT_PATH = 4;

    public LspExtendedFlags {
        bits = Set.copyOf(bits);
    }

    @Override
    public int type() {
        return TYPE;
    }
}
