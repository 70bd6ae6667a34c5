/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.Violation;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.path.Transit;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyChange;
import org.circuitpce.impl.util.Limits;

/** The traffic engineering database: the network as it is now, and how much of it is known. */
public final class Ted {
    private IgpRouting igp = new IgpRouting(TeTopology.EMPTY);
    private Optional<Transit> transit = Optional.empty();
    private boolean loaded;
    private int epoch = 1;
    private Map<String, Maintenance> maintenance = Map.of();
    /** For the present snapshot, by the names of the maintenances; made when they are first asked for. */
    private final Map<Set<String>, MaintenanceScope> scopes = new HashMap<>();
    private Optional<MaintenanceScope> wholeScope = Optional.empty();

    public TopologyChange use(TeTopology topology, Limits limits) {
        final var change = TopologyChange.between(topology(), topology);
        if (!topology.coverage().equals(topology().coverage())
                || !topology.staleness().equals(topology().staleness())) {
            epoch++;
        }
        igp = new IgpRouting(topology, limits, transit);
        loaded |= !topology.nodes().isEmpty();
        forgetScopes();
        return change;
    }

    /** Before the first snapshot. */
    public void setTransit(Transit policies) {
        transit = Optional.of(policies);
    }

    public Transit transit() {
        return transit.orElseThrow();
    }

    public void setMaintenance(List<Maintenance> entries) {
        maintenance = Maps.uniqueIndex(entries, Maintenance::name);
        forgetScopes();
    }

    private void forgetScopes() {
        scopes.clear();
        wholeScope = Optional.empty();
    }

    /** All that is under maintenance. */
    public MaintenanceScope underMaintenance() {
        wholeScope = wholeScope.or(() -> Optional.of(scopeOfAll(maintenance.keySet())));
        return wholeScope.orElseThrow();
    }

    public MaintenanceScope scopeOf(String name) {
        return scopeOfAll(Set.of(name));
    }

    public MaintenanceScope scopeBesides(String name) {
        return scopeOfAll(Sets.difference(maintenance.keySet(), Set.of(name)).immutableCopy());
    }

    private MaintenanceScope scopeOfAll(Set<String> names) {
        return scopes.computeIfAbsent(names, key -> new MaintenanceScope(topology(),
            names.stream().map(maintenance::get).filter(Objects::nonNull).toList()));
    }

    /** Counts the changes of how much is known: a part of the network is learned, goes stale, or is live again. */
    public int epoch() {
        return epoch;
    }

    /** For a what-if engine: starts from another's snapshot, with searches of its own. */
    public void copy(Ted other, Limits limits) {
        igp = new IgpRouting(other.topology(), limits, transit);
        loaded = other.loaded;
        epoch = other.epoch;
    }

    public Names names() {
        return topology().names();
    }

    /** Whether hops will still lead there once all is learned. A link that is down may come back with other SIDs. */
    public boolean isSure(Resolution resolution) {
        var topology = topology();
        var stale = topology.staleness();
        boolean loose = resolution.looseHop().isPresent();
        return !(loose && topology.coverage().expectsMore()) && resolution.links().stream()
            .noneMatch(link -> topology.hasFailed(link) || stale.nodes().contains(link.source())
            || loose && !stale.nodes().isEmpty() && (topology.awaits(link)
            || stale.isNear(topology.link(topology.indexOf(link)))));
    }

    public IgpRouting igp() {
        return igp;
    }

    public TeTopology topology() {
        return igp.topology();
    }

    /** Once true it stays so: a network that is deleted has failed, it is not still to come. */
    public boolean isLoaded() {
        return loaded;
    }

    /** Whether the part of the network that an LSP is in has been learned, so that what it lacks there has failed. */
    public boolean covers(Lsp lsp) {
        if (!loaded || !topology().coverage().awaitsPeers()) {
            return loaded;
        }
        var links = lsp.lastLinks().orElse(List.of());
        if (!links.isEmpty()) {
            // A failure in the part that is known breaks the path, whatever the rest is like.
            return links.stream().noneMatch(topology()::awaits) || links.stream().anyMatch(topology()::hasFailed);
        }
        return isJudged(lsp) || lsp.intent().map(intent -> Stream.of(intent.head(), intent.tail())
            .allMatch(this::covers))
            .orElseGet(() -> (covers(lsp.key().pcc()) || lsp.source().filter(this::covers).isPresent())
                && lsp.destination().stream().allMatch(this::covers));
    }

    /** Whether a node has this address, or else none is going to. */
    public boolean covers(InetAddress address) {
        return loaded && (!topology().coverage().awaitsPeers() || !topology().nodesAt(address).isEmpty()
            || topology().coverage().goneAddresses().contains(address));
    }

    /** The same for a node's key. */
    public boolean covers(String node) {
        return loaded && !topology().awaitsNode(node);
    }

    /** Whether hops that lead nowhere, or the lack of a path, may be for want of what is about to be learned. */
    public boolean expectsMoreFor(Lsp lsp) {
        return !loaded || topology().coverage().expectsMore() && !isJudged(lsp);
    }

    /** A fault that has been found is not taken back because a peer is added. */
    private static boolean isJudged(Lsp lsp) {
        return lsp.verdict().reasons().stream()
            .anyMatch(reason -> reason != Violation.Reason.CAPABILITY_NOT_NEGOTIATED);
    }

    /** The key of the node that has this address. */
    public Optional<String> nodeAt(InetAddress address) {
        int node = topology().nodeAt(address);
        return node == TeTopology.NONE ? Optional.empty() : Optional.of(topology().node(node).id());
    }

    /** The same, or else the node that had it last. */
    public Optional<String> nodeLastAt(InetAddress address) {
        return nodeAt(address).or(() -> Optional.ofNullable(names().formerAddresses().get(address)));
    }

    public boolean areOneNode(InetAddress one, InetAddress other) {
        return one.equals(other) || nodeAt(one).isPresent() && nodeAt(one).equals(nodeAt(other));
    }

    /**
     * The same list, unless an earlier release stored it under names that are not keys.
     *
     * @param hops what stood for the links, as {@link Hops#text} has it
     */
    public List<LinkRef> upgraded(List<LinkRef> links, Supplier<String> hops) {
        for (LinkRef link : links) {
            if (!StoredHops.isKeyed(topology(), link)) {
                return StoredHops.of(topology(), hops.get()).upgrade(links);
            }
        }
        return links;
    }

    /** The links of strict hops that cannot be resolved as they were reported, if they lead to this address. */
    public List<LinkRef> follow(String head, String hops, InetAddress destination, boolean former) {
        var links = StoredHops.of(topology(), hops).follow(head, former, transit()::stackOf);
        return links.isEmpty() || nodeLastAt(destination).equals(Optional.of(Iterables.getLast(links).destination()))
            ? links : List.of();
    }

    public PathDescription describe(List<Hop> hops, List<LinkRef> links) {
        return new PathDescription(hops, Lists.transform(names().of(links), LinkRef::id), metrics(links));
    }

    public PathDescription describe(Lsp lsp) {
        return describe(lsp.hops(), lsp.links());
    }

    public Optional<PathDescription.Metrics> metrics(List<LinkRef> links) {
        return links.isEmpty() ? Optional.empty() : Measure.allAlong(links, topology());
    }
}
