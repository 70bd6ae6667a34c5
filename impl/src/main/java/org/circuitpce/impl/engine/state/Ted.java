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
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Measure;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyChange;
import org.circuitpce.impl.util.Limits;

/** The traffic engineering database: the network as it is now, and what its parts were called before. */
public final class Ted {
    private final LinkRenames renames = new LinkRenames();
    private IgpRouting igp = new IgpRouting(TeTopology.EMPTY);
    private boolean loaded;
    private Map<String, Maintenance> maintenance = Map.of();
    /** For the present snapshot, by the names of the maintenances; made when they are first asked for. */
    private final Map<Set<String>, MaintenanceScope> scopes = new HashMap<>();
    private Optional<MaintenanceScope> wholeScope = Optional.empty();

    public TopologyChange use(TeTopology topology, Limits limits) {
        var change = TopologyChange.between(topology(), topology);
        renames.changed(topology(), topology, change.touched());
        igp = new IgpRouting(topology, limits);
        loaded |= !topology.nodes().isEmpty();
        forgetScopes();
        return change;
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
            names.stream().map(maintenance::get).filter(Objects::nonNull).toList(), this::presentId));
    }

    /** What a link that the configuration names is called now. */
    public String presentId(String id) {
        int link = topology().linkCalled(id);
        return link == TeTopology.NONE ? renames.present(id) : topology().link(link).id();
    }

    /** For a what-if engine, which has not seen the renames. */
    public void learnNamesFrom(Ted other) {
        renames.learnFrom(other.renames);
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

    /** Whether the part of the network that an LSP is in has been told, so that what it lacks there has failed. */
    public boolean covers(Lsp lsp) {
        if (!loaded || !topology().coverage().awaitsPeers() || isJudged(lsp)) {
            return loaded;
        }
        var links = lsp.lastLinks().orElse(List.of());
        if (!links.isEmpty()) {
            return renamed(links, () -> lsp.held().placement().map(Placement::hops).orElse("")).stream().allMatch(
                link -> topology().indexOf(link) != TeTopology.NONE || isKnownToBeGone(link));
        }
        return lsp.leg().map(leg -> Stream.of(leg.head(), leg.tail()).allMatch(this::covers))
            .orElseGet(() -> (covers(lsp.key().pcc()) || lsp.source().filter(this::covers).isPresent())
                && lsp.destination().stream().allMatch(this::covers));
    }

    /** Whether a node has this address, or else none is going to. */
    public boolean covers(InetAddress address) {
        return loaded && (!topology().coverage().awaitsPeers() || !topology().nodesAt(address).isEmpty()
            || topology().coverage().goneAddresses().contains(address));
    }

    /** The same for a node's name. */
    public boolean covers(String node) {
        return loaded && (!topology().coverage().awaitsPeers() || topology().nodeNamed(node) != TeTopology.NONE
            || topology().coverage().goneNodes().contains(node));
    }

    /** A link is in an area that both of its ends are in. */
    private boolean isKnownToBeGone(LinkRef link) {
        var ends = List.of(nodeId(link.source()), nodeId(link.destination()));
        return ends.stream().allMatch(this::covers) && !topology().coverage().partlyLearned().containsAll(ends);
    }

    /** Whether hops that lead nowhere, or the lack of a path, may be for want of what is about to be told. */
    public boolean expectsMoreFor(Lsp lsp) {
        return !loaded || topology().coverage().expectsMore() && !isJudged(lsp);
    }

    /** A fault that has been found is not taken back because a peer is added. */
    private static boolean isJudged(Lsp lsp) {
        return lsp.verdict().reasons().stream()
            .anyMatch(reason -> reason != Violation.Reason.CAPABILITY_NOT_NEGOTIATED);
    }

    /** The id that a node has now, by any that it has had. */
    public String nodeId(String name) {
        return topology().formerNames().node(name);
    }

    /** The id of the node that has this address. */
    public Optional<String> nodeAt(InetAddress address) {
        int node = topology().nodeAt(address);
        return node == TeTopology.NONE ? Optional.empty() : Optional.of(topology().node(node).id());
    }

    public boolean areOneNode(InetAddress one, InetAddress other) {
        return one.equals(other) || nodeAt(one).isPresent() && nodeAt(one).equals(nodeAt(other));
    }

    /**
     * The same links under the ids that they have now; the same list if none was renamed.
     *
     * @param hops what stood for them, as {@link Hops#text} has it
     */
    public List<LinkRef> renamed(List<LinkRef> links, Supplier<String> hops) {
        for (LinkRef link : links) {
            if (topology().indexOf(link) == TeTopology.NONE) {
                var now = renames.apply(links, hops.get(), topology());
                return now.equals(links) ? links : now;
            }
        }
        return links;
    }

    public List<LinkRef> renamed(List<LinkRef> links) {
        return renamed(links, () -> "");
    }

    /** The id that a link has now, if the last change renamed it or the topology knows its former name. */
    public String renamed(String id) {
        int link = topology().linkCalled(id);
        return renames.latest(id).orElse(link == TeTopology.NONE ? id : topology().link(link).id());
    }

    /** The links of strict hops that were lost before they could be resolved, if they lead to this address. */
    public List<LinkRef> follow(String head, String hops, InetAddress destination) {
        var links = LinkRenames.follow(head, hops, topology());
        return links.isEmpty() || nodeAt(destination).equals(Optional.of(Iterables.getLast(links).destination()))
            ? links : List.of();
    }

    public PathDescription describe(List<Hop> hops, List<LinkRef> links) {
        return new PathDescription(hops, Lists.transform(links, LinkRef::id), metrics(links));
    }

    public PathDescription describe(Lsp lsp) {
        return describe(lsp.hops(), lsp.links());
    }

    public Optional<PathDescription.Metrics> metrics(List<LinkRef> links) {
        return links.isEmpty() ? Optional.empty() : Measure.allAlong(links, topology());
    }
}
