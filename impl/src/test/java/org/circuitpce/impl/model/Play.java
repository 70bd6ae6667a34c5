/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * What one history is played with.
 *
 * @param checked gets a rule each time that it has a case to judge
 * @param story gets a line for each step, message and notification
 */
record Play(long seed, Set<Feature> features, Set<Rule> rules, Multiset<Rule> checked, Optional<List<String>> story) {
    /** Streams of one seed are independent of each other, and of those of neighbouring seeds. */
    static Random random(long seed, int stream) {
        return new Random(new SplittableRandom(seed * 1009 + stream).nextLong());
    }

    Random random(int stream) {
        return random(seed, stream);
    }

    Play with(Feature... more) {
        return new Play(seed, Feature.consistent(Sets.union(features, Set.of(more))), rules, checked, story);
    }

    Play judgedBy(Rule rule) {
        return new Play(seed, features, Sets.intersection(rules, Set.of(rule)), checked, story);
    }
}
