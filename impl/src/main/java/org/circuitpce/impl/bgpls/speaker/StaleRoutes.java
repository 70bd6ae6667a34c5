/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.collect.Table;
import com.google.common.graph.Traverser;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AreaNode;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Route;

/** The routes that a session's peer has withdrawn because it lost their exporter, until live routes replace them. */
final class StaleRoutes {
    private final Table<AreaNode, String, RouteTable.Entry> byOrigin = HashBasedTable.create();
    private final Multiset<Export> byExport = HashMultiset.create();
    private final RouteTable live;
    private final Consumer<Route> whenSwept;

    StaleRoutes(RouteTable live, Consumer<Route> whenSwept) {
        this.live = live;
        this.whenSwept = whenSwept;
    }

    void add(Route route, int exporter) {
        var entry = new RouteTable.Entry(route, exporter, exporter);
        remove(route.nlri());
        byOrigin.put(route.nlri().origin(), route.nlri().key(), entry);
        byExport.add(entry.export());
    }

    void remove(Nlri nlri) {
        var old = byOrigin.remove(nlri.origin(), nlri.key());
        if (old != null) {
            byExport.remove(old.export());
        }
    }

    boolean has(Nlri nlri) {
        return byOrigin.contains(nlri.origin(), nlri.key());
    }

    boolean has(AreaNode node) {
        return byOrigin.containsRow(node);
    }

    Set<Export> exports() {
        return Collections.unmodifiableSet(byExport.elementSet());
    }

    int size() {
        return byExport.size();
    }

    /** The nodes that a node's stale links lead to. */
    List<AreaNode> neighboursOf(AreaNode node) {
        return byOrigin.row(node).values().stream().flatMap(entry -> entry.nlri().farEnd().stream()).toList();
    }

    /** Sweeps what exporters that are back have not repeated. */
    void sweepExports(Set<Export> back) {
        if (!Collections.disjoint(exports(), back)) {
            sweep(byOrigin.values().stream().filter(entry -> back.contains(entry.export())));
        }
    }

    /**
     * Sweeps those of these nodes that are known live, and those that live routes show to have failed: a part of the
     * network with stale links to live nodes, none of which has a link back.
     *
     * @param maxRouters a larger part stays, as it may still work within itself
     */
    void sweepNodes(Collection<AreaNode> nodes, int maxRouters) {
        nodes.stream().filter(live::knows).forEach(this::sweepNode);
        var seen = new HashSet<AreaNode>();
        for (AreaNode node : nodes) {
            if (has(node) && !seen.contains(node)) {
                var part = Sets.newHashSet(Traverser.<AreaNode>forGraph(
                    each -> neighboursOf(each).stream().filter(this::has).toList()).breadthFirst(node));
                seen.addAll(part);
                if (part.stream().filter(each -> !each.node().isPseudonode()).count() <= maxRouters && isCutOff(part)) {
                    part.forEach(this::sweepNode);
                }
            }
        }
    }

    private boolean isCutOff(Set<AreaNode> part) {
        return part.stream().noneMatch(live::hasLinksTo)
            && part.stream().flatMap(node -> neighboursOf(node).stream()).anyMatch(live::knows);
    }

    private void sweepNode(AreaNode node) {
        sweep(byOrigin.row(node).values().stream());
    }

    private void sweep(Stream<RouteTable.Entry> entries) {
        for (RouteTable.Entry entry : entries.toList()) {
            remove(entry.nlri());
            whenSwept.accept(entry.route());
        }
    }
}
