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
import java.math.RoundingMode;
import java.net.InetAddress;
import java.text.Normalizer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.circuitpce.operator.input.Notation;

/** A node or a link as a file has it. Its values are checked when they are asked for. */
final class Item {
    private final Map<Field, Value> values = new EnumMap<>(Field.class);
    private final Sketch sketch;
    private final Field.Part part;
    private final Function<String, IOException> complaint;

    /** The function makes an error that names the item's line. */
    Item(Sketch sketch, Field.Part part, Function<String, IOException> complaint) {
        this.sketch = sketch;
        this.part = part;
        this.complaint = complaint;
    }

    IOException error(String what) {
        return complaint.apply(what);
    }

    /** An error about a value that it has, with the line where that stands. */
    IOException error(Field field, String what) {
        return values.get(field).origin.error(field + " is " + what);
    }

    /** What a name means for such an item. One that means nothing is reported, since it may be a typing error. */
    Optional<Heading> heading(String name) {
        return sketch.heading(name, part);
    }

    void put(String name, String value) throws IOException {
        var heading = heading(name);
        if (heading.isPresent()) {
            put(heading.orElseThrow(), value, this);
        }
    }

    void put(Field field, String value) throws IOException {
        put(new Heading(field, Optional.empty()), value, this);
    }

    /** The origin is the item on whose line the value stands. */
    void put(Heading heading, String written, Item origin) throws IOException {
        var field = heading.field();
        var value = new Value(Normalizer.normalize(CharMatcher.whitespace().trimFrom(written), Normalizer.Form.NFC),
            heading.factor(), origin);
        if (value.text.isEmpty()) {
            return;
        }
        var earlier = values.putIfAbsent(field, value);
        if (earlier != null && field == Field.SRLG) {
            values.put(field, new Value(earlier.text + " " + value.text, Optional.empty(), origin));
        } else if (earlier != null && !earlier.text.equals(value.text) && field != Field.NAME) {
            throw origin.error((origin == this ? "it" : "the node " + required(Field.ID)) + " has two values for "
                + field + ", " + earlier.text + " and " + value.text);
        }
    }

    Optional<String> text(Field field) {
        return Optional.ofNullable(values.get(field)).map(Value::text);
    }

    String required(Field field) throws IOException {
        return text(field).orElseThrow(() -> error("it has no " + field));
    }

    /** Whether the value or its heading names a unit. */
    boolean hasUnit(Field field) {
        return Optional.ofNullable(values.get(field)).filter(value -> value.factor.isPresent()
            || sketch.notation().read(value.text).flatMap(Notation.Amount::unit).isPresent()).isPresent();
    }

    /** In the unit of the field's measure. */
    Optional<BigDecimal> number(Field field, long lowest, long highest) throws IOException {
        var text = text(field);
        return text.isEmpty() ? Optional.empty()
            : Optional.of(within(field, text.orElseThrow(), read(field, text.orElseThrow()), lowest, highest));
    }

    private BigDecimal read(Field field, String text) throws IOException {
        var amount = sketch.notation().read(text).filter(found -> sketch.groupsDigits() || !found.grouped())
            .orElseThrow(() -> error(field, "\"" + text + "\", which is not a number"
                + (sketch.groupsDigits() || !text.contains(",") ? ""
                    : "; write it with a decimal point and no separators")));
        if (amount.unit().isEmpty()) {
            return amount.value().multiply(values.get(field).factor.orElse(BigDecimal.ONE));
        }
        var unit = amount.unit().orElseThrow();
        return amount.value().multiply(field.measure().flatMap(measure -> measure.factor(unit))
            .orElseThrow(() -> error(field, "\"" + text + "\", and " + unit + " is not a unit for that")));
    }

    private BigDecimal within(Field field, String text, BigDecimal value, long lowest, long highest)
            throws IOException {
        if (value.compareTo(BigDecimal.valueOf(lowest)) < 0 || value.compareTo(BigDecimal.valueOf(highest)) > 0) {
            throw error(field, text + ", which is not from " + lowest + " to " + highest);
        }
        return value;
    }

    /** The nearest whole number that is allowed; that it was rounded is noted. */
    Optional<Long> rounded(Field field, long lowest, long highest) throws IOException {
        var text = text(field);
        if (text.isEmpty()) {
            return Optional.empty();
        }
        var exact = read(field, text.orElseThrow());
        var near = exact.signum() <= 0 ? exact
            : exact.setScale(0, RoundingMode.HALF_UP).max(BigDecimal.valueOf(lowest));
        if (within(field, text.orElseThrow(), near, lowest, highest).compareTo(exact) != 0) {
            sketch.rounded(field, text.orElseThrow() + " to " + near.toPlainString());
        }
        return Optional.of(near.longValue());
    }

    Optional<Long> whole(Field field, long lowest, long highest) throws IOException {
        var text = text(field);
        return text.isEmpty() ? Optional.empty() : Optional.of(whole(field, text.orElseThrow(), lowest, highest));
    }

    private long whole(Field field, String text, long lowest, long highest) throws IOException {
        var value = within(field, text, read(field, text), lowest, highest);
        if (value.stripTrailingZeros().scale() > 0) {
            throw error(field, text + ", which is not a whole number");
        }
        return value.longValue();
    }

    Set<Long> wholes(Field field, long lowest, long highest) throws IOException {
        var all = new TreeSet<Long>();
        for (String text : Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf(",;|"))).omitEmptyStrings()
                .split(text(field).orElse(""))) {
            all.add(whole(field, text, lowest, highest));
        }
        return all;
    }

    Optional<InetAddress> address(Field field) throws IOException {
        var text = text(field);
        if (text.filter(literal -> !InetAddresses.isInetAddress(literal) || literal.contains("%")).isPresent()) {
            throw error(field, "\"" + text.orElseThrow() + "\", which is not an IP address");
        }
        return text.map(InetAddresses::forString);
    }

    private record Value(String text, Optional<BigDecimal> factor, Item origin) {
    }
}
