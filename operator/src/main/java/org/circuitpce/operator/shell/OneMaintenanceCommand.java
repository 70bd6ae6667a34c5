/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.circuitpce.operator.client.PceClient;

/** A command about a maintenance that has begun. */
public abstract class OneMaintenanceCommand extends PceCommand {
    @Argument(name = "name", required = true, description = "The maintenance.")
    @Completion(MaintenanceCompleter.class)
    String name;

    @Option(name = "--dry-run", description = "Tell what would happen, and change nothing.")
    boolean dryRun;

    @Override
    final String run(PceClient pce) throws IOException {
        Maintenances.named(pce, name);
        return runOnEntry(pce);
    }

    abstract String runOnEntry(PceClient pce) throws IOException;
}
