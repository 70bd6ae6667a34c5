/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.path.Place;
import org.circuitpce.impl.path.search.Demand;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** What some maintenances take out of one snapshot of the network, and for which of them. */
public final class MaintenanceScope {
    private final Map<Integer, String> links = new HashMap<>();
    private final Map<Integer, String> nodes = new HashMap<>();
    private final Set<String> unknown = new TreeSet<>();
    private final TeTopology topology;

    MaintenanceScope(TeTopology topology, Collection<Maintenance> entries) {
        this.topology = topology;
        for (Maintenance entry : entries) {
            entry.links().forEach(id -> closeLink(entry, id, topology.linkNamed(id)));
            entry.nodes().forEach(id -> closeNode(entry, id, topology.nodeNamed(id)));
        }
    }

    private void closeLink(Maintenance entry, String id, int link) {
        if (link == TeTopology.NONE) {
            unknown.add("link " + topology.names().link(id));
        } else {
            topology.sharingFateWith(link).forEach(each -> links.putIfAbsent(each, entry.name()));
        }
    }

    private void closeNode(Maintenance entry, String id, int node) {
        if (node == TeTopology.NONE) {
            unknown.add("node " + topology.names().node(id));
        } else {
            nodes.putIfAbsent(node, entry.name());
        }
    }

    public boolean isEmpty() {
        return links.isEmpty() && nodes.isEmpty();
    }

    /** What is named and the topology lacks. */
    public List<String> unknown() {
        return List.copyOf(unknown);
    }

    /** The demand, kept off all of it but its own ends, which it cannot avoid. */
    public Demand keepOut(Demand demand) {
        return demand.avoiding(new Place.Closed(links.keySet(), nodes.keySet(), demand.head(), demand.tail()));
    }

    /** The ids of its links, and of those of its nodes. */
    public Stream<String> linkIds() {
        return Stream.concat(links.keySet().stream(), nodes.keySet().stream().flatMap(node ->
            IntStream.concat(Arrays.stream(topology.outgoing(node)), Arrays.stream(topology.incoming(node))).boxed()))
            .map(link -> topology.link(link).id()).distinct();
    }

    /** The first thing of it that a path takes or passes through, in words. */
    public Optional<String> crossedBy(List<LinkRef> path) {
        return isEmpty() ? Optional.empty() : path.stream().flatMap(link -> Stream.concat(
            words("link " + topology.names().link(link.id()), links.get(topology.indexOf(link))).stream(),
            Optional.of(link.destination()).filter(node -> !node.equals(Iterables.getLast(path).destination()))
                .flatMap(this::has).stream())).findFirst();
    }

    /** The same for its ends. */
    public Optional<String> atEndOf(List<LinkRef> path) {
        return path.isEmpty() ? Optional.empty()
            : has(path.get(0).source()).or(() -> has(Iterables.getLast(path).destination()));
    }

    public Optional<String> has(String node) {
        return words("node " + topology.names().node(node), nodes.get(topology.nodeNamed(node)));
    }

    private static Optional<String> words(String element, String maintenance) {
        return Optional.ofNullable(maintenance).map(name -> element + " is under the maintenance " + name);
    }
}
