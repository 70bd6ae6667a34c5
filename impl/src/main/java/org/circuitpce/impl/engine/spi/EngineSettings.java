/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.intent.LspPolicy;
import org.circuitpce.impl.engine.intent.Maintenance;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Limits;

/**
 * What the configuration tells the engine.
 *
 * @param requestTimeout how long a router has to answer an update
 * @param reoptimiseInterval zero for never
 * @param reoptimiseThreshold in percent
 * @param sidStructure sent with every SRv6 SID
 * @param removalGrace how long an LSP whose last instance was removed may take to come back
 */
public record EngineSettings(Duration stateTimeout, Duration requestTimeout, BackOff backOff, List<LspPolicy> policies,
        Duration reoptimiseInterval, int reoptimiseThreshold, Duration heldPathExpiry, List<CircuitSpec> circuits,
        Optional<SidStructure> sidStructure, Limits limits, Duration removalGrace,
        List<Maintenance> maintenance, TransitSettings transit) {
    public static final EngineSettings DEFAULT = new EngineSettings(Duration.ofMinutes(10), Duration.ofSeconds(30),
        new BackOff(Duration.ofSeconds(2), Duration.ofMinutes(5)), List.of(), Duration.ofMinutes(30), 0,
        Duration.ofDays(30), List.of(), Optional.empty(), Limits.DEFAULT, Duration.ofMinutes(1), List.of(),
            TransitSettings.DEFAULT);

    public EngineSettings {
        policies = List.copyOf(policies);
        circuits = List.copyOf(circuits);
        maintenance = List.copyOf(maintenance);
    }

    public EngineSettings with(List<LspPolicy> newPolicies, List<CircuitSpec> newCircuits,
            List<Maintenance> newMaintenance) {
        return new EngineSettings(stateTimeout, requestTimeout, backOff, newPolicies, reoptimiseInterval,
            reoptimiseThreshold, heldPathExpiry, newCircuits, sidStructure, limits, removalGrace, newMaintenance,
                transit);
    }

    public boolean isWorthMoving(long cost, long betterCost) {
        return (cost - betterCost) * 100 > cost * reoptimiseThreshold;
    }

    /** Those that circuits and policies name. */
    public Set<Long> colors() {
        return Stream.concat(circuits.stream().map(CircuitSpec::color),
            policies.stream().flatMap(policy -> policy.color().stream())).collect(Collectors.toSet());
    }
}
