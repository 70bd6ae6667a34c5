/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays rough histories against the {@link Oracle}. */
class RoughHistoryTest {
    private final Runs runs = new Runs(58, 113, 321, 484, 652, 655, 669, 1177, 1359, 1488, 1664, 1707, 1905, 2326, 2328,
        2344, 2642, 2682, 2822, 2853, 2885, 3038, 3175, 3181, 3275, 3636, 4495, 4532, 4721, 4817, 4842, 4962, 5159,
        5175, 5195, 5320, 5346, 5361, 5486, 5676, 5758, 5814, 6230, 6542, 6600, 6630, 6662, 6743, 6809, 6974);

    private static void play(Play play) {
        new RoughHistory(play).play();
    }

    @Test
    void noHistoryBreaksARule() {
        var breaches = runs.breaches(10_000, RoughHistory.STEPS, RoughHistoryTest::play);
        var idle = Stream.of(Rule.values()).filter(rule -> Runs.areUsual() && rule != Rule.SAME_OUTCOME
            && !Rule.OF_TRANSIT.contains(rule)
            && !runs.checked.contains(rule)).map(rule -> "\n" + rule + " had no case to judge");
        assertThat(breaches + idle.collect(Collectors.joining())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"HIDDEN_FLAGS, LEARNED, NO_FORBIDDEN_MOVE", "HIDDEN_FLAGS, MAKES, NO_FORBIDDEN_MOVE",
        "HIDDEN_FLAGS, LEARNED, DEAD_IS_ANNOUNCED", "EARLY_END_OF_RIB, LATE_FEED, NO_FALSE_ALARM"})
    void oracleCatchesAPceThatIsMisled(Feature fault, Feature beside, Rule rule) {
        assertThat(LongStream.range(0, 20).mapToObj(seed -> new Play(seed, Feature.consistent(Set.of(fault, beside)),
            Set.of(rule), runs.checked, Optional.empty())).map(play -> Runs.breach(play, RoughHistoryTest::play)
                .orElse(""))
            .anyMatch(breach -> breach.startsWith(rule.name()))).isTrue();
    }
}
