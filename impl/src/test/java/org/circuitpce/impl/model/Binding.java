/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import java.util.List;
import org.circuitpce.impl.ted.Srgb;

/** A label that a node has bound, and the labels that it pushes for that. */
record Binding(Node node, int label, List<Integer> stack) {
    /** Every node's SRLB, so such a label says nothing of whose it is. */
    static final Srgb.Range BLOCK = new Srgb.Range(15_000, 1000);

    static boolean isLabel(int hop) {
        return hop >= BLOCK.start() && hop < BLOCK.start() + BLOCK.size();
    }

    @Override
    public String toString() {
        return label + "@" + node + stack;
    }
}
