/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Links in order, from head to tail; those of a path with equal-cost branches are sorted. */
record Path(List<Link> links) {
    static final Path NONE = new Path(List.of());

    static Path of(List<Link> links) {
        var path = new Path(links.stream().distinct().toList());
        return path.branches() ? new Path(path.links.stream().sorted(Comparator.comparing(link -> link.index)).toList())
            : path;
    }

    boolean isEmpty() {
        return links.isEmpty();
    }

    boolean branches() {
        return links.stream().map(link -> link.from).distinct().count() < links.size();
    }

    boolean has(Predicate<Link> test) {
        for (int i = 0; i < links.size(); i++) {
            if (test.test(links.get(i))) {
                return true;
            }
        }
        return false;
    }

    boolean uses(Port port) {
        return has(link -> link.port == port);
    }

    boolean passes(Node node) {
        return has(link -> link.to == node) && has(link -> link.from == node);
    }

    /** Whether the PCE has learned that one of its links is out. */
    boolean isCut() {
        return has(link -> link.knownOut);
    }

    boolean carries() {
        return !isEmpty() && !has(link -> link.isOut() || link.dark);
    }

    long sum(ToLongFunction<Port> metric) {
        return links.stream().map(link -> link.port).mapToLong(metric).sum();
    }

    static boolean isReverse(Path one, Path other) {
        return one.links.size() == other.links.size() && !one.has(link -> !other.links.contains(link.reverse));
    }

    Path reverse() {
        return new Path(Lists.reverse(links).stream().map(link -> link.reverse).toList());
    }

    /** Whether the two have a port in common or, if nodes count, a node between their ends. */
    boolean meets(Path other, boolean nodes) {
        return has(mine -> other.has(mine::sharesFateWith) || nodes && passes(mine.to) && other.passes(mine.to));
    }

    @Override
    public String toString() {
        return isEmpty() ? "no path" : links.toString();
    }
}
