/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RestoreCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.RestoreCircuitInputBuilder;

@Service
@Command(scope = "pce", name = "circuit-restore",
    description = "Brings back the paths of a circuit that are torn down, on their old links where it can.")
public final class CircuitRestoreCommand extends OneCircuitCommand {
    @Option(name = "--dry-run", description = "Tell which links they would get, and change nothing.")
    boolean dryRun;

    @Override
    String run(PceClient pce) throws IOException {
        Circuits.ordered(pce, name);
        return Moves.report(pce.call(RestoreCircuit.class, new RestoreCircuitInputBuilder().setName(name)
            .setDryRun(dryRun).build()), dryRun, NetworkNames.read(pce));
    }
}
