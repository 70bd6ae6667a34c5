/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.path.ledger.LinkIndex;
import org.circuitpce.impl.path.search.Shortcuts;
import org.circuitpce.impl.ted.TeLink;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.TopologyChange;

/** Knows what each LSP's verdict depends on, and has it looked at when that changes. */
public final class ImpactIndex {
    private final LinkIndex<Lsp> onLink = new LinkIndex<>();
    /** By the links that a search had to pass over for lack of bandwidth. */
    private final LinkIndex<Lsp> wantingRoom = new LinkIndex<>();
    private final Set<Lsp> onIgp = new LinkedHashSet<>();
    /** Those of them whose hops may lead over more than the links that they are indexed by. */
    private final Set<Lsp> offTheirLinks = new LinkedHashSet<>();
    private final Set<Lsp> onBindings = new LinkedHashSet<>();
    /** Those with hops, links or ends that the topology does not know. */
    private final Set<Lsp> unresolved = new LinkedHashSet<>();
    private final Set<Lsp> withoutWay = new LinkedHashSet<>();
    private final Set<Lsp> optimisable = new LinkedHashSet<>();
    private final Ted ted;
    private final WorkQueue work;
    private final BandwidthAdmission admission;

    public ImpactIndex(Ted ted, WorkQueue work, BandwidthAdmission admission) {
        this.ted = ted;
        this.work = work;
        this.admission = admission;
    }

    void located(Lsp lsp, List<String> links, Optional<Resolution> resolution, boolean endsKnown) {
        onLink.put(lsp, links);
        // Further segment lists are rare enough to be taken as depending on everything.
        boolean failed = resolution.flatMap(Resolution::failure).isPresent() || lsp.isMultipath();
        member(onIgp, lsp, resolution.isEmpty() ? lsp.isReported() && !links.isEmpty() && !lsp.constraints().strict()
            : resolution.flatMap(Resolution::looseHop).isPresent() || failed);
        member(offTheirLinks, lsp, onIgp.contains(lsp)
            && (failed || resolution.filter(found -> staysOn(lsp, found, links)).isEmpty()));
        member(onBindings, lsp, failed || resolution.filter(Resolution::usesBinding).isPresent());
        member(unresolved, lsp, lsp.isReported() && (!endsKnown || lsp.hasUnknownLinks() || lsp.isMultipath()
            || lsp.reported().current().tracing().isProvisional())
            || links.stream().anyMatch(link -> ted.topology().linkNamed(link) == TeTopology.NONE));
        member(optimisable, lsp, lsp.isOptimisable());
        if (!lsp.isReported()) {
            wantingRoom.put(lsp, List.of());
        }
    }

    private static boolean staysOn(Lsp lsp, Resolution resolution, List<String> links) {
        return !resolution.usesBinding() && resolution.staleHop().isEmpty() && lsp.reported().instances().size() == 1
            && lsp.reported().current().report().actual().hops().isEmpty()
            && resolution.links().stream().allMatch(link -> links.contains(link.id()));
    }

    void forget(Lsp lsp) {
        onLink.put(lsp, List.of());
        Stream.of(unresolved, withoutWay).forEach(set -> set.remove(lsp));
    }

    public Set<Lsp> on(String link) {
        return onLink.on(link);
    }

    public boolean usesBindings(Lsp lsp) {
        return onBindings.contains(lsp);
    }

    /** The LSP's test for room, which from now on also has it looked at when a link that fails the test gains some. */
    public Predicate<TeLink> watchingRoom(Lsp lsp) {
        wantingRoom.put(lsp, List.of());
        return admission.roomFor(lsp).or(link -> {
            wantingRoom.add(lsp, link.id());
            return false;
        });
    }

    /** Has the LSP looked at when one of these links gains room. */
    public void wantsRoomOn(Lsp lsp, List<String> links) {
        wantingRoom.put(lsp, links);
    }

    public void searched(Lsp lsp, boolean foundNoPath) {
        member(withoutWay, lsp, foundNoPath);
    }

    public void topologyChanged(TopologyChange change) {
        admission.topologyChanged(change);
        // What still waits for its slice may be on other links now.
        work.releaseAll();
        change.touched().forEach(this::linkChanged);
        change.renamed().forEach(link -> onLink.on(link).forEach(work::add));
        if (change.routing() != TopologyChange.Routing.SAME) {
            (change.routing() == TopologyChange.Routing.NARROWED ? offTheirLinks : onIgp).forEach(work::add);
        }
        unresolved.forEach(work::add);
        withoutWay.forEach(work::add);
        if (!change.improved().isEmpty()) {
            var shortcuts = new Shortcuts(ted.topology(), change.improved());
            // An update under way may put the LSP on other links, and one that shares links would take a dearer path.
            optimisable.stream().filter(lsp -> lsp.inFlight().pending().isPresent() || !lsp.verdict().apart()
                || ted.topology().crossesOverload(lsp.links())
                || shortcuts.mayShorten(lsp.links(), lsp.constraints().objective())).forEach(work::reconsider);
        }
    }

    private void linkChanged(String link) {
        int index = ted.topology().linkNamed(link);
        boolean failed = index == TeTopology.NONE || !ted.topology().inService(index);
        for (Lsp lsp : onLink.on(link)) {
            // What kept its path down may be what has changed.
            lsp.retry().trustAgain();
            // Where the IGP or a binding chooses the links, the failure may move a booking, which cannot wait.
            if (failed && lsp.hasPath() && !onIgp.contains(lsp) && !onBindings.contains(lsp)) {
                work.reconsiderInTurn(lsp);
            } else {
                work.reconsider(lsp);
            }
        }
    }

    public void roomGained(TeLink link) {
        wantingRoom.on(link.id()).stream().filter(lsp -> admission.roomFor(lsp).test(link)).forEach(work::reconsider);
    }

    public void bindingsChanged() {
        onBindings.forEach(work::add);
    }

    /** Other routers may hold transit policies now. */
    public void transitChanged() {
        withoutWay.stream().filter(lsp -> lsp.constraints().allowsTransit()).forEach(work::add);
    }

    /** Links or nodes may take new paths again. */
    public void reopened() {
        withoutWay.forEach(work::add);
        reoptimiseAll();
    }

    public void reoptimiseAll() {
        optimisable.forEach(work::reconsiderAtLeisure);
    }

    private static void member(Set<Lsp> set, Lsp lsp, boolean belongs) {
        if (belongs) {
            set.add(lsp);
        } else {
            set.remove(lsp);
        }
    }
}
