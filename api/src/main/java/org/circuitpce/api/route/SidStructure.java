/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.route;

/** The lengths in bits of the parts of an SRv6 SID (RFC 9603, section 4.3.1.1). */
public record SidStructure(int block, int node, int function, int argument) {
    public boolean fits() {
        return block + node + function + argument <= 128;
    }
}
