/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the name of a column or key says.
 *
 * @param factor of the unit that it names, as {@code capacity (Gbit/s)} does
 */
record Heading(Field field, Optional<BigDecimal> factor, Role role) {
    private static final CharMatcher SIGNIFICANT = CharMatcher.forPredicate(Character::isLetterOrDigit);
    private static final int MAX_LENGTH = 100;
    /** Its last letter is not the unit of seconds. */
    private static final Pattern PLURAL = Pattern.compile("(?i)(?<=delay)s\\b");
    private static final Pattern ROUTE_KM = Pattern.compile(".+(?=km)");

    Heading(Field field) {
        this(field, Optional.empty(), Role.NAME);
    }

    /** Letter case, spaces and punctuation do not count. */
    static Optional<Heading> of(String text, Field.Part part) {
        var key = key(text);
        if (part == Field.Part.LINK && key.equalsIgnoreCase("LinkSpeedRaw")) {
            return Optional.of(new Heading(Field.BANDWIDTH, Optional.of(BigDecimal.ONE), Role.NAME));
        }
        // The key has lost its slashes.
        return text.contains("B/s") ? Optional.empty() : find(key, part, Role.NAME)
            .or(() -> find(key, part, Role.RELATIVE))
            .or(() -> Optional.of(key).filter(any -> part == Field.Part.LINK && startsWith(key, "link"))
                .map(any -> key.substring("link".length())).filter(rest -> !startsWith(rest, "link"))
                .flatMap(rest -> of(rest, part)).map(found -> found.role == Role.UNIT ? found
                    : new Heading(found.field, found.factor, Role.RELATIVE)));
    }

    private static Optional<Heading> find(String key, Field.Part part, Role role) {
        return Stream.of(Field.values()).filter(field -> field.part() == part)
            .flatMap(field -> (role == Role.NAME ? field.names() : field.relatives()).stream()
                .filter(name -> startsWith(key, name))
                .flatMap(name -> named(field, name, key.substring(name.length()), role).stream())).findFirst();
    }

    private static Optional<Heading> named(Field field, String name, String rest, Role role) {
        if (rest.isEmpty() || field == Field.SRLG && rest.matches("\\d+")) {
            // A name such as km is its own unit.
            return Optional.of(new Heading(field, field.measure()
                .flatMap(measure -> measure.factor(ROUTE_KM.matcher(name).replaceFirst(""))), role));
        }
        return field.measure().flatMap(measure -> rest.matches("(?i)units?")
            ? Optional.of(new Heading(field, Optional.empty(), Role.UNIT))
            : measure.factor(rest.replaceFirst("^(?i)in", ""))
                .map(factor -> new Heading(field, Optional.of(factor), role)));
    }

    /** The field of a node that a name such as {@code source router-id} gives for this end of a link. */
    static Optional<Heading> ofEnd(String text, Field end) {
        var key = key(text);
        return Stream.of(end.names(), end.relatives()).flatMap(List::stream).filter(name -> startsWith(key, name))
            .flatMap(name -> of(key.substring(name.length()), Field.Part.NODE).stream()).findFirst();
    }

    static boolean isKnown(String text) {
        return Stream.of(of(text, Field.Part.LINK), of(text, Field.Part.NODE), ofEnd(text, Field.SOURCE),
            ofEnd(text, Field.TARGET)).anyMatch(Optional::isPresent);
    }

    static String key(String text) {
        return text.length() > MAX_LENGTH ? "" : SIGNIFICANT.retainFrom(PLURAL.matcher(text).replaceAll(""));
    }

    private static boolean startsWith(String key, String name) {
        return key.regionMatches(true, 0, name, 0, name.length());
    }

    /** Whether the column has the field under one of its names or relatives, or has the unit of its values. */
    enum Role { NAME, RELATIVE, UNIT }
}
