/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.circuitpce.impl.wire.Make;
import org.junit.jupiter.api.Test;

/** Plays random histories against {@link Oracle}. Set the property {@code sequences} for a longer run. */
class ModelBasedTest {
    private final Map<String, Integer> exercised = new TreeMap<>();

    @Test
    void noHistoryBreaksARule() {
        for (long seed = 0; seed < Long.getLong("sequences", 3000); seed++) {
            var sequence = new ModelSequence(seed, exercised, false);
            assertThatCode(sequence::play).as("seed %d", seed).doesNotThrowAnyException();
        }
        assertThat(exercised).containsOnlyKeys("adjacency", "announced", "booking", "forced first path",
            "forced restore", "listed", "new SIDs", "no path", "operator's move", "prefix SID", "repair", "tear-down");
        assertThat(exercised.values()).allMatch(times -> times > 100);
    }

    @Test
    void noHistoryOfCircuitsBreaksARule() {
        for (long seed = 0; seed < Long.getLong("sequences", 3000) / 2; seed++) {
            var sequence = new CircuitSequence(seed, exercised);
            assertThatCode(sequence::play).as("seed %d", seed).doesNotThrowAnyException();
        }
        assertThat(exercised).containsOnlyKeys("DEGRADED", "DOWN", "FAILED", "UP", "creation", "disjoint",
            "pinned path repeated");
        assertThat(exercised.values()).allMatch(times -> times > 50);
    }

    /** Their flags come from policies for the colours that each make states in its own way. */
    @Test
    void noHistoryOfMixedMakesBreaksARule() {
        for (long seed = 0; seed < Long.getLong("sequences", 3000) / 15; seed++) {
            var makes = makes(seed);
            assertThatCode(new ModelSequence(seed, exercised, false, makes)::play).as("seed %d, %s", seed, makes)
                .doesNotThrowAnyException();
            assertThatCode(new CircuitSequence(seed, exercised, makes)::play).as("circuits of seed %d, %s", seed, makes)
                .doesNotThrowAnyException();
        }
        assertThat(exercised).containsKeys("announced", "forced restore", "repair", "colour", "path back", "disjoint",
            "pinned path repeated");
    }

    @Test
    void noHistoryOfTheFeedBreaksARule() {
        for (long seed = 0; seed < Long.getLong("sequences", 3000) / 10; seed++) {
            assertThatCode(new FeedSequence(seed, exercised, false)::play).as("seed %d", seed)
                .doesNotThrowAnyException();
        }
        assertThat(exercised).containsOnlyKeys("alarm", "better path", "hand-made", "listed", "repair", "restart",
            "sound", "waiting");
        assertThat(exercised.values()).allMatch(times -> times > 20);
    }

    @Test
    void rulesCatchAPceThatBelievesHalfATable() {
        assertThatThrownBy(() -> IntStream.range(0, 20).forEach(seed -> new FeedSequence(seed, exercised, true).play()))
            .isInstanceOf(AssertionError.class);
    }

    private static List<Make> makes(long seed) {
        var all = new ArrayList<>(List.of(Make.values()));
        Collections.shuffle(all, new Random(seed));
        return all.subList(0, 3);
    }

    @Test
    void oracleCatchesAPceThatDoesNotSeeTheColours() {
        assertThatThrownBy(() -> IntStream.range(0, 20).forEach(seed ->
            new ModelSequence(seed, exercised, true, List.of(Make.OLD_IOS_XR, Make.OLD_JUNOS)).play()))
            .isInstanceOf(AssertionError.class);
    }

    @Test
    void oracleCatchesAPceThatDoesNotSeeTheFlags() {
        assertThatThrownBy(() -> IntStream.range(0, 20)
            .forEach(seed -> new ModelSequence(seed, exercised, true).play())).isInstanceOf(AssertionError.class);
    }
}
