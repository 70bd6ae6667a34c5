/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.ted.graph;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.LearnedNetwork;
import org.circuitpce.impl.bgpls.linkstate.PeerTables;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.Precedence;
import org.circuitpce.impl.ted.Staleness;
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
    private final Sources sources = new Sources(nodes, links, tables, learned);
    private final IdentityTable nodeIdentities;
    private final IdentityTable linkIdentities;
    /** A node's key once for each stale entry that it has. */
    private final Multiset<String> stale = HashMultiset.create();
    /** An area once for each stale link in it. */
    private final Multiset<String> staleAreas = HashMultiset.create();
    private Set<String> changedNodes = new HashSet<>();
    private Set<String> changedLinks = new HashSet<>();
    private Map<ElementId, ShownEntry> shown = new HashMap<>();
    private Precedence precedence;
    private TeTopology topology = TeTopology.EMPTY;
    /** Null before the first update, like the next. */
    private NodeLayout nodeLayout;
    private LinkLayout linkLayout;
    private Limits limits = Limits.DEFAULT;
    private long defaultCapacity = TeLink.UNLIMITED;
    private Duration waitTime = Duration.ZERO;
    private boolean patient;
    private boolean reshaped = true;

    /** Both are what an earlier run stored. */
    public NetworkGraph(Precedence precedence, Map<ElementId, Identity> identities) {
        nodeIdentities = new IdentityTable(true, identities);
        linkIdentities = new IdentityTable(false, identities);
        var names = new Names(nodeIdentities.names(Set.of()), linkIdentities.names(Set.of()), Map.of(), Map.of(),
            ImmutableListMultimap.of());
        this.precedence = new Precedence(precedence.leftOutNodes(), precedence.leftOutLinks(),
            Set.copyOf(names.of(List.copyOf(precedence.held()))));
    }

    public TableListener tables() {
        return tables;
    }

    /** Absent values delete it. */
    public void configureNode(String id, Optional<Configured<TeNode>> node) {
        var old = node.isPresent() ? nodes.put(id, node.orElseThrow()) : nodes.remove(id);
        reshaped |= old == null || node.filter(now -> old.values().inStateOf(now.values()).equals(now.values())
            && Stream.of("msd", "srv6-msd").noneMatch(Sets.symmetricDifference(old.leaves(), now.leaves())::contains))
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

    /** For the links that state none. */
    public void useDefaultCapacity(long capacity) {
        reshaped |= capacity != defaultCapacity;
        defaultCapacity = capacity;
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
        anew = anew || changes.reshaped() || !nodeLayout.awaited().equals(tables.awaited())
            || patient != isPatient(now);
        patient = isPatient(now);
        final var entries = (anew ? Optional.<Map<ElementId, Optional<ShownEntry>>>empty() : patch(changes))
            .orElseGet(this::rebuild);
        // A set that is cleared keeps its size, and every later change would cost that.
        changedNodes = new HashSet<>();
        changedLinks = new HashSet<>();
        reshaped = false;
        var identities = nodeIdentities.takeChanges();
        identities.putAll(linkIdentities.takeChanges());
        return new GraphUpdate(topology, entries, identities);
    }

    private Optional<Map<ElementId, Optional<ShownEntry>>> patch(LearnedNetwork.Changes changes) {
        // What a withdrawn node had may be what another was refused.
        if (!topology.rejections().isEmpty() && changes.nodes().stream().anyMatch(key -> !learned.node(key).isUp())) {
            return Optional.empty();
        }
        // An entry without a name is one that was replaced, and may be back.
        if (!nodeLayout.learnedNames().keySet().containsAll(changes.nodes())
                || changes.links().stream().anyMatch(key -> linkLayout.nameOf(key).isEmpty()
                    && nodeLayout.learnedNames().keySet().containsAll(List.of(key.source(), key.destination())))) {
            return Optional.empty();
        }
        changes.nodes().forEach(key -> changedNodes.add(nodeLayout.learnedNames().get(key)));
        changes.links().forEach(key -> linkLayout.nameOf(key).ifPresent(changedLinks::add));
        if (!changedNodes.stream().allMatch(nodeLayout::keepsShape) || !changedLinks.stream()
                .allMatch(linkLayout::isInUse)) {
            return Optional.empty();
        }
        var newNodes = changedNodes.stream().map(nodeLayout::node).map(nodeLayout::keyed).toList();
        var newLinks = changedLinks.stream().map(linkLayout::link).map(linkLayout::keyed).toList();
        return TopologyPatch.apply(topology, newNodes, newLinks).map(next -> {
            List<TeNode> namedNodes = newNodes.stream().map(node -> next.names()
                .of(next.node(next.nodeNamed(node.id()))))
                .toList();
            List<TeLink> namedLinks = newLinks.stream().map(link -> next.names().of(link)).toList();
            namedNodes.forEach(nodeLayout::note);
            namedLinks.forEach(linkLayout::note);
            return show(next, namedNodes, namedLinks, shown);
        });
    }

    /** Takes the snapshot into use, and returns those of these entries that are not as they were shown before. */
    private Map<ElementId, Optional<ShownEntry>> show(TeTopology next, List<TeNode> namedNodes, List<TeLink> namedLinks,
            Map<ElementId, ShownEntry> before) {
        var entries = new LinkedHashMap<ElementId, Optional<ShownEntry>>();
        var staleness = new ArrayList<String>();
        BiConsumer<ElementId, ShownEntry> show = (id, entry) -> {
            if (!entry.equals(before.get(id))) {
                entries.put(id, Optional.of(entry));
            }
            var old = shown.put(id, entry);
            if (entry.isStale() != (old != null && old.isStale())) {
                var node = nodeLayout.key(entry.owner());
                stale.setCount(node, stale.count(node) + (entry.isStale() ? 1 : -1));
                staleness.add(node);
            }
            Stream.ofNullable(old).flatMap(ShownEntry::staleAreas).forEach(staleAreas::remove);
            entry.staleAreas().forEach(staleAreas::add);
        };
        namedNodes.forEach(node -> show.accept(ElementId.ofNode(node.id()), nodeLayout.shown(node)));
        namedLinks.forEach(link -> show.accept(ElementId.ofLink(link.id()), linkLayout.shown(link)));
        topology = staleness.isEmpty() ? next : next.knowing(next.names(), next.coverage(),
            new Staleness(stale.elementSet(), staleAreas.elementSet()));
        return entries;
    }

    private Map<ElementId, Optional<ShownEntry>> rebuild() {
        final var known = Set.copyOf(topology.rejections());
        var assembler = new TopologyAssembler(topology, limits, precedence);
        nodeLayout = new NodeLayout(sources, nodeIdentities, assembler, patient);
        linkIdentities.follow(nodeIdentities);
        linkLayout = new LinkLayout(sources, linkIdentities, nodeLayout, assembler, patient, defaultCapacity);
        var names = new Names(nodeLayout.names(), linkLayout.names(), nodeLayout.formerAddresses(),
            linkLayout.formerHops(), linkLayout.absentOnPorts());
        var next = assembler.finish(nodeLayout.admitted(), linkLayout.admitted())
            .knowing(names, nodeLayout.coverage(patient, linkLayout.deleted()), Staleness.NONE);
        // It is for the first snapshot that has all the entries.
        precedence = nodeLayout.unlearned().isEmpty() ? Precedence.NONE : precedence;
        next.rejections().stream().filter(rejection -> !known.contains(rejection)).forEach(rejection ->
            LOG.warn("{} cannot be used in the topology as written: {}", rejection.id(), rejection.reason()));
        final var before = shown;
        shown = new LinkedHashMap<>();
        stale.clear();
        staleAreas.clear();
        var entries = show(next, Lists.transform(next.nodes(), names::of), Lists.transform(next.links(), names::of),
            before);
        Sets.difference(before.keySet(), shown.keySet()).forEach(id -> entries.put(id, Optional.empty()));
        return entries;
    }
}
