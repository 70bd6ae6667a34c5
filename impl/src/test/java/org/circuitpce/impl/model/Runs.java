/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.base.Throwables;
import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.circuitpce.impl.util.Contained;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plays histories as the system properties say, and sums up which break which rule. See docs/testing.md. */
final class Runs {
    private static final Logger LOG = LoggerFactory.getLogger(Runs.class);

    final Multiset<Rule> checked = ConcurrentHashMultiset.create();

    private final long[] knownSeeds;

    /** The default run also plays these seeds, whose histories reach rare faults. */
    Runs(long... knownSeeds) {
        this.knownSeeds = knownSeeds;
    }

    private static <E extends Enum<E>> Optional<Set<E>> named(String property, Class<E> type) {
        return Optional.ofNullable(System.getProperty(property)).map(names -> Stream.of(names.split(","))
            .filter(name -> !name.isEmpty()).map(name -> Enum.valueOf(type, name)).collect(Collectors.toSet()));
    }

    /** Whether the histories are those that are played when no property is set. */
    static boolean areUsual() {
        return Stream.of("seed", "first", "steps", "features", "without").allMatch(name -> System.getProperty("model."
            + name) == null);
    }

    /** Each feature is in one history of four, and routing, which has the most rules, in every second one. */
    Play play(long seed, Optional<List<String>> story) {
        var random = Play.random(seed, -3);
        var features = Feature.USUAL.stream().filter(feature -> random.nextInt(4) < (feature == Feature.ROUTING ? 2
            : 1)).collect(Collectors.toCollection(HashSet::new));
        named("model.without", Feature.class).ifPresent(features::removeAll);
        var rules = named("model.rules", Rule.class).orElse(EnumSet.allOf(Rule.class));
        named("model.ignore", Rule.class).ifPresent(rules::removeAll);
        return new Play(seed, Feature.consistent(named("model.features", Feature.class).orElse(features)),
            rules, checked, story);
    }

    /** Returns the breaches in words; nothing if there are none. */
    String breaches(long usualSteps, int stepsEach, Consumer<Play> history) {
        var seeds = System.getProperty("model.seed");
        if (seeds != null) {
            return Stream.of(seeds.split(",")).map(seed -> tell(Long.parseLong(seed), history))
                .collect(Collectors.joining());
        }
        long first = Long.getLong("model.first", 0);
        long histories = Long.getLong("model.steps", usualSteps) / stepsEach;
        var byRule = LongStream.concat(LongStream.range(first, first + histories), LongStream.of(areUsual() ? knownSeeds
            : new long[0])).parallel().boxed().flatMap(each -> breach(play(each, Optional.empty()), history)
                .map(breach -> Map.entry(each, breach)).stream())
            .collect(Collectors.groupingBy(found -> found.getValue().split(":")[0], TreeMap::new, Collectors.toList()));
        return byRule.entrySet().stream().map(rule -> "\n%s in %d of %d histories".formatted(rule.getKey(),
            rule.getValue().size(), histories) + rule.getValue().stream()
                .map(found -> "\n  seed " + found.getKey() + ": " + found.getValue()).collect(Collectors.joining()))
            .collect(Collectors.joining());
    }

    private String tell(long seed, Consumer<Play> history) {
        var story = new ArrayList<String>();
        var breach = breach(play(seed, Optional.of(story)), history).map(found -> "\n  seed " + seed + ": " + found);
        // The tests' log shows only errors.
        LOG.error("The history of seed {}:\n{}{}", seed, String.join("\n", story), breach.orElse(""));
        return breach.orElse("");
    }

    static Optional<String> breach(Play play, Consumer<Play> history) {
        return Contained.run(() -> history.accept(play)).map(Throwables::getRootCause)
            .map(breach -> breach instanceof AssertionError
            ? breach.getMessage() + " " + play.features() : Throwables.getStackTraceAsString(breach));
    }
}
