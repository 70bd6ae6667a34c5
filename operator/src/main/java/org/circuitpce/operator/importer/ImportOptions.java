/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the user says where a file leaves a doubt. The shell and the command line take names and help from here. */
public final class ImportOptions {
    public static final String DIRECTION = "--direction";
    public static final String DIRECTION_HELP = "What a row or an edge stands for: one-way or both-ways.";
    public static final String DUPLICATES = "--duplicates";
    public static final String DUPLICATES_HELP =
        "What links between the same nodes are, if nothing tells them apart: parallel, or the same.";
    public static final String DELAY_UNIT = "--delay-unit";
    public static final String DELAY_UNIT_HELP = "Of delays that have none: ns, us, ms or s.";
    public static final String DISTANCE_UNIT = "--distance-unit";
    public static final String DISTANCE_UNIT_HELP = "Of distances that have none: m, km or mi.";
    public static final String BANDWIDTH_UNIT = "--bandwidth-unit";
    public static final String BANDWIDTH_UNIT_HELP = "Of bandwidths that have none: bps, kbps, Mbps or Gbps.";
    public static final String FIELD = "--field";
    public static final String FIELD_HELP =
        "How to read a column or key, as in Duct=srlg; Duct=none leaves it out. May be repeated.";
    public static final String BANDWIDTH = "--bandwidth";
    public static final String BANDWIDTH_HELP = "The capacity of each link that states none, as in 100G.";

    public static final ImportOptions NONE = new ImportOptions(Optional.empty(), Optional.empty(), Map.of(), Map.of());

    final Optional<Direction> direction;
    final Optional<Duplicates> duplicates;
    /** The factors of values that have no unit. */
    final Map<Field, BigDecimal> units;
    /** The heading to read in place of one of the file; empty for one to leave out. */
    final Map<String, String> fields;

    private ImportOptions(Optional<Direction> direction, Optional<Duplicates> duplicates, Map<Field, BigDecimal> units,
            Map<String, String> fields) {
        this.direction = direction;
        this.duplicates = duplicates;
        this.units = Map.copyOf(units);
        this.fields = Map.copyOf(fields);
    }

    /** As they were typed; null for one that was not. */
    public static ImportOptions of(String direction, String duplicates, String delayUnit, String distanceUnit,
            String bandwidthUnit, List<String> fields) throws IOException {
        var units = new EnumMap<Field, BigDecimal>(Field.class);
        unit(DELAY_UNIT, delayUnit, Field.DELAY, "ms", units);
        unit(DISTANCE_UNIT, distanceUnit, Field.DISTANCE, "km", units);
        unit(BANDWIDTH_UNIT, bandwidthUnit, Field.BANDWIDTH, "Gbps", units);
        return new ImportOptions(choice(DIRECTION, direction, Direction.values()),
            choice(DUPLICATES, duplicates, Duplicates.values()), units, fields(fields == null ? List.of() : fields));
    }

    private static void unit(String option, String text, Field field, String example, Map<Field, BigDecimal> units)
            throws IOException {
        if (text != null) {
            units.put(field, field.measure().flatMap(measure -> measure.factor(text)).orElseThrow(
                () -> new IOException(option + " must be a unit such as " + example + ", not " + text)));
        }
    }

    private static <E extends Enum<E>> Optional<E> choice(String option, String text, E[] choices) throws IOException {
        var words = Stream.of(choices).map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-')).toList();
        if (text != null && !words.contains(text.toLowerCase(Locale.ROOT))) {
            throw new IOException(option + " must be " + String.join(" or ", words) + ", not " + text);
        }
        return Optional.ofNullable(text).map(word -> choices[words.indexOf(word.toLowerCase(Locale.ROOT))]);
    }

    private static Map<String, String> fields(List<String> typed) throws IOException {
        var fields = new HashMap<String, String>();
        for (String text : typed) {
            int mark = text.lastIndexOf('=');
            var meaning = text.substring(mark + 1).strip();
            if (mark < 1 || !meaning.equalsIgnoreCase("none") && !Heading.isKnown(meaning)) {
                throw new IOException(FIELD + " must be a heading, = and a field or none, as in Duct=srlg, not "
                    + text);
            }
            fields.put(text.substring(0, mark).strip(), meaning.equalsIgnoreCase("none") ? "" : meaning);
        }
        return fields;
    }

    /** The option that gives a heading this meaning, to be typed as it stands. */
    static String fieldOption(String heading, Object meaning) {
        return FIELD + " \"" + heading.strip() + "=" + meaning + "\"";
    }

    boolean isEmpty() {
        return direction.isEmpty() && duplicates.isEmpty() && units.isEmpty() && fields.isEmpty();
    }

    enum Direction { ONE_WAY, BOTH_WAYS }

    enum Duplicates { PARALLEL, SAME }
}
