/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import org.circuitpce.impl.engine.spi.ActivePath;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.northbound.model.MoveModel;
import org.circuitpce.impl.northbound.model.RouteModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Carrier;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.CircuitStatusChanged1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.CircuitStatusChanged1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.State1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.State1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.circuit.state.RestorationBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.circuit.state.restoration.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.pce.circuit.state.restoration.LspBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** What {@code circuit-pce-routing} adds to a circuit's state: its active path, and its restoration. */
final class RestorationEntries {
    private RestorationEntries() {
    }

    static State1 state(CircuitState circuit) {
        var byDirection = circuit.activePaths().stream().map(RestorationEntries::carrier).toList();
        return new State1Builder().setActivePath(carrier(circuit.activePath()))
            .setForwardActivePath(Iterables.get(byDirection, 0, null))
            .setReverseActivePath(Iterables.get(byDirection, 1, null))
            .setRestoration(circuit.restoration().isEmpty() ? null : new RestorationBuilder()
                .setRevertsAt(circuit.revertsAt().map(YangValues::time).orElse(null))
                .setLsp(circuit.restoration().stream().map(RestorationEntries::lsp).collect(BindingMap.toOrderedMap()))
                .build()).build();
    }

    static CircuitStatusChanged1 notification(CircuitState circuit) {
        return new CircuitStatusChanged1Builder().setActivePath(carrier(circuit.activePath())).build();
    }

    private static Carrier carrier(ActivePath path) {
        return Carrier.ofName(EnumNames.of(path));
    }

    private static Lsp lsp(CircuitState.LegState leg) {
        var entry = new LspBuilder().setDirection(MoveModel.direction(leg.leg()))
            .setPccId(YangValues.address(leg.key().pcc())).setSymbolicPathName(leg.key().name())
            .setStatus(Lsp.Status.ofName(EnumNames.of(leg.status())))
            .setLink(RouteModel.leafList(Lists.transform(leg.links(), LinkRef::id)));
        leg.id().ifPresent(id -> entry.setPlspId(Uint32.valueOf(id.plspId())).setLspId(Uint16.valueOf(id.lspId())));
        return entry.build();
    }
}
