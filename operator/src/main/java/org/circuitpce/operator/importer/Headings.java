/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.circuitpce.operator.input.TextFile;

/** The headings of one file: what each means, and which are not read. */
final class Headings {
    private static final int MAX_UNREAD_SHOWN = 20;
    private static final int MAX_KEPT = 1000;
    private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    /** Words by which a heading that is not understood may yet mean a field. */
    private static final Map<Field, String> HINTS = new TreeMap<>(Map.of(
        Field.BANDWIDTH, "bandwidth|capacity|speed|bw|[kmgt]bps|[kmgt]bit",
        Field.DELAY, "delay|latency|rtt|rtd",
        Field.DISTANCE, "distance|length|km|mile",
        Field.IGP_METRIC, "metric",
        Field.SRLG, "srlg|duct|conduit"));

    private final Map<List<Object>, Optional<Heading>> meanings = new HashMap<>();
    /** Each with the first item that has a value under it. */
    private final Map<String, Item> unread = new LinkedHashMap<>();
    private final Map<String, String> told = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, String> fields;
    private final Set<String> unmet;

    Headings(ImportOptions options) {
        options.fields.keySet().forEach(name -> told.put(Heading.key(name), name));
        unmet = new HashSet<>(told.values());
        fields = options.fields;
    }

    /** As the user wants it read; empty if not at all. */
    String renamed(String name) {
        var typed = told.isEmpty() ? null : told.get(Heading.key(name));
        unmet.remove(typed);
        return typed == null ? name : fields.get(typed);
    }

    Optional<Heading> meaning(String name, Field.Part part) {
        if (meanings.size() == MAX_KEPT) {
            meanings.clear();
        }
        return meanings.computeIfAbsent(List.of(name, part), key -> Heading.of(renamed(name), part));
    }

    /** It is reported, since it may be a typing error. */
    void skip(String name, Item item) {
        if (unread.size() < MAX_KEPT && !renamed(name).isEmpty()) {
            unread.putIfAbsent(Ascii.truncate(name.strip(), 100, "..."), item);
        }
    }

    /** A field is not made up or left unknown while a column that seems to have it goes unread. */
    void check(TextFile file, List<Item> links) throws IOException {
        if (!unmet.isEmpty()) {
            throw file.error("it has no heading " + unmet.iterator().next() + ", which " + ImportOptions.FIELD
                + " names");
        }
        for (var hint : HINTS.entrySet()) {
            var field = hint.getKey();
            var name = unreadWith(hint.getValue());
            if (name.isPresent() && links.stream().allMatch(link -> link.text(field).isEmpty())) {
                var heading = name.orElseThrow();
                throw unread.get(heading).error(heading + " may be the " + field + ", but is not understood. "
                    + (field == Field.DELAY ? "If it is for one way, add " : "If it is, add ")
                    + ImportOptions.fieldOption(heading, field) + "; if not, "
                    + ImportOptions.fieldOption(heading, "none"));
            }
        }
    }

    /** A heading of links that is not read, and has a word that fits the pattern. */
    Optional<String> unreadWith(String words) {
        var pattern = Pattern.compile("(?i)(?:" + words + ")s?").asMatchPredicate();
        return unread.keySet().stream().filter(name -> unread.get(name).part() == Field.Part.LINK
            && WORD_BREAK.splitAsStream(name).anyMatch(pattern)).findFirst();
    }

    Optional<String> report() {
        var shown = unread.keySet().stream().limit(MAX_UNREAD_SHOWN).toList();
        return shown.stream().findAny().map(any -> "These are not read: " + String.join(", ", shown)
            + (unread.size() > shown.size() ? ", and more" : ""));
    }
}
