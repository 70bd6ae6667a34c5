/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.LspOutcome;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.TearDownCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.TearDownCircuitInputBuilder;

@Service
@Command(scope = "pce", name = "circuit-tear-down",
    description = "Takes all paths of a circuit down and frees their bandwidth. The order stays.")
public final class CircuitTearDownCommand extends OneCircuitCommand {
    @Override
    String run(PceClient pce) throws IOException {
        Circuits.ordered(pce, name);
        var report = pce.call(TearDownCircuit.class, new TearDownCircuitInputBuilder().setName(name).build());
        return Moves.table(report.nonnullLsp().stream().filter(lsp -> lsp.getOutcome() != LspOutcome.Outcome.Moved)
            .toList(), NetworkNames.read(pce)) + "LSPs torn down: " + report.getMoved() + ".";
    }
}
