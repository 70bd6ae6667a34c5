/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the name of a column or key says.
 *
 * @param factor of the unit that it names, as {@code capacity (Gbit/s)} does
 */
record Heading(Field field, Optional<BigDecimal> factor) {
    private static final CharMatcher SIGNIFICANT = CharMatcher.forPredicate(Character::isLetterOrDigit);
    private static final int MAX_LENGTH = 100;

    /** Letter case, spaces and punctuation do not count. */
    static Optional<Heading> of(String text, Field.Part part) {
        var key = key(text);
        if (part == Field.Part.LINK && key.equalsIgnoreCase("LinkSpeedRaw")) {
            return Optional.of(new Heading(Field.BANDWIDTH, Optional.of(BigDecimal.ONE)));
        }
        // The key has lost its slashes.
        return text.contains("B/s") ? Optional.empty() : Stream.of(Field.values()).filter(field -> field.part() == part)
            .flatMap(field -> rests(key, field).flatMap(unit -> of(field, unit).stream())).findFirst();
    }

    private static Optional<Heading> of(Field field, String unit) {
        return unit.isEmpty() ? Optional.of(new Heading(field, Optional.empty()))
            : field.measure().flatMap(measure -> measure.factor(unit.replaceFirst("^(?i)in", "")))
                .map(factor -> new Heading(field, Optional.of(factor)));
    }

    /** The field of a node that a name such as {@code source router-id} gives for this end of a link. */
    static Optional<Heading> ofEnd(String text, Field end) {
        return rests(key(text), end).flatMap(rest -> of(rest, Field.Part.NODE).stream()).findFirst();
    }

    private static String key(String text) {
        return text.length() > MAX_LENGTH ? "" : SIGNIFICANT.retainFrom(text);
    }

    /** What follows each of the field's names that the key begins with. */
    private static Stream<String> rests(String key, Field field) {
        return field.names().stream().filter(name -> key.regionMatches(true, 0, name, 0, name.length()))
            .map(name -> key.substring(name.length()));
    }
}
