/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.circuitpce.api.object.Association;
import org.circuitpce.operator.input.JsonFile;

/**
 * The associations that a simulated LSP is configured with.
 *
 * @param disjoint the id of a group whose LSPs are to stay apart
 * @param coRouted the id of a group of two that take the same links
 */
public record LspGroups(Optional<Long> color, Optional<Long> disjoint, Apart disjointness, Optional<Long> coRouted) {
    public static final LspGroups NONE = new LspGroups(Optional.empty(), Optional.empty(), Apart.LINK,
        Optional.empty());

    static LspGroups read(JsonFile entry) throws IOException {
        var disjointness = entry.optional("disjointness");
        return new LspGroups(number(entry, "color", 0xFFFFFFFFL),
            number(entry, "disjoint-group", Association.ALL_IDS - 1),
            disjointness.isPresent() ? disjointness.orElseThrow().choice(Apart.class) : Apart.LINK,
            number(entry, "co-routed-group", Association.ALL_IDS - 1));
    }

    private static Optional<Long> number(JsonFile entry, String key, long highest) throws IOException {
        var member = entry.optional(key);
        if (member.isEmpty()) {
            return Optional.empty();
        }
        long value = member.orElseThrow().count();
        if (value < 1 || value > highest) {
            throw member.orElseThrow().error("must be from 1 to " + highest);
        }
        return Optional.of(value);
    }

    @Override
    public String toString() {
        return color.map(value -> ", color " + value).orElse("")
            + disjoint.map(id -> ", " + disjointness + "-disjoint in group " + id).orElse("")
            + coRouted.map(id -> ", co-routed in group " + id).orElse("");
    }

    /** What the LSPs of a group may not share. */
    public enum Apart {
        LINK, NODE, SRLG;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
