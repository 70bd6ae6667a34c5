/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.collect.Streams;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Violation;

/** Bounds the lists of one answer by their size, since a count of entries says little where paths are long. */
final class AnswerBudget {
    static final long MAX_BYTES = 48L << 20;

    private static final int ENTRY_BYTES = 128;
    private static final int TEXT_BYTES = 8;

    private long left = MAX_BYTES;

    /** The first entries, for as long as their texts fit. */
    <T> List<T> take(Stream<T> entries, Function<T, Stream<String>> texts) {
        return entries.takeWhile(entry -> {
            left -= ENTRY_BYTES + texts.apply(entry)
                .mapToLong(text -> TEXT_BYTES + text.getBytes(StandardCharsets.UTF_8).length).sum();
            return !isSpent();
        }).toList();
    }

    boolean isSpent() {
        return left < 0;
    }

    static Stream<String> texts(LspState lsp) {
        return Streams.concat(lsp.name().stream(), lsp.circuit().stream(), lsp.path().links().stream(),
            lsp.violations().stream().map(Violation::detail));
    }
}
