/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

/** The name or the key of a node or of a link. */
public record ElementId(boolean isNode, String id) {
    static ElementId ofNode(String id) {
        return new ElementId(true, id);
    }

    static ElementId ofLink(String id) {
        return new ElementId(false, id);
    }
}
