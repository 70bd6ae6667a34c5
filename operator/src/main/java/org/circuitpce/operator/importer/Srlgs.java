/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.SetMultimap;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The shared-risk link groups of a file's links, with numbers for those that have names. */
final class Srlgs {
    private static final long MAX_UINT32 = 0xFFFFFFFFL;
    /** Names get the numbers from this one to below its double. */
    private static final long FIRST = 1_000_000_000;
    private static final Splitter LIST = Splitter.on(CharMatcher.anyOf(",;|\n")).trimResults().omitEmptyStrings();
    private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    private static final Splitter PARTS =
        Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf("/+&"))).omitEmptyStrings();
    /** What people write for no group, and what NetworkX puts before a list in GML. */
    private static final Pattern NOTHING =
        Pattern.compile("(?i)\\p{Pd}+|\\?|#?n/?a|none|null|nan|unknown|tbd|_networkx_list_start");
    /** A word such as 7 or duct-a is a group by itself, unlike those of "Rhine bridge". */
    private static final Pattern CODE = Pattern.compile("\\d|\\p{L}[-_]\\p{L}");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final SetMultimap<Item, Long> numbers = MultimapBuilder.hashKeys().treeSetValues().build();
    private final SetMultimap<String, Item> members = MultimapBuilder.hashKeys().linkedHashSetValues().build();
    /** The first spelling of each name. */
    private final Map<String, String> spellings = new TreeMap<>();

    Srlgs(Sketch sketch, List<Item> links) throws IOException {
        for (Item link : links) {
            for (String part : LIST.split(link.text(Field.SRLG).orElse(""))) {
                var words = WORDS.splitToList(part);
                for (String group : words.stream().allMatch(CODE.asPredicate()) ? words : List.of(part)) {
                    add(link, group, sketch);
                }
            }
        }
        var taken = new HashSet<>(numbers.values());
        for (var name : spellings.entrySet()) {
            requireOneGroup(name.getKey(), name.getValue());
            long usual = usualNumber(name.getKey());
            long number = usual;
            while (!taken.add(number)) {
                number++;
            }
            for (Item link : members.get(name.getKey())) {
                numbers.put(link, number);
            }
            sketch.assumptions.add("The SRLG " + name.getValue() + " got the number " + number
                + (number == usual ? "" : ", since its usual " + usual + " is taken"));
        }
    }

    Set<Long> of(Item link) {
        return numbers.get(link);
    }

    private void add(Item link, String group, Sketch sketch) throws IOException {
        if (NOTHING.matcher(group).matches()) {
            return;
        }
        if (group.codePoints().noneMatch(Character::isLetter)
                || sketch.notation().read(group).filter(amount -> amount.unit().isEmpty()).isPresent()) {
            numbers.put(link, link.whole(Field.SRLG, group, 0, MAX_UINT32));
        } else {
            Names.check(group, link);
            spellings.putIfAbsent(key(group), group);
            members.put(key(group), link);
        }
    }

    /** Read as one name, a list would hide that its link shares a risk. */
    private void requireOneGroup(String key, String name) throws IOException {
        for (String part : PARTS.split(name)) {
            if (!key(part).equals(key) && spellings.containsKey(key(part))) {
                throw members.get(key).iterator().next().error(Field.SRLG, "\"" + name + "\", which may be one name or "
                    + "a list with the group " + part + "; put | between groups, or join a name's words with -");
            }
        }
    }

    /** A slip of the hand must not split a group in two, so punctuation counts only between digits. */
    private static String key(String name) {
        return PUNCTUATION.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
            .replaceAll(" ").replaceAll("(?<!\\d) | (?!\\d)", "");
    }

    /** It depends on the name alone, since circuits' exclusions keep it from one import to the next. */
    private static long usualNumber(String key) {
        return FIRST + Math.floorMod(Hashing.sha256().hashString(key, StandardCharsets.UTF_8).asLong(), FIRST);
    }
}
