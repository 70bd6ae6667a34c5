/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Optional;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pcep.entity.lsp.db.lsp.Path;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.circuit.state.InForce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.Circuit1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPolicies;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPoliciesInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.InForce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.LabelRoom;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.PreviewCircuitInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.PreviewCircuitInput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.LspReference;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Reads and writes what {@code circuit-pce-transit} adds to orders, and tells a path's transit policies. */
final class TransitLeaves {
    private static final Uint16 ALL = Uint16.valueOf(1000);

    private TransitLeaves() {
    }

    static void setExtraLabels(CircuitBuilder order, Uint32 labels) {
        if (labels.intValue() == 0) {
            order.removeAugmentation(Circuit1.class);
        } else {
            order.addAugmentation(new Circuit1Builder().setExtraLabels(labels.toUint8()).build());
        }
    }

    static Optional<LabelRoom> terms(Circuit order) {
        return Optional.ofNullable(order.augmentation(Circuit1.class));
    }

    static Optional<LabelRoom> terms(InForce applied) {
        return Optional.ofNullable(applied.augmentation(InForce1.class));
    }

    static Optional<PreviewCircuitInput1> previewInput(Circuit order) {
        return terms(order).map(terms -> new PreviewCircuitInput1Builder(terms).build());
    }

    /** A line for each, in the order in which packets meet them. */
    static void addPolicies(Facts facts, PceClient pce, LspReference lsp, Optional<Path> path) throws IOException {
        if (path.filter(found -> found.getSegment() != null && found.getLink() != null
                && found.getSegment().size() < found.getLink().size()).isPresent()) {
            pce.call(GetTransitPolicies.class, new GetTransitPoliciesInputBuilder().setPccId(lsp.getPccId())
                .setPlspId(lsp.getPlspId()).setLimit(ALL).build()).nonnullPolicy().forEach(policy ->
                    facts.add("Transit", policy.getNode() + " swaps " + policy.getBindingLabel() + " for "
                        + policy.getStack() + " (" + Text.name(policy.getState()) + ")"));
        }
    }
}
