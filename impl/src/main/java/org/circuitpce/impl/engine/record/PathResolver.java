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
import java.util.stream.Stream;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.engine.gate.PathUpdate;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspInstance;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.engine.state.Ted;
import org.circuitpce.impl.engine.state.Tracing;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.path.Hops;
import org.circuitpce.impl.path.IgpRouting;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.pcep.lsp.SegmentList;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.TeTopology;

/** Puts an LSP on the topology: finds its ends, and the links of each instance. */
public final class PathResolver {
    private final BindingTable bindings;
    private final Ted ted;
    private final LspTable lsps;

    public PathResolver(Ted ted, LspTable lsps, BindingTable bindings) {
        this.bindings = bindings;
        this.ted = ted;
        this.lsps = lsps;
    }

    /** Returns where the hops of its current instance lead, if it has a path and its part of the network is known. */
    Optional<Resolution> resolve(Lsp lsp) {
        var ofCurrent = Optional.<Resolution>empty();
        boolean covered = ted.covers(lsp);
        for (int i = 0; lsp.isReported() && i < lsp.reported().instances().size(); i++) {
            var instance = lsp.reported().instances().get(i);
            // An RRO may say that the same hops now take other links than the held ones.
            if (instance.hops().isEmpty() || !covered && !instance.report().actual().hops().isEmpty()) {
                continue;
            }
            var known = instance.links().isEmpty() ? known(lsp, instance) : instance;
            var links = ted.upgraded(known.links(), () -> Hops.text(instance.hops()));
            var resolution = covered || links.isEmpty() && ted.isLoaded()
                ? Optional.of(resolve(lsp, instance.report(), links)) : Optional.<Resolution>empty();
            ofCurrent = covered && lsp.hasPath() && instance == lsp.reported().current() ? resolution : ofCurrent;
            var before = known.on(links, known.tracing());
            annotate(lsp, instance, resolution.map(found -> covered && found.isClear()
                ? followed(lsp, before, found, instance.links().isEmpty()) : lost(lsp, before, found)).orElse(before));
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

    /**
     * An LSP that someone answers for stays on the links where it was put, whatever its SIDs come to mean. Only what
     * was provisional is followed again: strict hops at any time, and loose ones when more or less is known.
     */
    private LspInstance followed(Lsp lsp, LspInstance instance, Resolution found, boolean fresh) {
        var tracing = instance.tracing();
        boolean loose = found.looseHop().isPresent();
        if (instance.links().isEmpty() || !lsp.flags().held() && !lsp.isDelegated()
                || fresh && loose && !instance.report().actual().hops().isEmpty()
                || tracing.isProvisional() && (!loose || tracing.epoch() != ted.epoch())) {
            return instance.on(found.links(), Tracing.of(ted.isSure(found) ? Tracing.SURE : ted.epoch(), List.of(),
                found.via()));
        }
        boolean same = found.links().equals(instance.links());
        return instance.on(instance.links(), Tracing.of(same ? tracing.epoch() : Tracing.SURE,
            same ? List.of() : besides(instance.links(), found.links().stream()), found.via()));
    }

    /** For hops that cannot be followed to the end. Their traffic is as far as they can, or where it was before. */
    private LspInstance lost(Lsp lsp, LspInstance instance, Resolution found) {
        var tracing = instance.tracing();
        boolean understood = lsp.constraints().algorithm() == 0;
        // No record tells a restarted PCE where an LSP without flags is. A wrong guess costs it only a repair.
        var guess = !instance.links().isEmpty() || lsp.flags().held() || !understood ? List.<LinkRef>of()
            : lsps.nodeOf(lsp).flatMap(head -> lsp.destination().map(end -> ted.follow(head, Hops.text(instance.hops()),
            end, true))).orElse(List.of());
        if (!guess.isEmpty()) {
            return instance.on(guess, Tracing.of(Tracing.EARLIER, List.of(), List.of()));
        }
        var elsewhere = besides(instance.links(), Stream.concat(
            tracing.elsewhere().stream().filter(any -> understood && (instance.links().isEmpty()
                || tracing.isProvisional() || found.looseHop().isEmpty())),
            found.followed().stream().filter(any -> found.looseHop().isEmpty())));
        return instance.on(instance.links(), Tracing.of(tracing.epoch(), elsewhere, tracing.via())
            .alsoVia(instance.links().isEmpty() ? found.via() : List.of()));
    }

    private static List<LinkRef> besides(List<LinkRef> links, Stream<LinkRef> others) {
        return others.filter(link -> !links.contains(link)).distinct().toList();
    }

    private void placeFurtherLists(Lsp lsp, LspInstance instance) {
        if (instance.furtherLinks().isEmpty() || !ted.covers(lsp)) {
            return;
        }
        var links = new ArrayList<List<LinkRef>>();
        var tracing = instance.tracing();
        for (SegmentList list : instance.report().furtherLists()) {
            var known = instance.furtherLinks().get(links.size());
            var found = follow(lsp, list.hops(), known);
            tracing = tracing.alsoVia(found.via());
            links.add(found.isClear()
                && (known.isEmpty() || !lsp.flags().held() && !lsp.isDelegated()) ? found.links() : known);
        }
        if (!links.equals(instance.furtherLinks()) || !tracing.equals(instance.tracing())) {
            lsps.annotate(lsp, instance, instance.on(instance.links(), tracing).alsoOn(List.copyOf(links)));
        }
    }

    /** Where hops of the LSP lead, given the links that they are known to stand for. */
    public Resolution follow(Lsp lsp, List<Hop> hops, List<LinkRef> known) {
        var found = follow(ted.igp(), lsp, hops, known);
        if (known.isEmpty() || found.isClear() && found.links().equals(known)
                || lsp.held().stored().filter(held -> held.seniority().isOfEarlierRelease()).isEmpty()) {
            return found;
        }
        // Release 0.2.0 wrote the first label in the SRGB of the next hop.
        var asWritten = follow(ted.igp().withFirstLabelsAtNextHop(), lsp, hops, known);
        return asWritten.doubt().isEmpty() ? asWritten : found;
    }

    private Resolution follow(IgpRouting igp, Lsp lsp, List<Hop> hops, List<LinkRef> known) {
        return HopResolver.resolve(igp, bindings, lsp.constraints().setupType(), head(lsp),
            statedTails(lsp).orElse(List.of()), hops, known).inAlgorithm(lsp.constraints().algorithm());
    }

    /** The instance on the links that its hops were sent for or held with, if they were. */
    private LspInstance known(Lsp lsp, LspInstance instance) {
        var sent = Lists.reverse(lsp.inFlight().open()).stream().filter(SrpRequest::isSent).map(SrpRequest::update)
            .filter(update -> areHopsOf(update, lsp, instance.hops())).map(PathUpdate::links).findFirst();
        if (sent.isPresent() || lsp.held().stored().isEmpty() && lsp.held().placement().isEmpty()) {
            return sent.map(links -> instance.on(links, Tracing.PLAIN)).orElse(instance);
        }
        var hops = Hops.text(instance.hops());
        return lsp.held().placement().filter(held -> held.hops().equals(hops) && !held.links().isEmpty())
            .map(held -> instance.on(held.links(), Tracing.of(held.provisional() ? Tracing.EARLIER : Tracing.SURE,
            List.of(), held.via()))).or(() -> Lists.reverse(lsp.held().underWay()).stream()
            .filter(update -> update.hops().equals(hops)).findFirst()
                .map(update -> instance.on(update.links(), Tracing.PLAIN))).orElse(instance);
    }

    /** Whether hops that its router reports are those of an update. */
    public boolean areHopsOf(PathUpdate update, Lsp lsp, List<Hop> reported) {
        return Hops.same(reported, update.hops(), ted.topology(), head(lsp));
    }

    /** Says which links an instance is on. */
    public void place(Lsp lsp, LspInstance instance, List<LinkRef> links) {
        annotate(lsp, instance, instance.on(links, Tracing.PLAIN));
    }

    private void annotate(Lsp lsp, LspInstance instance, LspInstance placed) {
        if (!placed.links().equals(instance.links()) || !placed.tracing().equals(instance.tracing())) {
            lsps.annotate(lsp, instance, placed);
        }
    }

    boolean knowsEnds(Lsp lsp) {
        return head(lsp) != TeTopology.NONE && statedTails(lsp).filter(List::isEmpty).isEmpty();
    }

    public int head(Lsp lsp) {
        var topology = ted.topology();
        return lsp.intent().map(intent -> topology.nodeNamed(intent.head()))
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
        return lsp.intent().map(intent -> ted.topology().nodeNamed(intent.tail()))
            .map(node -> node == TeTopology.NONE ? List.<Integer>of() : List.of(node))
            .or(() -> lsp.destination().map(ted.topology()::nodesAt));
    }

    private int end(Lsp lsp, Function<List<LinkRef>, String> pick) {
        return lsp.lastLinks().filter(links -> !links.isEmpty()).map(pick).map(ted.topology()::nodeNamed)
            .orElse(TeTopology.NONE);
    }
}
