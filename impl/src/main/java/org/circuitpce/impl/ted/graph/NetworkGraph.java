/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.circuitpce.impl.bgpls.linkstate.IgpNode;
import org.circuitpce.impl.bgpls.linkstate.LearnedNetwork;
import org.circuitpce.impl.bgpls.linkstate.PeerTables;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyAssembler;
import org.circuitpce.impl.ted.TopologyPatch;
import org.circuitpce.impl.util.Limits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the graph up to date. What only changes state or values is applied as a change, whether a peer tells of it or
 * the operator does; anything else makes a new snapshot. Not thread-safe.
 */
public final class NetworkGraph {
    private static final Logger LOG = LoggerFactory.getLogger(NetworkGraph.class);

    private final Map<String, Configured<TeNode>> nodes = new HashMap<>();
    private final Map<String, Configured<TeLink>> links = new HashMap<>();
    private final PeerTables tables = new PeerTables();
    private final LearnedNetwork learned = new LearnedNetwork(tables);
    private final Map<InetAddress, Instant> expectedSince = new HashMap<>();
    private final NameMemory memory;
    private Set<String> changedNodes = new HashSet<>();
    private Set<String> changedLinks = new HashSet<>();
    private Map<Name, ShownEntry> shown = new HashMap<>();
    private Precedence precedence;
    private TeTopology topology = TeTopology.EMPTY;
    private Layout layout;
    private Limits limits = Limits.DEFAULT;
    private Duration waitTime = Duration.ZERO;
    private boolean patient;
    private boolean reshaped = true;

    /** Both are what an earlier run stored. */
    public NetworkGraph(Precedence precedence, Map<Name, Meaning> names) {
        this.precedence = precedence;
        memory = new NameMemory(names, tables);
        layout = new Layout(new Layout.Sources(nodes, links, tables, learned), new NameMemory(Map.of(), tables),
            topology);
    }

    public TableListener tables() {
        return tables;
    }

    /** Absent values delete it. */
    public void configureNode(String id, Optional<Configured<TeNode>> node) {
        var old = node.isPresent() ? nodes.put(id, node.orElseThrow()) : nodes.remove(id);
        reshaped |= old == null || node.filter(now -> old.values().inStateOf(now.values()).equals(now.values()))
            .isEmpty();
        changedNodes.add(id);
    }

    public void configureLink(String id, Optional<Configured<TeLink>> link) {
        var old = link.isPresent() ? links.put(id, link.orElseThrow()) : links.remove(id);
        reshaped |= old == null || link.map(Configured::values).filter(now -> now.ref().equals(old.values().ref())
            && LinkNaming.interfaces(now).equals(LinkNaming.interfaces(old.values()))).isEmpty();
        changedLinks.add(id);
    }

    /** Says whose tables count, and how long each may take before no more is expected of it. */
    public void configure(Set<InetAddress> peers, Duration wait, Limits newLimits, Instant now) {
        reshaped |= !peers.equals(tables.peers()) || !limits.equals(newLimits);
        limits = newLimits;
        waitTime = wait;
        tables.expect(peers);
        expectedSince.keySet().retainAll(peers);
        peers.forEach(peer -> expectedSince.putIfAbsent(peer, now));
    }

    /** Whether a snapshot is wanted although no entry has changed. */
    public boolean isDue(Instant now) {
        return reshaped || patient != isPatient(now) || learned.hasExpired(now);
    }

    private boolean isPatient(Instant now) {
        return tables.awaited().stream().anyMatch(peer -> expectedSince.get(peer).plus(waitTime).isAfter(now));
    }

    public GraphUpdate update(Instant now) {
        boolean anew = reshaped;
        // Should this fail, the next update starts over.
        reshaped = true;
        var changes = learned.update(now);
        anew |= changes.reshaped() || !layout.awaited().equals(tables.awaited()) || patient != isPatient(now);
        patient = isPatient(now);
        final var entries = (anew ? Optional.<Map<Name, Optional<ShownEntry>>>empty() : patch(changes))
            .orElseGet(this::rebuild);
        // A set that is cleared keeps its size, and every later change would cost that.
        changedNodes = new HashSet<>();
        changedLinks = new HashSet<>();
        reshaped = false;
        return new GraphUpdate(topology, entries, memory.takeChanges());
    }

    private Optional<Map<Name, Optional<ShownEntry>>> patch(LearnedNetwork.Changes changes) {
        for (IgpNode key : changes.nodes()) {
            // One that was replaced may be back, and one that is partly told may now be whole.
            var id = layout.idOf(key).filter(found -> !topology.coverage().partlyLearned().contains(found));
            if (id.isEmpty()) {
                return Optional.empty();
            }
            changedNodes.add(id.orElseThrow());
        }
        changes.links().forEach(key -> layout.idOf(key).ifPresent(changedLinks::add));
        if (!layout.nodes().keySet().containsAll(changedNodes) || !layout.links().keySet().containsAll(changedLinks)) {
            return Optional.empty();
        }
        var newNodes = changedNodes.stream().map(layout::node).toList();
        if (!newNodes.stream().allMatch(node -> layout.nodes().get(node.id()).inStateOf(node).equals(node))) {
            return Optional.empty();
        }
        return TopologyPatch.apply(topology, newNodes, changedLinks.stream().map(layout::link).toList()).map(next -> {
            topology = next;
            newNodes.forEach(node -> layout.learnedNode(node.id())
                .ifPresent(told -> memory.noteLearned(node, told,
                    memory.of(Name.ofNode(node.id())).map(Meaning::areaPeers).orElse(Set.of()), layout.awaited())));
            var entries = new LinkedHashMap<Name, Optional<ShownEntry>>();
            BiConsumer<Name, ShownEntry> show = (name, entry) -> {
                if (!entry.equals(shown.put(name, entry))) {
                    entries.put(name, Optional.of(entry));
                }
            };
            changedNodes.forEach(id -> show.accept(Name.ofNode(id), layout.shown(next.node(next.nodeNamed(id)))));
            changedLinks.forEach(id -> show.accept(Name.ofLink(id), layout.shown(next.link(next.linkNamed(id)))));
            return entries;
        });
    }

    private Map<Name, Optional<ShownEntry>> rebuild() {
        final var known = Set.copyOf(topology.rejections());
        layout = new Layout(new Layout.Sources(nodes, links, tables, learned), memory, topology);
        topology = TopologyAssembler.build(layout.nodes().values(), layout.links().values(), topology, limits,
            precedence).knowing(layout.formerNames(), layout.coverage(patient));
        // It is for the first snapshot that has all the entries.
        precedence = layout.hasUnlearned() ? precedence : Precedence.NONE;
        topology.rejections().stream().filter(rejection -> !known.contains(rejection)).forEach(rejection ->
            LOG.warn("{} cannot be used in the topology as written: {}", rejection.id(), rejection.reason()));

        final var before = shown;
        shown = new LinkedHashMap<>();
        topology.nodes().forEach(node -> shown.put(Name.ofNode(node.id()), layout.shown(node)));
        topology.links().forEach(link -> shown.put(Name.ofLink(link.id()), layout.shown(link)));
        var entries = new LinkedHashMap<Name, Optional<ShownEntry>>();
        shown.forEach((name, entry) -> {
            if (!entry.equals(before.remove(name))) {
                entries.put(name, Optional.of(entry));
            }
        });
        before.keySet().forEach(name -> entries.put(name, Optional.empty()));
        return entries;
    }
}
