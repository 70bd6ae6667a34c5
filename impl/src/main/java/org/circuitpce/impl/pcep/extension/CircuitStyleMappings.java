/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.impl.northbound.model.ViolationModel;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Capabilities1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Capabilities2Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.circuit.style.capability.CircuitStyle;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.pcep.entity.lsp.db.lsp.CircuitStyleBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.pcep.entity.lsp.db.lsp.circuit.style.PathRecomputationBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.CapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity.lsp.db.LspBuilder;

/** Shows the circuit-style state in the augmentations of {@code pcep-circuit-style}. */
final class CircuitStyleMappings {
    private CircuitStyleMappings() {
    }

    static void register(ExtensionRegistry registry) {
        registry.mapLsp(LspBuilder.class, CircuitStyleMappings::mapLsp);
        registry.mapOpen(CapabilitiesBuilder.class, (open, entity) ->
            entity.addAugmentation(new Capabilities1Builder().setCircuitStyle(capabilities(open)).build()));
        registry.mapOpen(org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.pcep.entity
            .peers.peer.CapabilitiesBuilder.class, (open, peer) ->
                peer.addAugmentation(new Capabilities2Builder().setCircuitStyle(capabilities(open)).build()));
    }

    private static CircuitStyle capabilities(Open open) {
        return new org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.circuit.style
            .capability.CircuitStyleBuilder().setStrictPath(open.offers(StatefulFlag.STRICT_PATH))
            .setPathRecomputation(open.offers(StatefulFlag.PATH_RECOMPUTATION)).build();
    }

    private static void mapLsp(LspState lsp, LspBuilder entry) {
        var style = new CircuitStyleBuilder().setStrictPath(lsp.strict()).setRecomputationBlocked(lsp.blocked())
            .setViolation(ViolationModel.of(lsp.violations()));
        lsp.recomputation().ifPresent(flags -> style.setPathRecomputation(
            new PathRecomputationBuilder().setPermanent(flags.permanent()).setForce(flags.force()).build()));
        entry.addAugmentation(new Lsp1Builder().setCircuitStyle(style.build()).build());
    }
}
