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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.circuitpce.operator.input.Notation;

/** A node or a link as a file has it. Its values are checked when they are asked for. */
final class Item {
    private static final Set<String> UP = Set.of("up", "true", "yes", "1", "enabled", "active", "inservice",
        "operational", "live", "ok");
    private static final Set<String> DOWN = Set.of("down", "false", "no", "0", "disabled", "inactive", "outofservice",
        "admindown", "shutdown", "failed", "planned", "underconstruction", "decommissioned");

    private final Map<Field, Value> values = new EnumMap<>(Field.class);
    /** From columns such as {@code LinkSpeedUnits}. */
    private final Map<Field, String> units = new EnumMap<>(Field.class);
    private final Sketch sketch;
    private final Field.Part part;
    private final Supplier<String> place;

    /** The place names the item's line. */
    Item(Sketch sketch, Field.Part part, Supplier<String> place) {
        this.sketch = sketch;
        this.part = part;
        this.place = place;
    }

    Field.Part part() {
        return part;
    }

    String place() {
        return place.get();
    }

    IOException error(String what) {
        return sketch.file.error(place() + ": " + what);
    }

    /** An error about a value that it has, with the line where that stands. */
    IOException error(Field field, String what) {
        return values.get(field).origin.error(field + " is " + what);
    }

    void put(String name, String value) throws IOException {
        var heading = sketch.headings.meaning(name, part);
        if (heading.isPresent()) {
            put(heading.orElseThrow(), value, this);
        } else if (!value.isBlank()) {
            sketch.headings.skip(name, this);
        }
    }

    void put(Field field, String value) throws IOException {
        put(new Heading(field), value, this);
    }

    /** The origin is the item on whose line the value stands. */
    void put(Heading heading, String written, Item origin) throws IOException {
        var field = heading.field();
        var value = new Value(Normalizer.normalize(CharMatcher.whitespace().trimFrom(written), Normalizer.Form.NFC),
            heading, origin);
        if (value.text.isEmpty()) {
            return;
        }
        if (heading.role() == Heading.Role.UNIT) {
            units.put(field, value.text);
            return;
        }
        var earlier = values.putIfAbsent(field, value);
        if (earlier == null || field == Field.NAME) {
            return;
        }
        if (field.isList()) {
            values.put(field, new Value(earlier.text + ";" + value.text, heading, origin));
        } else if (earlier.heading.role() != heading.role()) {
            values.put(field, heading.role() == Heading.Role.NAME ? value : earlier);
        } else if (!earlier.text.equals(value.text)) {
            throw origin.error((origin == this ? "it" : "the node " + required(Field.ID)) + " has two values for "
                + field + ", " + earlier.text + " and " + value.text + (origin == this
                    ? "; leave one out with " + ImportOptions.fieldOption("HEADING", "none") : ""));
        }
    }

    /** Takes in another entry for the same link, which may be written from its other end. */
    void absorb(Item other, boolean reversed) throws IOException {
        for (var entry : other.values.entrySet()) {
            var field = reversed ? entry.getKey().mirrored() : entry.getKey();
            var value = entry.getValue();
            var own = values.putIfAbsent(field, value);
            if (own != null && field.isList()) {
                put(field, value.text);
            } else if (own != null && field != Field.LINK_ID && (field.measure().isEmpty()
                    ? !own.text.equals(value.text)
                    : read(field, own.text).compareTo(other.read(entry.getKey(), value.text)) != 0)) {
                throw other.error(entry.getKey(), value.text + ", but the same link has " + own.text + " at " + place()
                    + (reversed ? "; if the directions differ, add " + ImportOptions.DIRECTION + " one-way" : ""));
            }
        }
        other.units.forEach(units::putIfAbsent);
    }

    Optional<String> text(Field field) {
        return Optional.ofNullable(values.get(field)).map(Value::text);
    }

    String required(Field field) throws IOException {
        return text(field).orElseThrow(() -> error("it has no " + field));
    }

    /** Whether it has a value to which neither the file nor an option gives a unit. */
    boolean lacksUnit(Field field) {
        return Optional.ofNullable(values.get(field)).filter(value -> value.heading.factor().isEmpty()
            && sketch.notation().read(value.text).flatMap(Notation.Amount::unit).isEmpty()
            && !units.containsKey(field) && !sketch.options.units.containsKey(field)).isPresent();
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
        var factor = values.get(field).heading.factor();
        if (amount.unit().isEmpty() && (factor.isPresent() || !units.containsKey(field))) {
            return amount.value().multiply(factor.orElse(sketch.options.units.getOrDefault(field, BigDecimal.ONE)));
        }
        var unit = amount.unit().orElse(units.get(field));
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

    /** One of the values of a list. */
    long whole(Field field, String text, long lowest, long highest) throws IOException {
        var value = within(field, text, read(field, text), lowest, highest);
        if (value.stripTrailingZeros().scale() > 0) {
            throw error(field, text + ", which is not a whole number");
        }
        return value.longValue();
    }

    /** False if any of the field's values says that it is out of service. */
    boolean isUp(Field field) throws IOException {
        boolean up = true;
        for (String text : Splitter.on(';').omitEmptyStrings().split(text(field).orElse(""))) {
            var word = Heading.key(text).toLowerCase(Locale.ROOT);
            if (!UP.contains(word) && !DOWN.contains(word)) {
                throw error(field, "\"" + text + "\"; write up or down, or leave the field out with "
                    + ImportOptions.fieldOption("HEADING", "none"));
            }
            up &= UP.contains(word);
        }
        return up;
    }

    Optional<InetAddress> address(Field field) throws IOException {
        var text = text(field);
        if (text.filter(literal -> !InetAddresses.isInetAddress(literal) || literal.contains("%")).isPresent()) {
            throw error(field, "\"" + text.orElseThrow() + "\", which is not an IP address");
        }
        return text.map(InetAddresses::forString);
    }

    private record Value(String text, Heading heading, Item origin) {
    }
}
