/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * What is wanted of the journal. An empty set stands for anything, and a gap is found whatever was asked.
 *
 * @param after only ids above this, and below {@code before}
 */
public record Search(long after, long before, Instant from, Instant until, Topic topic, Set<Happening.Kind> kinds,
        Set<String> names, boolean newestFirst, int limit, Optional<String> user, Set<String> hiddenNames) {
    public Search {
        kinds = Set.copyOf(kinds);
        names = Set.copyOf(names);
        hiddenNames = Set.copyOf(hiddenNames);
    }

    public Search(long after, long before, Instant from, Instant until, Topic topic, Set<Happening.Kind> kinds,
            Set<String> names, boolean newestFirst, int limit) {
        this(after, before, from, until, topic, kinds, names, newestFirst, limit, Optional.empty(), Set.of());
    }

    boolean matches(Entry entry) {
        var what = entry.what();
        if (entry.id() <= after || entry.id() >= before || what.time().isAfter(until)) {
            return false;
        }
        // A gap reaches from its time to its id.
        return what.kind() == Happening.Kind.GAP ? entry.id() >= Micros.of(from)
            : !what.time().isBefore(from) && (kinds.isEmpty() || kinds.contains(what.kind()))
                && (names.isEmpty() || names.contains(what.name()))
                && !hiddenNames.contains(what.name()) && user.map(what.audit().user()::equals).orElse(true)
            && topic.terms().allMatch(term -> what.topic().terms().anyMatch(term::equals));
    }
}
