/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.State;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Circuit1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitInput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.ServiceTerms;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.SharedRisks;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.State1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.State1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.Orphans;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.orphans.Lsp;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** Reads and writes what {@code circuit-pce-service} adds to orders, states and previews. */
final class ServiceLeaves {
    private ServiceLeaves() {
    }

    static void setSrlgDisjoint(CircuitBuilder order, boolean value) {
        if (value) {
            order.addAugmentation(new Circuit1Builder().setSrlgDisjoint(true).build());
        } else {
            order.removeAugmentation(Circuit1.class);
        }
    }

    static ServiceTerms terms(Circuit order) {
        return Objects.requireNonNullElse(order.augmentation(Circuit1.class), new Circuit1Builder().build());
    }

    static PreviewCircuitInput1 previewInput(Circuit order) {
        return new PreviewCircuitInput1Builder(terms(order)).build();
    }

    static State1 state(State state) {
        return Objects.requireNonNullElse(state.augmentation(State1.class), new State1Builder().build());
    }

    /** Where one failure would cut both paths. */
    static List<String> shared(SharedRisks answer) {
        var shared = answer.nonnullShared();
        return Stream.of(named("SRLG", shared.getSrlg()), named("node", shared.getNode()),
            named("link", shared.getLink()), named("port", shared.getPort())).flatMap(kind -> kind).toList();
    }

    private static Stream<String> named(String kind, Set<? extends Comparable<?>> names) {
        return Stream.ofNullable(names).flatMap(Set::stream).sorted().map(name -> kind + " " + name);
    }

    static Stream<Lsp> orphans(PceClient pce) throws IOException {
        return pce.state(InstanceIdentifier.create(Pce.class).augmentation(Pce1.class).child(Orphans.class)).stream()
            .flatMap(orphans -> orphans.nonnullLsp().values().stream());
    }
}
