/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.pcep.lsp.SegmentList;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Puts an LSP on the topology: finds its ends, and the links of each instance. */
public final class PathResolver {
    private final BindingTable bindings = new BindingTable();
    private final Ted ted;
    private final LspTable lsps;

    public PathResolver(Ted ted, LspTable lsps) {
        this.ted = ted;
        this.lsps = lsps;
    }

    /** Returns where the hops of its current instance lead, if it has a path and there is a topology. */
    Optional<Resolution> resolve(Lsp lsp) {
        var ofCurrent = Optional.<Resolution>empty();
        boolean told = ted.covers(lsp);
        for (int i = 0; lsp.isReported() && i < lsp.reported().instances().size(); i++) {
            var instance = lsp.reported().instances().get(i);
            // An RRO may say that the same hops now take other links than the held ones.
            if (instance.hops().isEmpty() || !told && !instance.report().actual().hops().isEmpty()) {
                continue;
            }
            var links = ted.renamed(instance.links().isEmpty() ? known(lsp, instance) : instance.links(),
                () -> Hops.text(instance.hops()));
            var resolution = told ? Optional.of(resolve(lsp, instance.report(), links))
                : Optional.<Resolution>empty();
            // An LSP that someone answers for stays on the links where it was put, whatever its SIDs come to mean.
            boolean newlyRecorded = instance.links().isEmpty() && !instance.report().actual().hops().isEmpty()
                && resolution.flatMap(Resolution::looseHop).isPresent();
            if (resolution.filter(found -> found.failure().isEmpty() && found.doubt().isEmpty()).isPresent()
                    && (links.isEmpty() || newlyRecorded || !lsp.flags().held() && !lsp.isDelegated())) {
                links = resolution.orElseThrow().links();
            }
            ofCurrent = lsp.hasPath() && instance == lsp.reported().current() ? resolution : ofCurrent;
            place(lsp, instance, links);
            placeFurtherLists(lsp, lsp.reported().instances().get(i));
        }
        return ofCurrent;
    }

    /** Where the ERO leaves the way open, the RRO says which was taken (RFC 8231, section 6.1). */
    public Resolution resolve(Lsp lsp, StateReport report, List<LinkRef> known) {
        var intended = follow(lsp, report.hops(), known);
        if (report.actual().hops().isEmpty() || intended.looseHop().isEmpty() || intended.doubt().isPresent()) {
            return intended;
        }
        var actual = follow(lsp, report.actual().hops(), known);
        return actual.failure().isPresent() || actual.doubt().isPresent() ? intended : intended.over(actual.links());
    }

    private void placeFurtherLists(Lsp lsp, LspInstance instance) {
        if (instance.furtherLinks().isEmpty() || !ted.covers(lsp)) {
            return;
        }
        var links = new ArrayList<List<LinkRef>>();
        for (SegmentList list : instance.report().furtherLists()) {
            var known = ted.renamed(instance.furtherLinks().get(links.size()), () -> Hops.text(list.hops()));
            var found = follow(lsp, list.hops(), known);
            links.add(found.failure().isEmpty() && found.doubt().isEmpty()
                && (known.isEmpty() || !lsp.flags().held() && !lsp.isDelegated()) ? found.links() : known);
        }
        if (!links.equals(instance.furtherLinks())) {
            lsps.annotate(lsp, instance, instance.alsoOn(List.copyOf(links)));
        }
    }

    /** Where hops of the LSP lead, given the links that they are known to stand for. */
    public Resolution follow(Lsp lsp, List<Hop> hops, List<LinkRef> known) {
        return HopResolver.resolve(ted.igp(), bindings, lsp.constraints().setupType(), head(lsp),
            statedTails(lsp).orElse(List.of()), hops, known).inAlgorithm(lsp.constraints().algorithm());
    }

    /** The links that these hops were sent for or held with. */
    private List<LinkRef> known(Lsp lsp, LspInstance instance) {
        return Lists.reverse(lsp.inFlight().open()).stream().filter(SrpRequest::isSent).map(SrpRequest::update)
            .filter(update -> areHopsOf(update, lsp, instance.hops())).map(PathUpdate::links).findFirst()
            .or(() -> lsp.held().placement().filter(held -> held.hops().equals(Hops.text(instance.hops())))
                .map(Placement::links)).orElse(List.of());
    }

    /** Whether hops that its router reports are those of an update. */
    public boolean areHopsOf(PathUpdate update, Lsp lsp, List<Hop> reported) {
        return Hops.same(reported, update.hops(), ted.topology(), head(lsp));
    }

    /** Says which links an instance is on. */
    public void place(Lsp lsp, LspInstance instance, List<LinkRef> links) {
        if (!links.equals(instance.links())) {
            lsps.annotate(lsp, instance, instance.on(links));
        }
    }

    /** Offers the LSP's links to the paths that use its binding SID; tells whether that changes anything. */
    boolean offerBinding(Lsp lsp, Optional<Resolution> resolution) {
        // A binding over another binding could refer to itself.
        return bindings.put(lsp, resolution.filter(found -> found.failure().isEmpty() && !found.usesBinding()
            && !lsp.links().isEmpty())
            .map(Resolution::links).orElse(List.of()));
    }

    boolean knowsEnds(Lsp lsp) {
        return head(lsp) != TeTopology.NONE && statedTails(lsp).filter(List::isEmpty).isEmpty();
    }

    public int head(Lsp lsp) {
        var topology = ted.topology();
        return lsp.leg().map(leg -> topology.nodeNamed(leg.head()))
            .or(() -> lsp.source().map(topology::nodeAt)).filter(node -> node != TeTopology.NONE)
            .or(() -> Optional.of(topology.nodeAt(lsp.key().pcc())).filter(node -> node != TeTopology.NONE))
            .orElseGet(() -> end(lsp, links -> links.get(0).source()));
    }

    public int tail(Lsp lsp) {
        return statedTails(lsp).filter(nodes -> !nodes.isEmpty())
            .map(nodes -> ted.igp().tailAmong(nodes, head(lsp), lsp.intendedLinks()))
            .orElseGet(() -> end(lsp, links -> links.get(links.size() - 1).destination()));
    }

    /** Several for an anycast address, and none for one that is not known. */
    private Optional<List<Integer>> statedTails(Lsp lsp) {
        return lsp.leg().map(leg -> ted.topology().nodeNamed(leg.tail()))
            .map(node -> node == TeTopology.NONE ? List.<Integer>of() : List.of(node))
            .or(() -> lsp.destination().map(ted.topology()::nodesAt));
    }

    private int end(Lsp lsp, Function<List<LinkRef>, String> pick) {
        return lsp.lastLinks().filter(links -> !links.isEmpty()).map(pick).map(ted.topology()::nodeNamed)
            .orElse(TeTopology.NONE);
    }
}
