/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.impl.bgpls.linkstate.AreaPeer;
import org.circuitpce.impl.bgpls.linkstate.LearnedNode;
import org.circuitpce.impl.bgpls.linkstate.PeerTables;
import org.circuitpce.impl.ted.TeNode;

/**
 * What each name stands for, and who told of it. It lets a name outlast a rename, and after a restart it tells what
 * is gone from what has yet to be told.
 */
final class NameMemory {
    /** Of configured nodes that were deleted, and may come back under another name. They are not stored. */
    private static final int MAX_DELETED = 100_000;

    private final Map<Name, Meaning> stored = new HashMap<>();
    private final Map<String, InetAddress> deleted = new LinkedHashMap<>();
    private final PeerTables tables;
    private Map<Name, Optional<Meaning>> changes = new LinkedHashMap<>();

    NameMemory(Map<Name, Meaning> recovered, PeerTables tables) {
        this.tables = tables;
        stored.putAll(recovered);
    }

    Optional<Meaning> of(Name name) {
        return Optional.ofNullable(stored.get(name));
    }

    /** Absent unless BGP-LS has told of it and is still in use. */
    Optional<String> igpId(Name name) {
        return tables.peers().isEmpty() ? Optional.empty() : of(name).flatMap(Meaning::igpId);
    }

    /** A copy, with the deleted nodes. */
    Map<Name, Meaning> all() {
        var all = new HashMap<>(stored);
        deleted.forEach((id, address) ->
            all.putIfAbsent(Name.ofNode(id), new Meaning(Optional.empty(), Optional.of(address), Set.of())));
        return all;
    }

    void noteDeleted(TeNode node) {
        node.address(false).ifPresent(address -> deleted.put(node.id(), address));
        if (deleted.size() > MAX_DELETED) {
            deleted.remove(deleted.keySet().iterator().next());
        }
    }

    /** By the IGP id of the node that they told of. */
    SetMultimap<String, AreaPeer> areaPeers() {
        var areaPeers = HashMultimap.<String, AreaPeer>create();
        stored.values().forEach(meaning -> meaning.igpId().ifPresent(id -> areaPeers.putAll(id, meaning.areaPeers())));
        return areaPeers;
    }

    /** Earlier areaPeers are not dropped for a lost session, or each would rewrite all that is stored. */
    void noteLearned(TeNode node, LearnedNode learned, Set<AreaPeer> earlier, Set<InetAddress> awaited) {
        var areaPeers = new HashSet<>(learned.areaPeers());
        earlier.stream().filter(areaPeer -> awaited.contains(areaPeer.peer()) || !learned.isUp()
            || tables.peers().contains(areaPeer.peer())
                && learned.areaPeers().stream().anyMatch(other -> other.area().equals(areaPeer.area())))
            .forEach(areaPeers::add);
        put(Name.ofNode(node.id()), new Meaning(Optional.of(learned.key().toString()), node.address(false), areaPeers));
    }

    void put(Name name, Meaning meaning) {
        if (name.isNode()) {
            deleted.remove(name.id());
        }
        if (!meaning.equals(stored.put(name, meaning))) {
            changes.put(name, Optional.of(meaning));
        }
    }

    void forget(Name name) {
        if (stored.remove(name) != null) {
            changes.put(name, Optional.empty());
        }
    }

    /** The name is in use again, by a node that is only configured. */
    void reuse(Name name) {
        deleted.remove(name.id());
        forget(name);
    }

    Map<Name, Optional<Meaning>> takeChanges() {
        var taken = changes;
        changes = new LinkedHashMap<>();
        return taken;
    }
}
