/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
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
        compare(Disturbance.RENAMES, Feature.ADDRESSES);
    }

    @Test
    void lateFeedChangesNothing() {
        compare(Disturbance.LATE_FEED, Feature.LEARNED);
    }

    private static void compare(Disturbance disturbance, Feature... needed) {
        assertThat(new Runs().breaches(disturbance == Disturbance.NONE ? 80 : 280, CalmHistory.STEPS, any -> {
            var play = any.with(needed).with(Feature.CALM);
            var plain = new CalmHistory(play, Disturbance.NONE, 0);
            // Over a stale table the PCE may rightly take a path for another, so there only the outcome counts.
            var disturbed = new CalmHistory(disturbance == Disturbance.LATE_FEED && play.features()
                .contains(Feature.SID_CHANGES)
                ? play.judgedBy(Rule.SAME_OUTCOME) : play, disturbance, 1);
            for (int step = 0; step < CalmHistory.STEPS; step++) {
                var expected = plain.play(step);
                var found = disturbed.play(step);
                if (!found.equals(expected) && play.rules().contains(Rule.SAME_OUTCOME)) {
                    throw new AssertionError("%s: after step %d %s, and not %s".formatted(Rule.SAME_OUTCOME, step,
                        Sets.difference(found, expected), Sets.difference(expected, found)));
                }
            }
        })).isEmpty();
    }
}
