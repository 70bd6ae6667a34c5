/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.circuitpce.operator.input.Notation;

/** Puts an imported network in the place of a configured one: keeps what keeps traffic away, and tells what is lost. */
public final class Replacement {
    private static final int MAX_SHOWN = 5;
    /** The values by which an operator keeps traffic away. No file undoes them. */
    private static final List<Mark> MARKS = List.of(new Mark("up", false, "down"),
        new Mark("circuit-pce-sr:overload", true, "overloaded"));
    /** Kept if the file has them for no entry. Unlike addresses and SIDs, they cannot clash with what it has. */
    private static final Set<String> TRAITS = Set.of("srlg", "admin-groups", "te-metric", "bandwidth", "delay",
        "longitude", "latitude", "circuit-pce-sr:msd", "circuit-pce-sr:srv6-msd", "circuit-pce-sr:persistent",
        "circuit-pce-sr:first-label");

    private final List<String> remarks = new ArrayList<>();
    private final JsonObject network;
    private final boolean learning;

    private Replacement(JsonObject network, boolean learning) {
        this.network = network;
        this.learning = learning;
    }

    /** While the PCE is learning by BGP-LS, a node or link may outlive its configured entry. */
    public static ImportedNetwork of(JsonObject configured, ImportedNetwork imported, boolean learning) {
        var replacement = new Replacement(imported.network().value().getAsJsonObject().deepCopy(), learning);
        var oldNodes = Entry.allOf(configured, "node");
        var nodes = heirs(oldNodes, Entry.allOf(replacement.network, "node"), Replacement::nodeKeys,
            Replacement::nodeKeys);
        replacement.inherit("node", "nodes", oldNodes, nodes);
        var renamed = new HashMap<String, String>();
        nodes.forEach((old, heir) -> renamed.put(old.id(), heir.id()));
        var oldLinks = Entry.allOf(configured, ImportedNetwork.LINKS);
        replacement.inherit(ImportedNetwork.LINKS, "one-way links", oldLinks,
            heirs(oldLinks, Entry.allOf(replacement.network, ImportedNetwork.LINKS),
                old -> linkKeys(old, Lists.transform(old.ends(), end -> renamed.getOrDefault(end, end))),
                link -> linkKeys(link, link.ends())));
        return imported.with(replacement.network, replacement.remarks);
    }

    private static List<Set<Object>> nodeKeys(Entry node) {
        return List.of(Set.of(node.id()), node.leaf("address").stream()
            .flatMap(list -> list.getAsJsonArray().asList().stream()).collect(Collectors.toSet()));
    }

    private static List<Set<Object>> linkKeys(Entry link, List<String> ends) {
        return List.of(Set.of(List.of(link.id(), ends)), link.hasEnds() ? Set.of(ends) : Set.of(), Set.of(link.id()));
    }

    /**
     * The new entries that each old one may have become. An entry's keys come in ranks, the surest first; a lower
     * rank pairs only what the higher ones left over.
     */
    private static ListMultimap<Entry, Entry> heirs(List<Entry> olds, List<Entry> news,
            Function<Entry, List<Set<Object>>> oldKeys, Function<Entry, List<Set<Object>>> newKeys) {
        ListMultimap<Entry, Entry> heirs = MultimapBuilder.hashKeys().arrayListValues().build();
        int ranks = olds.stream().findAny().map(oldKeys).map(List::size).orElse(0);
        for (int rank = 0; rank < ranks; rank++) {
            var paired = new HashSet<>(heirs.values());
            ListMultimap<Object, Entry> free = MultimapBuilder.hashKeys().arrayListValues().build();
            for (Entry entry : news.stream().filter(each -> !paired.contains(each)).toList()) {
                newKeys.apply(entry).get(rank).forEach(key -> free.put(key, entry));
            }
            for (Entry old : olds.stream().filter(each -> !heirs.containsKey(each)).toList()) {
                heirs.putAll(old, oldKeys.apply(old).get(rank).stream().flatMap(key -> free.get(key).stream())
                    .distinct().toList());
            }
        }
        return heirs;
    }

