/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import com.google.common.collect.Iterators;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.circuitpce.impl.engine.record.Durability;

/**
 * Lets many circuits be looked at a few at a time, each few once the store has caught up with the last. So a large
 * order keeps neither the engine nor the datastore from a repair.
 */
final class ReviewQueue {
    private static final int SLICE = 64;

    private final Set<String> urgent = new LinkedHashSet<>();
    private final Set<String> others = new LinkedHashSet<>();
    private final Durability durability;
    private final Consumer<String> review;
    private boolean paused;

    ReviewQueue(Durability durability, Consumer<String> review) {
        this.durability = durability;
        this.review = review;
    }

    void addAll(Collection<String> names, Predicate<String> isUrgent) {
        names.forEach(name -> (isUrgent.test(name) ? urgent : others).add(name));
        if (!paused) {
            release();
        }
    }

    private void release() {
        var waiting = Iterators.concat(urgent.iterator(), others.iterator());
        for (int left = SLICE; left > 0 && waiting.hasNext(); left--) {
            review.accept(waiting.next());
            waiting.remove();
        }
        paused = waiting.hasNext();
        if (paused) {
            durability.then(this::release);
        }
    }
}
