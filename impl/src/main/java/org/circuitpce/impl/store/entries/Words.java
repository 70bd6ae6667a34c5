/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Contained;
import org.slf4j.LoggerFactory;

/** Several values in one leaf: URL-encoded, with spaces between. That is far quicker to store than a leaf-list. */
final class Words {
    private Words() {
    }

    static String join(Stream<String> words) {
        return words.map(word -> URLEncoder.encode(word, StandardCharsets.UTF_8)).collect(Collectors.joining(" "));
    }

    static List<String> split(String text) {
        return Strings.isNullOrEmpty(text) ? List.of()
            : Splitter.on(' ').splitToStream(text)
            .map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8)).toList();
    }

    /** The lines of a leaf, each in its parts. */
    static Stream<List<String>> rows(String text, char between) {
        return Strings.nullToEmpty(text).lines().map(Splitter.on(between)::splitToList);
    }

    /** What someone has damaged costs only that part. */
    static <T> Optional<T> read(Object entry, Supplier<T> reader) {
        var value = new AtomicReference<T>();
        Contained.run(() -> value.set(reader.get())).ifPresent(failure ->
            LoggerFactory.getLogger(Words.class).error("A part of {} cannot be read and is left out", entry, failure));
        return Optional.ofNullable(value.get());
    }
}
