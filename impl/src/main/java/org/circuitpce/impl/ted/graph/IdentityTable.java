/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.ted.Names;

/** The identities of the nodes, or those of the links: it knows entries again, and gives new ones their keys. */
final class IdentityTable {
    private static final int MAX_GONE = 100_000;

    private final Map<String, Identity> byKey = new HashMap<>();
    private final boolean ofNodes;
    /** Present names go before former ones, and of those the later. */
    private Map<String, String> keyByName = Map.of();
    private Map<ElementId, Optional<Identity>> changes = new LinkedHashMap<>();
    /** The keys that the last snapshot did away with, and those that took their place. */
    private Map<String, String> absorbed = Map.of();
    private long lastGone;

    IdentityTable(boolean ofNodes, Map<ElementId, Identity> stored) {
        this.ofNodes = ofNodes;
        Maps.filterKeys(stored, id -> id.isNode() == ofNodes).values().forEach(old -> byKey.put(old.key(), old));
        lastGone = all().stream().mapToLong(Identity::gone).max().orElse(0);
        index(Map.of());
    }

    Collection<Identity> all() {
        return Collections.unmodifiableCollection(byKey.values());
    }

    Identity withKey(String key) {
        return byKey.get(key);
    }

    /** The one that has this name, or else last had it. */
    Optional<Identity> named(String name) {
        return Optional.ofNullable(byKey.get(keyByName.getOrDefault(name, name)));
    }

    /** Pairs sightings, by their names, with the identities that they are most like, the surest first. */
    Map<String, Identity> recognise(List<Sighting> seen, Predicate<Identity> free) {
        var known = LinkedListMultimap.<Object, Identity>create();
        all().stream().filter(free).forEach(old -> clues(old.name(), old.ends(), old.igpId(), old.marks())
            .forEach(clue -> known.put(clue, old)));
        var parallels = HashMultiset.create(Lists.transform(seen, Sighting::ends));
        var pairs = new ArrayList<Pair>();
        for (Sighting now : known.isEmpty() ? List.<Sighting>of() : seen) {
            boolean alone = parallels.count(now.ends()) == 1 && known.get(now.ends()).size() == 1;
            Stream.concat(clues(now.name(), now.ends(), now.igpId(), now.marks()),
                    Stream.concat(Stream.of(now.name()), IgpIds.split(now.igpId()).stream()))
                .filter(known::containsKey).flatMap(clue -> known.get(clue).stream()).forEach(old -> pairs.add(
                    new Pair(now, old, ofNodes ? now.likenessToNode(old) : now.likenessToLink(old, alone))));
        }
        pairs.sort(Comparator.comparingInt(Pair::likeness).reversed().thenComparing(pair -> pair.old.key())
            .thenComparing(pair -> pair.now.name()));
        var found = new HashMap<String, Identity>();
        var taken = new HashSet<String>();
        for (Pair pair : pairs) {
            if (pair.likeness > 0 && !found.containsKey(pair.now.name()) && taken.add(pair.old.key())) {
                found.put(pair.now.name(), pair.old);
            }
        }
        return found;
    }

    /** A link is only ever one between the same nodes. */
    private static Stream<Object> clues(String name, List<String> ends, Optional<String> igpId, Marks marks) {
        return ends.isEmpty() ? Streams.<Object>concat(Stream.of(name), IgpIds.split(igpId).stream(), marks.addresses()
            .stream())
            : Stream.of(ends);
    }

    /**
     * Notes all entries of a snapshot, and returns their keys by their names.
     *
     * @param settled the identities of those that have been recognised already
     */
    Map<String, String> assign(List<Sighting> seen, Map<String, Identity> settled) {
        var taken = settled.values().stream().map(Identity::key).collect(Collectors.toSet());
        var open = seen.stream().filter(now -> !settled.containsKey(now.name())).toList();
        var found = open.isEmpty() ? settled : recognise(open, old -> !taken.contains(old.key()));
        var keys = new HashMap<String, String>();
        for (Sighting now : seen) {
            var old = settled.getOrDefault(now.name(), found.get(now.name()));
            var identity = (old == null ? fresh(now) : old).seen(now);
            put(identity);
            keys.put(now.name(), identity.key());
        }
        absorbDoubles(seen, keys, found);
        index(keys);
        return keys;
    }

    /**
     * A router in several IGP instances may have been taken for one node in each, and a link in them for several. One
     * identity lives on, and answers to the keys of the others.
     */
    private void absorbDoubles(List<Sighting> seen, Map<String, String> keys, Map<String, Identity> before) {
        var holders = new HashMap<String, String>();
        for (Sighting now : seen) {
            var ids = IgpIds.split(now.igpId());
            if (ofNodes || ids.size() > 1) {
                ids.forEach(id -> holders.put(id, now.name()));
            }
        }
        var present = holders.isEmpty() ? Set.<String>of() : Set.copyOf(keys.values());
        absorbed = new HashMap<>();
        all().stream().filter(old -> !holders.isEmpty() && !present.contains(old.key())).forEach(old ->
            IgpIds.split(old.igpId()).stream().map(holders::get).filter(Objects::nonNull).findFirst()
                .filter(name -> !ofNodes || !before.containsKey(name)
                    || !IgpIds.differInAnInstance(before.get(name).igpId(), old.igpId()))
                .ifPresent(name -> absorbed.put(old.key(), keys.get(name))));
        absorbed.forEach((key, holder) -> {
            put(byKey.get(holder).absorbing(byKey.get(key)));
            forget(key);
        });
    }

