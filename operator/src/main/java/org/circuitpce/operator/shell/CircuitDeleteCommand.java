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

@Service
@Command(scope = "pce", name = "circuit-delete", description = "Deletes a circuit. Its routers remove its LSPs.")
public final class CircuitDeleteCommand extends OneCircuitCommand {
    @Option(name = "--dry-run", description = "Tell what would go, and change nothing.")
    boolean dryRun;

    @Override
    String run(PceClient pce) throws IOException {
        var order = Circuits.ordered(pce, name);
        var what = "the service between " + order.getSource() + " and " + order.getDestination() + ", with "
            + CircuitLeg.allOf(Circuits.state(pce, name)).size() + " LSPs.";
        if (dryRun) {
            return "This would end " + what + " Nothing was changed.";
        }
        pce.delete(Circuits.path(name));
        return "Deleted " + name + ". That ends " + what;
    }
}
