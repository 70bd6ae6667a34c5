/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.wire.Bgp;

/**
 * The BGP-LS peers, and what the PCE can know from them. Peer 0 has level 2. With {@link Feature#LATE_FEED} so has peer
 * 1, and that level is only the links of nodes 1 and 2; peer 2 has the others in level 1. Nodes 3 and 4 are in both.
 */
final class Feed {
    private static final int OF_LEVEL_1 = 2;

    final List<Integer> peers;

    private final World world;
    /** What each peer with a session has sent in it. */
    private final Map<Integer, Map<String, String>> sent = new TreeMap<>();
    private final Set<Integer> synchronised = new TreeSet<>();

    Feed(World world) {
        this.world = world;
        peers = IntStream.range(0, world.has(Feature.LATE_FEED) ? 3 : world.network.learned ? 1 : 0).boxed().toList();
    }

    private boolean has(int peer, Link link) {
        return peers.size() == 1 || Math.min(link.from.number, link.to.number) > 2 == (peer == OF_LEVEL_1);
    }

    private Map<String, String> table(int peer) {
        return LinkStateTable.of(peer == OF_LEVEL_1 ? Bgp.Scope.LEVEL_1 : Bgp.Scope.LEVEL_2,
            world.network.nodes.stream().filter(node -> node.up
                && (peers.size() == 1 || (peer == OF_LEVEL_1 ? node.number >= 3 : node.number <= 4))),
            world.network.links.stream().filter(link -> !link.isOut() && has(peer, link)));
    }

    /** Whether the PCE hears of every change. */
    boolean isLive() {
        return synchronised.size() == peers.size() || synchronised.size() > 1 && synchronised.contains(OF_LEVEL_1);
    }

    /** The peers that are synchronised send what has changed. */
    void advertise() {
        synchronised.forEach(peer -> world.pce.hearBgp(peer, difference(peer, table(peer))));
        for (Link link : world.network.links) {
            // Until the other level has come, a link between two routers that are in both may be in that.
            boolean elsewhere = !link.known && link.isOut() && !isLive() && Set.of(link.from.number, link.to.number)
                .equals(Set.of(3, 4)) && link.from.up && link.to.up;
            if (peers.isEmpty() || !elsewhere && Iterables.any(synchronised, peer -> has(peer, link))) {
                link.known = true;
                link.names.add(world.network.name(link));
                link.knownOut = link.isOut();
                link.absent = world.network.learned ? link.isOut() : !link.port.up && link.deletedWhenOut;
            }
        }
    }

    private String difference(int peer, Map<String, String> table) {
        var before = sent.put(peer, table);
        return Sets.difference(before.keySet(), table.keySet()).stream().map(Bgp::withdraw)
            .collect(Collectors.joining())
            + NetRoutes.announce(Maps.filterEntries(table, route -> !route.getValue()
            .equals(before.get(route.getKey()))));
    }

    void lose(int peer) {
        world.trace("peer %d has no session", peer);
        sent.remove(peer);
        synchronised.remove(peer);
        world.pce.endBgp(peer);
    }

    /** A new session that sends some of the table. */
    void begin(int peer) {
        lose(peer);
        var part = table(peer);
        part.keySet().removeIf(nlri -> world.whim(2));
        sent.put(peer, Map.of());
        world.pce.beginBgp(peer);
        world.pce.hearBgp(peer, difference(peer, part) + (world.has(Feature.EARLY_END_OF_RIB) ? Bgp.END_OF_RIB : ""));
    }

    /** It sends the rest, and then End-of-RIB or nothing more. */
    void finish(int peer) {
        if (!sent.containsKey(peer)) {
            begin(peer);
        }
        if (synchronised.add(peer)) {
            world.trace("peer %d sends its whole table", peer);
            boolean marked = world.whim(2);
            world.pce.hearBgp(peer, difference(peer, table(peer)) + (marked ? Bgp.END_OF_RIB : ""));
            if (!marked) {
                world.pce.awaitQuietBgp(peer);
            }
        }
    }

    void finishAll() {
        peers.forEach(this::finish);
        world.publish();
    }

    /** The PCE is gone, and with it all that it had learned. */
    void losePce() {
        sent.clear();
        synchronised.clear();
        if (world.network.learned) {
            world.network.links.forEach(link -> link.known = link.knownOut = link.absent = false);
        }
    }
}
