/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.spi.MoveResult;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.LspOutcome;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PathDirection;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.move.report.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.move.report.LspBuilder;

/** What a command made of an LSP, as the {@code lsp-outcome} grouping has it. */
public final class MoveModel {
    private MoveModel() {
    }

    public static Lsp of(MoveResult result) {
        return new LspBuilder().setPccId(YangValues.address(result.lsp().pcc()))
            .setSymbolicPathName(result.lsp().symbolicName().orElse(null)).setCircuit(result.circuit().orElse(null))
            .setOutcome(LspOutcome.Outcome.ofName(EnumNames.of(result.outcome())))
            .setDetail(result.detail().orElse(null)).setOldLink(PathModel.links(result.oldPath()))
            .setNewLink(result.outcome() == MoveResult.Outcome.MOVED ? PathModel.links(result.newPath()) : null)
            .build();
    }

    public static PathDirection direction(Leg leg) {
        return leg.isReverse() ? PathDirection.Reverse : PathDirection.Forward;
    }
}
