/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PathRole;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.RecomputeCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.RecomputeCircuitInputBuilder;

@Service
@Command(scope = "pce", name = "circuit-recompute",
    description = "Moves a circuit to the best paths, in both directions, unless it is forced.")
public final class CircuitRecomputeCommand extends OneCircuitCommand {
    @Option(name = "--path", description = "Only working, protect or restoration.")
    @Completion(value = StringsCompleter.class, values = {"working", "protect", "restoration"})
    String path;

    @Option(name = "--dry-run", description = "Tell what would move, and change nothing.")
    boolean dryRun;

    @Override
    String run(PceClient pce) throws IOException {
        Circuits.ordered(pce, name);
        return Moves.report(pce.call(RecomputeCircuit.class, new RecomputeCircuitInputBuilder().setName(name)
            .setPath(path == null ? null : Inputs.choice("--path", path, PathRole.class)).setDryRun(dryRun).build()),
            dryRun, NetworkNames.read(pce));
    }
}
