/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.input;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way to write numbers. Spaces and apostrophes may group digits in both. */
public enum Notation {
    /** As in 1,234.5. */
    DECIMAL_POINT('.', ','),
    /** As in 1.234,5. */
    DECIMAL_COMMA(',', '.');

    private final char decimal;
    private final Pattern number;

    Notation(char decimal, char group) {
        this.decimal = decimal;
        number = Pattern.compile("(?<sign>[+\\-\\x{2212}])?(?=[" + decimal + "]?\\d)"
            + "(?<whole>[1-9]\\d{0,2}(?<mark>[" + group + "'’\\h])(?:\\d{3}\\k<mark>){0,5}\\d{3}|\\d{0,20})"
            + "(?:[" + decimal + "](?<fraction>\\d{0,30}))?(?<exponent>[eE][+-]?\\d{1,2})?"
            + "\\h*(?<unit>[\\p{L}°][\\p{L}/]{0,15})?");
    }

    public Optional<Amount> read(String text) {
        return Optional.of(number.matcher(text)).filter(Matcher::matches).map(found -> new Amount(new BigDecimal(
            (found.group("sign") == null || found.group("sign").equals("+") ? "0" : "-0")
                + found.group("whole").replaceAll("\\D", "") + "." + Strings.nullToEmpty(found.group("fraction")) + "0"
                + Strings.nullToEmpty(found.group("exponent"))).stripTrailingZeros(),
            Optional.ofNullable(found.group("unit")), found.group("mark") != null));
    }

    public String write(BigDecimal value) {
        return value.toPlainString().replace('.', decimal);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /**
     * A number, and the letters after it.
     *
     * @param grouped whether its digits were in groups of three
     */
    public record Amount(BigDecimal value, Optional<String> unit, boolean grouped) {
    }
}
