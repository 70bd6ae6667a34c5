/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;

@Service
@Command(scope = "pce", name = "circuit-edit",
    description = "Changes the given terms of a circuit, and keeps the rest.")
public final class CircuitEditCommand extends CircuitTermsCommand {
    @Argument(name = "name", required = true, description = "The circuit.")
    @Completion(CircuitCompleter.class)
    String name;

    @Override
    String run(PceClient pce) throws IOException {
        var stored = Circuits.ordered(pce, name);
        return submit(pce, new CircuitBuilder(stored), Optional.of(stored));
    }
}
