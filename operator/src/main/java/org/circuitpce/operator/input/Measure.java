/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.input;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A kind of quantity, and the units that people write it in. */
public enum Measure {
    /** In bits per second. */
    RATE(rates()),
    /** In microseconds. */
    TIME(Map.of("ns", "0.001", "us", "1", "usec", "1", "microseconds", "1", "ms", "1e3", "msec", "1e3",
        "milliseconds", "1e3", "s", "1e6", "sec", "1e6", "seconds", "1e6")),
    /** In kilometres. */
    LENGTH(Map.of("km", "1", "m", "0.001", "mi", "1.609344", "miles", "1.609344", "mile", "1.609344",
        "kilometres", "1", "kilometers", "1", "metres", "0.001", "meters", "0.001")),
    DEGREES(Map.of("°", "1", "deg", "1", "degrees", "1")),
    COUNT(Map.of());

    /** A rate below this that has no unit is more likely in Mbit/s or Gbit/s than in bit/s. */
    public static final long LEAST_RATE_WITHOUT_UNIT = 1_000_000;

    /** Ten gigabytes a second are not ten gigabits. */
    private static final Pattern BYTES = Pattern.compile("(?:[kKMGT]i?)?B(?:ps|/s)?");
    private static final CharMatcher MICRO = CharMatcher.is((char) 0xB5).or(CharMatcher.is((char) 0x3BC));

    private final ImmutableMap<String, String> factors;

    Measure(Map<String, String> factors) {
        this.factors = ImmutableMap.copyOf(factors);
    }

    private static Map<String, String> rates() {
        var rates = new HashMap<String, String>();
        var prefixes = List.of("", "k", "m", "g", "t");
        for (String prefix : prefixes) {
            for (String name : List.of("", "b", "bit", "bits", "bps", "bs")) {
                rates.put(prefix + name, "1e" + 3 * prefixes.indexOf(prefix));
            }
        }
        List.of("ge", "gbe", "gige").forEach(ethernet -> rates.put(ethernet, "1e9"));
        rates.remove("");
        return rates;
    }

    /** What a number in this unit is multiplied by. Letter case and a slash do not count. */
    public Optional<BigDecimal> factor(String unit) {
        return Optional.ofNullable(factors.get(MICRO.replaceFrom(unit, 'u').toLowerCase(Locale.ROOT).replace("/", "")))
            .filter(any -> !BYTES.matcher(unit).matches()).map(BigDecimal::new);
    }

    /** What was typed as a number with its unit, if that is a whole amount from 0 to the highest. */
    public Optional<Long> whole(String text, long highest) {
        return Notation.DECIMAL_POINT.read(text).filter(amount -> !amount.grouped())
            .flatMap(amount -> amount.unit().flatMap(this::factor).map(amount.value()::multiply))
            .filter(value -> value.signum() >= 0 && value.stripTrailingZeros().scale() <= 0
                && value.compareTo(BigDecimal.valueOf(highest)) <= 0).map(BigDecimal::longValueExact);
    }

    /** The value of an option, in bits per second. */
    public static long rate(String option, String text) throws IOException {
        return RATE.whole(text, Long.MAX_VALUE).or(() -> Optional.of(text).map(Longs::tryParse)
            .filter(bare -> bare == 0 || bare >= LEAST_RATE_WITHOUT_UNIT))
            .orElseThrow(() -> new IOException(option + " must be a rate with its unit, as in 10G, not " + text));
    }
}
