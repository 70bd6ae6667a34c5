/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The labels by which a node reads SID indexes, counted through the ranges in order (RFC 8660, section 2.4). */
public record Srgb(List<Range> ranges) {
    public static final Srgb NONE = new Srgb(List.of());
    static final int MAX_LABEL = 0xFFFFF;
    /** As many as the model has room for. */
    private static final int MAX_RANGES = 32;

    public Srgb {
        ranges = List.copyOf(ranges);
    }

    public boolean isEmpty() {
        return ranges.isEmpty();
    }

    OptionalInt label(int index) {
        int rest = index;
        for (Range range : ranges) {
            if (rest < range.size()) {
                return OptionalInt.of(range.start() + rest);
            }
            rest -= range.size();
        }
        return OptionalInt.empty();
    }

    OptionalInt index(int label) {
        int before = 0;
        for (Range range : ranges) {
            if (label >= range.start() && label - range.start() < range.size()) {
                return OptionalInt.of(before + label - range.start());
            }
            before += range.size();
        }
        return OptionalInt.empty();
    }

    /** Routers ignore all of an SRGB that has such a fault (RFC 8660, section 2.3). */
    Optional<String> fault() {
        if (ranges.size() > MAX_RANGES) {
            return Optional.of("it has more than " + MAX_RANGES + " ranges");
        }
        long free = 16;
        for (Range range : ranges.stream().sorted(Comparator.comparingInt(Range::start)).toList()) {
            if (range.start() < free) {
                return Optional.of("the range at " + range.start() + " overlaps another, or reserved labels");
            }
            free = (long) range.start() + range.size();
            if (range.size() < 1 || free > MAX_LABEL + 1) {
                return Optional.of("the range at " + range.start() + " is empty or ends above " + MAX_LABEL);
            }
        }
        return Optional.empty();
    }

    public record Range(int start, int size) {
    }
}
