/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.GetFreeColor;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.GetFreeColorInputBuilder;

@Service
@Command(scope = "pce", name = "circuit-order", description = "Orders a circuit, and shows the paths that it gets.")
public final class CircuitOrderCommand extends CircuitTermsCommand {
    @Argument(name = "name", required = true, description = "For the new circuit.")
    String name;

    @Override
    String run(PceClient pce) throws IOException {
        if (source == null || destination == null) {
            throw new IOException("Give its ends with --from and --to");
        }
        if (pce.configuration(Circuits.path(Inputs.key("The name", name))).isPresent()) {
            throw new IOException("There is a circuit " + name + " already; pce:circuit-edit changes it");
        }
        return submit(pce, new CircuitBuilder().setName(name).setColor(pce.call(GetFreeColor.class,
            new GetFreeColorInputBuilder().setSource(source).setDestination(destination).build()).getColor()),
            Optional.empty());
    }
}
