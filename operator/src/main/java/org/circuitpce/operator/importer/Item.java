/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A node or a link as a file has it. Its values are checked when they are asked for. */
final class Item {
    private static final Pattern NUMBER = Pattern.compile(
        "([+-]?(?:\\d{1,20}\\.?\\d{0,30}|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?)\\s*(?:([kKMGT])(?:bit/s|bps|b/s)?)?");

    private final Map<Field, String> values = new EnumMap<>(Field.class);
    private final Function<String, IOException> complaint;

    /** The function makes an error that names the item's line. */
    Item(Function<String, IOException> complaint) {
        this.complaint = complaint;
    }

    IOException error(String what) {
        return complaint.apply(what);
    }

    void put(Field field, String value) throws IOException {
        var text = CharMatcher.whitespace().trimFrom(value);
        if (field == Field.SRLG) {
            values.merge(field, text, (earlier, later) -> earlier + " " + later);
        } else if (!text.isEmpty() && !values.computeIfAbsent(field, key -> text).equals(text) && field != Field.NAME) {
            throw error("it has two values for " + field + ", " + values.get(field) + " and " + text);
        }
    }

    Optional<String> text(Field field) {
        return Optional.ofNullable(values.get(field));
    }

    String required(Field field) throws IOException {
        return text(field).orElseThrow(() -> error("it has no " + field));
    }

    Optional<BigDecimal> number(Field field, long lowest, long highest) throws IOException {
        var text = values.get(field);
        return text == null ? Optional.empty() : Optional.of(number(field, text, lowest, highest));
    }

    private BigDecimal number(Field field, String text, long lowest, long highest) throws IOException {
        var match = NUMBER.matcher(text);
        if (!match.matches() || match.group(2) != null && field != Field.BANDWIDTH) {
            throw error(field + " is \"" + text + "\", which is not a number"
                + (text.contains(",") ? "; write it with a decimal point and no separators" : ""));
        }
        var value = new BigDecimal(match.group(1)).scaleByPowerOfTen(match.group(2) == null ? 0
            : 3 * (1 + "KMGT".indexOf(match.group(2).toUpperCase(Locale.ROOT))));
        if (value.compareTo(BigDecimal.valueOf(lowest)) < 0 || value.compareTo(BigDecimal.valueOf(highest)) > 0) {
            throw error(field + " is " + text + ", which is not from " + lowest + " to " + highest);
        }
        return value;
    }

    Optional<Long> whole(Field field, long lowest, long highest) throws IOException {
        var text = values.get(field);
        return text == null ? Optional.empty() : Optional.of(whole(field, text, lowest, highest));
    }

    private long whole(Field field, String text, long lowest, long highest) throws IOException {
        var value = number(field, text, lowest, highest);
        if (value.stripTrailingZeros().scale() > 0) {
            throw error(field + " is " + text + ", which is not a whole number");
        }
        return value.longValue();
    }

    Set<Long> wholes(Field field, long lowest, long highest) throws IOException {
        var all = new TreeSet<Long>();
        for (String text : Splitter.on(CharMatcher.anyOf(" ,;|")).omitEmptyStrings().split(text(field).orElse(""))) {
            all.add(whole(field, text, lowest, highest));
        }
        return all;
    }

    Optional<InetAddress> address(Field field) throws IOException {
        var text = text(field);
        if (text.filter(literal -> !InetAddresses.isInetAddress(literal) || literal.contains("%")).isPresent()) {
            throw error(field + " is \"" + text.orElseThrow() + "\", which is not an IP address");
        }
        return text.map(InetAddresses::forString);
    }
}
