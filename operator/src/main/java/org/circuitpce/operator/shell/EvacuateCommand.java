/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Evacuate;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.EvacuateInputBuilder;

@Service
@Command(scope = "pce", name = "evacuate", description = "Moves what may move off a maintenance, and names the rest.")
public final class EvacuateCommand extends OneMaintenanceCommand {
    @Override
    String runOnEntry(PceClient pce) throws IOException {
        return Moves.report(pce.call(Evacuate.class, new EvacuateInputBuilder().setMaintenance(name).setDryRun(dryRun)
            .build()), dryRun, NetworkNames.read(pce));
    }
}
