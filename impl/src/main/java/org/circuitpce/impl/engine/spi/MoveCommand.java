/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.spi;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.impl.engine.intent.CircuitPath;

/** An operator's wish to have paths elsewhere. */
public sealed interface MoveCommand {
    /** To these links, from head to tail. */
    record MoveLsp(LspSelector lsp, List<String> links) implements MoveCommand {
    }

    /** One path, or working and protect. */
    record RecomputeCircuit(String name, Optional<CircuitPath> path) implements MoveCommand {
    }

    record TearDownCircuit(String name) implements MoveCommand {
    }

    record RestoreCircuit(String name) implements MoveCommand {
    }

    /** Off what is under a maintenance, or back to where they were. */
    record ForMaintenance(String name, MaintenanceState.Command command) implements MoveCommand {
    }
}
