/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import java.util.List;
import java.util.stream.Stream;

/** What an event is about. A text that does not apply is empty, and such a number 0. */
public record Topic(String router, long plspId, String lsp, List<String> circuits) {
    public static final Topic NONE = new Topic("", 0, "", List.of());

    public Topic {
        circuits = List.copyOf(circuits);
    }

    public Topic withCircuits(List<String> names) {
        return new Topic(router, plspId, lsp, names);
    }

    /** One for each thing that it names. */
    Stream<String> terms() {
        return Stream.concat(Stream.of("router " + router, "id " + (plspId == 0 ? "" : plspId), "lsp " + lsp),
            circuits.stream().map(name -> "circuit " + name)).filter(term -> term.indexOf(' ') < term.length() - 1);
    }
}
