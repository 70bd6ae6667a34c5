/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Table;
import com.google.common.graph.Traverser;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.Liveness;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.engine.state.WorkQueue;
import org.circuitpce.impl.engine.stored.Placement;
import org.circuitpce.impl.path.Binding;
import org.circuitpce.impl.path.HopResolver;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.ted.LinkRef;

/** The binding SIDs that routers have reported, the links that each stands for, and the held paths that use it. */
public final class BindingTable implements HopResolver.Bindings {
    /** The candidate paths of a policy all report its SID. */
    private final Table<Binding, Lsp, Offer> offers = HashBasedTable.create();
    private final Map<Lsp, Binding> offered = new HashMap<>();
    private final Table<Binding, Lsp, Flags> users = HashBasedTable.create();
    private final Map<Lsp, List<Binding>> used = new HashMap<>();
    private final LspTable lsps;
    private final WorkQueue work;

    public BindingTable(LspTable lsps, WorkQueue work) {
        this.lsps = lsps;
        this.work = work;
    }

    @Override
    public List<LinkRef> linksOf(Binding binding) {
        return best(binding).map(Offer::links).orElse(List.of());
    }

    /** Whether an LSP has the SID, or a held path has it as a hop. */
    public boolean isTaken(Binding binding) {
        return isOffered(binding) || users.containsRow(binding);
    }

    public boolean isOffered(Binding binding) {
        return offers.containsRow(binding);
    }

    private Optional<Offer> best(Binding binding) {
        return offers.row(binding).values().stream().filter(offer -> !offer.links.isEmpty())
            .max(Comparator.comparing(Offer::active));
    }

    /** The SID that the LSP has, or had when its router last named one. */
    static Optional<String> sidOf(Lsp lsp) {
        return lsp.lastReported().flatMap(last -> last.bindings().text()).or(lsp.held().stated()::bindingSid);
    }

    private Optional<Binding> bindingOf(Lsp lsp) {
        return sidOf(lsp).filter(any -> !lsp.isAbsent(Absence.Kind.DELETED)).flatMap(sid -> lsps.nodeOf(lsp)
            .map(node -> new Binding(node, sid)));
    }

    /** Notes what an LSP's binding SID stands for; tells whether anything changed. */
    boolean offer(Lsp lsp, Optional<Resolution> resolution) {
        var binding = bindingOf(lsp);
        var before = binding.isEmpty() ? offered.remove(lsp) : offered.put(lsp, binding.orElseThrow());
        boolean left = before != null && !binding.equals(Optional.of(before)) && offers.remove(before, lsp) != null;
        return binding.filter(own -> {
            var offer = offerOf(lsp, own, resolution);
            return !offer.equals(offers.put(own, lsp, offer));
        }).isPresent() || left;
    }

    /** While its router is away, the SID is taken to stand for the held links. */
    private Offer offerOf(Lsp lsp, Binding own, Optional<Resolution> resolution) {
        if (!lsp.isReported()) {
            return lsp.held().placement().filter(any -> lsp.absence().orElseThrow().isUncertain() && !lsp.isTornDown())
                .map(held -> new Offer(held.links(), held.via(), false)).orElse(Offer.NOTHING);
        }
        var liveness = lsp.reported().liveness();
        boolean works = lsp.reported().bindings().text().isPresent() && !lsp.links().isEmpty()
            && (liveness.state() != LspObject.DOWN
            || !work.hasCome(Instant.ofEpochMilli(liveness.downSince()).plus(Liveness.PATIENCE), lsp));
        return resolution.filter(found -> works && found.failure().isEmpty() && !leadsTo(found.via(), own))
            .map(found -> new Offer(found.links(), found.via(),
            lsp.reported().current().report().lsp().state() == LspObject.ACTIVE)).orElse(Offer.NOTHING);
    }

    /** A SID that stands for a path over itself stands for none. */
    private boolean leadsTo(List<Binding> via, Binding own) {
        return Iterables.contains(Traverser.<Binding>forGraph(each -> best(each).map(Offer::via).orElse(List.of()))
            .breadthFirst(via), own);
    }

    /** Notes which binding SIDs an LSP's held path uses, and returns the LSPs behind those that this is news to. */
    List<Lsp> use(Lsp lsp) {
        var now = lsp.held().placement().filter(any -> !lsp.isTornDown()).map(Placement::via).orElse(List.of());
        var before = Objects.requireNonNullElse(now.isEmpty() ? used.remove(lsp) : used.put(lsp, now),
            List.<Binding>of());
        if (now.isEmpty() && before.isEmpty()) {
            return List.of();
        }
        var flags = new Flags(false, lsp.flags().recomputation());
        return Stream.concat(before.stream(), now.stream()).filter(binding -> now.contains(binding)
            ? !flags.equals(users.put(binding, lsp, flags)) : users.remove(binding, lsp) != null)
            .flatMap(binding -> offers.row(binding).keySet().stream()).toList();
    }

    /** Moving the LSP behind a binding SID moves all that use it, so their flags hold it too. */
    Flags flagsOfUsers(Lsp lsp) {
        return users.isEmpty() ? Flags.NONE
            : bindingOf(lsp).stream().flatMap(binding -> users.row(binding).entrySet().stream())
            .filter(user -> user.getKey() != lsp).map(Map.Entry::getValue).reduce(Flags.NONE, Flags::stricter);
    }

    private record Offer(List<LinkRef> links, List<Binding> via, boolean active) {
        static final Offer NOTHING = new Offer(List.of(), List.of(), false);
    }
}
