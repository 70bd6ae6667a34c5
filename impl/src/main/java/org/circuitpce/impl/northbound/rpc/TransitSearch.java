/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.primitives.Ints;
import java.util.Optional;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.Engine;
import org.circuitpce.impl.engine.spi.TransitState;
import org.circuitpce.impl.northbound.model.TransitModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPoliciesInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPoliciesOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.GetTransitPoliciesOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.get.transit.policies.output.PolicyBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Answers {@code get-transit-policies}. */
final class TransitSearch {
    private static final int USUAL_LIMIT = 100;

    private TransitSearch() {
    }

    static TransitState.Page find(GetTransitPoliciesInput input, Engine engine) throws PceException {
        int offset = YangValues.child(input.getOffset(), value -> Ints.saturatedCast(value.toJava())).orElse(0);
        int limit = YangValues.child(input.getLimit(), Uint16::toJava).orElse(USUAL_LIMIT);
        var lsp = YangValues.parse(input.getPccId()).flatMap(pcc -> Optional.ofNullable(input.getSymbolicPathName())
            .<LspSelector>map(name -> new LspSelector.ByName(pcc, name))
            .or(() -> YangValues.child(input.getPlspId(), id -> new LspSelector.ById(pcc, id.intValue()))));
        if (lsp.isPresent() == (input.getNode() != null)) {
            throw new PceException(PceException.Failure.UNKNOWN_ELEMENT,
                "Give either node, or pcc-id with symbolic-path-name or plsp-id");
        }
        return lsp.isPresent() ? engine.transitOf(lsp.orElseThrow(), offset, limit)
            : engine.transitAt(input.getNode(), offset, limit);
    }

    static GetTransitPoliciesOutput output(TransitState.Page page) {
        return new GetTransitPoliciesOutputBuilder().setTotal(Uint32.valueOf(page.total()))
            .setObstacle(page.obstacle().orElse(null)).setPolicy(page.policies().stream()
                .map(policy -> new PolicyBuilder(TransitModel.entry(policy)).build()).toList()).build();
    }
}
