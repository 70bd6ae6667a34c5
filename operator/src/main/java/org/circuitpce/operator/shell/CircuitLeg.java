/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.State;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.state.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pcep.entity.lsp.db.lsp.Path;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.State1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.LspReference;
import org.opendaylight.yangtools.yang.binding.EnumTypeObject;

/** An LSP that a circuit has or is to have, whichever of its paths it is of. */
record CircuitLeg(String role, String direction, String status, List<String> links, List<String> notSignalled,
        LspReference lsp) {
    private static final List<String> ROLES = List.of("working", "protect", "restoration");

    static List<CircuitLeg> allOf(Optional<State> circuit) {
        return circuit.stream().flatMap(state -> Stream.concat(
            state.nonnullLsp().values().stream().map(lsp -> new CircuitLeg(lsp.getRole().getName(),
                lsp.getDirection().getName(), lsp.getStatus().getName(), lsp.getLink(), notSignalled(lsp), lsp)),
            Stream.ofNullable(state.augmentation(State1.class))
                .flatMap(routing -> routing.nonnullRestoration().nonnullLsp().values().stream())
                .map(lsp -> new CircuitLeg("restoration", lsp.getDirection().getName(), lsp.getStatus().getName(),
                    lsp.getLink(), List.of(), lsp))))
            .sorted(Comparator.<CircuitLeg>comparingInt(leg -> ROLES.indexOf(leg.role))
                .thenComparing(CircuitLeg::direction)).toList();
    }

    private static List<String> notSignalled(Lsp lsp) {
        return Stream.<EnumTypeObject>concat(Stream.ofNullable(lsp.getNotSignalled()).flatMap(Set::stream).sorted(),
            Stream.ofNullable(lsp.augmentation(
                org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Lsp1.class))
                .flatMap(service -> Stream.ofNullable(service.getNotSignalled())).flatMap(Set::stream))
            .map(EnumTypeObject::getName).toList();
    }

    /** As its router reports it. */
    Optional<Path> path(PceClient pce) throws IOException {
        return status.equals("absent") || lsp.getPlspId() == null ? Optional.empty()
            : LspCommand.entry(pce, lsp).map(Lsp1::getPath);
    }
}
