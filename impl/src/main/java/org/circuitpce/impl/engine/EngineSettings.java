/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.api.route.SidStructure;
import org.circuitpce.impl.lsp.CircuitSpec;
import org.circuitpce.impl.lsp.LspPolicy;
import org.circuitpce.impl.util.BackOff;
import org.circuitpce.impl.util.Limits;

/**
 * What the configuration tells the engine.
 *
 * @param requestTimeout how long a router has to answer an update
 * @param reoptimiseInterval zero for never
 * @param reoptimiseThreshold in percent
 * @param sidStructure sent with every SRv6 SID
 */
public record EngineSettings(Duration stateTimeout, Duration requestTimeout, BackOff backOff, List<LspPolicy> policies,
        Duration reoptimiseInterval, int reoptimiseThreshold, Duration heldPathExpiry, List<CircuitSpec> circuits,
        Optional<SidStructure> sidStructure, Limits limits) {
    public static final EngineSettings DEFAULT = new EngineSettings(Duration.ofMinutes(10), Duration.ofSeconds(30),
        new BackOff(Duration.ofSeconds(2), Duration.ofMinutes(5)), List.of(), Duration.ofMinutes(30), 0,
        Duration.ofDays(30), List.of(), Optional.empty(), Limits.DEFAULT);

    public EngineSettings {
        policies = List.copyOf(policies);
        circuits = List.copyOf(circuits);
    }

    Optional<LspPolicy> policyFor(InetAddress pcc, Optional<String> name, Optional<Long> color) {
        return policies.stream().filter(policy -> policy.matches(pcc, name, color)).findFirst();
    }

    EngineSettings withCircuits(Predicate<CircuitSpec> kept) {
        return new EngineSettings(stateTimeout, requestTimeout, backOff, policies, reoptimiseInterval,
            reoptimiseThreshold, heldPathExpiry, circuits.stream().filter(kept).toList(), sidStructure, limits);
    }

    boolean isWorthMoving(long cost, long betterCost) {
        return (cost - betterCost) * 100 > cost * reoptimiseThreshold;
    }
}