    /** For links: their ends follow the nodes that were last absorbed. */
    void follow(IdentityTable nodes) {
        if (!nodes.absorbed.isEmpty()) {
            List.copyOf(all()).forEach(old -> put(old.between(
                old.ends().stream().map(end -> nodes.absorbed.getOrDefault(end, end)).toList())));
        }
    }

    /**
     * For links: a router in several IGP instances may have fallen into one node for each. Its links stay the same,
     * and so does what is booked on them.
     */
    void followParts(List<Sighting> seen, IdentityTable nodes) {
        var byIgpId = LinkedListMultimap.<String, List<String>>create();
        seen.forEach(now -> IgpIds.split(now.igpId()).forEach(id -> byIgpId.put(id, now.ends())));
        for (Identity old : List.copyOf(all())) {
            var ends = IgpIds.split(old.igpId()).stream().flatMap(id -> byIgpId.get(id).stream()).toList();
            if (!ends.isEmpty() && !old.ends().isEmpty() && !ends.contains(old.ends())
                    && Streams.zip(old.ends().stream(), ends.get(0).stream(), nodes::mayBeOneRouter)
                        .allMatch(Boolean::booleanValue)) {
                put(old.between(ends.get(0)));
            }
        }
    }

    private boolean mayBeOneRouter(String key, String otherKey) {
        var ids = Stream.of(key, otherKey).map(byKey::get).filter(Objects::nonNull).map(Identity::igpId)
            .filter(Optional::isPresent).toList();
        return key.equals(otherKey) || ids.size() == 2 && !IgpIds.overlap(ids.get(0), ids.get(1))
            && !IgpIds.differInAnInstance(ids.get(0), ids.get(1));
    }

    private void forget(String key) {
        byKey.remove(key);
        changes.put(new ElementId(ofNodes, key), Optional.empty());
    }

    private Identity fresh(Sighting now) {
        var key = now.firstKey();
        for (int number = 2; byKey.containsKey(key); number++) {
            key = now.firstKey() + "#" + number;
        }
        return new Identity(key, List.of(now.name()), now.ends(), now.igpId(), now.marks(), Marks.NONE, Set.of(), 0);
    }

    /** For an entry whose name and ends have not changed. */
    void update(Sighting now) {
        put(named(now.name()).orElseThrow().seen(now));
    }

    private void index(Map<String, String> present) {
        var keys = new HashMap<>(present);
        var all = all().stream().filter(each -> each.names().size() > 1 || !each.key().equals(present.get(each.name())))
            .sorted(Comparator.comparingLong((Identity each) -> each.gone() == 0 ? Long.MIN_VALUE : -each.gone())
                .thenComparing(Identity::key)).toList();
        all.forEach(each -> keys.putIfAbsent(each.name(), each.key()));
        all.forEach(each -> each.names().forEach(name -> keys.putIfAbsent(name, each.key())));
        keyByName = Map.copyOf(Maps.filterEntries(keys, entry -> !entry.getKey().equals(entry.getValue())));
    }

    /** Notes that these have gone, and forgets the oldest of those if there are too many. */
    void bury(List<Identity> gone) {
        gone.stream().filter(old -> old.gone() == 0).forEach(old -> put(old.goneAt(lastGone + 1)));
        lastGone++;
        gone.stream().map(old -> byKey.get(old.key())).sorted(Comparator.comparingLong(Identity::gone).reversed())
            .skip(MAX_GONE).toList().forEach(old -> forget(old.key()));
    }

    private void put(Identity identity) {
        if (!identity.equals(byKey.get(identity.key()))) {
            byKey.put(identity.key(), identity);
            changes.put(new ElementId(ofNodes, identity.key()), Optional.of(identity));
        }
    }

    /** For a snapshot that has the entries with these keys. */
    Names.Index names(Set<String> present) {
        var names = new HashMap<String, String>();
        for (Identity each : all()) {
            var name = named(each.name()).equals(Optional.of(each)) ? each.name() : each.name() + " (former)";
            if (!name.equals(each.key())) {
                names.put(each.key(), name);
            }
        }
        return new Names.Index(Map.copyOf(names), keyByName, Set.copyOf(Sets.difference(byKey.keySet(), present)));
    }

    Map<ElementId, Optional<Identity>> takeChanges() {
        var taken = changes;
        changes = new LinkedHashMap<>();
        return taken;
    }

    private record Pair(Sighting now, Identity old, int likeness) {
    }
}
