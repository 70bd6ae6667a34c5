/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path.ledger;

import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** From links to what depends on them, so that a change costs only what it touches. */
public final class LinkIndex<T> {
    private final SetMultimap<String, T> byLink = MultimapBuilder.hashKeys().linkedHashSetValues().build();
    private final Map<T, List<String>> byDependant = new HashMap<>();

    /** Replaces the links, given by distinct ids, that something depends on. */
    public void put(T dependant, List<String> links) {
        var old = Objects.requireNonNullElse(links.isEmpty() ? byDependant.remove(dependant)
            : byDependant.put(dependant, links), List.<String>of());
        int same = LinkLists.commonStart(old, links);
        old.subList(same, old.size()).forEach(link -> byLink.remove(link, dependant));
        links.subList(same, links.size()).forEach(link -> byLink.put(link, dependant));
    }

    public void add(T dependant, String link) {
        if (byLink.put(link, dependant)) {
            byDependant.merge(dependant, List.of(link), (old, one) -> {
                var all = old instanceof ArrayList<String> growing ? growing : new ArrayList<>(old);
                all.add(link);
                return all;
            });
        }
    }

    public Set<T> on(String link) {
        return Collections.unmodifiableSet(byLink.get(link));
    }
}
