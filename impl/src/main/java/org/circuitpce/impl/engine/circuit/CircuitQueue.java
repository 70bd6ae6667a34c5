/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The circuits that are to be reviewed once no LSP waits for a look. */
final class CircuitQueue {
    private final Set<String> due = new LinkedHashSet<>();

    void add(String name) {
        due.add(name);
    }

    List<String> take() {
        var taken = List.copyOf(due);
        if (!taken.isEmpty()) {
            due.clear();
        }
        return taken;
    }
}
