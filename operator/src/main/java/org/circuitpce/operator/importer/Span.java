/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * A link and its length.
 *
 * @param straight the kilometres between the positions of its ends
 * @param stated the kilometres that the file gives
 */
record Span(Item link, Optional<Double> straight, Optional<Double> stated) {
    private static final int MAX_KILOMETRES = 1_000_000;

    static Span of(Item link, NodeEntries nodes) throws IOException {
        var from = nodes.end(link, Field.SOURCE).position();
        var to = nodes.end(link, Field.TARGET).position();
        return new Span(link, from.flatMap(start -> to.map(start::kilometresTo)),
            link.number(Field.DISTANCE, 0, link.lacksUnit(Field.DISTANCE) ? Long.MAX_VALUE : MAX_KILOMETRES)
                .map(BigDecimal::doubleValue));
    }

    Optional<Double> kilometres() {
        return stated.or(() -> straight);
    }
}
