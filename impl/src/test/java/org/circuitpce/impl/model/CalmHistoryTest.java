/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Plays each calm history twice, step by step: as it is, and with a {@link Disturbance}. */
class CalmHistoryTest {
    /** What routers do in passing differs between the two, so this shows that a step has one outcome. */
    @Test
    void routersWhimsChangeNothing() {
        compare(Disturbance.NONE);
    }

    @Test
    void crashesChangeNothing() {
        compare(Disturbance.CRASHES);
    }

    @Test
    void renamesChangeNothing() {
        compare(Disturbance.RENAMES);
    }

    @Test
    void lateFeedChangesNothing() {
        compare(Disturbance.LATE_FEED);
    }

    private static void compare(Disturbance disturbance) {
        assertThat(new Runs().breaches(disturbance == Disturbance.NONE ? 80 : 280, CalmHistory.STEPS, play ->
            CalmHistory.playTwice(play, disturbance))).isEmpty();
    }
}
