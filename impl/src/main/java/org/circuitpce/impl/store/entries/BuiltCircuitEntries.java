/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.engine.stored.RestorationRecord;
import org.circuitpce.impl.northbound.model.CircuitModel;
import org.circuitpce.impl.northbound.model.RouteModel;
import org.circuitpce.impl.northbound.model.ServiceModel;
import org.circuitpce.impl.northbound.model.TransitModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.EnumNames;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuitKey;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.BuiltCircuit1;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.common.Uint16;

/** The stored form of circuits as they are applied; see {@code circuit-pce-held-paths}. */
public final class BuiltCircuitEntries {
    private BuiltCircuitEntries() {
    }

    public static InstanceIdentifier<BuiltCircuit> path(int id) {
        return HeldPathEntries.PATH.child(BuiltCircuit.class, new BuiltCircuitKey(Uint16.valueOf(id)));
    }

    public static BuiltCircuit entry(CircuitRecord circuit) {
        final var established = circuit.established().stream().map(leg -> BuiltCircuit.Established.ofName(leg.label()))
            .collect(Collectors.toSet());
        var entry = CircuitModel.stored(circuit.spec());
        routing(circuit).ifPresent(entry::addAugmentation);
        EditStepEntries.entry(circuit.edit()).ifPresent(entry::addAugmentation);
        ServiceModel.stored(circuit).ifPresent(entry::addAugmentation);
        TransitModel.stored(circuit.spec()).ifPresent(entry::addAugmentation);
        return entry.setId(Uint16.valueOf(circuit.id()))
            .setSourceAddress(YangValues.address(circuit.naming().source()))
            .setDestinationAddress(YangValues.address(circuit.naming().destination()))
            .setAssociationSource(YangValues.address(circuit.naming().pce()))
            .setForwardPcc(circuit.forwardPcc().map(YangValues::address).orElse(null))
            .setReversePcc(circuit.reversePcc().map(YangValues::address).orElse(null))
            .setEstablished(established.isEmpty() ? null : established)
            .setRemoving(YangValues.flag(circuit.removing())).build();
    }

    private static Optional<BuiltCircuit1> routing(CircuitRecord circuit) {
        var routing = RouteModel.stored(circuit.spec());
        var restoring = circuit.restoring();
        if (restoring.id() != 0) {
            routing.setRestorationId(Uint16.valueOf(restoring.id()))
                .setRestorationStage(BuiltCircuit1.RestorationStage.ofName(EnumNames.of(restoring.stage())));
        }
        return Optional.of(routing.build())
            .filter(built -> restoring.id() != 0 || built.getRoute() != null || built.getRestoration() != null);
    }

    private static RestorationRecord restoring(BuiltCircuit1 routing) {
        return routing == null || routing.getRestorationId() == null || routing.getRestorationStage() == null
            ? RestorationRecord.NEVER : new RestorationRecord(routing.getRestorationId().toJava(),
                RestorationRecord.Stage.valueOf(routing.getRestorationStage().getName().toUpperCase(Locale.ROOT)));
    }

    static List<CircuitRecord> read(HeldPaths stored, Memo<String, LinkRef> known) {
        return stored.nonnullBuiltCircuit().values().stream().map(entry -> new CircuitRecord(entry.getId().toJava(),
            ServiceModel.withTerms(RouteModel.routed(CircuitModel.spec(entry.requireName(), entry),
                entry.augmentation(BuiltCircuit1.class)), entry),
            new CircuitRecord.Naming(YangValues.parse(entry.getSourceAddress()).orElseThrow(),
                YangValues.parse(entry.getDestinationAddress()).orElseThrow(),
                YangValues.parse(entry.getAssociationSource()).orElseThrow()),
            YangValues.parse(entry.getForwardPcc()), YangValues.parse(entry.getReversePcc()),
            Stream.of(Leg.values()).filter(leg -> YangValues.each(entry.getEstablished())
                .anyMatch(name -> name.getName().equals(leg.label()))).collect(Collectors.toSet()),
            ServiceModel.phase(entry), restoring(entry.augmentation(BuiltCircuit1.class)),
            EditStepEntries.read(entry, known)))
            .sorted(Comparator.comparingInt(CircuitRecord::id)).toList();
    }
}
