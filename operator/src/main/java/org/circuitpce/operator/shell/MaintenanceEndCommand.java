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
import org.circuitpce.operator.client.RefusedException;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveBack;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.MoveBackInputBuilder;

@Service
@Command(scope = "pce", name = "maintenance-end", description = "Ends a maintenance, so that paths may go there again.")
public final class MaintenanceEndCommand extends OneMaintenanceCommand {
    @Option(name = "--anyway", description = "End it although evacuated LSPs were not moved back.")
    boolean anyway;

    @Override
    String runOnEntry(PceClient pce) throws IOException {
        long displaced = anyway ? 0 : displaced(pce);
        if (displaced > 0) {
            throw new IOException("That would forget the old links of " + displaced
                + " LSPs. Use pce:move-back first, or add --anyway.");
        }
        if (dryRun) {
            return "Its links and nodes would take new paths again. Nothing was changed.";
        }
        pce.delete(Maintenances.path(name));
        return "The maintenance has ended.";
    }

    /** The entry's state lags behind a command that has just ended, so the PCE itself is asked where it can be. */
    private long displaced(PceClient pce) throws IOException {
        try {
            var report = pce.call(MoveBack.class, new MoveBackInputBuilder().setMaintenance(name).setDryRun(true)
                .build());
            return report.getMoved().toJava() + report.getNotMoved().toJava();
        } catch (RefusedException e) {
            if (e.appTag().equals("busy")) {
                throw e;
            }
            return Maintenances.displaced(Maintenances.state(pce, name));
        }
    }
}
