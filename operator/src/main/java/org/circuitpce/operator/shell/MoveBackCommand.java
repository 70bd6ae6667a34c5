/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveBack;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveBackInputBuilder;

@Service
@Command(scope = "pce", name = "move-back", description = "Returns what was evacuated to the links that it had.")
public final class MoveBackCommand extends OneMaintenanceCommand {
    @Override
    String runOnEntry(PceClient pce) throws IOException {
        return Moves.report(pce.call(MoveBack.class, new MoveBackInputBuilder().setMaintenance(name).setDryRun(dryRun)
            .build()), dryRun, NetworkNames.read(pce));
    }
}
