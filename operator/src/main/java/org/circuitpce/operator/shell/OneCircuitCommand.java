/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;

/** A command about a circuit that is ordered. */
public abstract class OneCircuitCommand extends PceCommand {
    @Argument(name = "name", required = true, description = "The circuit.")
    @Completion(CircuitCompleter.class)
    String name;
}
