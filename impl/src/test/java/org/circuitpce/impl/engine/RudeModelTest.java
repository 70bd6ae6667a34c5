/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Contained;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plays random histories of rude routers against {@link RudeOracle}. The property {@code rude.steps} makes the run
 * longer, {@code rude.seed} replays one history and prints it, and {@code rude.rules} names the {@link RudeRule}s to
 * check, with commas between them.
 */
class RudeModelTest {
    private static final Logger LOG = LoggerFactory.getLogger(RudeModelTest.class);
    private static final long USUAL_STEPS = 10_000;
    private static final int BREACHES_SHOWN = 20;

    private final RudeVerdicts verdicts = new RudeVerdicts(Optional.ofNullable(System.getProperty("rude.rules"))
        .map(names -> Stream.of(names.split(",")).map(RudeRule::valueOf).collect(Collectors.toSet()))
        .orElse(EnumSet.allOf(RudeRule.class)));

    @Test
    @DisabledIfSystemProperty(named = "rude.seed", matches = ".+")
    void noHistoryBreaksARule() {
        long histories = Long.getLong("rude.steps", USUAL_STEPS) / RudeSequence.STEPS;
        var breaches = LongStream.range(0, histories).boxed()
            .flatMap(seed -> play(seed, Optional.empty()).map(breach -> "\nseed " + seed + ": " + breach).stream())
            .limit(BREACHES_SHOWN).collect(Collectors.joining());
        assertThat(breaches).isEmpty();
        assertThat(verdicts.exercised()).allSatisfy((rule, times) ->
            assertThat(times).as("how often %s was checked", rule).isGreaterThan(histories / 20));
    }

    /** Endless withdrawals, links sold twice, a rename under a full link, and a tear-down undone. */
    @ParameterizedTest
    @ValueSource(longs = {360, 415, 610, 1529, 574, 2337, 873, 1198, 3229, 3528, 3634, 3666, 4365, 4615})
    void rareHistoryBreaksNoRule(long seed) {
        assertThat(play(seed, Optional.empty())).isEmpty();
    }

    @Test
    @EnabledIfSystemProperty(named = "rude.seed", matches = ".+")
    void oneHistoryBreaksNoRule() {
        var story = new StringBuilder();
        var breach = play(Long.getLong("rude.seed"), Optional.of(line -> story.append('\n').append(line)));
        // The tests' log shows only errors.
        LOG.error("The history:{}", story);
        assertThat(breach).isEmpty();
    }

    private Optional<String> play(long seed, Optional<Consumer<String>> reader) {
        return Contained.run(() -> new RudeSequence(new RudeWorld(seed, verdicts, reader)).play())
            .map(Throwables::getRootCause).map(breach -> breach instanceof AssertionError ? breach.getMessage()
                : Throwables.getStackTraceAsString(breach));
    }
}
