/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.State;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** Reads circuits. */
final class Circuits {
    private Circuits() {
    }

    static InstanceIdentifier<Circuit> path(String name) {
        return InstanceIdentifier.create(Pce.class).child(Circuit.class, new CircuitKey(name));
    }

    static Stream<String> names(PceClient pce) throws IOException {
        return pce.configuration(InstanceIdentifier.create(Pce.class)).stream()
            .flatMap(all -> all.nonnullCircuit().keySet().stream()).map(CircuitKey::getName);
    }

    static Circuit ordered(PceClient pce, String name) throws IOException {
        var found = pce.configuration(path(name));
        if (found.isEmpty()) {
            throw Spelling.unknown("circuit", name, names(pce));
        }
        return found.orElseThrow();
    }

    /** Absent until the PCE has looked at the order. */
    static Optional<State> state(PceClient pce, String name) throws IOException {
        return pce.state(path(name).child(State.class));
    }
}
