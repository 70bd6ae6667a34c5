/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.input;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Keeps text from files and routers from steering a terminal. */
public final class Printable {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\n]]");

    private Printable() {
    }

    public static String of(String text) {
        return UNPRINTABLE.matcher(String.valueOf(text))
            .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }
}
