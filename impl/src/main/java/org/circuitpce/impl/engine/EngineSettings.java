/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.circuitpce.impl.lsp.LspPolicy;
import org.circuitpce.impl.util.BackOff;

/**
 * What the configuration tells the engine.
 *
 * @param requestTimeout how long a router has to answer an update
 * @param reoptimiseInterval zero for never
 * @param reoptimiseThreshold in percent
 */
public record EngineSettings(Duration stateTimeout, Duration requestTimeout, BackOff backOff, List<LspPolicy> policies,
        Duration reoptimiseInterval, int reoptimiseThreshold, Duration heldPathExpiry) {
    public static final EngineSettings DEFAULT = new EngineSettings(Duration.ofMinutes(10), Duration.ofSeconds(30),
        new BackOff(Duration.ofSeconds(2), Duration.ofMinutes(5)), List.of(), Duration.ofMinutes(30), 0,
        Duration.ofDays(30));

    public EngineSettings {
        policies = List.copyOf(policies);
    }

    Optional<LspPolicy> policyFor(InetAddress pcc, Optional<String> name) {
        return policies.stream().filter(policy -> policy.matches(pcc, name)).findFirst();
    }
}
