/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;

/**
 * The peers of a model's network, and what the PCE can know from them. Peers 0 and 1 both tell level 2, which has the
 * links of nodes 1 and 2; peer 2 alone tells level 1, which has the others. Nodes 3 and 4 are in both.
 */
final class ModelFeed {
    static final int PEERS = 3;

    final FedGraph graph = new FedGraph(PEERS);
    final NetRoutes routes;

    private final Net net;
    /** What each peer with a session has sent in it. */
    private final Map<Integer, Map<String, String>> sent = new HashMap<>();
    private final Set<Integer> synchronised = new HashSet<>();
    /** By level: the links that were out when a peer last told it whole. Absent until one has since the start. */
    private final Map<Integer, Set<String>> knownOut = new HashMap<>();

    ModelFeed(Net net) {
        this.net = net;
        routes = new NetRoutes(net);
    }

    private static int levelOf(int peer) {
        return peer < 2 ? 2 : 1;
    }

    private static int levelOf(Net.LinkSpec link) {
        return Math.min(link.from, link.to) <= 2 ? 2 : 1;
    }

    private Map<String, String> table(int peer) {
        if (levelOf(peer) == 1) {
            return routes.of(Bgp.Scope.LEVEL_1, node -> node >= 3);
        }
        var table = routes.of(Bgp.Scope.LEVEL_2, node -> node <= 4);
        table.keySet().removeIf(nlri -> nlri.contains(Bgp.ip("10.3.4.1")));
        return table;
    }

    boolean isOut(Net.LinkSpec link) {
        return !link.up || !net.node(link.from).up || !net.node(link.to).up;
    }

    boolean isKnownOut(Net.LinkSpec link) {
        return knownOut.getOrDefault(levelOf(link), Set.of()).contains(link.id);
    }

    boolean isTold(Net.LinkSpec link) {
        return knownOut.containsKey(levelOf(link));
    }

    boolean isAllLive() {
        return synchronised.contains(2) && synchronised.size() > 1;
    }

    private void learn(int peer) {
        knownOut.put(levelOf(peer), net.links().stream().filter(this::isOut).map(link -> link.id)
            .collect(Collectors.toSet()));
    }

    /** The live peers tell what has changed. */
    void follow() {
        synchronised.forEach(this::learn);
        synchronised.forEach(peer -> graph.peer(peer).say(difference(peer))
            .pass(BgpSettings.Intake.DEFAULT.burstTime()));
        graph.update();
    }

    private String difference(int peer) {
        var now = table(peer);
        var before = sent.put(peer, now);
        return Sets.difference(before.keySet(), now.keySet()).stream().map(Bgp::withdraw).collect(Collectors.joining())
            + NetRoutes.announce(Maps.filterEntries(now,
                route -> !route.getValue().equals(before.get(route.getKey()))));
    }

    void lose(int peer) {
        sent.remove(peer);
        synchronised.remove(peer);
        graph.lose(peer);
    }

    /** A new session that tells some of the table. */
    void begin(int peer, Random random) {
        lose(peer);
        var part = new LinkedHashMap<>(table(peer));
        part.keySet().removeIf(nlri -> random.nextBoolean());
        sent.put(peer, part);
        graph.peer(peer).establish("");
        graph.say(peer, NetRoutes.announce(part));
    }

    /** It tells the rest, and then End-of-RIB or nothing more. */
    void finish(int peer, Random random) {
        if (sent.containsKey(peer) && synchronised.add(peer)) {
            learn(peer);
            var session = graph.peer(peer).say(difference(peer));
            if (random.nextBoolean()) {
                session.pass(BgpSettings.Intake.DEFAULT.quietTime());
            } else {
                session.say(Bgp.END_OF_RIB);
            }
            graph.update();
        }
    }

    void restart() {
        sent.clear();
        synchronised.clear();
        knownOut.clear();
        graph.restart();
    }
}
