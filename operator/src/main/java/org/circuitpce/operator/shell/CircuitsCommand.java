/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

@Service
@Command(scope = "pce", name = "circuits", description = "Lists the circuits and how they are doing.")
public final class CircuitsCommand extends PceCommand {
    @Override
    String run(PceClient pce) throws IOException {
        var circuits = pce.state(InstanceIdentifier.create(Pce.class)).stream()
            .flatMap(state -> state.nonnullCircuit().values().stream()).sorted(Comparator.comparing(Circuit::getName))
            .toList();
        return Text.table("Name, From, To, Bandwidth, Data plane, Protection, Status, Detail", circuits,
            circuit -> Arrays.asList(circuit.getName(), circuit.getSource(), circuit.getDestination(),
                Text.rate(circuit.getBandwidth()), circuit.getDataplane().getName(), circuit.getProtection().getName(),
                circuit.getState().getStatus().getName(), circuit.getState().getDetail()), "No circuit is ordered.");
    }
}
