/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.importer;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.operator.importer.ImportOptions.Direction;
import org.circuitpce.operator.importer.ImportOptions.Duplicates;

/**
 * Tells which links a file's entries stand for. One link too many lets a disjoint pair run in one fibre, so a doubt
 * is an error.
 */
final class Wiring {
    /** More than a bundle has; each is compared with the others. */
    private static final int MAX_PARALLEL = 256;
    private static final String ONE_WAY = ImportOptions.DIRECTION + " one-way";

    /** Each link once, and none from a node to itself. */
    final List<Item> links = new ArrayList<>();
    /** Whether each stands for one direction only. */
    final boolean directed;

    private final Map<Item, List<String>> ends = new HashMap<>();
    private final Sketch sketch;
    private final String entry;

    /** The entry is what the format calls a link's record. */
    Wiring(Sketch sketch, NodeEntries nodes, String entry) throws IOException {
        this.sketch = sketch;
        this.entry = entry;
        var entries = new ArrayList<Item>();
        for (Item link : sketch.links) {
            var pair = List.of(nodes.end(link, Field.SOURCE).id(), nodes.end(link, Field.TARGET).id());
            if (!pair.get(0).equals(pair.get(1))) {
                ends.put(link, pair);
                entries.add(link);
            }
        }
        sketch.assume(sketch.links.size() - entries.size(), "links from a node to itself are left out");
        var stated = sketch.options.direction.map(Direction.ONE_WAY::equals).or(() -> sketch.directed);
        directed = stated.isPresent() ? stated.orElseThrow() : guessDirected(entries);
        sketch.assumptions.add("Each " + entry + (!directed ? " is a link in both directions"
            : (stated.isEmpty() ? " has a reverse, and so" : "") + " is one direction of a link"));
        keepDistinct(entries);
        if (directed) {
            var lone = withoutReverse(links);
            lone.stream().findFirst().ifPresent(first -> sketch.assume(lone.size(), "links, such as " + name(first)
                + " at " + first.place() + ", have no reverse, and carry no bidirectional circuit"));
            sketch.assume(links.stream().filter(link -> link.text(Field.REVERSE_ADJACENCY_SID).isPresent()).count(),
                "values of reverse-adjacency-sid are not read, since each direction has its own " + entry);
        }
    }

    private String name(Item link) {
        return String.join(" to ", ends.get(link));
    }

    private List<Item> withoutReverse(List<Item> entries) {
        ListMultimap<List<String>, Item> waiting = MultimapBuilder.hashKeys().linkedListValues().build();
        for (Item link : entries) {
            var reverses = waiting.get(Lists.reverse(ends.get(link)));
            if (reverses.isEmpty()) {
                waiting.put(ends.get(link), link);
            } else {
                reverses.remove(0);
            }
        }
        return entries.stream().filter(Set.copyOf(waiting.values())::contains).toList();
    }

    private boolean guessDirected(List<Item> entries) throws IOException {
        var choice = "If each " + entry + " is one direction, add what is missing or " + ONE_WAY
            + "; if it is a link in both directions, add " + ImportOptions.DIRECTION + " both-ways";
        var lone = withoutReverse(entries);
        var column = sketch.headings.unreadWith("direction|directed|(?:uni|bi)directional");
        if (!lone.isEmpty() && column.isPresent()) {
            throw lone.get(0).error(name(lone.get(0)) + " has no reverse, and " + column.orElseThrow()
                + " is not read. " + choice);
        }
        if (lone.isEmpty() || lone.size() == entries.size()) {
            return lone.isEmpty();
        }
        // The rarer kind is the likelier slip.
        if (2 * lone.size() <= entries.size()) {
            throw lone.get(0).error(name(lone.get(0)) + " has no reverse, while " + (entries.size() - lone.size())
                + " of " + entries.size() + " have one. " + choice);
        }
        var firsts = new HashMap<List<String>, Item>();
        var back = entries.stream().filter(link -> {
            firsts.putIfAbsent(ends.get(link), link);
            return firsts.containsKey(Lists.reverse(ends.get(link)));
        }).findFirst().orElseThrow();
        throw back.error(name(back) + " is the reverse of " + firsts.get(Lists.reverse(ends.get(back))).place()
            + ", while " + lone.size() + " of " + entries.size() + " have none. " + choice);
    }

    private void keepDistinct(List<Item> entries) throws IOException {
        ListMultimap<Object, Item> bundles = MultimapBuilder.hashKeys().arrayListValues().build();
        for (Item link : entries) {
            var bundle = bundles.get(directed ? ends.get(link) : Set.copyOf(ends.get(link)));
            var twin = bundle.stream().filter(other -> !areDistinct(other, link)).findFirst();
            if (twin.isEmpty() || sketch.options.duplicates.equals(Optional.of(Duplicates.PARALLEL))) {
                if (bundle.size() == MAX_PARALLEL) {
                    throw link.error("its nodes have more than " + MAX_PARALLEL + " links between them");
                }
                bundle.add(link);
                links.add(link);
            } else if (sketch.options.duplicates.isPresent()) {
                twin.orElseThrow().absorb(link, isReverse(twin.orElseThrow(), link));
            } else {
                throw link.error(name(link) + " may be the link of " + twin.orElseThrow().place() + " again. If it is, "
                    + "remove it or add " + ImportOptions.DUPLICATES + " same; if it is another, add "
                    + ImportOptions.DUPLICATES + " parallel" + (isReverse(twin.orElseThrow(), link)
                        ? "; if each " + entry + " is one direction, add " + ONE_WAY : " or give each a link-id"));
            }
        }
        sketch.assume(entries.size() - links.size(), "links that were listed before count once");
        sketch.assume(links.size() - bundles.keySet().size(),
            "links are parallel to another; they share a risk only if they have an SRLG in common");
    }

    private boolean isReverse(Item one, Item other) {
        return !ends.get(one).equals(ends.get(other));
    }

    /** The two directions of one link have ids and SIDs of their own, so only addresses tell a reverse apart. */
    private boolean areDistinct(Item one, Item other) {
        var own = addresses(one);
        var others = addresses(other);
        if (!own.isEmpty() && !others.isEmpty()) {
            return !own.equals(others);
        }
        return !isReverse(one, other) && (sketch.multigraph || Stream.of(Field.LINK_ID, Field.KEY, Field.ADJACENCY_SID)
            .filter(field -> one.text(field).isPresent() && other.text(field).isPresent()).findFirst()
            .filter(field -> !one.text(field).equals(other.text(field))).isPresent());
    }

    private static Set<String> addresses(Item link) {
        return Stream.of(Field.LOCAL_ADDRESS, Field.REMOTE_ADDRESS).flatMap(field -> link.text(field).stream())
            .collect(Collectors.toSet());
    }
}
