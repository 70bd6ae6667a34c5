/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.circuitpce.impl.path.Constraints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandwidthsTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 64_000, 1_544_000, 155_520_000, 25_000_000_000L, 100_000_000_000L, 400_000_000_000L})
    void usualRatesSurviveTheFloat(long bits) {
        assertThat(Bandwidths.bits((float) (bits / 8.0))).isEqualTo(bits);
    }

    @Test
    void hugeRateIsCapped() {
        assertThat(Bandwidths.bits(Float.MAX_VALUE)).isEqualTo(Constraints.MAX_BANDWIDTH);
    }
}
