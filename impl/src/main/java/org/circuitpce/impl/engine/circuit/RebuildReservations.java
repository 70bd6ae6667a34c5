/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.record.BandwidthAdmission;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.WorkQueue;

/**
 * Keeps a circuit's links and bandwidth from the moment that its old LSPs are given up until its new ones are all
 * there.
 */
public final class RebuildReservations {
    private final Map<String, Map<Lsp, BandwidthAdmission.Claim>> byCircuit = new HashMap<>();
    private final BandwidthAdmission admission;
    private final WorkQueue work;
    private final DiversityGroups ties;

    public RebuildReservations(BandwidthAdmission admission, WorkQueue work, DiversityGroups ties) {
        this.ties = ties;
        this.work = work;
        this.admission = admission;
    }

    boolean has(String circuit) {
        return byCircuit.containsKey(circuit);
    }

    /** Each path is booked under the LSP that has its role now, so that links which both take count once. */
    void reserve(CircuitInstance holder, CircuitSpec wanted, CircuitEditPlanner.Plan plan) {
        var claims = new LinkedHashMap<Lsp, BandwidthAdmission.Claim>();
        plan.links().forEach((role, links) -> claims.merge(
            holder.leg(role).or(() -> holder.leg(Leg.of(role.isProtect(), false))).orElseThrow().lsp(),
            new BandwidthAdmission.Claim(links, wanted.bandwidth()), (one, other) -> new BandwidthAdmission.Claim(
                Stream.concat(one.links().stream(), other.links().stream()).toList(), wanted.bandwidth())));
        release(wanted.name());
        put(wanted.name(), claims);
        ties.reserve(wanted.name(), plan.links().values());
    }

    void release(String circuit) {
        take(circuit).keySet().forEach(work::add);
        ties.reserve(circuit, List.of());
    }

    /** Plans as if what is kept for the circuit were free. It is so already for the LSPs that it is kept under. */
    CircuitEditPlanner.Plan planOver(CircuitInstance circuit, Supplier<CircuitEditPlanner.Plan> planner) {
        var name = circuit.spec().name();
        if (byCircuit.getOrDefault(name, Map.of()).keySet().stream()
                .allMatch(lsp -> CircuitLeg.of(lsp).filter(leg -> leg.circuit() == circuit).isPresent())) {
            return planner.get();
        }
        var claims = take(name);
        var plan = planner.get();
        put(name, claims);
        return plan;
    }

    private Map<Lsp, BandwidthAdmission.Claim> take(String circuit) {
        var claims = Objects.requireNonNullElse(byCircuit.remove(circuit), Map.<Lsp, BandwidthAdmission.Claim>of());
        claims.keySet().forEach(lsp -> admission.reserve(lsp, Optional.empty()));
        return claims;
    }

    private void put(String circuit, Map<Lsp, BandwidthAdmission.Claim> claims) {
        byCircuit.put(circuit, claims);
        claims.forEach((lsp, claim) -> admission.reserve(lsp, Optional.of(claim)));
    }
}