    private void inherit(String list, String kind, List<Entry> olds, ListMultimap<Entry, Entry> heirs) {
        var stated = Entry.allOf(network, list).stream().flatMap(entry -> entry.settings().keySet().stream())
            .collect(Collectors.toSet());
        ListMultimap<String, String> marked = MultimapBuilder.linkedHashKeys().arrayListValues().build();
        ListMultimap<String, String> changes = MultimapBuilder.treeKeys().arrayListValues().build();
        for (Entry old : olds) {
            var marks = MARKS.stream().filter(mark -> old.is(mark.leaf, mark.value)).toList();
            if (heirs.containsKey(old)) {
                for (Entry heir : heirs.get(old)) {
                    compare(old, heir, stated, changes);
                    marks.forEach(mark -> heir.set(mark.leaf, new JsonPrimitive(mark.value)));
                    marks.forEach(mark -> marked.put("were marked " + mark.word + ", and stay so", heir.id()));
                }
            } else if (learning && (!marks.isEmpty() || !old.hasEnds() && old.leaf("address").isEmpty())) {
                network.asMap().computeIfAbsent(list, key -> new JsonArray()).getAsJsonArray().add(old.json);
                marked.put("are not in the file, and stay since they override what BGP-LS tells", old.id());
            } else if (marks.isEmpty()) {
                changes.put("are not in the file, and go", old.id());
            } else {
                marked.put("were marked " + marks.get(0).word + ", are not in the file, and go", old.id());
            }
        }
        tell(kind, marked, Integer.MAX_VALUE);
        tell(kind, changes, MAX_SHOWN);
    }

    private static void compare(Entry old, Entry heir, Set<String> stated, ListMultimap<String, String> changes) {
        var now = heir.settings();
        // A made-up address may have passed to a stranger, which must not get another's place or capacity.
        boolean same = old.hasEnds() && heir.hasEnds() ? old.ends().equals(heir.ends()) : old.id().equals(heir.id());
        old.settings().forEach((leaf, value) -> {
            var name = leaf.substring(leaf.indexOf(':') + 1);
            if (MARKS.stream().anyMatch(mark -> mark.leaf.equals(leaf))) {
                return;
            }
            if (same && TRAITS.contains(leaf) && !stated.contains(leaf) && !now.containsKey(leaf)) {
                heir.set(leaf, value);
                changes.put("keep their " + name + ", of which the file says nothing", heir.id());
            } else if (!now.containsKey(leaf)) {
                changes.put("lose their " + name, heir.id() + " (" + text(value) + ")");
            } else if (!meaning(value).equals(meaning(now.get(leaf)))) {
                changes.put("get another " + name, heir.id() + " (" + text(value) + " to " + text(now.get(leaf)) + ")");
            }
        });
    }

    private static String text(JsonElement value) {
        return value.toString().replace("\"", "");
    }

    /** The datastore orders lists and spells numbers in its own way. */
    private static Object meaning(JsonElement value) {
        if (value.isJsonArray()) {
            return value.getAsJsonArray().asList().stream().map(Replacement::meaning).collect(Collectors.toSet());
        }
        return value.isJsonObject() ? Maps.transformValues(value.getAsJsonObject().asMap(), Replacement::meaning)
            : Notation.DECIMAL_POINT.read(value.getAsString()).<Object>map(Function.identity())
                .orElse(value.getAsString());
    }

    private void tell(String kind, ListMultimap<String, String> entries, int most) {
        Multimaps.asMap(entries).forEach((what, all) -> {
            var ids = all.stream().distinct().sorted().toList();
            remarks.add(ids.size() + " " + kind + " " + what + ": " + ids.stream().limit(most)
                .collect(Collectors.joining(", ")) + (ids.size() > most ? ", and more" : ""));
        });
    }

    private record Mark(String leaf, boolean value, String word) {
    }
}
