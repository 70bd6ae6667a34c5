/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.circuitpce.impl.engine.record.Durability;
import org.circuitpce.impl.engine.state.SlicePacer;

/**
 * Lets many circuits be looked at a few at a time, each few once the store has caught up with the last. So a large
 * order keeps neither the engine, the datastore nor a router from a repair.
 */
final class ReviewQueue {
    private static final int SLICE = 16;

    private final Set<String> urgent = new LinkedHashSet<>();
    private final Set<String> others = new LinkedHashSet<>();
    private final Durability durability;
    private final SlicePacer pacer;
    private final RouterWindows windows;
    private final Consumer<String> review;
    private boolean paused;

    ReviewQueue(Durability durability, SlicePacer pacer, RouterWindows windows, Consumer<String> review) {
        this.durability = durability;
        this.pacer = pacer;
        this.windows = windows;
        this.review = review;
    }

    /** The urgent ones go first, and wait for no router's window. */
    void addAll(Collection<String> names, Predicate<String> isUrgent) {
        names.forEach(name -> (isUrgent.test(name) ? urgent : others).add(name));
        if (!paused) {
            release();
        }
    }

    /** No router is being waited for on behalf of this circuit. */
    void answered(String name) {
        if (urgent.addAll(windows.release(name)) && !paused) {
            pause();
        }
    }

    private void release() {
        for (int left = SLICE; left > 0 && !isEmpty(); left--) {
            boolean isUrgent = !urgent.isEmpty();
            var waiting = (isUrgent ? urgent : others).iterator();
            var name = waiting.next();
            waiting.remove();
            if (isUrgent || windows.admit(name)) {
                review.accept(name);
            }
        }
        paused = false;
        if (!isEmpty()) {
            pause();
        }
    }

    private boolean isEmpty() {
        return urgent.isEmpty() && others.isEmpty();
    }

    private void pause() {
        paused = true;
        durability.then(() -> pacer.next(this::release));
    }
}
