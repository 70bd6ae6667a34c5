/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import org.circuitpce.api.Bytes;

/** Bytes that no log may show. */
public record Secret(Bytes content) {
    @Override
    public String toString() {
        return "(secret)";
    }
}
