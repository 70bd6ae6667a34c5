/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.ServiceModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatus;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatusChanged;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitStatusChangedBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.CircuitKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.state.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.state.LspBuilder;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The state of a circuit, and the notification of its changes. */
public final class CircuitEntries {
    private CircuitEntries() {
    }

    public static InstanceIdentifier<Circuit> path(String name) {
        return PceEntries.PATH.child(Circuit.class, new CircuitKey(name));
    }

    public static Circuit entry(CircuitState circuit) {
        // The operational datastore, too, insists on the mandatory leaves.
        return new CircuitBuilder(CircuitModel.stored(circuit.ordered()).setId(Uint16.ZERO).build())
            .setName(circuit.name())
            .setState(CircuitModel.condition(circuit).addAugmentation(RestorationEntries.state(circuit))
                .addAugmentation(ServiceModel.state(circuit.service()))
            .setLsp(circuit.legs().stream().map(CircuitEntries::lsp).collect(BindingMap.toOrderedMap())).build())
            .build();
    }

    public static CircuitStatusChanged notification(PceEvent.CircuitChanged change) {
        return new CircuitStatusChangedBuilder(CircuitModel.condition(change.circuit()).build())
            .setName(change.circuit().name()).addAugmentation(RestorationEntries.notification(change.circuit()))
            .addAugmentation(ServiceModel.notification(change.circuit()))
            .setPreviousStatus(change.before().map(EnumNames::of).map(CircuitStatus::ofName).orElse(null)).build();
    }

    private static Lsp lsp(CircuitState.LegState leg) {
        var entry = new LspBuilder().setRole(leg.leg().isProtect() ? Lsp.Role.Protect : Lsp.Role.Working)
            .setDirection(leg.leg().isReverse() ? Lsp.Direction.Reverse : Lsp.Direction.Forward)
            .setPccId(YangValues.address(leg.key().pcc())).setSymbolicPathName(leg.key().name())
            .setStatus(Lsp.Status.ofName(EnumNames.of(leg.status())));
        leg.id().ifPresent(id -> entry.setPlspId(Uint32.valueOf(id.plspId())).setLspId(Uint16.valueOf(id.lspId())));
        if (!leg.links().isEmpty()) {
            entry.setLink(leg.links().stream().map(LinkRef::id).distinct().toList());
        }
        // The first revision's enumeration lacks what the service model has.
        entry.setNotSignalled(Optional.of(leg.notSignalled().stream().map(EnumNames::of).map(Lsp.NotSignalled::forName)
            .filter(Objects::nonNull).collect(Collectors.toSet())).filter(names -> !names.isEmpty()).orElse(null));
        ServiceModel.notSignalled(leg).ifPresent(entry::addAugmentation);
        return entry.build();
    }
}
