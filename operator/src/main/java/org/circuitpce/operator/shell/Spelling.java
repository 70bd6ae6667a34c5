/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.utils.Levenshtein;

/** Errors for names that nothing has. */
final class Spelling {
    private static final int MAX_COMPARED = 100;

    private Spelling() {
    }

    static IOException unknown(String kind, String typed, Stream<String> known) {
        return new IOException("There is no " + kind + " " + typed
            + nearest(typed, known).map(name -> "; did you mean " + name + "?").orElse(""));
    }

    /** Absent if every name differs in more than half of what was typed, and none has that in it. */
    static Optional<String> nearest(String typed, Stream<String> known) {
        var wanted = comparable(typed);
        return known.map(name -> Map.entry(name, Levenshtein.distance(wanted, comparable(name))))
            .filter(name -> name.getValue() <= Math.max(1, wanted.length() / 2)
                || comparable(name.getKey()).contains(wanted))
            .min(Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey);
    }

    private static String comparable(String name) {
        return Ascii.truncate(name.toLowerCase(Locale.ROOT), MAX_COMPARED, "");
    }
}
