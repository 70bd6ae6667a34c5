/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint32;

@Service
@Command(scope = "pce", name = "circuit-order", description = "Orders a circuit, and shows the paths that it gets.")
public final class CircuitOrderCommand extends CircuitTermsCommand {
    private static final long FIRST_COLOR = 100;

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
        return submit(pce, new CircuitBuilder().setName(name).setColor(freeColor(pce)), Optional.empty());
    }

    /** Two circuits with the same ends and colour would be one SR Policy to a router. */
    private Uint32 freeColor(PceClient pce) throws IOException {
        var ends = List.of(source, destination);
        var taken = pce.configuration(InstanceIdentifier.create(Pce.class)).stream()
            .flatMap(all -> all.nonnullCircuit().values().stream())
            .filter(other -> ends.contains(other.getSource()) && ends.contains(other.getDestination()))
            .map(other -> other.getColor().toJava()).collect(Collectors.toSet());
        long free = FIRST_COLOR;
        while (taken.contains(free)) {
            free++;
        }
        return Uint32.valueOf(free);
    }
}
