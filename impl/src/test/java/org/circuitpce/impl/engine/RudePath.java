/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Collectors;
import org.circuitpce.impl.ted.Net;

/** Links as they are in the ground, whatever the inventory calls them. */
record RudePath(List<Net.LinkSpec> links) {
    static final RudePath NONE = new RudePath(List.of());

    boolean isEmpty() {
        return links.isEmpty();
    }

    boolean uses(Net.LinkSpec link) {
        return links.contains(link);
    }

    /** Whether the topology has one of its links down. */
    boolean isCut() {
        return Iterables.any(links, link -> !link.up);
    }

    /** Whether these are the ids of its links, or were before they were renamed. */
    boolean isCalled(List<String> ids) {
        return links.stream().map(link -> RudeNetwork.firstId(link.id)).toList()
            .equals(ids.stream().map(RudeNetwork::firstId).toList());
    }

    boolean touches(int groups) {
        return Iterables.any(links, link -> (link.groups & groups) != 0);
    }

    /** Whether the two have a link in common or, if nodes count, a node between their ends. */
    boolean meets(RudePath other, boolean nodes) {
        return Iterables.any(links, mine -> Iterables.any(other.links, theirs -> mine.equals(theirs)
            || mine.from == theirs.to && mine.to == theirs.from
            || nodes && mine.to == theirs.to && !mine.equals(Iterables.getLast(links))));
    }

    @Override
    public String toString() {
        return isEmpty() ? "no path" : links.get(0).from + links.stream()
            .map(link -> (RudeNetwork.isParallel(link) ? "=" : "-") + link.to).collect(Collectors.joining());
    }
}
