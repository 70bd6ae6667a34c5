/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.state;

import java.util.Optional;
import org.circuitpce.api.SetupType;
import org.circuitpce.impl.path.Constraints;
import org.circuitpce.impl.path.Fault;
import org.circuitpce.impl.pcep.lsp.Flags;

/**
 * The flags and constraints in force, from the router, the policies and the circuits.
 *
 * @param policy the name of the one that matches
 * @param notNegotiated what it uses and its session lacks
 */
public record Terms(Flags flags, Optional<String> policy, Constraints constraints, Optional<Fault> notNegotiated) {
    public static final Terms UNKNOWN = new Terms(Flags.NONE, Optional.empty(), Constraints.builder(-1).build(),
        Optional.empty());

    /** For an LSP of which no more is known. */
    public static Terms of(Flags flags, long bandwidth) {
        return new Terms(flags, Optional.empty(), Constraints.builder(SetupType.SR_MPLS).bandwidth(bandwidth).build(),
            Optional.empty());
    }
}
