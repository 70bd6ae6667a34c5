/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

/** The id of a node or of a link. */
public record Name(boolean isNode, String id) {
    static Name ofNode(String id) {
        return new Name(true, id);
    }

    static Name ofLink(String id) {
        return new Name(false, id);
    }
}
