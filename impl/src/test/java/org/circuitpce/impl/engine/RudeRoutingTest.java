/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.EnumSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.circuitpce.impl.util.Contained;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The histories of {@link RudeModelTest} with a second operator, who has routes, restoration and maintenance. The
 * properties {@code rude.steps} and {@code rude.seed} are as there, and {@code rude.first} is the first seed.
 */
class RudeRoutingTest {
    private static final Logger LOG = LoggerFactory.getLogger(RudeRoutingTest.class);
    private static final long USUAL_STEPS = 4_000;
    private static final int BREACHES_SHOWN = 30;

    private final RudeVerdicts verdicts = new RudeVerdicts(EnumSet.allOf(RudeRule.class));
    private final Multiset<RudeRoutingRule> exercised = HashMultiset.create();

    @Test
    @DisabledIfSystemProperty(named = "rude.seed", matches = ".+")
    void noHistoryBreaksARule() {
        assertThat(LongStream.iterate(Long.getLong("rude.first", 0), seed -> seed + 1)
            .limit(Long.getLong("rude.steps", USUAL_STEPS) / RudeSequence.STEPS).boxed()
            .flatMap(seed -> play(seed, Optional.empty()).map(breach -> "\nseed " + seed + ": " + breach).stream())
            .limit(BREACHES_SHOWN).collect(Collectors.joining())).isEmpty();
        assertThat(exercised.elementSet()).as("the rules that had something to check")
            .containsExactlyInAnyOrder(RudeRoutingRule.values());
    }

    /** An edit across a rename, an update in doubt when a flag comes, and a tear-down without an answer. */
    @ParameterizedTest
    @ValueSource(longs = {204, 405, 412})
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
        return Contained.run(() -> {
            var world = new RudeWorld(seed, verdicts, reader);
            var sequence = new RudeSequence(world);
            sequence.play(new RudeRoutingOperator(seed, world, sequence, exercised));
        }).map(Throwables::getRootCause).map(breach ->
            breach instanceof AssertionError ? breach.getMessage() : Throwables.getStackTraceAsString(breach));
    }
}
