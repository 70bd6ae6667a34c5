/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.bgpls.linkstate.TableMailbox;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.graph.Configured;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.NetworkGraph;
import org.circuitpce.impl.ted.graph.Provenance;
import org.circuitpce.impl.ted.graph.ShownEntry;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Bgp;

/** A graph that peers feed through real sessions, and what a datastore would keep of it. */
public final class FedGraph {
    public final Map<ElementId, ShownEntry> shown = new HashMap<>();
    /** Gets each snapshot. */
    public Consumer<TeTopology> listener = snapshot -> { };

    private final Map<ElementId, Identity> stored = new HashMap<>();
    private final Map<String, Configured<TeNode>> nodes = new HashMap<>();
    private final Map<String, Configured<TeLink>> links = new HashMap<>();
    private final List<EmbeddedPeer> peers = new ArrayList<>();
    private final TableMailbox mailbox = new TableMailbox(() -> { });
    private final AtomicLong sessionClock = new AtomicLong();
    private Set<InetAddress> expected;
    private NetworkGraph graph;
    private TeTopology topology;
    private Instant now = Instant.EPOCH;

    public FedGraph(int peerCount) {
        expected = IntStream.range(0, peerCount).mapToObj(FedGraph::address).collect(Collectors.toSet());
        restart();
    }

    public static InetAddress address(int peer) {
        return InetAddresses.forString("192.0.2." + (1 + peer));
    }

    /** Only the configuration and the stored names are left. */
    public void restart() {
        mailbox.emptyInto(new TableMailbox(() -> { }));
        graph = new NetworkGraph(Precedence.NONE, Map.copyOf(stored));
        nodes.forEach((id, node) -> graph.configureNode(id, Optional.of(node)));
        links.forEach((id, link) -> graph.configureLink(id, Optional.of(link)));
        peers.clear();
        shown.clear();
        update();
    }

    public void restartWith(Map<ElementId, Identity> identities) {
        stored.clear();
        stored.putAll(identities);
        restart();
    }

    public EmbeddedPeer peer(int number) {
        while (peers.size() <= number) {
            peers.add(new EmbeddedPeer(address(peers.size()), mailbox, sessionClock));
        }
        return peers.get(number);
    }

    public void expect(int... numbers) {
        expected = IntStream.of(numbers).mapToObj(FedGraph::address).collect(Collectors.toSet());
        update();
    }

    /** A new session, whose whole table this is. */
    public void tell(int peer, String hex) {
        peer(peer).hangUpIfConnected().establish("").say(hex + Bgp.END_OF_RIB);
        update();
    }

    void tell(int peer, Collection<Route> routes) {
        mailbox.synchronised(address(peer), routes, sessionClock.get());
        update();
    }

    /** One burst. */
    public void say(int peer, String hex) {
        peer(peer).say(hex).pass(BgpSettings.Intake.DEFAULT.burstTime());
        update();
    }

    public void lose(int peer) {
        peer(peer).hangUpIfConnected();
        update();
    }

    /** For the graph alone; the sessions have a clock of their own. */
    public void pass(Duration time) {
        now = now.plus(time);
        update();
    }

    /** Replaces the configured network. Each entry counts as having these leaves set. */
    public void configure(Collection<TeNode> newNodes, Collection<TeLink> newLinks, String... leaves) {
        Set.copyOf(nodes.keySet()).stream().filter(id -> newNodes.stream().noneMatch(node -> node.id().equals(id)))
            .forEach(id -> graph.configureNode(id, Optional.empty()));
        Set.copyOf(links.keySet()).stream().filter(id -> newLinks.stream().noneMatch(link -> link.id().equals(id)))
            .forEach(id -> graph.configureLink(id, Optional.empty()));
        nodes.clear();
        links.clear();
        newNodes.forEach(node -> nodes.put(node.id(), new Configured<>(node, Set.of(leaves), Optional.empty())));
        newLinks.forEach(link -> links.put(link.id(), new Configured<>(link, Set.of(leaves), Optional.empty())));
        nodes.forEach((id, node) -> graph.configureNode(id, Optional.of(node)));
        links.forEach((id, link) -> graph.configureLink(id, Optional.of(link)));
        update();
    }

    public void update() {
        mailbox.emptyInto(graph.tables());
        graph.configure(expected, BgpSettings.Intake.DEFAULT.waitTime(), Limits.DEFAULT, now);
        var update = graph.update(now);
        update.identities().forEach((name, meaning) -> stored.compute(name, (key, old) -> meaning.orElse(null)));
        update.entries().forEach((name, entry) -> shown.compute(name, (key, old) -> entry.orElse(null)));
        topology = update.topology();
        listener.accept(topology);
    }

    public TeTopology topology() {
        return topology;
    }

    public Collection<Identity> storedIdentities() {
        return stored.values();
    }

    public List<String> nodeNames() {
        return topology.nodes().stream().map(node -> topology.names().node(node.id())).sorted().toList();
    }

    public TeNode node(String id) {
        assertThat(nodeNames()).contains(id);
        return topology.names().of(topology.node(topology.nodeNamed(topology.nodeKey(id))));
    }

    public TeLink link(String id) {
        assertThat(topology.links()).map(link -> topology.names().link(link.id())).contains(id);
        return topology.names().of(topology.link(topology.linkNamed(topology.linkKey(id))));
    }

    public Provenance provenanceOfLink(String id) {
        return ((ShownEntry.OfLink) shown.get(new ElementId(false, id))).provenance();
    }

    public List<String> linksInService() {
        return IntStream.range(0, topology.links().size()).filter(topology::inService)
            .mapToObj(link -> topology.names().link(topology.link(link).id())).sorted().toList();
    }
}
