/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.util.Locale;
import java.util.Optional;
import org.circuitpce.api.tlv.PathRecomputation;

/** The circuit-style flags of a simulated LSP. All but the first are strict. */
public enum LspStyle {
    UNFLAGGED, STRICT, PLAIN, PERMANENT, FORCED;

    public boolean strict() {
        return this != UNFLAGGED;
    }

    public Optional<PathRecomputation> recomputation() {
        return compareTo(PLAIN) < 0 ? Optional.empty()
            : Optional.of(new PathRecomputation(this != PLAIN, this == FORCED));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
