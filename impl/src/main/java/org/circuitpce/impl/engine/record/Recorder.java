/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.record;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.state.Absence;
import org.circuitpce.impl.engine.state.DecisionLog;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.LspTable;
import org.circuitpce.impl.path.Resolution;
import org.circuitpce.impl.ted.LinkRef;

/** Brings all that is recorded of an LSP in line with its facts, in the order in which the parts depend. */
public final class Recorder {
    private final LspTable lsps;
    private final DecisionLog decisions;
    private final EffectivePolicy policy;
    private final PathResolver resolver;
    private final HeldPaths heldPaths;
    private final BandwidthAdmission admission;
    private final ImpactIndex impact;
    private final BindingTable bindings;
    private final DisplacedPaths displacements;

    public Recorder(LspTable lsps, DecisionLog decisions, EffectivePolicy policy, PathResolver resolver,
            HeldPaths heldPaths, BandwidthAdmission admission, ImpactIndex impact, BindingTable bindings,
            DisplacedPaths displacements) {
        this.bindings = bindings;
        this.displacements = displacements;
        this.lsps = lsps;
        this.decisions = decisions;
        this.policy = policy;
        this.resolver = resolver;
        this.heldPaths = heldPaths;
        this.admission = admission;
        this.impact = impact;
    }

    /** What cannot wait for the next round, since the next report may already have an empty ERO. */
    public void reported(Lsp lsp) {
        policy.derive(lsp);
        if (lsp.isTransit()) {
            return;
        }
        decisions.reported(lsp);
        if (lsp.isReported() && (lsp.flags().held() || lsp.isTornDown() || !lsp.inFlight().open().isEmpty())
                && lsp.reported().instances().stream().anyMatch(instance -> instance.links().isEmpty())) {
            resolver.resolve(lsp);
        }
        if (lsp.isAbsent(Absence.Kind.DELETED)) {
            displacements.deleted(lsp);
        }
        heldPaths.remember(lsp);
    }

    /** What a decision changes: the record, and the booking that the next decision must find. */
    public void decided(Lsp lsp) {
        heldPaths.remember(lsp);
        admission.book(lsp);
    }

    /** The same after a change to its intent or its name. */
    public void changed(Lsp lsp) {
        policy.derive(lsp);
        decided(lsp);
    }

    /** Frees all that an LSP has, and takes it out of the table. */
    public void forget(Lsp lsp) {
        if (!lsp.isAbsent(Absence.Kind.AWAY)) {
            displacements.deleted(lsp);
        }
        lsps.absent(lsp, Absence.Kind.DELETED);
        record(lsp);
        impact.forget(lsp);
        lsps.remove(lsp);
    }

    /** Returns where its hops lead, if it has a path and there is a topology. */
    public Optional<Resolution> record(Lsp lsp) {
        if (lsp.isOwned()) {
            policy.derive(lsp);
        }
        var resolution = resolver.resolve(lsp);
        heldPaths.remember(lsp);
        lsps.noteNode(lsp);
        var booked = admission.book(lsp);
        var last = Lists.transform(lsp.lastLinks().orElse(List.of()), LinkRef::id);
        impact.located(lsp, booked.containsAll(last) ? booked
            : Stream.concat(booked.stream(), last.stream()).distinct().toList(), resolution, resolver.knowsEnds(lsp));
        if (bindings.offer(lsp, resolution)) {
            impact.bindingsChanged();
            policy.derive(lsp);
        }
        bindings.use(lsp).forEach(policy::derive);
        return resolution;
    }
}
