/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.impl.engine.intent.CircuitSpec;
import org.circuitpce.impl.engine.spi.CircuitPreview;
import org.circuitpce.impl.engine.spi.CircuitState;
import org.circuitpce.impl.engine.stored.CircuitRecord;
import org.circuitpce.impl.path.Diversity;
import org.circuitpce.impl.path.Resource;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.BuiltCircuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Circuit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.PreviewCircuitInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.BuiltCircuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.BuiltCircuit1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Circuit2;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Circuit2Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.CircuitStatusChanged1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.CircuitStatusChanged1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Lsp1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.Pce1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitOutput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.PreviewCircuitOutput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.ServiceTerms;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.State1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.State1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.pce.circuit.state.InForceBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.shared.risks.Shared;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.shared.risks.SharedBuilder;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** What {@code circuit-pce-service} adds to orders, states and answers. */
public final class ServiceModel {
    private ServiceModel() {
    }

    public static Optional<Long> defaultLinkBandwidth(Pce pce) {
        return YangValues.child(pce.augmentation(Pce1.class), Pce1::getDefaultLinkBandwidth).map(YangValues::saturated);
    }

    public static CircuitSpec withTerms(CircuitSpec spec, Circuit order) {
        return withTerms(spec, order.augmentation(Circuit1.class)).withExtraLabels(TransitModel.extraLabels(order));
    }

    public static CircuitSpec withTerms(CircuitSpec spec, PreviewCircuitInput order) {
        return withTerms(spec, order.augmentation(PreviewCircuitInput1.class))
            .withExtraLabels(TransitModel.extraLabels(order));
    }

    public static CircuitSpec withTerms(CircuitSpec spec, BuiltCircuit stored) {
        return withTerms(spec, stored.augmentation(BuiltCircuit1.class))
            .withExtraLabels(TransitModel.extraLabels(stored));
    }

    private static CircuitSpec withTerms(CircuitSpec spec, ServiceTerms terms) {
        return terms != null && Boolean.TRUE.equals(terms.getSrlgDisjoint()) ? spec.withDiversity(spec.diversity()
            .and(Diversity.SRLG)) : spec;
    }

    /** Absent where {@code disjointness} says it all. */
    private static Boolean srlgDisjoint(CircuitSpec spec) {
        return YangValues.flag(spec.diversity().nodes() && spec.diversity().srlgs());
    }

    public static Optional<BuiltCircuit1> stored(CircuitRecord circuit) {
        return Optional.of(new BuiltCircuit1Builder().setSrlgDisjoint(srlgDisjoint(circuit.spec()))
            .setTornDown(YangValues.flag(circuit.phase() == CircuitRecord.Phase.TORN_DOWN))
            .setRebuilding(YangValues.flag(circuit.phase() == CircuitRecord.Phase.REBUILDING)).build())
            .filter(leaves -> !leaves.equals(new BuiltCircuit1Builder().build()));
    }

    public static CircuitRecord.Phase phase(BuiltCircuit stored) {
        var leaves = stored.augmentation(BuiltCircuit1.class);
        return Boolean.TRUE.equals(stored.getRemoving()) ? CircuitRecord.Phase.REMOVING
            : YangValues.child(leaves, BuiltCircuit1::getTornDown).orElse(false) ? CircuitRecord.Phase.TORN_DOWN
            : YangValues.child(leaves, BuiltCircuit1::getRebuilding).orElse(false) ? CircuitRecord.Phase.REBUILDING
            : CircuitRecord.Phase.USUAL;
    }

    public static State1 state(CircuitState.Service service) {
        return new State1Builder().setShared(shared(service.shared())).setTornDown(YangValues.flag(service.tornDown()))
            .setInForce(service.inForce().map(spec -> {
                var terms = new InForceBuilder(CircuitModel.stored(spec).setId(Uint16.ZERO).build());
                terms.fieldsFrom(RouteModel.stored(spec).build());
                TransitModel.inForce(spec).ifPresent(terms::addAugmentation);
                return terms.setSrlgDisjoint(srlgDisjoint(spec)).build();
            }).orElse(null)).build();
    }

    public static Optional<Lsp1> notSignalled(CircuitState.LegState leg) {
        return leg.notSignalled().contains(CircuitState.Feature.DROP_UPON_INVALID)
            ? Optional.of(new Lsp1Builder().setNotSignalled(Set.of(Lsp1.NotSignalled.DropUponInvalid)).build())
            : Optional.empty();
    }

    public static CircuitStatusChanged1 notification(CircuitState circuit) {
        return new CircuitStatusChanged1Builder()
            .setEditNotApplied(YangValues.flag(circuit.service().inForce().isPresent())).build();
    }

    public static Circuit2 summary(CircuitState circuit) {
        return new Circuit2Builder().setSrlgDisjoint(srlgDisjoint(circuit.terms()))
            .setEditNotApplied(YangValues.flag(circuit.service().inForce().isPresent())).build();
    }

    public static PreviewCircuitOutput1 preview(CircuitPreview preview) {
        return new PreviewCircuitOutput1Builder().setShared(shared(preview.shared()))
            .setInterruption(preview.interruption().orElse(null)).build();
    }

    private static Shared shared(List<Resource> resources) {
        var names = resources.stream().collect(Collectors.groupingBy(Resource::kind, Collectors.mapping(Resource::name,
            Collectors.toSet())));
        return resources.isEmpty() ? null : new SharedBuilder().setNode(names.get(Resource.Kind.NODE))
            .setLink(names.get(Resource.Kind.LINK)).setPort(names.get(Resource.Kind.PORT))
            .setSrlg(YangValues.child(names.get(Resource.Kind.SRLG), ids -> ids.stream().map(Uint32::valueOf)
            .collect(Collectors.toSet())).orElse(null)).build();
    }
}
