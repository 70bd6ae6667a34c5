/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.util;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource({
        "gold-*, gold-dyn, true", "gold-*, old-gold-dyn, false", "*, '', true", "gold, gold-dyn, false",
        "g?ld, gold, true", "g?ld, gld, false", "*-[0-9], cs-7, true", "*-[!0-9], cs-7, false", "[ab]*, bx, true",
        "a.c, abc, false", "a[b, a[b, true", "*a*b, xaxxaxb, true", "[]], ], true", "é?, é€, true",
        "*a*a*a*a*a*a*a*a*a*a*a*b, aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, false",
    })
    void matchesTheWholeName(String pattern, String name, boolean matches) {
        assertThat(new Glob(pattern).matches(name)).isEqualTo(matches);
    }
}
